"""The Compare page below its player: these runs in figures, and then many seeds."""

import json
import math
from dataclasses import replace

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from hitset.experiments import comparison_charts, paired, repeats, statistics, sweep_charts
from hitset.experiments.runs import Row
from hitset.experiments.tables import as_csv, is_weighted, measure_name
from hitset.model import HitsetError, Problem, Settings
from hitset.model.words import RuleWords, count, rules_told
from hitset.ui import own_rules
from hitset.ui.charts import show_chart
from hitset.ui.experiments.widgets import (
    clicked_run,
    kept,
    open_run,
    pick_pair,
    show_conclusions,
    show_table,
)
from hitset.ui.jobs import compute
from hitset.ui.runs import Run
from hitset.ui.sources import Chosen
from hitset.ui.text import for_spreadsheet, message, plain
from hitset.views import summary

SEED_CHOICES = (10, 30, 100, 300)
PATIENCE_SECONDS = 4  # for seeds that the visitor did not ask for
state = st.session_state


def show_results(problem: Problem, runs: dict[str, Run]) -> None:
    """The table of the runs in the player."""
    headings = ["Run", *_measures(problem, runs), "Proven ratio", "Steps", "Seconds", "Check"]
    show_table(pd.DataFrame([[name, *_line(run)] for name, run in runs.items()], columns=headings))
    for name, run in runs.items():
        if warning := run.result.details.get("warning"):
            st.warning(plain(f"{name}: {warning}"))


def show_curves(problem: Problem, runs: dict[str, Run]) -> None:
    """The curves and rule counts of the runs in the player."""
    answer, bound = _measures(problem, runs)
    playbacks = {name: run.playback for name, run in runs.items()}
    with _heading("The runs above, step by step"):
        by_share = problem.picking == "hits" and st.toggle(
            f"By share of {problem.edge_noun}s gone", **kept("compare.by_share")
        )
    ratios = comparison_charts.ratio_curves(playbacks, by_share)
    title = f"{answer}; dotted: {bound.lower()}"
    charts = {"answers": comparison_charts.progress_curves(playbacks, by_share, title)}
    charts = {"ratios": ratios} | charts if ratios.data else charts
    for column, (key, chart) in zip(st.columns(len(charts)), charts.items(), strict=True):
        with column:
            show_chart(chart, key)
    counts = {name: run.result.counts for name, run in runs.items()}
    show_chart(comparison_charts.counts_chart(counts, _words(problem)), "counts")


def _words(problem: Problem) -> dict[str, RuleWords]:
    return rules_told(problem.words, Settings(rules=tuple(own_rules.offered().values())))


def _heading(text: str) -> DeltaGenerator:
    """A section's heading, with room for a control at its right."""
    row = st.container(horizontal=True, vertical_alignment="bottom")
    row.header(text, anchor=False)
    return row


def _measures(problem: Problem, runs: dict[str, Run]) -> list[str]:
    weighted = any(run.result.weight is not None for run in runs.values())
    return [measure_name(name, problem, weighted=weighted) for name in ("objective", "bound")]


def _line(run: Run) -> list[str]:
    result, verdict = run.result, run.verdict
    if result.value is None:
        answer, proven = result.cost, result.lower_bound
    else:
        answer, proven = result.value, result.upper_bound
    bound = "proves nothing"
    if proven is not None:
        bound = summary.bound_text(proven) if result.value is None else summary.figure(proven)
    elif "unproven_bound" in result.details:
        bound = f"claims {summary.figure(result.details['unproven_bound'])}, unproven"
    ratio = "none" if result.ratio is None else summary.ratio_text(result.ratio)
    check = "not finished" if verdict is None else "✓ passed" if verdict.ok else "✗ rejected"
    return [
        summary.figure(answer),
        bound,
        "1 (optimal)" if result.optimal else ratio,
        f"{len(result.trace):,}",
        f"{result.seconds:.3f}" + (f" ({result.ended_by})" if result.ended_by else ""),
        check + (", trusting a search" if verdict and verdict.trusted else ""),
    ]


