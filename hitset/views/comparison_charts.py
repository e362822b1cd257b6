"""The Plotly figures that set a few runs on one instance against each other."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go

from hitset.experiments.repeats import Successions
from hitset.model import Problem
from hitset.model.ragged import Floats
from hitset.views.playback import Playback
from hitset.views.series import thinned
from hitset.views.sweep_charts import SYMBOLS, as_text, colour_of, framed
from hitset.views.words import rules_of

_DASHES = ("solid", "longdash", "dashdot", "dash")
_HEIGHT = 300
_HEAT = [[0, "#e2edf9"], [1, "#4f9be8"]]  # dark figures can be read on both, in either theme


def ratio_curves(runs: Mapping[str, Playback], by_share: bool) -> go.Figure:
    """The ratio that each run has proven so far. A run that proves nothing has no curve."""
    lines = []
    for index, (name, run) in enumerate(runs.items()):
        ratio = run.series.ratio
        if run.problem.maximises:
            ratio = np.divide(1, ratio, out=np.full(len(ratio), np.nan), where=ratio > 0)
        if not run.proven and "unproven_bound" in run.result.details:
            name += " (unproven)"
        if np.isfinite(ratio).any():
            lines.append(_curve(run, ratio, by_share, name, index, _DASHES[index]))
    return _over_time(lines, by_share, "Proven ratio")


def progress_curves(runs: Mapping[str, Playback], by_share: bool, title: str) -> go.Figure:
    """Each run's answer as it grows and, dotted, its proven bound."""
    lines = []
    for index, (name, run) in enumerate(runs.items()):
        lines.append(_curve(run, run.series.cost, by_share, name, index, "solid"))
        if run.proven:
            bound = _curve(run, run.series.bound, by_share, f"{name}: bound", index, "dot")
            lines.append(bound.update(showlegend=False, line_width=1.5))
    return _over_time(lines, by_share, title).update_yaxes(rangemode="tozero")


def succession_chart(counts: Successions, problem: Problem) -> go.Figure:
    """Which rule follows which: each line's shares of what came next."""
    words = rules_of(problem.words)
    used = dict.fromkeys(rule for pair in counts for rule in pair)
    rules = [rule for rule in dict.fromkeys([*words, *used]) if rule in used]
    table = np.array([[counts.get((a, b), 0) for b in rules] for a in rules], dtype=float)
    shares = table / np.maximum(table.sum(axis=1, keepdims=True), 1)
    names = [as_text(words[rule].name if rule in words else rule) for rule in rules]
    tips = [
        [f"{a}, then {b}: {count:,.0f} times" for b, count in zip(names, line, strict=True)]
        for a, line in zip(names, table, strict=True)
    ]
    heat = go.Heatmap(
        z=[[share or None for share in line] for line in shares.tolist()],
        hovertext=tips,
        hovertemplate="%{hovertext} (%{z:.0%})<extra></extra>",
        hoverongaps=False,
        text=[[f"{share:.0%}" if share >= 0.005 else "" for share in line] for line in shares],
        texttemplate="%{text}",
        textfont={"color": "#0d1b2a", "size": 12},
        colorscale=_HEAT,
        zmin=0,
        zmax=1,
        showscale=False,
        xgap=2,
        ygap=2,
    )
    shorts = [as_text(words[rule].short if rule in words else rule) for rule in rules]
    axis: dict[str, Any] = {
        "tickvals": list(range(len(rules))),
        "ticktext": shorts,
        "showgrid": False,
    }
    figure = framed([heat], "… comes this one", "After this rule …", 360)
    figure.update_xaxes(axis)
    return figure.update_yaxes(axis, autorange="reversed")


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
        line={"color": colour_of(index), "dash": dash, "width": 2.5, "shape": "hv"},
        marker={"size": [0] * (len(times) - 1) + [10], "symbol": symbol, "opacity": 1},
        hovertemplate="%{y:,.3~f}<extra>%{fullData.name}</extra>",
    )


def _over_time(lines: list[go.Scatter], by_share: bool, title: str) -> go.Figure:
    figure = framed(lines, "Edges gone" if by_share else "Step", title, _HEIGHT)
    figure.update_layout(hovermode="x", showlegend=True)
    return figure.update_xaxes(tickformat=".0%" if by_share else None, rangemode="tozero")
