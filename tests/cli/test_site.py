from pathlib import Path

import pytest
from click.testing import CliRunner

import hitset
from hitset.cli import main
from hitset.lessons.course import lessons
from hitset.model import Clock
from hitset.ui.site.pages import static_lesson


@pytest.fixture(autouse=True)
def one_lesson(tmp_path, monkeypatch):
    """The browser tests build the whole course."""
    monkeypatch.chdir(tmp_path)
    only = {"tiny-edge": lessons()["tiny-edge"]}
    monkeypatch.setattr("hitset.ui.site.pages.lessons", lambda: only)


def site(*arguments):
    return CliRunner().invoke(main, ["site", "-o", "out", *arguments], catch_exceptions=False)


def test_a_trace_becomes_a_run_until_it_is_no_longer_named():
    hitset.save_trace(hitset.solve([["a", "b"], ["b", "c"]], "rules"), "A&B.jsonl")
    assert site("--run", "A&B.jsonl").exit_code == 0
    assert "A&amp;B" in Path("out/index.html").read_text("utf-8")
    assert Path("out/runs/1.js").exists()
    Path("out/run-notes.html").write_text("mine")
    assert site().exit_code == 0
    assert [path.name for path in Path("out").glob("run*") if path.is_file()] == ["run-notes.html"]
    assert not Path("out/runs/1.js").exists()


def test_what_cannot_be_written_is_refused_before_anything_is(monkeypatch):
    hitset.save_trace(hitset.solve([["a", "b"], ["b", "c"], ["a", "c"]], "rules"), "t.jsonl")
    lines = Path("t.jsonl").read_text("utf-8").splitlines()
    Path("t.jsonl").write_text("\n".join([*lines[:2], *lines[1:]]), "utf-8")
    monkeypatch.setattr("hitset.cli.site.MOST_BYTES", 10**6)
    for run, said in [("nothing", "every-rule"), ("t.jsonl", "t.jsonl"), ("on-call", "1 MB")]:
        done = site("--run", run)
        assert done.exit_code == 2 and said in done.stderr
    assert not Path("out").exists()


def test_someone_elses_page_is_not_overwritten():
    Path("out").mkdir()
    Path("out/index.html").write_text("mine")
    assert site().exit_code == 2
    assert Path("out/index.html").read_text() == "mine"


def test_an_exercise_with_too_many_answers_says_that_it_needs_python(monkeypatch):
    def exercise():
        return static_lesson(lessons()["tiny-edge"], 1, Clock())["screens"][3]

    assert exercise()["kind"] == "exercise"
    monkeypatch.setattr("hitset.ui.site.stock.MOST_ANSWERS", 3)
    assert "needs Python" in exercise()["points"][0]["text"]
