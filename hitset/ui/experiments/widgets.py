"""What the Compare and Experiments pages share: tables, charts that open runs, and verdicts."""

import zlib
from dataclasses import replace
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from hitset.api import checked_options
from hitset.experiments.paired import Conclusion
from hitset.model import Problem, Settings
from hitset.ui import own_rules
from hitset.ui.charts import show_chart
from hitset.ui.links import open_in
from hitset.ui.settings_picker import KEPT
from hitset.ui.sources import Source
from hitset.ui.text import plain

_MOST_LINES = 400
_LINES_WITHOUT_SCROLLING = 20


def show_table(table: pd.DataFrame) -> None:
    """A table of texts."""
    shown = table.head(_MOST_LINES).map(_cell).rename(columns=plain)
    height: Any = "content" if len(table) <= _LINES_WITHOUT_SCROLLING else 520
    st.table(shown, border="horizontal", hide_index=True, height=height)
    if len(table) > _MOST_LINES:
        st.caption(f"The first {_MOST_LINES} of {len(table):,} lines. The downloads hold all.")


def _cell(text: object) -> str:
    """A mean stays on one line with its deviation, even on a phone."""
    return plain(text).replace(" ± ", "\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}")


def clicked_run(figure: go.Figure, key: str) -> tuple[str, str, int] | None:
    """Show a figure; returns (instance, method, seed) once one of its runs is clicked."""
    event = show_chart(figure, key, on_select="rerun", selection_mode="points")
    for point in event["selection"]["points"]:
        if run := point.get("customdata"):
            return run[0], run[1], run[2]
    return None


def open_run(problem: Problem, source: Source, settings: Settings, format: str | None) -> None:
    """Go to Explore. Every setting is given, so that none is left from an earlier visit."""
    if missing := [rule.id for rule in settings.rules if rule not in own_rules.offered().values()]:
        st.error(plain(f"This run needs the rule {missing[0]}. Start the app with --rules FILE."))
        return
    method = problem.method(settings.method)
    limit = method.time_limit if settings.time_limit is None else settings.time_limit
    options = checked_options(method, settings.options)
    open_in(
        "Explore", problem.id, source, replace(settings, time_limit=limit, options=options), format
    )


def kept(name: str, *choices: object) -> dict[str, Any]:
    """Arguments for a widget that Back finds as it was left, for as long as its choices stay."""
    return {"key": f"{name}.{zlib.crc32(repr(choices).encode())}", **KEPT}


def pick_pair(methods: list[str]) -> list[str]:
    """Two methods to set against each other; or none, for the leader against all."""
    if len(methods) < 3:
        return []
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        first = st.selectbox(
            "Compare",
            methods,
            None,
            placeholder="Compare any method…",
            label_visibility="collapsed",
            **kept("pair.first", methods),
        )
        second = st.selectbox(
            "Against",
            methods,
            None,
            placeholder="…against any other",
            label_visibility="collapsed",
            **kept("pair.second", methods),
        )
    if first and first == second:
        st.caption("Choose two different methods.")
    return [first, second] if first and second and first != second else []


def show_conclusions(conclusions: list[Conclusion], side_by_side: bool = False) -> None:
    """Each verdict on a card, with its reasons."""
    places = (
        st.columns(len(conclusions))
        if side_by_side and conclusions
        else [st.container()] * len(conclusions)
    )
    height: Any = "stretch" if side_by_side else "content"
    for place, conclusion in zip(places, conclusions, strict=True):
        with place.container(border=True, gap="xsmall", height=height):
            st.markdown(f"**{plain(conclusion.headline)}**")
            if conclusion.reasons:
                st.caption(plain("\n".join(conclusion.reasons)))
