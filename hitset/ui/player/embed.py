"""The player as a Streamlit component."""

from collections.abc import Callable, Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components import v1, v2

from hitset.model.words import name
from hitset.ui.player import bundle
from hitset.views import parting
from hitset.views.network import NETWORK_LIBRARY
from hitset.views.playback import Playback, colours_of
from hitset.views.scenes import Json

PLOTLY_LIBRARY = Path(str(files("plotly"))) / "package_data" / "plotly.min.js"


@cache
def component(entry: Path, kind: str, css: str = "") -> Callable[..., Any]:
    """A component around the JavaScript class `kind` in `entry`; see `mount` in mount.js."""
    script = bundle.script(bundle.FOLDER / "mount.js", entry)
    return v2.component(
        f"hitset_{kind.lower()}",
        js=f"{script}\nexport default (component) => {{ mount(component, {kind}); }};",
        css=bundle.styles() + css,
        isolate_styles=False,  # Plotly draws wrongly in a shadow DOM
    )


def libraries(plotly: bool = False) -> dict[str, str]:
    """Addresses of the libraries, which the app serves from the packages that ship them."""
    wanted = {"vis": NETWORK_LIBRARY} | ({"plotly": PLOTLY_LIBRARY} if plotly else {})
    return {
        key: f"component/{v1.declare_component(key, path=file.parent).name}/{file.name}"
        for key, file in wanted.items()
    }


@st.fragment
def show_player(
    playback: Playback,
    *,
    key: str = "player",
    start: int | None = None,
    compact: bool = False,
    link: bool = False,
    autoplay: bool = False,
    what_if: bool = False,
) -> None:
    """Play one run. `compact` drops ladder and charts; `link` keeps the step in the address.

    With `what_if`, a chosen vertex can be required or banned. The page then runs again, and finds
    that wish in the session's state.
    """
    question = (st.session_state.get(key) or {}).get("question") or {}
    if "whatIf" in question and question["sent"] != st.session_state.get(f"{key}.asked"):
        st.session_state.update({f"{key}.asked": question["sent"], "what_if": question["whatIf"]})
        st.rerun()
    data = _frames([playback], key, start or 0) | {
        "start": start,
        "autoplay": autoplay,
        "whatIf": what_if,
    }
    data |= {"compact": compact, "link": link, "libraries": libraries(plotly=not compact)}
    component(bundle.FOLDER / "player.js", "Player")(key=key, data=data, on_question_change=_idle)


@st.fragment
def show_side_by_side(
    playbacks: Sequence[Playback], titles: Sequence[str], key: str = "side-by-side"
) -> None:
    """Play two to four runs on one instance together."""
    traces = [playback.trace for playback in playbacks]
    data = _frames(playbacks, key, 0) | {"titles": list(titles), "colours": colours_of(playbacks)}
    data |= {"parting": parting.first_difference(traces), "only": parting.own_picks(traces)}
    data |= {"libraries": libraries()}
    component(bundle.FOLDER / "side-by-side.js", "SideBySide")(
        key=key, data=data, on_question_change=_idle
    )


def _frames(playbacks: Sequence[Playback], key: str, start: int) -> Json:
    """The runs' outlines, and the answer to the player's last question (see frames.js)."""
    question = (st.session_state.get(key) or {}).get("question") or {}
    times: list[int | None] = [start] * len(playbacks)
    runs, answer = [playback.outline for playback in playbacks], None
    if question.get("runs") == [playback.id for playback in playbacks]:
        times, first = question["times"], playbacks[0]
        runs = [{"id": playback.id} for playback in playbacks]  # the player has them already
        found: tuple[str, int | None] | None = None
        if "find" in question:
            found = first.find(question["find"]) or (
                f"There is no vertex {name(question['find'])}.",
                None,
            )
        elif "vertex" in question:
            found = first.stage.fate(question["vertex"])
        elif "rule" in question:
            found = "", first.next_use(question["rule"], times[0] or 0, question["backwards"])
        if found and found[1]:
            times = [found[1]]
        answer = {"sent": question["sent"], "found": found, "vertex": question.get("vertex")}
    pairs = zip(playbacks, times, strict=True)
    windows = [[] if time is None else [playback.window(time)] for playback, time in pairs]
    return {"runs": runs, "windows": windows, "answer": answer}


def _idle() -> None:
    """Streamlit keeps a state only if it has a callback."""
