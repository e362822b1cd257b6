"""The Plotly figures of many runs. A point that stands for a run carries its key as customdata."""

import html
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from hitset.experiments.statistics import OURS, RULE, rules_in
from hitset.experiments.tables import Report, in_order
from hitset.experiments.tables import figure as figure_text
from hitset.views.colours import NEUTRAL, SERIES, rule_colours

MOST_DOTS = 400  # per method
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star", "triangle-down", "hexagon")
_FEWEST_SIZES = 8  # from so many different vertex counts on, files are charted against theirs


def framed(traces: list[Any], x: str, y: str, height: int = 340) -> go.Figure:
    """The frame that all figures of several runs share. The page brings the theme."""
    layout = {
        "height": height,
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.01,
            "yanchor": "bottom",
            "traceorder": "normal",
        },
        "hovermode": "closest",
        "xaxis": {"title": as_text(x), "automargin": True, "fixedrange": True, "zeroline": False},
        "yaxis": {"title": as_text(y), "automargin": True, "fixedrange": True, "zeroline": False},
    }
    return go.Figure(traces, layout)


def as_text(text: object) -> str:
    """What Plotly shows as exactly this text."""
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def colour_of(index: int) -> str:
    """The colour of a sweep's or a comparison's method."""
    return SERIES[index % len(SERIES)]


def axis_of(report: Report) -> str | None:
    """The column that the runs can be charted against, if there is one."""
    if report.is_swept:
        return "point"
    pooled = report.point_name is None and report.counted["n"].nunique() >= _FEWEST_SIZES
    return "n" if pooled else None


def band_chart(report: Report, measure: str, along: str, every_run: bool = False) -> go.Figure:
    """Each method's mean, in a band of one standard deviation. A mean opens its nearest run."""
    bands, lines = [], []
    frame = report.counted.dropna(subset=measure)
    for index, method in enumerate(report.spec.methods):
        runs = frame[frame["method"] == method]
        if runs.empty:
            continue
        at = runs.groupby(along)[measure]
        mean, std, colour = at.mean(), at.std().fillna(0), colour_of(index)
        off = (runs[measure] - at.transform("mean")).abs()
        x = [float(value) for value in mean.index]
        low, high = (mean - std).clip(lower=at.min()), (mean + std).clip(upper=at.max())
        own = {"name": as_text(method), "legendgroup": str(index)}
        bands.append(
            go.Scatter(
                x=x + x[::-1],
                y=[*high, *low[::-1]],
                fill="toself",
                fillcolor=colour + "24",
                mode="none",
                hoverinfo="skip",
                showlegend=False,
                **own,
            )
        )
        if every_run:
            dots = _sample(runs, measure)
            marker = {"color": colour, "size": 5, "opacity": 0.5}
            bands.append(
                _dots(
                    dots,
                    measure,
                    x=dots[along].tolist(),
                    y=dots[measure].tolist(),
                    marker=marker,
                    **own,
                )
            )
        lines.append(
            go.Scatter(
                x=x,
                y=mean.tolist(),
                customdata=_keys(runs.loc[off.groupby(runs[along]).idxmin()]),
                text=[f"± {s:,.3g} over {n:,} runs" for s, n in zip(std, at.size(), strict=True)],
                hovertemplate="%{y:,.4~f} %{text}<extra>%{fullData.name}</extra>",
                mode="lines+markers",
                line={"color": colour, "width": 2},
                marker={"symbol": SYMBOLS[index % len(SYMBOLS)], "size": 9 if len(x) < 30 else 5},
                **own,
            )
        )
    title = report.point_label if along == "point" else "Vertices"
    figure = framed([*bands, *lines], title, report.name_of(measure)).update_layout(showlegend=True)
    values = sorted(float(value) for value in frame[along].unique())
    if values and values[0] > 0 and values[-1] >= 12 * values[0] and along == "point":
        figure.update_xaxes(type="log")
    return figure.update_xaxes(tickvals=values) if len(values) <= 12 else figure


def spread_chart(
    frame: pd.DataFrame,
    measure: str,
    title: str,
    *,
    beside: str | None = None,
    cited: pd.DataFrame | None = None,
) -> go.Figure:
    """A line for each method: its runs, and their mean ± standard deviation.

    Under them stand the same runs' measure `beside`, or the `cited` lines of a summary.
    """
    methods = list(frame["method"].cat.categories)
    traces = []
    for index, method in enumerate(methods):
        runs, colour = frame[frame["method"] == method], colour_of(index)
        traces += _strip(runs, measure, index - 0.14, colour, upper=True)
        if beside is not None:
            traces += _strip(runs, beside, index + 0.18, colour, upper=False)
        for line in () if cited is None else cited[cited["method"] == method].itertuples():
            mark = _mean(line.mean, line.std, index + 0.2, NEUTRAL)
            mark.update(mode="markers", marker_symbol="diamond", marker_size=9, hoverinfo="x+name")
            traces.append(mark.update(name=as_text(line.source), hoverlabel_namelength=-1))
    figure = framed(traces, title, "", _height(len(methods)))
    figure.update_layout(showlegend=False, margin_r=32)  # room for the label of a mean
    return figure.update_xaxes(showgrid=True).update_yaxes(
        tickvals=list(range(len(methods))),
        ticktext=[_two_lines(method) for method in methods],
        range=[len(methods) - 0.4, -0.6],
        showgrid=False,
    )


