"""The Play page: a puzzle, an instance of the user's own, or a drawing."""

from dataclasses import dataclass, replace

import streamlit as st

from hitset.hitting.catalog import PROBLEMS
from hitset.lessons import worksheet
from hitset.lessons.lesson import Figure
from hitset.lessons.play.drawing import drawing_text, drawn_places
from hitset.lessons.play.puzzles import PUZZLES
from hitset.model import Clock, HitsetError, InputError
from hitset.problems import problem_named
from hitset.ui.board.embed import asked, figure_json, show
from hitset.ui.instance_picker import TYPED, pick_instance
from hitset.ui.jobs import compute
from hitset.ui.learn.worksheet import worksheet_page
from hitset.ui.links import follow_link, open_in, write_link
from hitset.ui.sources import Chosen, Source
from hitset.ui.text import message, plain
from hitset.views.account import sizes
from hitset.views.playback import Playback

MODES = {"puzzles": "Puzzles", "own": "Your own", "draw": "Draw"}
_PLAYABLE = tuple(problem.id for problem in PROBLEMS)
MOST_VERTICES, MOST_EDGES = 150, 300
state = st.session_state


@dataclass(frozen=True)
class Challenge:
    """What is played. `key` stands for it in caches; the title may be a user's text."""

    key: tuple[object, ...]
    title: str
    about: str
    figure: Figure
    puzzle: str | None = None


def pick_mode() -> str:
    """The mode that the address implies or, with a bare address, the one last used."""
    link = st.query_params
    if "handed_over" in state or link.keys() & {"example", "generator", "edges", "problem"}:
        state["mode"] = "own"
    elif link.get("mode") in MODES:
        state["mode"] = link["mode"]
    else:
        state["mode"] = "puzzles" if "puzzle" in link else state.get("last_mode", "puzzles")
    mode = st.sidebar.segmented_control(
        "What to play",
        list(MODES),
        format_func=MODES.__getitem__,
        key="mode",
        required=True,
        width="stretch",
        on_change=_mode_changed,
    )
    state["last_mode"] = mode
    return str(mode)


def _mode_changed() -> None:
    """Each mode comes back as it was left. The user's own instance is shared with Explore."""
    links = {
        "puzzles": {"puzzle": state.get("puzzle", next(iter(PUZZLES)))},
        "own": state.get("link", {}) | {"mode": "own"},
        "draw": {"mode": "draw"},
    }
    st.query_params.from_dict(links[state["mode"]])


def pick_puzzle(request: dict[str, str] | None) -> Challenge:
    """The puzzle that the student asked for, or the link's, or the one last open."""
    wanted = asked("Contents") or request or {}
    name = wanted.get("open") or st.query_params.get("puzzle") or state.get("puzzle")
    if name not in PUZZLES:
        if name:
            st.error(f"There is no puzzle “{plain(name[:40])}”. Here is the first.")
        name = next(iter(PUZZLES))
    state["puzzle"], puzzle = name, PUZZLES[name]
    if wanted.get("open"):
        st.query_params.from_dict({"puzzle": name})
    items = [{"id": one.id, "title": one.title} for one in PUZZLES.values()]
    with st.sidebar:
        groups = [{"title": "From easy to hard", "items": items}]
        show("Contents", {"groups": groups, "current": name, "book": "puzzles"})
        st.caption(
            "You are the solver: choose a rule, then click its place in the picture, until every "
            "edge is hit.\n\n★ finish by yourself  \n★★ pick no more than strategy 3  \n"
            "★★★ reach the goal\n\nA hint of a whole move limits a game to one star."
        )
    return Challenge(("puzzle", name), puzzle.title, puzzle.about, puzzle.figure, name)


def pick_own() -> Challenge:
    """Any instance that fits the picture. If it does not, the page ends here."""
    follow_link()
    wanted = problem_named(state["problem"])
    chosen = pick_instance(_PLAYABLE)
    write_link(chosen)
    if wanted.id not in _PLAYABLE:
        state["not_playable"] = chosen.key, wanted.name
    shown_instead, name = state.get("not_playable", (None, ""))
    if shown_instead == chosen.key:
        st.warning(
            f"{name} cannot be played: Play has only the rules of hitting set. Explore can show "
            "it. Below is an instance of hitting set instead."
        )
    try:
        figure = compute(("figure", chosen.key), lambda clock: _figure(chosen, clock), "Drawing")
    except HitsetError as error:
        st.error(message(error))
        st.stop()
    if not figure.board.m:
        st.info("This instance has no edge to hit, so there is nothing to play. Choose another.")
        st.stop()
    about = chosen.problem.about
    if chosen.instance.weights is not None:
        about = "The rules do not use weights, so here every vertex counts 1."
    title = "Your instance" if chosen.source.kind == "text" else chosen.title
    return Challenge(chosen.key, title, about, figure)


def _figure(chosen: Chosen, clock: Clock) -> Figure:
    instance = chosen.instance.without_weights()
    figure = Figure(instance, problem=chosen.problem.id)
    limits = MOST_VERTICES, MOST_EDGES
    if instance.n > MOST_VERTICES or not Playback(figure.result([])).history.fits(*limits):
        raise InputError(
            f"with {sizes(instance)}, this is too large to play by hand. Choose one with at most "
            f"{MOST_VERTICES} vertices and {MOST_EDGES} edges to hit, or watch it in Explore."
        )
    figure = replace(figure, places=drawn_places(chosen.source.data, instance))
    clock.checkpoint("Drawing")
    _ = figure.positions  # here, and not in the page's own thread
    return figure


def show_worksheet_button(challenge: Challenge) -> None:
    """The instance as a task for paper."""
    st.download_button(
        "Worksheet",
        lambda: worksheet_page(worksheet.for_instance(challenge.title, challenge.figure)),
        "hitset-worksheet.html",
        help="This instance to print, with a run of strategy 3 as its solution.",
        on_click="ignore",
    )


def show_sketch() -> None:
    """The drawing lives in the browser until it is sent to a page."""
    if request := asked("Sketch"):
        text = drawing_text(request["places"], request["edges"])
        open_in(request["open"], request["problem"], Source("text", TYPED, data=text.encode()))
    st.sidebar.caption(
        "Your drawing is kept in this browser. Open it on a page to get a link to share."
    )
    offered = map(problem_named, (*_PLAYABLE, "vertex-cover"))
    problems = [{"id": one.id, "name": one.name, "plays": one.id in _PLAYABLE} for one in offered]
    figure = figure_json(PUZZLES["first-steps"].figure)
    show("Sketch", {"figure": figure, "problems": problems})
