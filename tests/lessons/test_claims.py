"""What the hitting-set lessons say is checked by brute force and by the literal rules."""

from collections import Counter
from itertools import combinations

import pytest

import hitset
from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.hitting.strategies import EXACT_RULES
from hitset.lessons.course import lessons
from hitset.lessons.hitting import exercises
from hitset.lessons.hitting.runs import three_groups
from hitset.lessons.play.moves import judge_labels
from hitset.lessons.play.position import Position, Refusal
from tests.brute_force import hits_all
from tests.brute_force import smallest_hitting_set as optimum
from tests.hitting import literal_rules as literal


def edges_of(figure):
    return set(map(frozenset, figure.board.edges()))


def screen(lesson, index):
    return lessons()[lesson].screens[index]


def steps_of(watch):
    return list(map(watch.result.trace.labelled, watch.result.trace))


@pytest.mark.parametrize("rule", THESIS_RULES)
def test_the_example_opens_with_its_rule_by_the_definition_and_the_engine_fires_it_too(rule):
    example = screen(rule, 0)
    first = steps_of(example)[0]
    assert first["rule"] == rule
    assert literal.as_match(first) in literal.matches(rule, edges_of(example.figure))
    strategy = "3" if rule == "fallback" else f"3:{rule}"
    assert (
        hitset.solve(example.figure.instance, "rules", strategy=strategy).trace[0]["rule"] == rule
    )


# The move that tempts, what it would pick, and what it would claim.
NEAR_MISSES = {
    "tiny-edge": (["x"], "x", 1),
    "approx-vertex-domination": (["x", "x y z"], "yz", 1),
    "approx-double-vertex-domination": (["x y a", "a", "b"], "ab", 1),
    "small-edge-degree-2": (["v", "x z p"], "xzp", 2),
    "small-edge-degree-2-star": (["v", "z p"], "xzp", 2),
    "small-triangle": (["x", "y", "z"], "xyz", 2),
    "extended-triangle": (["y z", "y v x", "y z v"], "yzvx", 2),
    "small-edge": (["x y z"], "xy", 1),
}


def refused(rule, move):
    """The near miss's edges, once the rule is shown not to apply there."""
    figure = screen(rule, 2).figure
    with pytest.raises(Refusal):
        judge_labels(figure, Position(figure.board), rule, move)
    return edges_of(figure)


@pytest.mark.parametrize("rule", NEAR_MISSES)
def test_a_near_miss_does_not_fire_and_would_claim_too_much(rule):
    move, picks, claim = NEAR_MISSES[rule]
    edges = refused(rule, move)
    assert set(picks) not in [picked for picked, _ in literal.matches(rule, edges)]
    assert claim + optimum([e for e in edges if e.isdisjoint(picks)]) > optimum(edges)


def test_the_other_near_misses_do_not_fire_and_would_do_harm():
    edges = refused("vertex-domination", ["x", "y"])
    assert not [y for x, y in literal.matches("vertex-domination", edges) if x == "x"]
    assert (optimum(edges), optimum([e - {"x"} for e in edges])) == (1, 2)
    edges = refused("edge-domination", ["a b c", "a b d"])
    assert not literal.matches("edge-domination", edges)
    assert hits_all("d", edges - {frozenset("abc")}) and not hits_all("d", edges)
    edges = refused("fallback", ["a b x"])
    run = hitset.solve(edges, "rules")
    assert (run.size, run.counts["fallback"]) == (1, 0)


@pytest.mark.parametrize(
    ("lesson", "index", "size", "bound", "best"),
    [
        ("order", 0, 10, 5, 5),
        ("order", 1, 6, 5, 5),
        ("whole-proof", 0, 7, 5, 6),
        ("worst-cases", 1, 5, 2, 3),
        ("worst-cases", 2, 14, None, 6),
        ("worst-cases", 3, 6, 6, 6),
        ("wrong-bound", 0, 5, None, 2),
    ],
)
def test_the_figures_in_the_texts(lesson, index, size, bound, best):
    watch = screen(lesson, index)
    assert (watch.result.size, watch.result.lower_bound) == (size, bound)
    assert optimum(edges_of(watch.figure)) == best


@pytest.mark.parametrize(("lesson", "index"), [("order", 1), ("whole-proof", 0), ("fallback", 0)])
def test_a_run_of_strategy_3_keeps_to_the_precedence(lesson, index):
    edges = edges_of(screen(lesson, index).figure)
    for step in steps_of(screen(lesson, index)):
        earlier = (
            () if step["rule"] in EXACT_RULES else THESIS_RULES[: THESIS_RULES.index(step["rule"])]
        )
        assert not any(literal.matches(rule, edges) for rule in earlier)
        edges = literal.after(step, edges)


