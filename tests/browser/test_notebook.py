"""The example notebook in a real JupyterLab."""

import contextlib
import os
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import nbformat.sign
from playwright.sync_api import expect

from tests.browser.driving import listening

ROOT = Path(__file__).parents[2]


@contextlib.contextmanager
def jupyter_lab(folder, environment):
    def start(port):
        flags = [
            *("--ip=127.0.0.1", f"--port={port}", "--no-browser", "--allow-root"),
            *("--IdentityProvider.token=test", "--LabApp.extension_manager=readonly"),
            "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        ]
        command = sys.executable, "-m", "jupyterlab", *flags
        return subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL)

    with listening(start) as address:
        yield address


def test_a_reopened_notebook_plays_and_an_untrusted_one_shows_the_answer(
    page, tmp_path, monkeypatch
):
    for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"):
        (tmp_path / name).mkdir()
        monkeypatch.setenv(name, str(tmp_path / name))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    notebook = nbclient.execute(nbformat.read(ROOT / "examples" / "tour.ipynb", 4))
    notebook.cells = notebook.cells[:2]
    nbformat.write(notebook, tmp_path / "trusted.ipynb")
    assert (tmp_path / "trusted.ipynb").stat().st_size < 1_500_000
    nbformat.sign.NotebookNotary(data_dir=os.environ["JUPYTER_DATA_DIR"]).sign(notebook)
    notebook.cells[0].source += " This copy is not signed."
    nbformat.write(notebook, tmp_path / "untrusted.ipynb")

    with jupyter_lab(tmp_path, os.environ) as lab:
        page.goto(f"{lab}/doc/tree/trusted.ipynb?token=test")
        frame = page.frame_locator("iframe[title='hitset player']")
        frame.get_by_role("button", name="Last step").click()
        expect(frame.locator(".hs-outcome")).to_contain_text("no solution has fewer than")
        assert frame.locator("html").evaluate("html => html.scrollHeight - innerHeight") <= 1
        page.goto(f"{lab}/doc/tree/untrusted.ipynb?token=test")
        expect(page.get_by_text("This copy is not signed").last).to_be_visible()
        expect(page.get_by_text("The solution: ")).to_be_visible()
        expect(page.locator("iframe[title='hitset player']")).to_have_count(0)
