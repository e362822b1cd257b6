"""The Plotly figures of many runs. A point that stands for a run carries its key as customdata."""

import html
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from hitset.experiments.statistics import OURS, RULE, rules_in
from hitset.experiments.tables import Report, in_order
from hitset.model import Problem
from hitset.views.colours import NEUTRAL, SERIES, rule_colours
from hitset.views.words import rules_of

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
    lift = 0.17 if beside or (cited is not None and len(cited)) else 0
    traces = []
    for index, method in enumerate(methods):
        own, colour = frame[frame["method"] == method], colour_of(index)
        for name, y, symbol in (
            (measure, index - lift, "circle"),
            (beside, index + lift, "diamond-open"),
        ):
            if name is None or (runs := own.dropna(subset=name)).empty:
                continue
            dots = _sample(runs, name)
            scatter = (np.arange(len(dots)) * 0.618 % 1 - 0.5) * (0.26 if lift else 0.5)
            marker = {"color": colour, "size": 7, "opacity": 0.55, "symbol": symbol}
            place = {"x": dots[name].tolist(), "y": (y + scatter).tolist()}
            traces.append(
                _mean(runs[name].mean(), runs[name].std(), y, colour, "line-ns-open", method)
            )
            traces.append(_dots(dots, name, **place, marker=marker, name=as_text(method)))
        for line in () if cited is None else cited[cited["method"] == method].itertuples():
            traces.append(_mean(line.mean, line.std, index + lift, NEUTRAL, "diamond", line.source))
    figure = framed(traces, title, "", max(300, 70 + 70 * len(methods)))
    return (
        figure.update_layout(showlegend=False)
        .update_xaxes(showgrid=True)
        .update_yaxes(
            tickvals=list(range(len(methods))),
            ticktext=[as_text(method).replace(", ", ",<br>", 1) for method in methods],
            range=[len(methods) - 0.5, -0.5],
            showgrid=False,
        )
    )


def cited_lines(report: Report, measure: str) -> pd.DataFrame:
    """The references for a measure, unless the points are instances of the user's choice."""
    lines = report.summary
    return lines[(lines["source"] != OURS) & (lines["measure"] == measure) & (lines["point"] == "")]


def mix_chart(report: Report, method: str) -> go.Figure:
    """At each point of the sweep, the share of one method's steps that each rule takes."""
    runs = report.counted[report.counted["method"] == method]
    rules = in_order(rules_in(runs), report.problem)
    means = runs.groupby("point")[rules].mean()
    colours = rule_colours(report.problem.words)
    bars = [
        go.Bar(
            x=[f"{point:g}" for point in means.index],
            y=(means[rule] / means.sum(axis="columns")).tolist(),
            text=[as_text(report.name_of(rule))] * len(means),
            textposition="inside",
            insidetextanchor="middle",
            textangle=0,
            customdata=means[rule].tolist(),
            hovertemplate="%{y:.1%} of steps, %{customdata:,.1f} a run<extra>%{text}</extra>",
            name=as_text(report.name_of(rule)),
            marker_color=colours.get(rule.removeprefix(RULE), NEUTRAL),
        )
        for rule in rules
    ]
    figure = framed(bars, report.point_label, "Share of steps")
    figure.update_layout(barmode="stack", bargap=0.12, uniformtext={"minsize": 10, "mode": "hide"})
    figure.update_legends(orientation="v", x=1, y=1, yanchor="top", traceorder="reversed")
    return figure.update_xaxes(type="category").update_yaxes(tickformat=".0%", range=[0, 1])


def mean_counts_chart(report: Report, point: object) -> go.Figure:
    """Mean executions per rule and method at one point. References are hatched."""
    lines = report.summary
    lines = lines[(lines["point"] == point) & lines["measure"].str.startswith(RULE)]
    counts, markers = {}, []
    for (method, source), own in lines.groupby(["method", "source"], sort=False):
        rules = own["measure"].str.removeprefix(RULE)
        name = method if source == OURS else source
        counts[name] = dict(zip(rules, own["mean"], strict=True))
        colour = colour_of(list(report.spec.methods).index(method))
        markers.append({"color": colour, "pattern": {"shape": "" if source == OURS else "/"}})
    figure = counts_chart(counts, report.problem, "Mean executions", wide=False)
    for bar, marker in zip(figure.data, markers, strict=False):
        bar.marker = marker
    return figure


def counts_chart(
    counts: Mapping[str, Mapping[str, float]],
    problem: Problem,
    title: str = "Executions",
    wide: bool = True,
) -> go.Figure:
    """For each rule that any run executed, a bar per run."""
    words = rules_of(problem.words)
    used = {rule: None for own in counts.values() for rule, count in own.items() if count}
    rules = [rule for rule in dict.fromkeys([*words, *used]) if rule in used]
    bars = [
        go.Bar(
            x=list(range(len(rules))),
            y=[own.get(rule, 0) for rule in rules],
            hovertext=[as_text(words[rule].name if rule in words else rule) for rule in rules],
            hovertemplate="%{hovertext}: %{y:,.2~f}<extra>%{fullData.name}</extra>",
            name=as_text(name),
            marker_color=colour_of(index),
        )
        for index, (name, own) in enumerate(counts.items())
    ]
    label = "name" if len(rules) <= (8 if wide else 3) else "short"
    shorts = [as_text(getattr(words.get(rule), label, rule)) for rule in rules]
    figure = framed(bars, "", title).update_layout(barmode="group", showlegend=True)
    return figure.update_xaxes(tickvals=list(range(len(rules))), ticktext=shorts)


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


def _mean(mean: float, std: float, y: float, colour: str, symbol: str, name: str) -> go.Scatter:
    spread = 0 if pd.isna(std) else std
    return go.Scatter(
        x=[mean],
        y=[y],
        error_x={"array": [spread], "color": colour, "thickness": 2, "width": 0},
        marker={
            "color": colour,
            "symbol": symbol,
            "size": 11 if symbol == "diamond" else 20,
            "line": {"width": 3, "color": colour},
        },
        mode="markers",
        hovertemplate=f"mean %{{x:,.4~f}} ± {spread:,.3g}<extra>%{{fullData.name}}</extra>",
        name=as_text(name),
    )
