"""Inputs that once got a false claim, forged traces, and the first release's weighted traces."""

import json
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from click.testing import CliRunner

import hitset
from hitset.cli import main
from hitset.hitting.optimise import provers
from hitset.problems import PROBLEMS
from tests.claims.weighted import KINDS, drawn, optimum, printed

HERE = Path(__file__).parent
WRONG = HERE / "wrong"
RELEASED = json.loads((HERE / "released" / "verdicts.json").read_text())
NEAR_EQUAL_OPTIMUM = 9_300_000_364


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize("method", ["best", "exact"])
def test_near_equal_weights_get_their_optimum(method):
    result = hitset.solve(hitset.read(WRONG / "near-equal-weights.txt"), method, time_limit=60)
    assert result.optimal and result.weight == NEAR_EQUAL_OPTIMUM


def test_the_bound_of_highs_counts_less_its_tolerance():
    *_, last = provers.by_mip(hitset.read(WRONG / "near-equal-weights.txt"))
    assert NEAR_EQUAL_OPTIMUM - 100 < last.bound < NEAR_EQUAL_OPTIMUM
    for kind, seed in product(KINDS, range(3)):
        instance, _, weights, conflicts = drawn("hitting-set", kind, seed)
        *_, last = provers.by_mip(instance)
        best = optimum(weights, conflicts)
        assert last.bound == best if kind in ("small", "tenths") else last.bound <= best


@pytest.mark.parametrize(
    ("name", "problem", "best"),
    [
        ("rounded-weights.txt", "delete-to-matching", 1_000_000_001),
        ("huge-and-tiny.txt", "vertex-cover", 10**17 + 1),
    ],
)
def test_rounding_makes_no_answer_optimal(name, problem, best):
    for method in (method.id for method in PROBLEMS[problem].methods if method.weighted):
        output = run("solve", WRONG / name, "--problem", problem, "--method", method, "--json")
        answer = json.loads(output.stdout, parse_float=Fraction)
        assert (answer["lower_bound"] or 0) <= best <= answer["weight"]
        assert answer["optimal"] == (answer["lower_bound"] == answer["weight"])
        assert answer["optimal"] or method not in ("best", "exact")
    told = run("solve", WRONG / name, "--problem", problem, "--method", "local-ratio").stdout
    assert f"no solution weighs less than {best:,}; at most 1.001 ×" in told


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("bound-above-answer", "has 10000000000 left to pay"),
        ("bound-above-optimum", "has 10000000000 left to pay"),
        ("wrong-kind", "does not have two ends"),
        ("loop-in-dag", "a → a is one"),
    ],
)
def test_a_false_trace_fails_with_its_cause(name, cause):
    output = run("check", WRONG / f"{name}.jsonl")
    assert output.exit_code == 1 and cause in output.stdout


def test_a_strict_check_trusts_no_solver(tmp_path):
    forged = WRONG / "forged-trusted.jsonl"
    lenient, strict = run("check", forged), run("check", forged, "--strict")
    assert lenient.exit_code == 0 and "rests on RC2" in lenient.stdout
    assert strict.exit_code == 1 and "rests on RC2" in strict.stdout
    assert not hitset.check(forged, strict=True)
    hitset.save_trace(hitset.solve([[1, 2], [2, 3]]), tmp_path / "run.jsonl")
    assert run("check", tmp_path / "run.jsonl", "--strict").exit_code == 0


@pytest.mark.parametrize(
    ("problem", "method"),
    [
        ("hitting-set", "best"),
        ("hitting-set", "lp-saket"),
        ("vertex-cover", "local-ratio"),
        ("delete-to-matching", "best"),
        ("edge-colored-clustering", "local-ratio"),
    ],
)
def test_a_bound_just_above_the_optimum_fails(problem, method, tmp_path):
    path = tmp_path / "run.jsonl"
    for kind in ("small", "tenths", "near 10^8", "near 2^53", "near 10^18", "any size"):
        instance, _, weights, conflicts = drawn(problem, kind, 0)
        hitset.save_trace(hitset.solve(instance, method, problem=problem), path)
        lines = [json.loads(line) for line in path.read_text().splitlines()]
        bounded = [step for step in lines[1:] if "bound" in step]
        gap = optimum(weights, conflicts) - sum(printed(step["bound"]) for step in bounded)
        rise = gap + (Fraction(1, 10**11) if kind in ("small", "tenths") else 1)
        for key in {"bound", "total"} & bounded[-1].keys():
            raised = printed(bounded[-1][key]) + rise
            bounded[-1][key] = float(raised) if raised % 1 else int(raised)
        path.write_text("\n".join(map(json.dumps, lines)))
        assert not hitset.check(path), kind


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_trace_whose_sums_were_floats_still_checks(name):
    verdict = hitset.check(HERE / "released" / name)
    assert verdict.ok
    for field, old in RELEASED[name].items():
        assert getattr(verdict, field) == (old and pytest.approx(old, rel=1e-13))
