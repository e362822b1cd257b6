"""The Invent page. The browser edits the drawing, and sends it here for each verdict."""

from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import streamlit as st

from hitset import problems
from hitset.experiments import trial
from hitset.hitting.own import drawn
from hitset.hitting.own.drawn import Drawing
from hitset.lessons.play.puzzles import PUZZLES
from hitset.lessons.workbench import Task
from hitset.model import HitsetError, InputError, Settings
from hitset.ui import own_rules
from hitset.ui.board.embed import figure_json, show
from hitset.ui.invent import exercises, starts
from hitset.ui.invent.verdict import verdict_on
from hitset.ui.jobs import compute
from hitset.ui.links import open_in, step_in_link
from hitset.ui.runs import solve_cached
from hitset.ui.settings_picker import store_settings, widget_fields
from hitset.ui.sources import Chosen, Source, load
from hitset.ui.text import message
from hitset.views.playback import Playback
from hitset.views.scenes import Json

PROBLEMS = tuple(p.id for p in problems.PROBLEMS.values() if "rules" in p.methods[0].reads)
_LINK = "drawing"
state = st.session_state


def current_drawing(request: Json) -> Drawing:
    """The browser's latest, unless the visitor has just chosen another. The address follows it."""
    _pick_start()
    state.setdefault("invent.drawing", starts.FIRST)
    link = st.query_params.get(_LINK)
    try:
        if upload := state.pop("invent.upload", None):
            take_over(drawn.parse(upload.getvalue(), upload.name))
        elif "drawing" in request:
            state["invent.sent"] = request["sent"]
            state["invent.drawing"] = drawing = drawn.from_json(request["drawing"])
            if request.get("do") == "suggest" and drawing.edges:
                take_over(replace(drawing, picks=drawing.best_picks(), claim=None))
        elif link and link != state.get("invent.link"):
            take_over(drawn.parse(link, "this link's rule"))
    except InputError as error:
        st.error(message(error))
    state["invent.link"] = text = state["invent.drawing"].text()
    if link != text and (link or state["invent.drawing"] is not starts.FIRST):
        st.query_params[_LINK] = text
    return state["invent.drawing"]


def take_over(drawing: Drawing) -> None:
    """Put this drawing on the paper. The browser notices by the edition."""
    state["invent.drawing"] = starts.placed(drawing)
    state["invent.edition"] = state.get("invent.edition", 0) + 1


def _pick_start() -> None:
    def start() -> None:
        if name := state["invent.start"]:
            take_over(starts.STARTS[name])
            exercises.leave_task()
        state["invent.start"] = None

    def upload() -> None:
        state["invent.upload"] = state["invent.file"]
        exercises.leave_task()

    with st.sidebar:
        st.selectbox(
            "Start from",
            list(starts.STARTS),
            index=None,
            key="invent.start",
            placeholder="A blank page, or a rule…",
            on_change=start,
        )
        with st.expander("Open a saved rule", type="compact"):
            st.file_uploader("A drawn rule's file", "json", key="invent.file", on_change=upload)
        st.caption("Or take a step of a run: in Explore, press “Draw this step” below the charts.")
        st.markdown("**Try it on**")


def follow(request: Json, drawing: Drawing, chosen: Chosen) -> None:
    """Do what a button asks: try the rule here, or go to a page with it."""
    wish = request.get("do")
    if wish not in ("try", "Explore", "Compare") or not drawing.is_safe:
        return
    rule = drawing.rule()
    if wish == "try":
        state["invent.tried"] = rule
        return
    own_rules.offer(rule)
    without = replace(trial.STRATEGY_3, ignore_weights=chosen.instance.weights is not None)
    with_it = replace(without, rules=(rule,))
    if wish == "Explore":
        _watch(chosen, with_it, *request.get("on") or (None, 0))
    else:
        state["lanes"] = 2
        for lane, settings in (("lane_a", without), ("lane_b", with_it)):
            store_settings(widget_fields(settings), chosen.problem, lane)
        open_in("Compare", chosen.problem.id, chosen.source, with_it, chosen.format)


def _watch(chosen: Chosen, settings: Settings, kind: str | None, seed: int) -> None:
    """Open Explore at the rule's first step. If it has none here, a random instance may do."""
    (rule,) = settings.rules
    others = [] if kind else [(other, seed) for other in trial.RANDOM for seed in range(3)]
    for source_kind, source_seed in [(kind, seed), *others]:
        try:
            settings = replace(settings, seed=source_seed)
            if source_kind in trial.RANDOM:
                (_, model), *parameters = trial.RANDOM[source_kind].items()
                source = Source("generator", model, (*parameters, ("seed", source_seed)))
                chosen = load(source, problems.problem_named("hitting-set"))
            trace = solve_cached(chosen, settings).result.trace
        except HitsetError as error:
            st.error(message(error))
            return
        if trace.counts[rule.id]:
            break
    else:
        st.toast("Your rule does not fire in this run. The table shows whether it does elsewhere.")
        state["invent.tried"] = rule
        return
    step = 1 + int((trace.rule == trace.rules.index(rule.id)).argmax())
    open_in("Explore", chosen.problem.id, chosen.source, settings, chosen.format, step)


def trial_of(drawing: Drawing, chosen: Chosen) -> list[Json] | None:
    """The figures of "Try it", for as long as the rule stays as it was tried."""
    if not drawing.is_safe or (rule := drawing.rule()) != state.get("invent.tried"):
        return None
    here = partial(trial.on_instance, rule, chosen.problem.id, chosen.instance)
    works = [(chosen.title, chosen.key, here)]
    works += [(kind, (kind,), partial(trial.on_random, rule, kind)) for kind in trial.RANDOM]
    rows = []
    for title, key, work in works:
        try:
            means = compute(("trial", rule.digest, key), work, "Trying the rule")
            rows.append({"title": title, **means._asdict()})
        except HitsetError as error:
            rows.append({"title": title, "error": str(error)})
    return rows


def show_workbench(drawing: Drawing, rows: list[Json] | None, task: Task | None) -> None:
    """The paper, the verdict, and the trial or an exercise."""
    data = {
        "figure": _paper(),
        "limits": [drawn.MOST_VERTICES, drawn.MOST_EDGES, drawn.LONGEST_NAME],
        "drawing": drawing.to_json(),
        "edition": state.get("invent.edition", 0),
        "sent": state.get("invent.sent"),
        "verdict": verdict_on(drawing) | {"runs": drawing.is_safe},
        "trial": rows,
        "task": task and exercises.task_json(task, drawing),
    }
    show("Invent", data, Path(__file__).parent)


@cache
def _paper() -> Json:
    return figure_json(PUZZLES["first-steps"].figure)


def show_download(drawing: Drawing) -> None:
    """The file runs with `--rules`, and opens here again."""
    name = drawing.rule().id if drawing.is_whole else "rule"
    st.download_button("Save the rule", drawing.text() + "\n", f"{name}.json", on_click="ignore")


def show_step_button(chosen: Chosen, playback: Playback) -> None:
    """For Explore: take the step that the player shows, which the address holds, to this page."""
    if playback.trace.settings.method != "rules" or chosen.problem.id not in PROBLEMS:
        return
    if st.button("Draw this step", help="Open it in Invent, as the start of a rule of your own."):
        try:
            take_over(starts.from_step(playback.history, step_in_link() or 0))
        except InputError as error:
            st.toast(message(error))
        else:
            open_in("Invent", chosen.problem.id, chosen.source, format=chosen.format)
