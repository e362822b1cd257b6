"""An experiment's results as tables: for the screen, for a spreadsheet and for a paper."""

import re
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from hitset.experiments import paired, statistics
from hitset.experiments.folder import Experiment
from hitset.experiments.spec import MEASURES, STATISTICS, Generated, Spec
from hitset.experiments.statistics import OURS, RULE
from hitset.formats import csv_text, write_whole
from hitset.generators import model_named
from hitset.model import Problem
from hitset.model.words import rules_of
from hitset.problems import problem_named

_PACKAGES = "% Needs \\usepackage{booktabs,graphicx}.\n"
_TEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "±": r"$\pm$",
    "[": "{[}",  # after \\, a bracket or a star would be read as its argument
    "*": "{*}",
} | {sign: "\\" + sign for sign in "&%$#_{}"}


def measure_name(measure: str, problem: Problem, *, weighted: bool = False) -> str:
    """A column's heading. A built-in rule goes by its short name."""
    if measure.startswith(RULE):
        rule = measure.removeprefix(RULE)
        words = rules_of(problem.words).get(rule)
        return words.short if words else rule
    return {
        "objective": "Value" if problem.maximises else "Weight" if weighted else "Size",
        "bound": "Upper bound" if problem.maximises else "Lower bound",
        "recovered": "Planted share found",
    }.get(measure, measure.replace("_", " ").capitalize())


def is_weighted(frame: pd.DataFrame) -> bool:
    """Whether what the runs minimise is something other than their size."""
    return bool((frame["objective"] != frame["size"]).any())


def in_order(measures: list[str], problem: Problem) -> list[str]:
    """The measures as tables show them: the main ones, and then the rules in precedence."""
    order = [*MEASURES, *(RULE + rule for rule in rules_of(problem.words))]
    return sorted(measures, key=lambda name: order.index(name) if name in order else len(order))


def figure(value: float, measure: str, like: float | None = None) -> str:
    """A number with the decimals that it deserves, or that `like` does; nothing if missing."""
    if pd.isna(value):
        return ""
    scale = abs(value if like is None else like)
    fine = measure.endswith("ratio") or (measure == "seconds" and scale < 1)
    return f"{value:,.{4 if fine else 2 if scale < 1000 else 1}f}"


