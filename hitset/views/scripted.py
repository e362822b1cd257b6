"""A result for scripts: its steps as a table, and its charts as figures."""

import pandas as pd
import plotly.graph_objects as go

from hitset.model import Result
from hitset.model.words import unmarked
from hitset.views.playback import Playback


def steps(result: Result) -> pd.DataFrame:
    """See `Result.steps`."""
    playback, trace = Playback(result), result.trace
    series, bound = playback.series, "upper_bound" if playback.problem.maximises else "lower_bound"
    index = pd.RangeIndex(1, len(trace) + 1, name="step")
    table = pd.DataFrame(map(trace.labelled, trace), index=index)
    table = table.reindex(columns=list(dict.fromkeys(["rule", "pick", "bound", *table.columns])))
    table["pick"] = [picks if isinstance(picks, list) else [] for picks in table["pick"]]
    table["bound"] = trace.bound
    table["cost"], table["edges"] = series.cost[1:], series.edges[1:]
    table[bound] = series.bound[1:] if playback.proven else float("nan")
    table["ratio"] = series.ratio[1:] if playback.proven and playback.has_ratio else float("nan")
    table["text"] = [unmarked(playback.tell(step)) for step in trace]
    return table


def charts(result: Result) -> dict[str, go.Figure]:
    """See `Result.charts`."""
    figures = {}
    for key, (title, figure) in Playback(result).figures().items():
        margin = {"l": 50, "r": 20, "t": 80, "b": 50}
        figures[key] = figure.update_layout(title=title, margin=margin, legend_traceorder="normal")
        figure.update_xaxes(fixedrange=False).update_yaxes(fixedrange=False)
        if key == "counts":  # the player fills these bars step by step
            figure.data[1].y = figure.data[0].y
        else:
            figure.update_layout(xaxis_title="step", showlegend=len(figure.data) > 1)
    return figures
