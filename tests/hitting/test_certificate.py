import random
from itertools import combinations

import pytest

import hitset
from hitset import Hypergraph, generators
from hitset.hitting.check.rule_steps import Replay
from hitset.hitting.check.shapes import DOMINATIONS, SHAPES
from hitset.model import BadStep, Settings
from hitset.model.trace import renamed
from tests.brute_force import smallest_hitting_set
from tests.traces import recorded


def trace_of(graph, steps):
    return recorded("hitting-set", graph, steps, Settings("rules"))


def verdict_on(edges, *steps, weights=None):
    """Edges are written as "abc cd", one letter a vertex."""
    graph = Hypergraph(edges.split(), weights=weights)
    return hitset.check(trace_of(graph, [renamed(s, graph.number.__getitem__) for s in steps]))


def picking(rule, pick, witness, bound):
    witness = [list(edge) for edge in witness.split()]
    return {"rule": rule, "pick": list(pick), "witness": witness, "bound": bound}


def erasing(vertex, by, **more):
    return {"rule": "vertex-domination", "vertex": vertex, "by": by, **more}


def dropping(edge, by):
    return {"rule": "edge-domination", "edge": list(edge), "by": list(by)}


def test_a_proof_written_by_hand_is_accepted():
    verdict = verdict_on(
        "abc ab abd be ae cx",
        erasing("d", "b"),
        dropping("abc", "ba"),
        picking("small-triangle", "abe", "ae ab eb", 2),
        erasing("x", "c"),
        picking("tiny-edge", "c", "c", 1),
    )
    assert (verdict.ok, verdict.cost, verdict.bound) == (True, 4, 3)


@pytest.mark.parametrize(
    ("edges", "step", "reason"),
    [
        ("ab ac", erasing("a", "b"), "b does not dominate a: it is not in {a, c}"),
        ("ab ac ad", picking("star", "abcd", "ab ac ad", 3), "a alone hits"),
        ("ab bc", picking("guess", "a", "ab", 1), "The witness proves 0, not 1"),
        ("ab", picking("guess", "a", "", 1), "no witness proves 0"),
        ("ab", picking("guess", "a", "ab", 0.5), "a whole number"),
        ("ab", picking("guess", "a", "ab", -1), "a whole number"),
        ("ab", picking("guess", "a", "ab", 1) | {"erase": ["b"]}, "there is no rule 'guess'"),
        ("ab", {"rule": "guess", "vertex": "a"}, "there is no rule 'guess'"),
        ("ab", erasing("a", "a"), "cannot dominate itself"),
        ("ab", erasing("a", "b", bound=1), "adds nothing"),
        ("ab", erasing("a", "b", pick=["b"]), "cannot have 'pick'"),
        ("ab", erasing("a", ["b"]), "'by' is missing"),
        ("ab", {"rule": "vertex-domination"}, "'vertex' is missing"),
        ("ab bcd", dropping("bcd", "ab"), "not a smaller part"),
        ("ab", dropping("ab", "ab"), "not a smaller part"),
        ("abc", dropping("abc", "ab"), "{a, b} is not an edge now"),
        ("ab", picking("tiny-edge", "a", "ab", 1), "the only vertex"),
        ("ab", picking("small-edge", "ab", "ab", 2), "proves 1 here, not 2"),
        ("ab", picking("small-edge", "ab", "ab", float("nan")), "proves 1 here"),
        ("ab", picking("small-edge", "ab", "", 1), "witness of small-edge is 1 edge"),
        ("ab", picking("small-edge", "ab", "ab", 1) | {"undo": 0}, "cannot have 'undo'"),
        ("abc", picking("small-edge", "abc", "abc", 1), "an edge of two"),
        ("ab bc", picking("small-triangle", "abc", "ab bc bc", 2), "b alone hits"),
        ("yz yvx", picking("extended-triangle", "vxyz", "yz yvx yz", 2), "y alone hits"),
        (
            "xab xya xpq yb",
            picking("approx-double-vertex-domination", "ab", "xya", 1),
            "x is in the witness and is still of use: no picked vertex hits {x, p, q}",
        ),
    ],
)
def test_a_wrong_step_is_named_with_its_reason(edges, step, reason):
    verdict = verdict_on(edges, step)
    assert (verdict.ok, verdict.step) == (False, 1)
    assert reason in verdict.reason