class Report:
    """The statistics of an experiment, and the tables that show them."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment
        self.spec: Spec = experiment.spec
        self.problem = problem_named(self.spec.problem)
        self.runs = statistics.frame_of(experiment.rows, list(self.spec.methods))
        self.counted = statistics.counted(self.runs, self.spec)
        self.summary = statistics.summary(self.counted, self.spec)
        self._weighted = is_weighted(self.counted)

    @property
    def point_name(self) -> str | None:
        """What sets the points of the sweep apart, if it has points."""
        source = self.spec.instances
        if isinstance(source, Generated):
            return source.swept
        return "instance" if source.separate else None

    @property
    def is_swept(self) -> bool:
        """Whether the points are the values of a generator's parameter."""
        return isinstance(self.spec.instances, Generated) and self.point_name is not None

    @property
    def point_label(self) -> str:
        """`point_name` in words, for an axis."""
        source = self.spec.instances
        known = model_named(source.model).parameters if isinstance(source, Generated) else ()
        return next((each.label for each in known if each.name == self.point_name), "Instance")

    def name_of(self, measure: str) -> str:
        """A measure's heading. A user's rule has its name, and its id too if that is taken."""
        own = {RULE + rule.id: rule for rule in self.spec.rules}
        if (rule := own.pop(measure, None)) is None:
            return measure_name(measure, self.problem, weighted=self._weighted)
        taken = {"Statistic", "Source", *(other.name for other in own.values())}
        taken |= {words.short for words in rules_of(self.problem.words).values()}
        taken |= set(map(self.name_of, MEASURES))
        return f"{rule.name} ({rule.id})" if rule.name in taken else rule.name

    def overview(self) -> pd.DataFrame:
        """Mean ± standard deviation of the main measures, each reference under its method."""
        main = self.summary[self.summary["measure"].isin(MEASURES)]
        measures = in_order(list(main["measure"].unique()), self.problem)
        lines = []
        for (point, method, source), group in main.groupby(
            ["point", "method", "source"], sort=False
        ):
            cells = dict.fromkeys(measures, "")
            for measure, mean, std in group[["measure", "mean", "std"]].itertuples(index=False):
                spread = "" if pd.isna(std) else f" ± {figure(std, measure, like=mean)}"
                cells[measure] = figure(mean, measure) + spread
            runs = f"{group['runs'].max():,}" if source == OURS else ""
            lines.append([str(point), method, source, runs, *cells.values()])
        headings = [self.point_name or "", "Method", "Source", "Runs", *map(self.name_of, measures)]
        table = pd.DataFrame(lines, columns=headings)
        table = table if self.point_name else table.drop(columns="")
        return table if self.spec.references else table.drop(columns="Source")

    def in_full(self, point: object, method: str) -> pd.DataFrame:
        """One method at one point, in the thesis's form: a line per statistic and source."""
        own = self.summary[(self.summary["point"] == point) & (self.summary["method"] == method)]
        measures = in_order(list(own["measure"].unique()), self.problem)
        lines = []
        for statistic in STATISTICS:
            for source, group in own.groupby("source", sort=False):
                values = dict(zip(group["measure"], group[statistic], strict=True))
                cells = [figure(values.get(measure, pd.NA), measure) for measure in measures]
                if any(cells):
                    lines.append([statistic, source, *cells])
        table = pd.DataFrame(lines, columns=["Statistic", "Source", *map(self.name_of, measures)])
        return table if own["source"].nunique() > 1 else table.drop(columns="Source")

    def conclusions(self, point: object, among: Sequence[str] = ()) -> list[paired.Conclusion]:
        """The verdicts at one point of the sweep, on all methods or `among` some."""
        return paired.conclusions(self.counted[self.counted["point"] == point], self.problem, among)

    @property
    def points(self) -> list[object]:
        """The points that have an answered run. A sweep without points has one: ""."""
        return self.counted["point"].unique().tolist()

    def text(self) -> str:
        """The overview for a terminal, and the verdicts if they are few."""
        lines = [self.spec.title, "", self.overview().to_string(index=False)]
        for conclusion in self.conclusions(self.points[0]) if len(self.points) == 1 else ():
            lines += ["", conclusion.headline, *(f"  {reason}" for reason in conclusion.reasons)]
        return "\n".join(lines)

    def latex(self) -> str:
        """The overview, and then each method in full."""
        pairs = self.summary[["point", "method"]].drop_duplicates().to_numpy()
        tables = [self._table(), *(self._table(point, method) for point, method in pairs)]
        return "\n".join([_PACKAGES, *tables])

    def one_latex(self, point: object = "", method: str | None = None) -> str:
        """One method in full, or with none the overview, with a label to refer to it by."""
        words = re.findall(r"[a-z0-9]+", f"{self.spec.title} {method or ''} {point}".lower())
        return f"{_PACKAGES}\n{self._table(point, method, 'tab:' + ('-'.join(words) or 'sweep'))}"

    def _table(self, point: object = "", method: str | None = None, label: str = "") -> str:
        if method is None:
            return _tabular(self.overview(), f"{self.spec.title}: mean ± standard deviation", label)
        at = f", {self.point_name} {point}" if self.point_name else ""
        return _tabular(self.in_full(point, method), f"{method}{at}", label)

    def save(self, folder: Path) -> None:
        """Write runs.csv, summary.csv and summary.tex."""
        write_whole(folder / "runs.csv", as_csv(self.runs))
        write_whole(folder / "summary.csv", as_csv(self.summary))
        write_whole(folder / "summary.tex", self.latex())


def as_csv(table: pd.DataFrame) -> str:
    """A table in which a spreadsheet finds no formula."""
    cells = table.round(9).astype(object).where(table.notna(), None)
    return csv_text([list(table.columns), *cells.to_numpy().tolist()])


def _tex(text: str) -> str:
    return "".join(_TEX.get(sign, sign) for sign in re.sub(r"[\x00-\x1f\s]+", " ", text))


def _tabular(table: pd.DataFrame, caption: str, label: str) -> str:
    def line(cells: list[str]) -> str:
        return "    " + " & ".join(map(_tex, cells)) + r" \\"

    texts = ("instance", "Method", "Source", "Statistic")
    alignment = "".join("l" if name in texts else "r" for name in table.columns)
    return "\n".join(
        [
            r"\begin{table}[p]",
            r"  \centering",
            rf"  \caption{{{_tex(caption)}}}",
            *([rf"  \label{{{label}}}"] if label else []),
            r"  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"  \begin{{tabular}}{{{alignment}}}",
            r"    \toprule",
            line(list(table.columns)),
            r"    \midrule",
            *map(line, table.to_numpy().tolist()),
            r"    \bottomrule",
            r"  \end{tabular}}",
            "\\end{table}\n",
        ]
    )
