import json
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest
from click.testing import CliRunner

from hitset.cli.sweep import sweep
from hitset.experiments import folder, workers
from hitset.experiments.cases import cases_of
from hitset.experiments.spec import parse
from hitset.experiments.sweep import run_sweep
from hitset.model import InputError
from tests.experiments.helpers import SMALL, timeless

LONGER = SMALL.replace("count = 2", "count = 40").replace("n = 12", "n = 16")
CHECKOUT = Path(__file__).parents[2]


def invoke(*arguments):
    return CliRunner().invoke(sweep, list(map(str, arguments)), catch_exceptions=False)


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def started(stack, *arguments):
    command = [sys.executable, *map(str, arguments)]
    process = stack.enter_context(subprocess.Popen(command, cwd=CHECKOUT))
    stack.callback(process.kill)
    return process


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    spec = parse(LONGER)
    return timeless(run_sweep(spec, cases_of(spec), tmp_path_factory.mktemp("whole")).rows)


def test_it_prints_statistics_and_writes_tables_from_paths_beside_the_spec(tmp_path):
    (tmp_path / "one.txt").write_text("a b c\nc d e\n")
    (tmp_path / "my.toml").write_text('[instances]\npath = "one.txt"\n[[methods]]\nstrategy = 3')
    done = invoke(tmp_path / "my.toml", "-o", tmp_path / "out", "--seeds", 3, "--workers", 1)
    assert done.exit_code == 0
    assert "Strategy 3    3 1.00 ± 0.00" in done.stdout
    assert "3/3" in done.stderr
    assert len((tmp_path / "out" / "runs.csv").read_text().splitlines()) == 4
    assert r"1.00 $\pm$ 0.00" in (tmp_path / "out" / "summary.tex").read_text()


def test_what_cannot_run_is_an_error_with_a_way_out(tmp_path):
    (tmp_path / "one.txt").write_text("a b c\nc d e\n")
    out = ("-o", tmp_path / "out")
    for arguments, message in [
        (("missing.toml", *out), "or a preset: attachment"),
        (("rome", *out), "add --instances"),
        (("rome", *out, "--instances", tmp_path / "one.txt"), r"a name like \*.graphml"),
        (("quick", *out, "--instances", tmp_path), "takes no files"),
        (("quick", "-o", tmp_path / "one.txt" / "out"), "cannot be written"),
        (("network", *out, "--instances", tmp_path / "one.txt"), "every run failed"),
    ]:
        with pytest.raises(InputError, match=message):
            invoke(*arguments)


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_interrupted_and_then_killed_it_resumes_with_no_row_lost_or_doubled(tmp_path, whole):
    (spec := tmp_path / "spec.toml").write_text(LONGER)
    rows, arguments = tmp_path / "rows.jsonl", (spec, "-o", tmp_path, "--workers", 1)
    saved = []
    for ending, status in ((signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)):
        with ExitStack() as stack:
            process = started(stack, "-c", "from hitset.cli.sweep import *; sweep()", *arguments)
            wait_until(lambda old=saved: rows.exists() and rows.read_text().count("\n") > len(old))
            children = psutil.Process(process.pid).children()
            process.send_signal(ending)
            assert process.wait(60) == status
        wait_until(lambda gone=children: not any(map(is_at_work, gone)))
        saved = folder.load(tmp_path).rows
    assert len(saved) < len(whole)
    assert "are already in" in invoke(*arguments).stderr
    assert folder.load(tmp_path).rows[: len(saved)] == saved
    assert timeless(folder.load(tmp_path).rows) == whole


def is_at_work(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_dask_gives_the_same_rows_though_a_worker_is_killed_midway(tmp_path, whole):
    distributed = pytest.importorskip("distributed")
    contact = tmp_path / "scheduler.json"
    loopback = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    with ExitStack() as stack:
        scheduler = ("-m", "distributed.cli.dask_scheduler", *loopback, "--port", 0)
        started(stack, *scheduler, "--scheduler-file", contact)
        wait_until(lambda: contact.exists() and contact.read_text().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        worker = ("-m", "distributed.cli.dask_worker", address, *loopback, "--no-nanny")
        victim, _ = (
            started(stack, *worker, "--nthreads", 1, "--local-directory", tmp_path) for _ in "12"
        )
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        spec = parse(LONGER)
        experiment = run_sweep(
            spec,
            cases_of(spec),
            tmp_path / "out",
            scheduler=address,
            progress=lambda done, _: done == 60 and victim.kill(),
        )
        assert victim.wait(10) != 0
    assert timeless(experiment.rows) == whole


def test_a_scheduler_that_is_not_there_is_an_error(tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf, pytest.raises(InputError, match="no Dask scheduler answers"):
        deaf.bind(("127.0.0.1", 0))
        invoke("quick", "-o", tmp_path, "--scheduler", f"127.0.0.1:{deaf.getsockname()[1]}")
