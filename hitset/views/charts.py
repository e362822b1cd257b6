"""The Plotly figures of one run. The player moves a cursor over them and themes them."""

from itertools import pairwise
from typing import Any

import numpy as np
import plotly.graph_objects as go

from hitset.model import Hypergraph, Problem
from hitset.model.ragged import Floats, Ints
from hitset.views.colours import INK, MUTED, NEUTRAL
from hitset.views.series import Series, thinned
from hitset.views.truth import Truth

_STRETCHES = 30


def ratio_chart(
    series: Series, guarantee: int | None, truth: Truth | None, proven: bool
) -> go.Figure:
    """The ratio that is proven so far, under its guarantee and over the real one."""
    times = thinned(len(series.cost) - 1)
    curve = _line(times, series.ratio, "proven" if proven else "claimed, unproven", INK)
    figure, ends = _over_steps([curve.update(line_width=2.5)]), times[[0, -1]]
    # The first few steps of a long run swing widely, and would flatten the rest.
    settled = np.flatnonzero(series.bound >= series.bound[-1] * 0.03)
    levels = [series.ratio[settled]]
    if truth is not None and truth.ratio is not None and truth.given_away is not None:
        figure.add_trace(_line(times, truth.ratio, "real", MUTED, "dot"))
        levels.append(truth.ratio[settled])
        if (losses := np.flatnonzero(truth.given_away)).size:
            figure.add_scatter(
                x=losses.tolist(),
                y=truth.ratio[losses].round(4).tolist(),
                customdata=truth.given_away[losses].tolist(),
                mode="markers",
                marker={
                    "color": MUTED,
                    "symbol": "triangle-up",
                    "size": (6 + 3 * truth.given_away[losses]).tolist(),
                },
                name="gave away",
                hovertemplate="gave away %{customdata}<extra></extra>",
            )
    elif truth is not None and truth.low > 0:
        best, worst = series.cost[-1] / truth.high, series.cost[-1] / truth.low
        levels.append(np.array([worst]))
        figure.add_scatter(
            x=[*ends.tolist(), *ends[::-1].tolist()],
            y=[best, best, worst, worst],
            fill="toself",
            fillcolor=NEUTRAL + "30",
            mode="lines",
            line={"color": MUTED, "dash": "dot", "width": 1.5},
            name="real, at the end",
            hoverinfo="skip",
        )
    values = np.concatenate(levels)
    values = values[np.isfinite(values)]
    low, high = (values.min(), values.max()) if len(values) else (1, 1)
    high = max(high, low + 0.05)
    room = (high - low) * 0.1
    if guarantee and guarantee <= high + 3 * room:  # or else it would flatten the curve
        figure.add_trace(_line(ends, np.full(2, guarantee), "guarantee", NEUTRAL, "dash"))
        high = max(high, guarantee)
    return figure.update_yaxes(range=[low - room, high + room])


def gap_chart(
    series: Series, cost: str, bound: str | None, truth: Truth | None, first: int = 0
) -> go.Figure:
    """The answer against its bound, from the time `first` on. The optimum lies between them."""
    times = first + thinned(len(series.cost) - 1 - first)
    figure = _over_steps([_line(times, series.cost, cost, INK).update(connectgaps=True)])
    if bound:
        figure.add_trace(_line(times, series.bound, bound, MUTED, "dash"))
    if truth is not None and truth.low == truth.high:
        figure.add_trace(
            _line(times[[0, -1]], np.full(2, truth.low, float), "optimum", NEUTRAL, "dot")
        )
    return figure.update_yaxes(rangemode="normal" if first else "tozero")


def edges_chart(series: Series, name: str) -> go.Figure:
    """How many edges are left, or are inside."""
    line = _line(thinned(len(series.edges) - 1), series.edges.astype(float), name, NEUTRAL)
    return _over_steps([line.update(fill="tozeroy")]).update_layout(showlegend=False)


def counts_chart(rules: list[dict[str, Any]]) -> go.Figure:
    """Executions per rule: the whole run in outline. The player fills in the counts so far."""
    names = [rule["short"] for rule in rules]
    colours = [rule["colour"] for rule in rules]
    outline = {"color": "rgba(0,0,0,0)", "line": {"color": colours, "width": 1}}
    whole = go.Bar(x=names, y=[rule["total"] for rule in rules], name="in all", marker=outline)
    so_far = go.Bar(x=names, y=[0] * len(rules), name="so far", marker={"color": colours})
    figure = _plain([whole, so_far]).update_layout(barmode="overlay", showlegend=False)
    return figure.update_xaxes(type="category", tickangle=-45, dtick=1)


