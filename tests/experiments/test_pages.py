"""The two pages' Python. With no Host header, the app counts as hosted."""

import pytest
from streamlit.testing.v1 import AppTest

from hitset.runtime.folders import app_folder
from hitset.ui.compare import results
from hitset.ui.experiments import plan as experiment_plan
from hitset.ui.experiments import running as experiment_running
from hitset.ui.player import embed
from tests.experiments.test_sweep import VERSION_1

KINDS = ("vertex-cover", "correlation-clustering", "feedback-vertex-set", "densest-subhypergraph")


def opened(script, state=(), **query):
    app = AppTest.from_file(app_folder() / "app.py", default_timeout=120).switch_page(script)
    app.query_params.update(query)
    for key, value in dict(state).items():
        app.session_state[key] = value
    assert not app.run().exception
    return app


def comparing(**query):
    return opened("pages/3_Compare.py", **query)


def experimenting(**state):
    return opened("pages/4_Experiments.py", {k.replace("_", "."): v for k, v in state.items()})


@pytest.fixture(autouse=True)
def quick_and_without_the_player(monkeypatch):
    monkeypatch.setattr(results, "PATIENCE_SECONDS", 0.05)
    monkeypatch.setattr(embed, "show_side_by_side", lambda *_: None)


@pytest.mark.parametrize("problem", KINDS)
def test_each_kind_of_problem_can_be_compared(problem):
    app = comparing(problem=problem)
    assert [error.value for error in app.error] == []
    assert all("passed" in check for check in app.table[0].value["Check"])
    assert len(app.table[0].value) == 3


@pytest.mark.parametrize("lane", ["{", "[]", '{"seed":1e99}'])
def test_a_bad_link_to_runs_says_so_and_shows_the_usual_ones(lane):
    app = comparing(a=lane)
    assert "cannot be opened" in app.error[0].value
    assert len(app.table[0].value) == 3


def test_an_unsound_bound_is_shown_as_unproven():
    app = comparing(a='{"options":{"unsound-extended-triangle":true}}', b="{}")
    assert ["unproven" in bound for bound in app.table[0].value["Lower bound"]] == [True, False]


@pytest.mark.parametrize("problem", ["hitting-set", "minimum-union", "edge-colored-clustering"])
def test_the_form_opens_with_a_sweep_that_can_run(problem):
    app = experimenting(sweep_way="Build", own_problem=problem)
    assert not app.error
    assert app.button[0].label == "Run"


def test_a_visitor_runs_a_sweep_but_names_no_path(tmp_path):
    (tmp_path / "private.txt").write_text("a b c")
    spec = f"[instances]\npath = '{tmp_path}'\n[[methods]]\nmethod = 'greedy'"
    app = experimenting(sweep_way="TOML", sweep_text=spec, sweep_path=str(tmp_path))
    assert "reads no path" in app.error[0].value
    assert not app.text_input
    assert "Open" not in app.segmented_control[0].options

    uploads = [("mine.txt", b"a b c\nd e\n")]
    app = experimenting(sweep_way="TOML", sweep_text=spec, sweep_uploads=uploads)
    next(button for button in app.button if button.label == "Run").click().run()
    assert app.table[0].value["Size"].tolist() == [r"2\.00"]


def test_a_local_user_opens_a_folder_from_the_command_line(monkeypatch):
    for module in (experiment_plan, experiment_running):
        monkeypatch.setattr(module, "is_local", lambda: True)
    app = experimenting(sweep_way="Open", sweep_opened=str(VERSION_1))
    assert len(app.table[0].value) == 4
    assert app.button[0].label == "Resume"