def test_the_witnesses_side_by_side_need_the_whole_bound():
    run, laid_out = screen("whole-proof", 0).result, screen("whole-proof", 1).figure
    assert optimum(edges_of(laid_out)) == run.lower_bound
    assert [int(text[-1]) for text, _, _ in laid_out.captions] == [1, 1, 1, 2]


@pytest.mark.parametrize("k", [3, 5, 8])
def test_on_three_groups_the_engine_picks_3k_minus_4(k):
    instance = three_groups(k).instance
    assert {hitset.solve(instance, "rules", seed=seed).size for seed in range(2)} == {3 * k - 4}
    separate = [{f"{group}{i + 1}" for group in "abc"} for i in range(k)]
    assert all(edge in list(map(set, instance.edges())) for edge in separate)  # so it takes k


def test_the_misled_run_is_one_that_greedy_may_make():
    edges = edges_of(screen("worst-cases", 2).figure)
    for step in steps_of(screen("worst-cases", 2)):
        degrees = Counter(v for edge in edges for v in edge)
        assert degrees[step["pick"][0]] == max(degrees.values())
        edges = literal.after(step, edges)


def test_the_checker_stops_the_printed_listing_which_claims_more_than_the_optimum():
    watch = screen("wrong-bound", 0)
    assert hitset.check(watch.result).step == 1
    assert watch.result.details["unproven_bound"] == 3 > optimum(edges_of(watch.figure))
    assert hits_all(watch.result.solution, edges_of(watch.figure))


def test_the_printed_double_domination_claims_more_than_the_optimum():
    look = screen("wrong-bound", 3)
    edges = [set(map(str, edge)) for edge in edges_of(look.figure)]
    for v in "12":
        own = [edge for edge in edges if v in edge]
        assert sum(("3" in edge) + ("4" in edge) for edge in own) == len(own)
    left = [edge for edge in edges if not set(edge) & set(look.points[2].pick.split())]
    assert 1 + optimum(left) == 3 > optimum(edges) == 2
    assert hits_all(look.points[3].pick.split(), edges)


def test_the_solutions_that_the_points_show_are_solutions():
    places = [("hitting-sets", 2), ("hitting-sets", 3), ("lower-bounds", 3)]
    for lesson, point in [*places, ("triangle-deletion", 2), ("cluster-deletion", 2)]:
        look = screen(lesson, 0)
        assert hits_all(look.points[point].pick.split(), edges_of(look.figure))


def most_inside(figure, k, among=None):
    sets = map(set, combinations(among or figure.number, k))
    return max(sum(edge <= chosen for edge in edges_of(figure)) for chosen in sets)


@pytest.mark.parametrize(
    ("lesson", "index", "inside"),
    [
        ("densest-subhypergraph", 0, [0, 1, 2, 4]),
        ("dense-bound", 0, [0, 1, 0, 3]),
        ("dense-peeling", 1, [2, 0, 1]),
        ("dense-thirds", 0, [0, 0, 0, 1]),
        ("minimum-union", 0, [3, 3, 3]),
    ],
)
def test_the_dense_lessons_count_the_edges_inside_right(lesson, index, inside):
    look = screen(lesson, index)
    edges = edges_of(look.figure)
    assert [sum(e <= set(point.pick.split()) for e in edges) for point in look.points] == inside


def test_the_dense_lessons_name_the_true_optima_and_degrees():
    look = screen("dense-bound", 0)
    assert [most_inside(look.figure, k) for k in (4, 5, 6)] == [2, 3, 4]
    degrees = Counter(v for edge in look.figure.instance.rows() for v in edge)
    assert look.figure.values(look.points[0].values) == {v: str(n) for v, n in degrees.items()}
    assert most_inside(screen("dense-peeling", 1).figure, 4, "pqrstu") == 1


@pytest.mark.parametrize("seed", range(3))
def test_every_optimal_set_and_no_other_is_marked_right(seed):
    question = exercises.hit_every_edge(seed, fewest=True)
    edges = edges_of(question.figure)
    best = optimum(edges)
    for size in (best, best + 1):
        for picks in combinations(question.figure.number, size):
            assert question.mark(list(picks)).right == (size == best and hits_all(picks, edges))


@pytest.mark.parametrize("seed", range(7))
def test_the_next_rule_is_one_that_strategy_3_may_take(seed):
    question = exercises.next_rule(seed)
    applying = [rule for rule in THESIS_RULES if literal.matches(rule, edges_of(question.figure))]
    right = [rule for rule in THESIS_RULES if question.mark([RULES[rule].name]).right]
    assert right == ([rule for rule in applying if rule in EXACT_RULES] or applying[:1])
    assert hitset.solve(question.figure.instance, "rules").trace[0]["rule"] in right
