"""The Compare page's sidebar: two to four runs, which also travel in the address."""

import json
from dataclasses import replace
from pkgutil import resolve_name
from typing import Any

import streamlit as st

from hitset.api import checked_options
from hitset.experiments.spec import name_for, settings_from
from hitset.model import HitsetError, InputError, Problem, Settings
from hitset.ui import own_rules
from hitset.ui.links import write_link
from hitset.ui.runs import Run, solve_cached
from hitset.ui.settings_picker import KEPT, pick_settings, store_settings, widget_fields
from hitset.ui.sources import Chosen
from hitset.ui.text import message, plain

LANES = "abcd"
_FIRST_LANES = 3
_LARGEST_SEED = 2**53 - 1  # that a browser can hold
state = st.session_state


def pick_lanes(chosen: Chosen) -> dict[str, Settings]:
    """The settings of each run, by a name that tells it from the others."""
    problem = chosen.problem
    _follow_link(problem)
    state.setdefault("lanes", _FIRST_LANES)
    with st.sidebar:
        shared = _shared_settings(chosen)
        count = st.segmented_control(
            "Runs", (2, 3, 4), key="lanes", required=True, width="stretch", **KEPT
        )
        lanes = LANES[: count or 2]
        if lanes != LANES and problem.is_hitting_set:
            st.caption("Choose 4 runs to add strategy 4, with the clique rule.")
        # What is shared gets no widget in a lane.
        own = replace(
            chosen,
            problem=replace(problem, parameter=None),
            instance=chosen.instance.without_weights(),
        )
        picked = []
        tabs = st.tabs([f"Run {lane.upper()}" for lane in lanes])
        for lane, tab, first in zip(lanes, tabs, _openings(chosen), strict=False):
            with tab:
                picked.append(pick_settings(own, key=f"lane_{lane}", first=first))
    rules = tuple(dict.fromkeys(rule for settings in picked for rule in settings.rules))
    write_link(chosen, Settings(method=problem.methods[0].id, rules=rules, **shared))
    _write_link(picked, _openings(chosen))
    return {
        f"{name_for(problem.id, settings)} ({lane.upper()})": replace(settings, **shared)
        for lane, settings in zip(lanes, picked, strict=True)
    }


def solve_lanes(chosen: Chosen, lanes: dict[str, Settings]) -> dict[str, Run]:
    """The runs that could be made. One that cannot says why, and the others are still shown."""
    runs: dict[str, Run] = {}
    with st.container():
        for index, (name, settings) in enumerate(lanes.items()):
            twin = next((other for other in list(lanes)[:index] if lanes[other] == settings), None)
            resolve_name(chosen.problem.method(settings.method).code)  # not on the run's time
            try:
                if twin is None or twin in runs:
                    runs[name] = runs[twin] if twin else solve_cached(chosen, settings)
            except HitsetError as error:
                st.error(f"{plain(name)}: {message(error)}")
    if not runs:
        st.stop()
    return runs


def _shared_settings(chosen: Chosen) -> dict[str, Any]:
    """What changes the question, and so must be the same for all runs. Explore shares it too."""
    shared: dict[str, Any] = {}
    if name := chosen.problem.parameter:
        state.setdefault(f"run.{name}", 5)
        label = {"k": "Vertices to choose, k", "p": "Edges to enclose, p"}[name]
        shared[name] = st.number_input(label, step=1, key=f"run.{name}", **KEPT)
    if chosen.instance.weights is not None:
        label = "Ignore the weights"
        shared["ignore_weights"] = st.checkbox(label, key="run.ignore_weights", **KEPT)
    return shared


def _openings(chosen: Chosen) -> list[dict[str, Any]]:
    """What a new visitor sees: the problem's first method, and then its quickest.

    `best` and `exact` come last, because they mostly repeat another method. With rules of the
    user's, the first method runs without and with them. A fourth run is strategy 4.
    """
    first, *others = chosen.problem.methods
    others.sort(key=lambda method: (method.id in ("best", "exact"), method.time_limit or 0))
    openings: list[dict[str, Any]] = [
        {"method": first.id},
        *({"method": method.id} for method in others),
    ]
    if "rules" in first.reads and (own := own_rules.offered()):
        openings.insert(1, {"method": first.id, "rules": list(own)})
    elif "strategy" in first.reads:
        openings.insert(0, {"method": first.id, "strategy": "base"})
    if "strategy" in first.reads:
        openings.insert(_FIRST_LANES, {"method": first.id, "strategy": "4"})
    return ([{"rules": []} | fields for fields in openings] * len(LANES))[: len(LANES)]


def _follow_link(problem: Problem) -> None:
    link = {lane: st.query_params[lane] for lane in LANES if lane in st.query_params}
    if not link or link == state.get("lanes_link"):
        return
    try:
        found = [_lane_of(problem, text) for text in link.values()]
    except (ValueError, RecursionError) as error:
        st.error(f"The runs in this link cannot be opened. {message(error)}")
        return
    for lane, settings in zip(LANES, found, strict=False):
        options = checked_options(problem.method(settings.method), settings.options)
        store_settings(widget_fields(settings) | {"options": options}, problem, f"lane_{lane}")
    state["lanes"] = max(len(found), 2)


def _lane_of(problem: Problem, text: str) -> Settings:
    fields = json.loads(text)
    seed = fields.pop("seed", 0) if isinstance(fields, dict) else 0
    fields = {"rules": []} | fields if isinstance(fields, dict) else fields
    own = tuple(own_rules.offered().values())
    settings = settings_from(replace(problem, parameter=None), fields, "a run", own)
    settings = replace(settings, seed=seed)
    if abs(seed) > _LARGEST_SEED:
        raise InputError(f"a seed is at most {_LARGEST_SEED:,}.")
    return settings


def _write_link(lanes: list[Settings], openings: list[dict[str, Any]]) -> None:
    """A lane is its settings as JSON. The runs that the page opens with need no mention."""
    usual, shown = widget_fields(Settings(method="")), list(map(widget_fields, lanes))
    if shown == [usual | fields for fields in openings[:_FIRST_LANES]]:
        shown = []
    link = state["lanes_link"] = {
        lane: json.dumps(
            {name: value for name, value in fields.items() if value != usual[name]},
            separators=(",", ":"),
        )
        for lane, fields in zip(LANES, shown, strict=False)
    }
    others = {key: value for key, value in st.query_params.items() if key not in tuple(LANES)}
    if others | link != st.query_params.to_dict():
        st.query_params.from_dict(others | link)