def mix_chart(rules: list[dict[str, Any]], executed: Ints) -> go.Figure:
    """Each rule's share of the steps, stretch by stretch. `executed` holds places in `rules`."""
    cuts = np.unique(np.linspace(0, len(executed), _STRETCHES + 1).round().astype(np.int64))
    counts = np.array([np.bincount(executed[a:b], minlength=len(rules)) for a, b in pairwise(cuts)])
    bars = [
        go.Bar(
            x=((cuts[:-1] + cuts[1:]) / 2).tolist(),
            y=(counts[:, i] / np.diff(cuts)).round(3).tolist(),
            width=np.diff(cuts).tolist(),
            name=rule["short"],
            marker={"color": rule["colour"], "line": {"width": 0}},
            hovertemplate="%{y:.0%}",
        )
        for i, rule in sorted(enumerate(rules), key=lambda pair: pair[1]["rank"])
        if rule["total"]
    ]
    figure = _plain(bars).update_layout(barmode="stack", hovermode="x", showlegend=False)
    figure.update_xaxes(range=[0, max(len(executed), 1) * 1.04])
    return figure.update_yaxes(range=[0, 1], tickformat=".0%", dtick=0.5)


def distribution_charts(board: Hypergraph, problem: Problem) -> tuple[go.Figure, go.Figure]:
    """How many vertices have each degree, and how many edges each size."""
    edge, (vertex, vertices) = problem.edge_noun, problem.vertex_nouns
    degree, size = f"{edge}s per {vertex}", f"{vertices} per {edge}"
    if edge == "edge":
        degree, size = "degree", "edge size"
    return (
        _distribution(board.degrees, degree, vertices),
        _distribution(board.sizes, size, f"{edge}s"),
    )


def _distribution(values: Ints, what: str, of: str) -> go.Figure:
    """Bars; or, for the long tail of a real network, points on logarithmic axes."""
    x, y = np.unique(values, return_counts=True)
    if len(x) and x[-1] > 60:
        x, y = x[x > 0], y[x > 0]
        drawn = go.Scatter(x=x, y=y, mode="markers", marker={"color": NEUTRAL, "size": 5})
        axis = {"type": "log", "dtick": 1}
        figure = go.Figure([drawn], {"xaxis": axis, "yaxis": axis})
    else:
        figure = go.Figure([go.Bar(x=x, y=y, width=0.8, marker_color=NEUTRAL)])
        figure.update_xaxes(
            range=[-0.5, max(x, default=0) + 1.5], dtick=1 + max(x, default=0) // 15
        )
    figure.update_traces(hovertemplate=f"%{{y:,}} {of} with {what} %{{x:,}}<extra></extra>")
    margin = {"l": 0, "r": 0, "t": 10, "b": 0}
    return figure.update_layout(xaxis_title=what, yaxis_title=of, height=210, margin=margin)


def _line(times: Ints, values: Floats, name: str, colour: str, dash: str = "solid") -> go.Scatter:
    sampled = values if len(values) == len(times) else values[times]
    return go.Scatter(
        x=times.tolist(),
        y=[None if np.isnan(y) else round(y, 4) for y in sampled.tolist()],
        name=name,
        mode="lines",
        line={"color": colour, "dash": dash, "width": 2, "shape": "hv"},
        hovertemplate=f"{name}: %{{y:,}}<extra></extra>",
    )


def _over_steps(lines: list[go.Scatter]) -> go.Figure:
    first = lines[0].x[0]
    span = max(lines[0].x[-1] - first, 1)
    figure = _plain(lines).update_layout(hovermode="x", showlegend=True)
    return figure.update_xaxes(range=[first, first + span * 1.04], dtick=1 if span < 6 else None)


def _plain(traces: list[Any]) -> go.Figure:
    axis = {"fixedrange": True, "zeroline": False, "automargin": True}
    layout = {
        "template": "none",
        "margin": {"l": 26, "r": 8, "t": 22, "b": 20},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemwidth": 30},
        "xaxis": axis | {"showgrid": False},
        "yaxis": axis,
    }
    return go.Figure(traces, layout)
