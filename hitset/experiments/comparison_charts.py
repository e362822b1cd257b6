"""The Plotly figures that set a few runs on one instance against each other."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go

from hitset.experiments.repeats import Successions
from hitset.experiments.sweep_charts import SYMBOLS, as_text, colour_of, framed
from hitset.model.ragged import Floats
from hitset.model.words import RuleWords, bound_text
from hitset.model.words import figure as figure_text
from hitset.views.colours import TRUTH
from hitset.views.playback import Playback
from hitset.views.series import thinned

_DASHES = ("solid", "7px,4px", "9px,3px,3px,3px", "3px,3px")  # short enough for the legend
_HEIGHT = 300
_MOST_NAMED = 8  # rules; more go by their short names
_HEAT = [[0, "#e2edf9"], [1, "#4f9be8"]]  # dark figures can be read on both, in either theme

Words = Mapping[str, RuleWords]  # by id, in the order of precedence


def ratio_curves(runs: Mapping[str, Playback], by_share: bool) -> go.Figure:
    """Each run's answer so far against its bound. A run with no bound has no curve."""
    lines = []
    for index, (name, run) in enumerate(runs.items()):
        ratio = run.series.ratio
        if run.problem.maximises:
            ratio = np.divide(1, ratio, out=np.full(len(ratio), np.nan), where=ratio > 0)
        ratio = np.where(ratio >= 1 - 1e-9, ratio, np.nan)  # below 1, the answer is unfinished
        if not run.proven and "unproven_bound" in run.result.details:
            name += " (unproven)"
        if np.isfinite(ratio).any():
            lines.append(_curve(run, ratio, by_share, name, index, _DASHES[index]))
    return _over_time(lines, runs, by_share, "Ratio so far")


def progress_curves(runs: Mapping[str, Playback], by_share: bool, title: str) -> go.Figure:
    """Each run's answer as it grows and, dotted, its proven bound."""
    lines = []
    for index, (name, run) in enumerate(runs.items()):
        lines.append(_curve(run, run.series.cost, by_share, name, index, "solid"))
        if run.proven:
            bound = _curve(run, run.series.bound, by_share, f"{name}: bound", index, "dot")
            lines.append(bound.update(showlegend=False, line_width=1.5))
    return _over_time(lines, runs, by_share, title).update_yaxes(rangemode="tozero")


def counts_chart(counts: Mapping[str, Mapping[str, int]], words: Words) -> go.Figure:
    """For each rule that any run executed, a bar per run."""
    rules = _in_precedence((r for own in counts.values() for r in own if own[r]), words)
    places, names = list(range(len(rules))), _called(rules, words, "name")
    bars = [
        go.Bar(
            x=places,
            y=[own.get(rule, 0) for rule in rules],
            hovertext=names,
            hovertemplate="%{hovertext}: %{y:,}<extra>%{fullData.name}</extra>",
            name=as_text(name),
            marker_color=colour_of(index),
        )
        for index, (name, own) in enumerate(counts.items())
    ]
    figure = framed(bars, "", "Executions", 260).update_layout(barmode="group", showlegend=True)
    ticks = names if len(rules) <= _MOST_NAMED else _called(rules, words, "short")
    return figure.update_xaxes(tickvals=places, ticktext=ticks)


def with_optimum(figure: go.Figure, low: float, high: float) -> go.Figure:
    """Mark the optimum on a chart of many runs, or the range in which it is proven to lie."""
    label = {"annotation_position": "top", "annotation_font_color": TRUTH, "layer": "below"}
    figure.update_layout(margin_t=24)
    if low == high:
        line = {"color": TRUTH, "dash": "dot"}
        return figure.add_vline(
            low, line=line, annotation_text=f"optimum: {figure_text(low)}", **label
        )
    label["annotation_position"] = "outside top"
    text = f"optimum: {bound_text(low)} to {figure_text(high, math.ceil)}"
    return figure.add_vrect(
        low, high, fillcolor=TRUTH + "22", line_width=0, annotation_text=text, **label
    )


def succession_chart(counts: Successions, words: Words) -> go.Figure:
    """Which rule follows which: each line's shares of what came next."""
    rules = _in_precedence((rule for pair in counts for rule in pair), words)
    table = np.array([[counts.get((a, b), 0) for b in rules] for a in rules], dtype=float)
    shares = table / np.maximum(table.sum(axis=1, keepdims=True), 1)
    names = _called(rules, words, "name")
    tips = [
        [f"{a}, then {b}: {count:,.0f} times" for b, count in zip(names, line, strict=True)]
        for a, line in zip(names, table, strict=True)
    ]
    heat = go.Heatmap(
        z=[[share or None for share in line] for line in shares.tolist()],
        hovertext=tips,
        hovertemplate="%{hovertext} (%{z:.0%})<extra></extra>",
        hoverongaps=False,
        text=[
            [f"{share:.0%}" if share >= 0.005 else "0%" if share else "" for share in line]
            for line in shares
        ],
        texttemplate="%{text}",
        textfont={"color": "#0d1b2a", "size": 12},
        colorscale=_HEAT,
        zmin=0,
        zmax=1,
        showscale=False,
        xgap=2,
        ygap=2,
    )
    shorts = _called(rules, words, "short")
    axis: dict[str, Any] = {
        "tickvals": list(range(len(rules))),
        "ticktext": shorts,
        "showgrid": False,
    }
    figure = framed([heat], "… comes this one", "After this rule …", 360)
    figure.update_xaxes(axis)
    return figure.update_yaxes(axis, autorange="reversed")


def _in_precedence(rules: Iterable[str], words: Words) -> list[str]:
    used = dict.fromkeys(rules)
    return [rule for rule in dict.fromkeys([*words, *used]) if rule in used]


def _called(rules: list[str], words: Words, form: str) -> list[str]:
    return [as_text(getattr(words.get(rule), form, rule)) for rule in rules]


def _curve(
    run: Playback, values: Floats, by_share: bool, name: str, index: int, dash: str
) -> go.Scatter:
    times, edges = thinned(len(run.trace)), run.series.edges
    symbol = SYMBOLS[index] + ("-open" if dash == "dot" else "")
    return go.Scatter(
        x=(1 - edges[times] / max(edges[0], 1) if by_share else times).tolist(),
        y=[None if np.isnan(y) else y for y in values[times].tolist()],
        name=as_text(name),
        legendgroup=str(index),
        mode="lines+markers",
        connectgaps=True,
        line={"color": colour_of(index), "dash": dash, "width": 2.5, "shape": "hv"},
        marker={"size": [0] * (len(times) - 1) + [10], "symbol": symbol, "opacity": 1},
        hovertemplate="%{y:,.3~f}<extra>%{fullData.name}</extra>",
    )


def _over_time(
    lines: list[go.Scatter], runs: Mapping[str, Playback], by_share: bool, title: str
) -> go.Figure:
    edges = f"{next(iter(runs.values())).problem.edge_noun.capitalize()}s"
    figure = framed(lines, f"{edges} gone" if by_share else "Step", title, _HEIGHT)
    figure.update_layout(hovermode="x", showlegend=True)
    return figure.update_xaxes(tickformat=".0%" if by_share else None, rangemode="tozero")