def test_a_rule_that_is_not_built_in_stands_on_its_witness():
    clique = picking("my-clique", "abc", "ab ac ad bc bd cd", 3) | {"vertex": "d", "mark": ["a"]}
    verdict = verdict_on("ab ac ad bc bd cd ax yz", clique, {"rule": "guess", "pick": ["y"]})
    assert (verdict.ok, verdict.cost, verdict.bound) == (True, 4, 3)


def test_improvements_may_follow_a_rule_that_is_not_built_in():
    steps = picking("both", "ab", "ab", 1), {"rule": "redundant", "unpick": ["b"]}
    verdict = verdict_on("ab", *steps)
    assert (verdict.ok, verdict.cost, verdict.bound) == (True, 1, 1)


def test_only_one_of_two_equal_vertices_may_be_erased():
    assert verdict_on("ab", erasing("a", "b"), erasing("b", "a")).step == 2
    assert verdict_on("ab", erasing("a", "b"), erasing("a", "b")).step == 2


def test_an_edge_that_is_left_fails_the_proof():
    verdict = verdict_on("ab cd", picking("small-edge", "ab", "ab", 1))
    assert (verdict.ok, verdict.step) == (False, None)
    assert "{c, d}" in verdict.reason


def test_with_weights_only_the_safe_steps_pass():
    weights = {"a": 3, "b": 2.5}
    verdict = verdict_on(
        "ab", erasing("a", "b"), picking("tiny-edge", "b", "b", 2.5), weights=weights
    )
    assert (verdict.ok, verdict.cost, verdict.bound) == (True, 2.5, 2.5)
    assert "weighs more" in verdict_on("ab", erasing("b", "a"), weights=weights).reason
    small = picking("small-edge", "ab", "ab", 1)
    assert "not safe" in verdict_on("ab", small, weights=weights).reason
    assert "not safe" in verdict_on("ab", small | {"rule": "other"}, weights=weights).reason


def test_the_first_tampered_step_is_named():
    graph = generators.generate("er", n=30, m=70)
    steps = list(hitset.solve(graph, "rules").trace)
    for i, step in enumerate(steps):
        tampered = [*steps[:i], step | {"bound": step.get("bound", 0) + 1}, *steps[i + 1 :]]
        assert hitset.check(trace_of(graph, tampered)).step == i + 1
        assert hitset.check(trace_of(graph, [*steps[: i + 1], *steps[i:]])).step == i + 2


def test_any_step_that_is_accepted_lowers_the_optimum_by_its_bound():
    """The steps are guessed, so this holds the checker to brute force, with no engine between."""
    draw, accepted = random.Random(0), set()
    for _ in range(120):
        graph = Hypergraph(draw.sample(range(6), draw.choice([1, *[2, 3] * 6])) for _ in range(6))
        rows, optimum = graph.rows(), smallest_hitting_set(graph.rows())
        vertices, replay = range(graph.n), Replay(graph)
        guesses = [erasing(*draw.sample(vertices, 2)) for _ in range(4)]
        guesses += [dropping(*draw.choices(rows, k=2)) for _ in range(4)]
        for rule, (bound, count, *_) in SHAPES.items():
            for witness in combinations(rows, count):
                pick = set().union(*witness) ^ set(draw.sample(vertices, draw.randint(0, 3)))
                guesses.append({"rule": rule, "pick": pick, "witness": witness, "bound": bound})
        for step in guesses:
            before = replay.edges()
            try:
                replay.apply(step)
            except BadStep:
                assert replay.edges() == before
                continue
            left = smallest_hitting_set(replay.edges())
            assert replay.bound + left <= optimum <= len(replay.picked) + left
            accepted.add(step["rule"])
            replay = Replay(graph)
    assert accepted == {*SHAPES, *DOMINATIONS}
