import csv
import io
import statistics as plain

import numpy as np
import pytest
from scipy.stats import ttest_rel

from hitset.experiments import paired, repeats
from hitset.experiments.folder import Experiment
from hitset.experiments.repeats import optimum_range, over_seeds
from hitset.experiments.spec import parse
from hitset.experiments.statistics import frame_of
from hitset.experiments.tables import Report, as_csv
from hitset.generators import generate
from hitset.model import Clock, Settings
from hitset.problems import PROBLEMS
from tests.brute_force import smallest_hitting_set

HITTING = PROBLEMS["hitting-set"]


def rows_with(measure="objective", instance="one", **values):
    return [
        {"instance": instance, "method": name, "seed": seed, "size": value, measure: value}
        for name, column in values.items()
        for seed, value in enumerate(column)
    ]


def frame_with(**values):
    return frame_of(rows_with(**values), list(values))


def report_of(rows, top="", end="", name="A"):
    spec = parse(f"{top}\n[instances]\n[[methods]]\nname = '{name}'\nmethod = 'best'\n{end}")
    return Report(Experiment(spec, rows, len(rows), ""))


def test_the_five_statistics_leave_out_failures_and_count_a_missing_rule_as_zero():
    sizes = [4, 9, 5, 20]
    rows = [*rows_with(A=sizes), {"instance": "bad", "method": "A", "seed": 0, "error": "no"}]
    rows[0]["counts"] = {"tiny-edge": 8}
    lines = report_of(rows).summary.set_index("measure")
    expected = [4, plain.mean(sizes), plain.stdev(sizes), 4, 7, 20]
    assert lines.loc["objective", "runs":].tolist() == pytest.approx(expected)
    assert lines.loc["rule:tiny-edge", "mean"] == 2


@pytest.mark.parametrize(
    ("problem", "best"), [("hitting-set", [3, 7]), ("densest-subhypergraph", [5, 9])]
)
def test_best_of_keeps_one_run_per_instance(problem, best):
    rows = rows_with(A=[5, 3, 3]) + rows_with(instance="two", A=[9, 7, 8])
    report = report_of(rows, f'keep = "best"\nk = 3\nproblem = "{problem}"')
    assert report.counted["objective"].tolist() == best


def test_a_reference_stands_beside_our_figure():
    cited = "[[references]]\nmethod = 'A'\nsource = 'Book'\nfigures = {objective = 7, fallback = 1}"
    report = report_of(rows_with(A=[4, 6]), end=cited)
    assert report.overview().to_numpy().tolist() == [
        ["A", "hitset", "2", "5.00 ± 1.41"],
        ["A", "Book", "", "7.00"],
    ]
    assert report.in_full("", "A")["F3"].tolist()[:2] == ["0.00", "1.00"]


def test_names_stay_text_in_latex_and_in_a_spreadsheet():
    name = r"=1+1 \input{x} 50% $x$"
    report = report_of(rows_with(instance="@a", **{name: [1]}), name=name)
    assert r"=1+1 \textbackslash{}input\{x\} 50\% \$x\$" in report.latex()
    assert r"\input" not in report.latex()
    (run,) = csv.DictReader(io.StringIO(as_csv(report.runs)))
    assert (run["instance"], run["method"], run["bound"]) == ("'@a", f"'{name}", "")


def test_no_rows_give_empty_tables():
    report = report_of([])
    assert report.overview().empty
    assert as_csv(report.summary).count("\n") == 1


def test_the_interval_is_that_of_scipys_paired_test():
    a, b = [10, 52, 31, 44, 27, 90, 12], [12, 53, 31, 47, 28, 92, 15]
    (gap,) = paired.differences(frame_with(B=b, A=a), "objective", higher_wins=False)
    assert (gap.low, gap.high) == pytest.approx(tuple(ttest_rel(b, a).confidence_interval()))
    assert (gap.leader, gap.clear) == ("A", True)


def test_equal_methods_are_seldom_told_apart():
    random = np.random.RandomState(0)
    draws = (dict(zip("ABCD", random.randint(100, size=(4, 10)), strict=True)) for _ in range(100))
    gaps = (paired.differences(frame_with(**d), "objective", higher_wins=False) for d in draws)
    assert sum(any(gap.clear for gap in found) for found in gaps) <= 8


def test_many_seeds_on_few_instances_are_few_pairs():
    rows = [row for name in "xy" for row in rows_with(instance=name, A=[1] * 20, B=[2] * 20)]
    assert paired.conclusions(frame_of(rows, ["A", "B"]), HITTING)[0].headline.startswith(
        "Too few runs"
    )


