"""The clique rule: its definition, its fast twin, its certificate and strategy 4."""

import random
import runpy
from collections import Counter
from itertools import combinations
from pathlib import Path
from statistics import mean

import networkx as nx
import pytest

import hitset
from hitset import Hypergraph, formats, generators
from hitset.hitting import engine
from hitset.hitting.check.replay import Replay
from hitset.hitting.rules.clique import clique
from hitset.hitting.rules.view import View
from hitset.hitting.strategies import EXACT_RULES
from hitset.lessons.lesson import Figure
from hitset.lessons.play.game import Game
from hitset.lessons.play.position import Refusal
from hitset.lessons.play.puzzles import PUZZLES
from hitset.model import BadStep
from hitset.views.playback import Playback
from tests.brute_force import smallest_hitting_set
from tests.hitting import literal_rules as literal

HERE = Path(__file__).parent
STRATEGIES = ["4", "4", "3:clique", "base:clique,vertex-domination", "random:small-edge,clique"]


def with_cliques(seed, n=9):
    """Overlapping cliques of both kinds, with a few edges lost, grown or added."""
    draw, edges = random.Random(seed), []
    for _ in range(draw.randint(1, n // 3)):
        edges += combinations(draw.sample(range(n), draw.randint(3, 6)), draw.choice([2, 3, 3]))
    edges = [{*e, draw.randrange(n)} if draw.random() < 0.08 else e for e in edges]
    edges += [draw.sample(range(n), draw.choice([1, 2, 2, 3, 3, 4])) for _ in range(seed % 5)]
    return Hypergraph(edges, vertices=range(n))


def edges_of(graph):
    return set(map(frozenset, graph.rows()))


def test_every_match_of_the_definition_lowers_the_optimum_by_its_bound():
    kinds = Counter()
    for seed in range(60):
        graph = with_cliques(seed, n=7)
        edges, H = edges_of(graph), View.of(graph.rows(), graph.labels)
        optimum = smallest_hitting_set(edges)
        for match in {match for x in H.vertices() for match in clique(H, x)}:
            step = match.step("clique")
            Replay(graph).apply(step)
            assert smallest_hitting_set(literal.after(step, edges)) + match.bound <= optimum
            kinds[len(match.members) - match.bound, len(match.members - match.vertices)] += 1
    assert set(kinds) == {(1, 0), (1, 1), (2, 0), (2, 1), (2, 2)}


def test_every_step_of_the_twin_is_a_match_of_the_definition():
    steps = 0
    for seed in range(300):
        graph, strategy = with_cliques(seed), STRATEGIES[seed // 5 % 5]
        trace = engine.run_rules(graph, strategy, seed=seed, compiled=False)
        assert hitset.check(trace).bound <= smallest_hitting_set(graph.rows())
        edges = edges_of(graph)
        for step in trace:
            if step["rule"] == "clique":
                H, steps = View.of(edges, graph.labels), steps + 1
                members, picks = set(step["clique"]), set(step["pick"])
                matches = (match for x in members for match in clique(H, x))
                match = next(m for m in matches if m[:3] == (members, picks, step["bound"]))
                assert set(map(frozenset, step["rows"])) <= set(match.edges)
                if strategy == "4":
                    assert not any(literal.matches(rule, edges) for rule in EXACT_RULES)
            edges = literal.after(step, edges)
    assert steps > 200


def test_compiled_and_plain_runs_give_the_same_trace():
    for seed in range(60):
        case = with_cliques(seed, n=9 + seed), STRATEGIES[seed % 5], "low-degree", seed
        plain, compiled = (list(engine.run_rules(*case, compiled=c)) for c in (False, True))
        assert plain == compiled


@pytest.mark.parametrize(("k", "t"), [(3, 2), (4, 3), (9, 2), (25, 3)])
def test_a_whole_clique_takes_one_exact_step(k, t):
    (step,) = hitset.solve(combinations(range(k), t), "rules", strategy="4").trace
    assert (len(step["clique"]), len(step["pick"]), step["bound"]) == (k, k - t + 1, k - t + 1)


def test_a_clique_past_the_twins_limit_is_taken_in_parts():
    result = hitset.solve(combinations(range(270), 2), "rules", strategy="4")
    assert (result.size, hitset.check(result).bound) == (269, 268)


def test_the_step_with_the_best_ratio_goes_first():
    """Each vertex has an edge that leaves its clique, so that no step is exact."""
    edges = [*combinations(range(4), 2), *combinations(range(4, 10), 2)]
    edges += [(v, v + 10, v + 20) for v in range(10)]
    for seed in range(5):
        trace = hitset.solve(edges, "rules", strategy="3:clique", seed=seed).trace
        assert [step["bound"] for step in trace] == [5, 3]


def test_strategy_4_beats_strategy_3_where_there_are_cliques():
    graphs = [nx.relaxed_caveman_graph(12, 8, 0.1, seed=seed) for seed in range(4)]
    three, four = (
        [hitset.solve(g, "rules", problem="triangle-deletion", strategy=s) for g in graphs]
        for s in "34"
    )
    assert all(map(hitset.check, four))
    assert mean(r.size for r in four) < mean(r.size for r in three)
    assert mean(r.ratio for r in four) < 1.1 < 1.3 < mean(r.ratio for r in three)


def test_the_checker_accepts_a_clique_step_just_when_it_meets_the_definition():
    verdicts = Counter()
    for seed in range(1500):
        draw, graph = random.Random(seed), with_cliques(seed, n=6)
        edges, members = edges_of(graph), set(draw.sample(range(6), draw.randint(2, 6)))
        picks = set(draw.sample(sorted(members), max(1, len(members) - draw.randint(0, 2))))
        t = draw.choice([1, 2, 2, 3, 3, 3])
        valid = (
            1 < t < len(members)
            and all(any(e <= set(some) for e in edges) for some in combinations(members, t))
            and all(e & picks for e in edges if e & members)
            and picks <= literal.vertices(edges)
        )
        step = {"rule": "clique", "pick": picks, "clique": members, "bound": len(members) - t + 1}
        try:
            Replay(graph).apply(step)
        except BadStep:
            assert not valid
        else:
            assert valid
        verdicts[valid] += 1
    assert min(verdicts.values()) > 100


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"bound": 3}, "contains no edge"),
        ({"bound": 4}, "proves 3 or 2, not 4"),
        ({"bound": 2.5}, "proves 3 or 2, not 2.5"),
        ({"pick": [0, 1]}, "3 is in the witness and is still of use"),
        ({"pick": [0, 1, 4]}, "picks vertices of its clique"),
        ({"clique": None}, "'clique' is missing"),
        ({"drop": [[3, 4]]}, "cannot have 'drop'"),
    ],
)
def test_a_wrong_clique_step_is_refused_with_its_reason(change, reason):
    graph = Hypergraph([*combinations(range(4), 3), (3, 4)])
    step = {"rule": "clique", "pick": [0, 3], "clique": [0, 1, 2, 3], "bound": 2}
    Replay(graph).apply(step)
    with pytest.raises(BadStep, match=reason):
        Replay(graph).apply(step | change)
    with pytest.raises(BadStep, match="weights"):
        Replay(Hypergraph(graph.rows(), weights=dict.fromkeys(range(5), 2))).apply(step)


