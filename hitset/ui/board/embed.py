"""The board's components, and what they are sent: figures, points and questions as JSON."""

from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from hitset.lessons.lesson import Figure, Point
from hitset.model import Result
from hitset.problems import problem_named
from hitset.ui.player.embed import component, libraries
from hitset.views.colours import SERIES
from hitset.views.history import History
from hitset.views.layout import UNIT
from hitset.views.network import network_options
from hitset.views.scenes import Json, Stage

FOLDER = Path(__file__).parent


def show(kind: str, data: Json, folder: Path = FOLDER) -> None:
    """Draw the JavaScript class `kind`, which lives in the file of that name, beside any CSS."""
    key = kind.lower()
    own = "" if folder == FOLDER else (folder / f"{key}.css").read_text("utf-8")
    mount = component(folder / f"{key}.js", kind, styles() + own)
    mount(key=key, data=data | {"libraries": libraries()}, on_question_change=lambda: None)


def asked(kind: str) -> Json | None:
    """What the component has sent, unless that was dealt with in an earlier run of the page."""
    key = kind.lower()
    question = (st.session_state.get(key) or {}).get("question")
    if not question or question["sent"] == st.session_state.get(f"{key}.answered"):
        return None
    st.session_state[f"{key}.answered"] = question["sent"]
    return question


@cache
def styles() -> str:
    """The board's CSS. It builds on the player's."""
    return (FOLDER / "board.css").read_text("utf-8")


def figure_json(figure: Figure, result: Result | None = None) -> Json:
    """As much of a run's outline as a picture needs. With no result, the run has no steps."""
    problem = problem_named(figure.problem)
    history = History(problem, (result or figure.result([])).trace)
    return {
        "kind": {key: getattr(history, key) for key in ("directed", "shrinks", "encloses")},
        "scene": Stage(problem, history).whole(figure.positions),
        "captions": [
            {"text": text, "x": UNIT * x, "y": UNIT * y} for text, x, y in figure.captions
        ],
        "network": network_options(),
        "groupColours": SERIES,
        "pictured": True,
    }


def point_json(figure: Figure, point: Point) -> Json:
    """A point, in vertex numbers."""
    shown: dict[str, Any] = {"text": point.text}
    if point.figure:
        figure = point.figure
        shown["figure"] = figure_json(figure)
    if point.values:
        shown["values"] = figure.values(point.values)
    shown |= {key: figure.vertices(getattr(point, key)) for key in ("pick", "ring", "arrow")}
    return shown | {key: figure.rows(getattr(point, key)) for key in ("lit", "bad")}
