"""From rows to the thesis's statistics: mean, standard deviation, min, median and max."""

from collections.abc import Sequence

import pandas as pd

from hitset.experiments.runs import Row
from hitset.experiments.spec import KERNEL_SIZES, MEASURES, STATISTICS, Spec
from hitset.problems import problem_named

OURS = "hitset"  # the source of our own figures, beside those of references
RULE = "rule:"  # opens the name of a column that counts a rule's executions
_COLUMNS = ("instance", "point", "method", "seed", "n", "m", "size", *MEASURES, "optimal")
_CHECKS = ("checked", "checked_bound", "rejection")


def frame_of(rows: Sequence[Row], methods: Sequence[str]) -> pd.DataFrame:
    """One line per run, in an order that does not depend on which finished first."""
    checks = _CHECKS if any("checked" in row for row in rows) else ()
    frame = pd.DataFrame(list(rows), columns=[*_COLUMNS, "ended_by", "format", "error", *checks])
    frame = frame.astype(
        dict.fromkeys(MEASURES, float) | dict.fromkeys(("n", "m", "size"), "Int64")
    )
    if frame[list(KERNEL_SIZES)].isna().all(axis=None):
        frame = frame.drop(columns=list(KERNEL_SIZES))
    frame["point"] = frame["point"].where(frame["point"].notna(), "")
    frame["method"] = pd.Categorical(frame["method"], methods, ordered=True)
    counts = pd.DataFrame([row.get("counts", {}) for row in rows]).fillna(0).astype(int)
    frame = frame.join(counts.sort_index(axis="columns").add_prefix(RULE))
    return frame.sort_values(["point", "instance", "method", "seed"], ignore_index=True)


def counted(frame: pd.DataFrame, spec: Spec) -> pd.DataFrame:
    """The runs that statistics rest on: all with an answer, or of those the best per instance."""
    answered = frame[frame["error"].isna()]
    if spec.keep == "all":
        return answered
    objective = answered.groupby(["instance", "method"], observed=True)["objective"]
    best = objective.idxmax() if problem_named(spec.problem).maximises else objective.idxmin()
    return answered.loc[sorted(best)]  # of equal answers, the one with the lowest seed


def measures_in(frame: pd.DataFrame) -> list[str]:
    """The measures that any run has."""
    return [measure for measure in MEASURES if measure in frame and frame[measure].notna().any()]


def rules_in(frame: pd.DataFrame) -> list[str]:
    """The columns that count a rule which some run executed."""
    return [name for name in frame.columns if name.startswith(RULE) and frame[name].any()]


def summary(frame: pd.DataFrame, spec: Spec) -> pd.DataFrame:
    """One line per point, method, source and measure, with the number of runs and statistics."""
    lines = []
    measures = [*measures_in(frame), *rules_in(frame)]
    for (point, method), runs in frame.groupby(["point", "method"], observed=True):
        place = {"point": point, "method": method}
        references = [known for known in spec.references if known.method == method]
        cited = {_column(name) for known in references for name in known.figures}
        runs = runs.assign(**{name: 0 for name in sorted(cited) if name not in runs})
        for measure in dict.fromkeys([*measures, *sorted(cited)]):
            values = runs[measure].dropna()
            if len(values) and (measure in cited or measure in MEASURES or values.any()):
                figures = {name: getattr(values, name)() for name in STATISTICS}
                ours = {"source": OURS, "measure": measure, "runs": len(values)}
                lines.append(place | ours | figures)
        for known in references:
            for name, figures in known.figures.items():
                lines.append(place | {"source": known.source, "measure": _column(name)} | figures)
    columns = ["point", "method", "source", "measure", "runs", *STATISTICS]
    return pd.DataFrame(lines, columns=columns).astype({"runs": "Int64"})


def _column(name: str) -> str:
    return name if name in MEASURES else RULE + name