def test_a_saved_run_checks_and_its_close_up_holds_the_lit_edges():
    trace = formats.read_trace(HERE / "clique-version-1.jsonl")
    assert hitset.check(trace).bound == 8
    result = hitset.solve(combinations(range(20), 3), "rules", strategy="4")
    frame = Playback(result).window(0)["frames"][1]
    drawn = [set(edge["members"]) for edge in frame["scene"]["edges"]]
    assert len(frame["cues"]["rows"]) == 6
    assert all(set(row) in drawn for row in frame["cues"]["rows"])
    assert "a solution misses at most two and needs 18" in frame["text"]
    ranks = {rule["id"]: rule["rank"] for rule in Playback(result).outline["rules"]}
    assert sorted(ranks, key=ranks.get)[:4] == [*EXACT_RULES, "clique"]


def test_it_runs_beside_a_users_rule():
    @hitset.rule
    def long_edge(H, x):
        """Pick an edge of four."""
        return (hitset.Pick(e, witness=[e], bound=1) for e in H.edges(x, size=4))

    edges = [*combinations(range(6), 3), *combinations(range(10, 16), 4)]
    result = hitset.solve(edges, "rules", strategy="4", rules=[long_edge])
    assert hitset.check(result).bound == 5
    assert result.counts["clique"] == result.counts["long-edge"] == 1
    assert "clique" not in hitset.solve(edges, "rules", rules=[long_edge]).counts


def test_the_example_rule_lowers_the_ratio_on_random_hypergraphs():
    graphs = [generators.generate("er", n=200, m=600, seed=seed) for seed in range(6)]
    rule = runpy.run_path(str(HERE.parents[1] / "examples/rules/spared_vertex.py"))["spared_vertex"]
    without, ours = (
        mean(hitset.solve(g, "rules", rules=rules).ratio for g in graphs) for rules in ([], [rule])
    )
    assert ours < without - 0.03


def test_in_play_three_members_name_the_clique():
    game = Game(Figure(Hypergraph([*combinations(range(16), 2), (15, 16, 17), (17, 18, 19)])))
    for named, why in ([0, 0, 1], "different"), ([0, 16, 17], "no edge"), ([17, 18, 19], "joins"):
        with pytest.raises(Refusal, match=why):
            game.move("clique", named)
    game.move("clique", [3, 9, 1])
    assert (game.result.size, game.result.lower_bound) == (15, 15)
    assert [name for name, puzzle in PUZZLES.items() if "clique" in puzzle.rules] == ["cliques"]
