import random
import subprocess
import sys
import threading
from collections import Counter
from itertools import combinations
from statistics import mean

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hitset
from hitset import Hypergraph, generators
from hitset.api import run
from hitset.hitting import engine
from hitset.hitting.rules import THESIS_RULES
from hitset.hitting.strategies import (
    APPROXIMATE_RULES,
    EXACT_RULES,
    FALLBACKS,
    STRATEGIES,
    Strategy,
)
from hitset.model import Clock, InputError, Settings, Stopped
from hitset.runtime import slices
from tests.brute_force import hits_all, small_edge_lists, smallest_hitting_set
from tests.hitting import literal_rules as literal

UNSOUND = {"unsound-extended-triangle": True}


def random_case(seed):
    """A hypergraph, a strategy and a fallback. Half of the strategies are custom ones."""
    draw = random.Random(seed)
    if seed % 25 == 0:  # hubs and long edges, which the engine searches in other ways
        n, m, sizes = 24, 45, draw.choice([[2, 3, 3, 3, 14], [3, 4, 15, 16]])
        pool = [*range(n), *[0, 1] * 12]
    else:
        n = draw.randint(5, 14)
        m = draw.randint(n // 2, 2 * n)
        sizes = draw.choice([[3], [2, 3], [2, 3, 3, 3], [1, 2, 3, 3, 3, 3, 4], [2, 3, 4, 5], [2]])
        pool = list(range(n))
    graph = Hypergraph(draw.sample(pool, draw.choice(sizes)) for _ in range(m))
    strategy = STRATEGIES[draw.choice(["base", "1", "2", "3", "random"])]  # 4: see test_clique.py
    if draw.random() < 0.5:
        strategy = Strategy(strategy.policy, draw.sample(strategy.rules, draw.randint(0, 10)))
    return graph, strategy, draw.choice(list(FALLBACKS))


class Referee:
    """Follows a trace through a strategy as its definition has it, with the literal rules.

    Whenever the strategy passes over a rule, that rule must have no match; and every step must
    be a match of the rule whose turn it is.
    """

    def __init__(self, graph, trace):
        self.edges = set(map(frozenset, graph.rows()))
        self.steps = list(trace)[::-1]

    def once(self, rule):
        found = literal.matches(rule, self.edges)
        if found:
            step = self.steps.pop()
            assert step["rule"] == rule
            assert literal.as_match(step) in found
            self.edges = literal.after(step, self.edges)
        return bool(found)

    def exhaust(self, *rules):
        before = len(self.steps)
        for rule in rules:
            while self.once(rule):
                pass
        return len(self.steps) < before

    def round(self, policy, rules):
        exact = [rule for rule in rules if rule in EXACT_RULES]
        others = [rule for rule in rules if rule not in EXACT_RULES]
        if policy == "base":
            return self.exhaust(*rules)
        if policy == "1":
            then = [[rule, *exact] if rule.startswith("approx") else [rule] for rule in others]
            return self.exhaust(*exact * 3, *(rule for part in then for rule in part))
        if policy == "2":
            return any(self.exhaust(rule) for rule in rules)
        if policy == "random":
            others.sort(key=lambda rule: rule != self.steps[-1]["rule"])
        return self.exhaust(*exact) or any(self.once(rule) for rule in others)

    def follow(self, strategy, fallback):
        while self.edges:
            if not self.round(strategy.policy, strategy.rules):
                if fallback == "low-degree":
                    self.require_low_degree(self.steps[-1])
                self.once("fallback")
        assert not self.steps

    def require_low_degree(self, step):
        degree = Counter(v for e in self.edges for v in e)
        least = [v for v in degree if degree[v] == min(degree.values())]
        smallest = literal.sized(self.edges, min(map(len, self.edges)))

        def beside(x):
            near = literal.vertices(literal.at(self.edges, x))
            return [f for f in smallest if x not in f and f & near]

        if "vertex" in step:
            assert step["vertex"] in least
            assert frozenset(step["pick"]) in beside(step["vertex"])
        else:
            assert not all(map(beside, least))


def test_every_step_and_every_pass_follows_the_definitions():
    used = Counter()
    for seed in range(800):
        graph, strategy, fallback = random_case(seed)
        trace = engine.run_rules(graph, str(strategy), fallback, seed, compiled=False)
        Referee(graph, trace).follow(strategy, fallback)
        assert hitset.check(trace)
        used.update(trace.counts)
    assert min(used[rule] for rule in THESIS_RULES) >= 5


def test_compiled_and_plain_runs_give_the_same_trace():
    cases = [random_case(seed) for seed in range(150)]
    cases.append((generators.generate("er", n=700, m=2000), "random", "low-degree"))  # many slices
    for seed, (graph, strategy, fallback) in enumerate(cases):
        plain, compiled = (
            list(engine.run_rules(graph, str(strategy), fallback, seed, compiled=choice))
            for choice in (False, True)
        )
        assert plain == compiled


@pytest.mark.parametrize("strategy", [*STRATEGIES, "3:", "2:small-edge,edge-domination"])
@given(small_edge_lists(), st.sampled_from(list(FALLBACKS)), st.integers(0, 99))
def test_the_optimum_lies_between_bound_and_size(strategy, edges, fallback, seed):
    result = hitset.solve(edges, "rules", strategy=strategy, fallback=fallback, seed=seed)
    assert hits_all(result.solution, edges)
    assert result.lower_bound <= smallest_hitting_set(edges) <= result.size
    assert result.size <= max(map(len, edges), default=0) * result.lower_bound
    verdict = hitset.check(result)
    assert (verdict.ok, verdict.cost, verdict.bound) == (True, result.size, result.lower_bound)
    assert tuple(result.counts) == THESIS_RULES + ("clique",) * (strategy == "4")


@given(small_edge_lists(), st.lists(st.sampled_from([0, 1, 1, 2, 2.5]), min_size=9, max_size=9))
def test_the_exact_rules_keep_the_weighted_optimum(edges, weights):
    weights = dict(enumerate(weights))
    trace, rest = engine.reduce_exactly(Hypergraph(edges, weights=weights))
    optimum = smallest_hitting_set(edges, weights)
    assert trace.bound.sum() + smallest_hitting_set(rest.edges(), weights) == optimum
    assert hitset.check(trace).step is None
    left = set(map(frozenset, rest.edges()))
    assert not literal.matches("tiny-edge", left) + literal.matches("edge-domination", left)
    assert all(weights[y] > weights[x] for x, y in literal.matches("vertex-domination", left))


@pytest.mark.parametrize(
    ("strategy", "size", "bound"),
    [("base", 637, 297), ("1", 602, 295), ("2", 600, 295), ("3", 581, 298)],
)
def test_random_hypergraphs_come_out_as_with_the_authors_program(strategy, size, bound):
    results = runs_on_er(strategy=strategy)
    assert mean(result.size for result in results) <= 1.02 * size
    assert mean(result.lower_bound for result in results) >= 0.98 * bound


def runs_on_er(**settings):
    engine.warm_up()
    graphs = [generators.generate("er", seed=seed, n=1000, m=3000) for seed in range(10)]
    return [hitset.solve(g, "rules", seed=seed, **settings) for g in graphs for seed in range(2)]


def test_the_unsound_listing_gives_table_6_and_no_bound():
    results = runs_on_er(options=UNSOUND)
    assert mean(result.size for result in results) == pytest.approx(591, rel=0.015)
    assert mean(r.counts["extended-triangle"] for r in results) == pytest.approx(64, rel=0.1)
    result = results[0]
    assert (result.lower_bound, result.ratio, result.optimal) == (None, None, False)
    assert result.details["unproven_bound"] == result.trace.bound.sum()
    verdict = hitset.check(result)
    assert not verdict
    assert result.trace[verdict.step - 1]["rule"] == "extended-triangle"


def edges_in(text):
    return [edge.split() for edge in text.split(";")]


def steps_on(text, strategy, seed=0):
    trace = hitset.solve(edges_in(text), "rules", strategy=strategy, seed=seed).trace
    return [trace.labelled(step) for step in trace]


def test_trap_the_printed_extended_triangle_claims_more_than_the_optimum():
    edges = edges_in("0 1; 0 3 9; 1 3 8; 1 4 10; 1 7 8; 2 6 10; 3 4 7; 3 5; 3 6 10; 4 5 6")
    assert smallest_hitting_set(edges) == 3
    cases = [{"strategy": s, "seed": seed} for s in STRATEGIES for seed in range(20)]
    assert max(hitset.solve(edges, "rules", **case).lower_bound for case in cases) <= 3
    printed = [hitset.solve(edges, "rules", options=UNSOUND, **case) for case in cases]
    too_high = [result for result in printed if result.details["unproven_bound"] > 3]
    assert too_high
    assert not any(map(hitset.check, too_high))


def test_trap_an_edge_with_both_a_and_b_does_not_count_twice():
    rule = "approx-double-vertex-domination"
    for seed in range(10):
        first = steps_on("x a b; x y a; x p q; y b c", f"3:{rule}", seed)[0]
        assert (first["rule"], set(first["pick"])) != (rule, {"a", "b"})


def test_trap_five_vertices_with_all_triples_need_the_fallback():
    """The thesis's count test sees a double domination here, and no certificate bears it out."""
    steps = hitset.solve(combinations("abcde", 3), "rules").trace
    assert [step["rule"] for step in steps] == ["fallback"]


def test_trap_edges_that_become_equal_are_one_edge():
    dense = "; ".join(" ".join(edge) for edge in combinations("yzpqrs", 3))
    steps = steps_on(f"x y z u; x y z w; x y p; x z q; {dense}", "3")
    assert [step["rule"] for step in steps[:3]] == [
        *[THESIS_RULES[0]] * 2,
        "approx-vertex-domination",
    ]
    assert set(steps[2]["pick"]) == {"y", "z"}


def test_trap_only_one_of_two_vertices_that_dominate_each_other_is_erased():
    assert [step["rule"] for step in steps_on("a b", "base")] == ["vertex-domination", "tiny-edge"]


def test_trap_small_edge_degree_2_ends():
    steps = steps_on("x v; v y z; z p q", "base:small-edge-degree-2")
    assert [(step["rule"], set(step["pick"])) for step in steps] == [
        ("small-edge-degree-2", set("xzpq"))
    ]


@pytest.mark.parametrize(
    ("rule", "text", "held"),
    [
        ("approx-vertex-domination", "x y z q; x y a b; x z c d", "yzabcd"),
        ("approx-double-vertex-domination", "x y a q; x b c d; y b e f", "abcdef"),
        ("small-edge-degree-2", "x v q; v y z; z a b", "xyzab"),
        ("small-edge-degree-2", "x v; v y z q; z a b", "xyzab"),
        ("small-edge-degree-2-star", "x v; v y z; z a q", "xyza"),
        ("small-triangle", "x y; y z; x z q", "xyz"),
        ("extended-triangle", "y z q; y v x; z v", "vxyz"),
        ("extended-triangle", "y z; y v x q; z v", "vxyz"),
        ("extended-triangle", "y z; y v x; z v x q", "vxyz"),
    ],
)
def test_a_rule_looks_again_where_an_edge_has_shrunk(rule, text, held):
    """Erasing q makes the match. Long edges keep the `held` vertices from being dominated."""
    edges = edges_in(text)
    anchors = [f"anchor{i}" for i in range(8)]
    edges += combinations(anchors, 7)
    for v in sorted(set(text) & set(held)):
        edges += [[v, *anchors[:4]], [v, *anchors[4:]]]
    graph, strategy = Hypergraph(edges), Strategy("2", (rule, "vertex-domination"))
    trace = engine.run_rules(graph, str(strategy), compiled=False)
    assert [step["rule"] for step in trace][:2] == ["vertex-domination", rule]


def test_the_seed_decides_the_run():
    graph = generators.generate("er", n=40, m=100)
    runs = [str(list(engine.run_rules(graph, seed=seed))) for seed in (0, 1, 2, 0)]
    assert runs[0] == runs[3]
    assert len(set(runs)) == 3


def test_a_small_instance_never_loads_the_compiler():
    script = (
        "import sys, hitset; from hitset import generators;"
        "result = hitset.solve(generators.generate('er', n=1000, m=3000), 'rules');"
        "sys.exit(not hitset.check(result) or 'numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_past_the_time_limit_the_fallback_finishes_a_checked_answer():
    graph = generators.generate("er", n=20_000, m=60_000)
    engine.warm_up()
    result = hitset.solve(graph, "rules", time_limit=0)
    assert result.ended_by == "time limit"
    assert result.trace[-1]["rule"] == "fallback"
    assert hitset.check(result).bound == result.lower_bound


def test_a_time_limit_does_not_wait_for_the_compiler(monkeypatch):
    monkeypatch.setattr(engine.run, "_loaded", threading.Event())
    monkeypatch.setattr(slices, "compiled_meanwhile", lambda kernel, warm_up: False)
    graph = generators.generate("er", n=2000, m=60_000)
    trace, rest = engine.reduce_exactly(graph, Clock(5))
    assert (len(trace), rest.m) == (0, graph.m)
    result = hitset.solve(graph, "rules", time_limit=0.1)
    assert result.ended_by == "time limit"
    assert hitset.check(result).bound == result.counts["fallback"]


def test_a_stop_raises():
    clock = Clock(progress=lambda stage, share: clock.stop())
    engine.warm_up()
    with pytest.raises(Stopped):
        run("hitting-set", generators.generate("er", n=20_000, m=60_000), Settings("rules"), clock)


def test_a_strategy_reads_back_from_its_text():
    for strategy in (*STRATEGIES.values(), Strategy("1", ()), Strategy("2", APPROXIMATE_RULES)):
        assert Strategy.parse(str(strategy)) == strategy
    assert Strategy.parse("3: small-edge, tiny-edge").rules == ("small-edge", "tiny-edge")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"strategy": "5"}, "no strategy '5'"),
        ({"strategy": "3:tiny"}, "no rule 'tiny'"),
        ({"strategy": "3:tiny-edge,tiny-edge"}, "twice"),
        ({"strategy": "3:fallback"}, "comes last"),
        ({"fallback": "high-degree"}, "no fallback 'high-degree'"),
    ],
)
def test_unknown_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        hitset.solve([[1, 2]], "rules", **settings)