def show_spread(chosen: Chosen, methods: dict[str, Settings], top: DeltaGenerator) -> list[Row]:
    """The methods over many seeds, and the verdict, whose gist goes to `top`. Returns the rows."""
    with _heading("Over many seeds"):
        wanted = st.segmented_control(
            "Seeds",
            SEED_CHOICES,
            default=30,
            required=True,
            label_visibility="collapsed",
            **kept("compare.seeds"),
        )
    try:
        rows = _rows(chosen, methods, wanted or SEED_CHOICES[0])
    except HitsetError as error:
        st.error(message(error))
        return []
    if not rows:
        return []
    problem, frame = chosen.problem, statistics.frame_of(rows, list(methods))
    optimum = _optimum(chosen, next(iter(methods.values())), rows)
    conclusions = paired.conclusions(frame, problem, known=optimum)
    if conclusions:
        unproving = [
            name for name in methods if frame["bound"][frame["method"] == name].isna().all()
        ]
        sentences = [conclusion.headline for conclusion in conclusions]
        first, last = conclusions[0], conclusions[-1]
        if first.proven and last.proven and first.winner and first.winner == last.winner:
            sentences = [first.headline]  # the second would say much the same
        seeds = len(rows) // len(methods)
        if seeds < paired.FEWEST_PAIRS and not first.proven:
            sentences = ["Too few to name a winner. More can be run below."]
        if len(unproving) == 1 and len(methods) > 2:
            sentences.append(f"{unproving[0]} gives no bound.")
        gist = plain(" ".join(sentences))
        top.markdown(f"**Over {count(seeds, 'seed')}:** {gist}")
    words, picture = st.columns([2, 3])
    with words:
        among = pick_pair(list(methods))
        show_conclusions(paired.conclusions(frame, problem, among, optimum))
        st.download_button(
            "These runs as CSV",
            lambda: for_spreadsheet(as_csv(frame.drop(columns=["instance", "point"]))),
            "hitset-seeds.csv",
            on_click="ignore",
        )
    answer = measure_name("objective", problem, weighted=is_weighted(frame))
    title = f"● {answer}    ◇ {measure_name('bound', problem)}"
    with picture:
        chart = sweep_charts.spread_chart(frame, "objective", title, beside="bound")
        if optimum:
            comparison_charts.with_optimum(chart, *optimum)
        key = clicked_run(chart, "spread")
        st.caption("Bars are mean ± standard deviation. Click a run to open it in Explore.")
    if key is not None and key[1] in methods:
        open_run(problem, chosen.source, replace(methods[key[1]], seed=key[2]), chosen.format)
    return rows


def _optimum(chosen: Chosen, like: Settings, rows: list[Row]) -> tuple[float, float] | None:
    found = frozenset((row["objective"], row.get("bound")) for row in rows)
    return compute(
        ("optimum", chosen.key, like.k, like.p, like.ignore_weights, found),
        lambda clock: repeats.optimum_range(chosen.problem.id, chosen.instance, like, rows, clock),
        "Looking for the optimum",
    )


def _rows(chosen: Chosen, methods: dict[str, Settings], wanted: int) -> list[Row]:
    """As many seeds as a few seconds allow, and all of them once the visitor asks."""
    unseeded = {name: replace(settings, seed=0).to_json() for name, settings in methods.items()}
    key = "seeds", chosen.key, json.dumps(unseeded, sort_keys=True), wanted
    patience = math.inf if state.get("patient_for") == key else PATIENCE_SECONDS
    rows = compute(
        (key, patience),
        lambda clock: repeats.over_seeds(
            chosen.problem.id, chosen.instance, methods, range(wanted), clock, patience
        ),
        "Trying many seeds",
    )
    if (done := len(rows) // len(methods)) < wanted:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"{done} of {wanted} seeds so far.", width="content")
            if patience < math.inf:
                st.button(f"Run all {wanted}", on_click=state.update, kwargs={"patient_for": key})
    return rows


def show_successions(problem: Problem, rows: list[Row]) -> None:
    """For each method with several rules, which rule follows which, over all seeds."""
    found = {
        name: counts
        for name, counts in repeats.successions_by_method(rows).items()
        if any(before != after for before, after in counts)
    }
    if not found:
        return
    with _heading("Which rule follows which"):
        with_repeats = st.toggle("Count a rule that follows itself", **kept("compare.repeats"))
    words = _words(problem)
    columns = [column for _ in range(0, len(found), 2) for column in st.columns(2)]
    for column, (name, counts) in zip(columns, found.items(), strict=False):
        changes = {pair: n for pair, n in counts.items() if pair[0] != pair[1]}
        chain = [words[rule].name if rule in words else rule for rule in repeats.cascade(changes)]
        with column, st.container(gap="xxsmall"):
            st.markdown(f"**{plain(name)}**")
            chart = comparison_charts.succession_chart(counts if with_repeats else changes, words)
            show_chart(chart, f"successions_{list(found).index(name)}")
            st.caption(plain(f"Likeliest chain: {' → '.join(chain)}."))
