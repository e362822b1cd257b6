"""The wheel, installed away from the checkout, solves and serves every page."""

import json
import os
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from hitset.ui.page import PAGES
from tests.browser.driving import at_step, serving, settled

ROOT = Path(__file__).parents[2]


def test_the_wheel_works_outside_the_checkout(page, tmp_path):
    def python(*arguments, **more):
        command = [sys.executable, *map(str, arguments)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, **more).stdout

    python("-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
    site = tmp_path / "site"
    python(
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-compile",
        "--target",
        site,
        *tmp_path.glob("*.whl"),
    )
    away = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert python("-c", "import hitset; print(hitset.__file__)", **away).startswith(bytes(site))

    (tmp_path / "edges.txt").write_text("a b\nb c\n")
    assert json.loads(python("-m", "hitset", "solve", "edges.txt", "--json", **away))["size"] == 1
    with serving("edges.txt", **away) as app:
        page.goto(app)
        at_step(page, 0)
        expect(page.get_by_test_id("stSidebar")).to_contain_text("edges.txt")
        for name in list(PAGES)[1:]:
            page.get_by_role("link", name=name, exact=True).click()
            expect(page).to_have_title(f"{name} · hitset")
            settled(page)