def _strip(runs: pd.DataFrame, measure: str, y: float, colour: str, upper: bool) -> list[Any]:
    """Dots, shaken apart so that equal values show, and over them their mean."""
    values = runs[measure].dropna()
    if values.empty:
        return []
    dots = _sample(runs.loc[values.index], measure)
    shake = (np.arange(len(dots)) * 0.618 % 1 - 0.5) * 0.24
    faint = 0.5 if len(dots) < 60 or not upper else 0.16
    symbol = "circle" if upper else "diamond-open"
    marker = {"color": colour, "size": 7, "opacity": faint, "symbol": symbol}
    mean = _mean(values.mean(), values.std(), y, colour).update(
        text=[figure_text(values.mean(), measure).removesuffix(".00")],
        textposition="top right" if upper else "bottom right",
    )
    place = {"x": dots[measure].tolist(), "y": (y + shake).tolist()}
    name = as_text(runs["method"].iloc[0])
    return [_dots(dots, measure, **place, marker=marker, name=name), mean]


def cited_lines(report: Report, measure: str) -> pd.DataFrame:
    """The references for a measure, unless the points are instances of the user's choice."""
    lines = report.summary
    return lines[(lines["source"] != OURS) & (lines["measure"] == measure) & (lines["point"] == "")]


def mix_chart(report: Report, method: str) -> go.Figure:
    """At each point of the sweep, the share of one method's steps that each rule takes."""
    runs = report.counted[report.counted["method"] == method]
    means = runs.groupby("point")[rules_in(runs)].mean()
    points = [f"{point:g}" for point in means.index]
    tip = "%{y:.1%} of steps, %{customdata:,.1f} a run"
    bars = [
        _rule_bar(report, rule, tip).update(
            x=points,
            y=(means[rule] / means.sum(axis="columns")).tolist(),
            customdata=means[rule].tolist(),
        )
        for rule in in_order(list(means), report.problem)
    ]
    figure = _stacked(framed(bars, report.point_label, "Share of steps"))
    figure.update_legends(orientation="v", x=1, y=1, yanchor="top", traceorder="reversed")
    return figure.update_xaxes(type="category").update_yaxes(tickformat=".0%", range=[0, 1])


def mean_counts_chart(report: Report, point: object) -> go.Figure:
    """Mean executions per rule at one point: a bar for each method, and for its reference."""
    lines = report.summary
    lines = lines[(lines["point"] == point) & lines["measure"].str.startswith(RULE)]
    means = lines.pivot_table("mean", ["method", "source"], "measure", sort=False, fill_value=0)
    names = [_two_lines(method if source == OURS else source) for method, source in means.index]
    places = list(range(len(names)))
    bars = [
        _rule_bar(report, rule, "%{x:,.2f} a run").update(
            x=means[rule].tolist(), y=places, orientation="h"
        )
        for rule in in_order(list(means), report.problem)
    ]
    figure = _stacked(framed(bars, "Mean executions", "", _height(len(report.spec.methods))))
    figure.update_legends(orientation="v", x=1, y=1, yanchor="top")
    return figure.update_yaxes(tickvals=places, ticktext=names, autorange="reversed")


def _rule_bar(report: Report, rule: str, tip: str) -> go.Bar:
    shown = [column.removeprefix(RULE) for column in rules_in(report.counted)]
    return go.Bar(
        name=as_text(report.name_of(rule)),
        marker_color=rule_colours(report.problem.words, shown)[rule.removeprefix(RULE)],
        texttemplate=as_text(report.name_of(rule)),
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        hovertemplate=tip + "<extra>%{fullData.name}</extra>",
    )


def _stacked(figure: go.Figure) -> go.Figure:
    readable = {"minsize": 10, "mode": "hide"}
    return figure.update_layout(barmode="stack", bargap=0.18, uniformtext=readable)


def _two_lines(name: str) -> str:
    return as_text(name).replace(", ", ",<br>", 1)


def _height(methods: int) -> int:
    return max(340, 70 + 72 * methods)


def _sample(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    """At most `MOST_DOTS` runs, evenly by rank, so that both extremes are among them."""
    ranks = np.linspace(0, len(runs) - 1, min(len(runs), MOST_DOTS)).round().astype(int)
    return runs.sort_values(measure, kind="stable").iloc[ranks]


def _keys(runs: pd.DataFrame) -> list[list[Any]]:
    return runs[["instance", "method", "seed"]].to_numpy(dtype=object).tolist()


def _dots(runs: pd.DataFrame, measure: str, **looks: Any) -> go.Scatter:
    texts = [
        as_text(f"{value:,.6g}: {instance}{', ' if instance else ''}run with seed {seed}")
        for value, (instance, _, seed) in zip(runs[measure], _keys(runs), strict=True)
    ]
    hover = "%{text}<extra>%{fullData.name}</extra>"
    return go.Scatter(
        customdata=_keys(runs),
        text=texts,
        hovertemplate=hover,
        mode="markers",
        showlegend=False,
        **looks,
    )


def _mean(mean: float, std: float, y: float, colour: str) -> go.Scatter:
    line = {"width": 3, "color": colour}
    return go.Scatter(
        x=[mean],
        y=[y],
        error_x={"array": [0 if pd.isna(std) else std], "color": colour, "width": 0},
        marker={"color": colour, "symbol": "line-ns-open", "size": 16, "line": line},
        mode="markers+text",
        cliponaxis=False,
        hoverinfo="skip",  # so that it takes no click from the dots under it
    )
