"""Rules with no fast finder: the engine's turn for plain Python, and a rule added in one file."""

import shutil
import subprocess
import sys
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import pytest

import hitset
from hitset import Hypergraph, InputError
from hitset.hitting import engine
from hitset.hitting.engine import loop, match
from hitset.hitting.engine.turns import FLAG_BITS, IN_PYTHON, round_of
from hitset.hitting.rules import RULES
from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.rule import rule
from hitset.hitting.strategies import APPROXIMATE_RULES, Strategy
from tests.hitting.test_engine import Referee, random_case

NEW_RULE = '''
from itertools import combinations
from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.rule import rule

@rule()
def five_clique(H, x):
    """If every two of five vertices form an edge, pick all five."""
    for rest in combinations(sorted(H.neighbours(x)), 4):
        pairs = list(combinations((x, *rest), 2))
        if all(pair in H for pair in pairs):
            yield Pick((x, *rest), witness=pairs, bound=4)
'''
USE_IT = """
from itertools import combinations
import hitset
from hitset.views.playback import Playback
from tests.release.pinned import exercise, rules_run

result = hitset.solve(combinations("abcde", 2), "rules", strategy="3:tiny-edge,five-clique")
assert (result.counts["five-clique"], result.size, hitset.check(result).bound) == (1, 5, 4)
playback = Playback(result)
(told,) = [rule for rule in playback.outline["rules"] if rule["total"]]
assert told["name"] == "Five clique" and told["statement"].startswith("If every two")
assert "spends 4 vertices" in playback.window(0)["frames"][1]["text"]
"""
UNCHANGED = """
from hitset.views.playback import Playback
from tests.release.pinned import exercise, hitset, rules_run
rules = Playback(hitset.solve([[1, 2, 3], [3, 4], [4, 1]], "rules")).outline["rules"]
print(rules, exercise("small-triangle 3"), rules_run("er 3 low-degree 0"))
"""


def test_a_rule_in_one_new_file_runs_checks_and_plays_and_changes_nothing_else(tmp_path):
    root = Path(__file__).parents[2]
    shutil.copytree(root / "hitset", tmp_path / "hitset")
    shutil.copytree(root / "tests/release", tmp_path / "tests/release")
    (tmp_path / "tests/__init__.py").touch()
    (tmp_path / "hitset/hitting/rules/five_clique.py").write_text(NEW_RULE)

    def printed(script, cwd):
        return subprocess.check_output([sys.executable, "-c", script], cwd=cwd)

    assert printed(USE_IT + UNCHANGED, tmp_path) == printed(UNCHANGED, root)


@pytest.mark.parametrize("compiled", [False, True])
def test_the_definitions_run_in_python_and_miss_no_match(monkeypatch, compiled):
    for name in APPROXIMATE_RULES:
        monkeypatch.setitem(RULES, f"{name}-copy", replace(RULES[name], id=f"{name}-copy"))
    used = set()
    for seed in range(150):
        graph, strategy, fallback = random_case(seed)
        if strategy.policy != "1":  # which has further turns after two rules that it names
            rules = [f"{r}-copy" if r in APPROXIMATE_RULES else r for r in strategy.rules]
            strategy = Strategy(strategy.policy, rules)
            trace = engine.run_rules(graph, str(strategy), fallback, seed, compiled=compiled)
            Referee(graph, trace).follow(strategy, fallback)
            assert hitset.check(trace)
            used |= {name for name, count in trace.counts.items() if count}
    assert used >= {f"{name}-copy" for name in APPROXIMATE_RULES}


def test_a_wrong_step_stops_the_run(monkeypatch):
    @rule()
    def star(H, x):
        """Claims 3 for three edges that one vertex hits."""
        for edges in combinations(H.edges(x), 3):
            yield Pick(frozenset().union(*edges), witness=edges, bound=3)

    monkeypatch.setitem(RULES, "star", star)
    with pytest.raises(InputError, match="the rule star, at the vertex x, is refused in step 1"):
        hitset.solve(["xa", "xb", "xc"], "rules", strategy="3:star")


def test_a_match_keeps_every_pick_and_witness_or_refuses():
    table = match.blank(Hypergraph([range(9)]), lambda size: [0] * size)
    match.found(table, pick=tuple(range(9)), witness=tuple(range(10, 20)))
    assert (match.picks_of(table), match.witness_of(table)) == ([*range(9)], [*range(10, 20)])
    with pytest.raises(OverflowError):
        match.found(table, pick=(0,), witness=tuple(range(len(table))))


def test_a_rule_number_with_no_finder_runs_no_other_rule():
    run = engine.run._new_run(Hypergraph([[0, 1]]), round_of([], {}), 0, engine.run._list)
    loop.advance.plain(run, 0)
    with pytest.raises(NotImplementedError):
        loop._applies(run.graph, IN_PYTHON << FLAG_BITS, 0, run.match)
