"""Vertices that must be picked, or must not."""

import json
import random
from dataclasses import replace
from itertools import combinations

import pytest
from click.testing import CliRunner

import hitset
from hitset.cli import main
from hitset.hitting.best import improve
from hitset.model import Clock, choices
from hitset.problems import PROBLEMS

HITTING = [problem for problem in PROBLEMS.values() if problem.is_hitting_set]


@pytest.mark.parametrize("problem", HITTING, ids=lambda problem: problem.id)
@pytest.mark.parametrize("seed", range(6))
def test_every_method_keeps_to_the_choices_and_bounds_their_optimum(problem, seed, tmp_path):
    rng = random.Random(seed)
    instance = problem.convert(list(hitset.generate("graph", n=8, m=13, seed=seed).edges()))
    edges = [set(edge) for edge in problem.board(instance).edges()]
    must, *never = rng.sample(list(instance.labels), 3)
    free = [v for v in instance.labels if v not in never]
    sets = (set(s) for k in range(len(free) + 1) for s in combinations(free, k) if must in s)
    optimum = next((len(s) for s in sets if all(s & edge for edge in edges)), None)
    given = {"problem": problem.id, "must_pick": [must], "never_pick": never}
    if optimum is None:
        with pytest.raises(hitset.InputError, match="there is no solution"):
            hitset.solve(instance, **given)
        return
    results = [hitset.solve(instance, m, **given) for m in ("rules", "greedy", "best", "exact")]
    for result in (*results, improve(results[0], Clock(5))):
        picked = set(result.solution)
        assert must in picked and picked.isdisjoint(never) and all(picked & e for e in edges)
        assert (result.lower_bound or 0) <= optimum <= result.size
        hitset.save_trace(result, tmp_path / "run.jsonl")
        verdict = hitset.check(tmp_path / "run.jsonl")
        assert verdict and f"{must} is picked" in verdict.condition
    assert results[-1].optimal


def test_the_checker_holds_a_trace_to_its_own_choices():
    star = hitset.Hypergraph([["a", "b"], ["a", "c"]])
    free, banned = (hitset.solve(star, "rules", never_pick=never).trace for never in ([], ["a"]))
    assert not hitset.check(replace(free, instance=banned.instance))
    assert not hitset.check(replace(banned, instance=star))
    assert not hitset.check(replace(free, instance=choices.with_choices(star, ["b"])))
    assert hitset.solve(banned.instance).size == 1


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"must_pick": ["z"]}, "no vertex 'z'"),
        ({"must_pick": "ab"}, "as a list"),
        ({"must_pick": ["a"], "never_pick": ["a"]}, "both must and must not"),
        ({"must_pick": ["a"], "problem": "vertex-cover"}, "only for hitting set"),
    ],
)
def test_choices_that_cannot_be_kept_are_refused(given, cause):
    with pytest.raises(hitset.InputError, match=cause):
        hitset.solve([["a", "b"]], **given)


def test_the_command_line_takes_labels_as_text():
    arguments = ["solve", "-", "--never-pick", "1", "--must-pick", "5", "--json"]
    output = CliRunner().invoke(main, arguments, input="p hs 5 2\n1 2\n1 3\n").stdout
    assert sorted(json.loads(output)["solution"]) == [2, 3, 5]