@pytest.mark.parametrize(
    ("problem", "b", "headline", "reason"),
    [
        (
            "hitting-set",
            [6, 7, 6, 7, 6, 7],
            "A finds the smallest answers.",
            "6 wins, 0 ties, 0 losses. It leads by 1.50",
        ),
        ("densest-subhypergraph", [6, 7, 6, 7, 6, 7], "B finds the best answers.", "B against A"),
        ("hitting-set", [4, 7, 4, 7, 4, 7], "No clear winner on answers.", "may be chance"),
        ("hitting-set", [5] * 6, "The answers are equally good.", "tie on all 6 seeds"),
        ("hitting-set", [7] * 6, "A finds the smallest answers.", "2.00 on each of the 6 seeds."),
    ],
)
def test_the_verdict_in_words(problem, b, headline, reason):
    answers, _ = paired.conclusions(frame_with(A=[5] * 6, B=b), PROBLEMS[problem])
    assert answers.headline == headline
    assert reason in answers.reasons[0]


def on_instances(bounds, **sizes):
    """One run of each method on each instance. Only the first method proves bounds."""
    rows = [
        {"instance": str(i), "method": name, "seed": 0, "size": size, "objective": size}
        for name, column in sizes.items()
        for i, size in enumerate(column)
    ]
    for row, bound in zip(rows, bounds, strict=False):
        row |= {"bound": bound, "optimal": bound == row["size"]}
    return frame_of(rows, list(sizes))


def test_a_method_that_is_always_optimal_does_not_lead_by_chance():
    frame = on_instances([5] * 10, A=[5] * 10, Greedy=[5] * 8 + [6, 9])
    answers, _ = paired.conclusions(frame, HITTING)
    assert answers.headline == "A reaches a proven optimum on all 10 instances."
    assert answers.reasons == [
        "Proven optimal, of 10 instances: A on 10; Greedy on 8.",
        "A against Greedy: 2 wins, 8 ties, 0 losses. It leads by 0.50 on average.",
    ]


def test_an_optimum_counts_only_where_a_bound_meets_it():
    frame = on_instances([5] * 9 + [4], A=[5] * 10, Greedy=[5] * 8 + [6, 9])
    answers, _ = paired.conclusions(frame, HITTING)
    assert (answers.proven, answers.winner) == (False, None)
    assert answers.reasons[0] == "Proven optimal, of 10 instances: A on 9; Greedy on 8."


def test_any_two_methods_are_compared_with_the_proofs_of_a_third():
    frame = on_instances([5] * 6, A=[7] * 6, B=[5, 5, 5, 6, 6, 9], C=[6] * 6)
    answers, _ = paired.conclusions(frame, HITTING, ["B", "C"])
    assert answers.reasons[0] == "Proven optimal, of 6 instances: B on 3; C on 0."
    assert answers.reasons[1].startswith("B against C: 3 wins, 2 ties, 1 loss.")


def test_one_wide_lead_does_not_turn_ten_wins_into_chance():
    answers, _ = paired.conclusions(frame_with(A=[5] * 10, B=[6] * 9 + [900]), HITTING)
    assert answers.winner == "A"


def test_methods_that_tie_ahead_of_the_rest_share_the_lead():
    answers, _ = paired.conclusions(frame_with(A=[5] * 6, B=[9] * 6, C=[5] * 6), HITTING)
    assert (answers.headline, answers.winner) == ("A and C share the lead on answers.", None)


def test_greedy_wins_on_size_and_proves_nothing():
    methods = {"Rules": Settings(method="rules"), "Greedy": Settings(method="greedy")}
    rows = over_seeds("hitting-set", generate("er", n=60, m=180), methods, range(8), Clock(), 60)
    answers, proofs = paired.conclusions(frame_of(rows, list(methods)), HITTING)
    assert (answers.winner, proofs.winner) == ("Greedy", "Rules")
    assert proofs.reasons[0].startswith("Greedy proves nothing")


def test_runs_that_prove_nothing_are_set_against_the_optimum():
    graph, greedy = generate("er", n=12, m=40), Settings(method="greedy")
    rows = over_seeds("hitting-set", graph, {"Greedy": greedy}, range(2), Clock(), 60)
    low, high = optimum_range("hitting-set", graph, greedy, rows, Clock())
    assert 0 < low <= smallest_hitting_set(graph.edges()) <= high <= rows[0]["size"]


@pytest.mark.parametrize(("slow_from", "loads"), [(0, 2), (60, 0)])
def test_slow_rules_are_compiled_after_the_first_seed(monkeypatch, slow_from, loads):
    loaded = []
    monkeypatch.setattr(repeats, "_SLOW_SECONDS", slow_from)
    monkeypatch.setattr(repeats, "compiled_meanwhile", lambda *_: True)
    monkeypatch.setattr(repeats.engine, "warm_up", lambda: loaded.append(True))
    over_seeds("hitting-set", generate("er"), {"Rules": Settings("rules")}, range(3), Clock(), 60)
    assert len(loaded) == loads


def test_when_patience_ends_only_whole_rounds_count():
    methods = {"Rules": Settings(method="rules"), "Greedy": Settings(method="greedy")}
    rows = over_seeds("hitting-set", generate("er"), methods, range(8), Clock(), 1e-9)
    assert [row["method"] for row in rows] == list(methods)
