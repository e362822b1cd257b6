"""The chapter on kernels: each algorithm against brute force for every k, and its size bound."""

import random
from collections import Counter
from itertools import combinations, product

import pytest

from hitset.lessons.course import chapters
from hitset.lessons.kernels import algorithms, sunflower, trade, weights
from hitset.lessons.kernels.figures import edges_of
from hitset.lessons.lesson import Exercise
from hitset.lessons.slider import Slide
from tests.brute_force import hits_all, smallest_hitting_set, subsets

CHAPTER = {lesson.id: lesson for lesson in chapters()["What rules are for"]}


def screen_of(lesson, kind):
    return next(screen for screen in CHAPTER[lesson].screens if isinstance(screen, kind))


def instances(sizes, count=120, labels="ABCDEFGH"):
    """Sparse and dense ones. Some vertices are far more likely than others."""
    draw = random.Random(0)
    for _ in range(count):
        skew = draw.randint(0, 2)
        odds = [1 / (i + 1) ** skew for i in range(len(labels))]
        edges = [set() for _ in range(draw.randint(0, 22))]
        for edge in edges:
            size = draw.choice(sizes)
            while len(edge) < size:
                edge.update(draw.choices(labels, odds))
        yield algorithms.in_order(map(frozenset, edges))


def questions(sizes):
    for edges in instances(sizes):
        optimum = smallest_hitting_set(edges)
        for k in range(9):
            yield edges, k, optimum <= k


def assert_same_answer(edges, k, yes, kernel):
    if kernel.refuted:
        assert not yes
        return
    assert (smallest_hitting_set(kernel.edges) <= kernel.k) == yes
    if yes:
        lifted = {*kernel.picks, *algorithms.smallest(kernel.edges)}
        assert len(lifted) <= k and hits_all(lifted, edges)


@pytest.mark.parametrize("sizes", [(2,), (3,), (1, 2, 2, 3, 3, 3)])
def test_the_search_tree_decides_within_its_leaves(sizes):
    for edges, k, yes in questions(sizes):
        found = algorithms.solution(edges, k)
        assert (found is not None) == yes
        assert not yes or (len(found) <= k and hits_all(found, edges))
        nodes = [node.picks for node in algorithms.search(edges, k)]
        assert len(set(nodes) - {picks[:-1] for picks in nodes if picks}) <= max(sizes) ** k


def test_buss_keeps_the_answer_in_k_squared_edges():
    for edges, k, yes in questions([2]):
        assert_same_answer(edges, k, yes, kernel := algorithms.buss(edges, k))
        assert kernel.refuted or len(kernel.edges) <= kernel.k**2 <= k**2


def test_the_lp_keeps_the_answer_in_2k_vertices():
    for edges, k, yes in questions([2]):
        assert_same_answer(edges, k, yes, kernel := algorithms.lp_kernel(edges, k))
        assert kernel.refuted or len(set().union(*kernel.edges)) <= 2 * kernel.k <= 2 * k


def test_no_halves_do_better_than_the_lps_values():
    for edges in instances([2], 60, "ABCDEF"):
        values = algorithms.lp_values(edges)
        every = (
            dict(zip(values, x, strict=True)) for x in product((0, 0.5, 1), repeat=len(values))
        )
        feasible = [x for x in every if all(x[u] + x[v] >= 1 for u, v in edges)]
        assert values in feasible
        assert sum(values.values()) == min(sum(x.values()) for x in feasible)


@pytest.mark.parametrize("sizes", [(3,), (1, 2, 2, 3, 3, 3)])
def test_sunflowers_keep_the_answer(sizes):
    for edges, k, yes in questions(sizes):
        flowers, kernel = algorithms.sunflower_kernel(edges, k)
        assert_same_answer(edges, k, yes, kernel)
        assert kernel.refuted or len(kernel.edges) <= 6 * k**3
        for core, petals in flowers:
            assert len(petals) == k + 1 and all(e & f == core for e, f in combinations(petals, 2))


@pytest.mark.parametrize("k", [1, 2, 3])
def test_sunflowers_shrink_a_yes_instance_far_above_6k_cubed_edges(k):
    draw, labels = random.Random(k), [f"v{i}" for i in range(30)]
    triples = [frozenset(e) for e in combinations(labels, 3) if e[0] in labels[:k]]
    edges = algorithms.in_order(draw.sample(triples, 400))
    _, kernel = algorithms.sunflower_kernel(edges, k)
    assert not kernel.refuted and len(kernel.edges) <= 6 * k**3 < len(edges)
    assert hits_all(algorithms.solution(kernel.edges, k), edges)


def test_the_lessons_run_misses_no_sunflower():
    for k in screen_of("sunflower-kernel", Slide).values:
        _, kernel = algorithms.sunflower_kernel(edges_of(sunflower.FIGURE), k)
        groups = combinations(kernel.edges, k + 1)
        cores = [{e & f for e, f in combinations(group, 2)} for group in groups]
        assert kernel.refuted == any(len(shared) == 1 for shared in cores)


def test_each_approximate_step_takes_two_vertices_and_wastes_at_most_one():
    lesson = edges_of(trade.FIGURE)
    assert sum(algorithms.lp_values(lesson).values()) == len(trade.FIGURE.number) / 2
    for graph in (lesson, *instances([2])):
        edges = algorithms.lp_kernel(graph, 99).edges
        k = smallest_hitting_set(edges)
        for steps in range(k + 1):
            taken = algorithms.small_edges(edges, steps)
            picks, t = set().union(*taken), len(taken)
            rest = algorithms.not_hit(edges, picks)
            assert t == steps or not rest
            assert len(set().union(*rest)) <= 2 * (k - t)
            assert len(picks) + smallest_hitting_set(rest) <= k + t


@pytest.mark.parametrize("sizes", [(2,), (1, 2, 3, 3)])
def test_local_ratio_proves_its_bound_and_stays_within_d_times_it(sizes):
    draw = random.Random(0)
    for edges in filter(None, instances(sizes, 60)):
        prices = {v: draw.randint(1, 9) for v in "ABCDEFGH"}
        steps = list(weights.local_ratio(draw.sample(edges, len(edges)), prices))
        bound, picks = sum(step.amount for step in steps), steps[-1].picks
        assert hits_all(picks, edges)
        assert bound <= smallest_hitting_set(edges, prices)
        assert sum(prices[v] for v in picks) <= max(sizes) * bound


@pytest.mark.parametrize("lesson", CHAPTER)
def test_a_slider_changes_the_outcome_and_its_frames_fit_their_picture(lesson):
    slide = screen_of(lesson, Slide)
    runs = {value: slide.run(value).frames for value in slide.values}
    assert len({frames[-1].point.text for frames in runs.values()}) > 2
    optimum = smallest_hitting_set(edges_of(slide.figure))
    for k, frames in runs.items():
        said = frames[-1].point.text.lower()
        assert not ("**no" in said and optimum <= k) and not ("**yes" in said and optimum > k)
        for point in (frame.point for frame in frames):
            edges = edges_of(point.figure or slide.figure)
            named = filter(str.strip, f"{point.lit};{point.bad}".split(";"))
            assert all(frozenset(edge.split()) in edges for edge in named)


@pytest.mark.parametrize("lesson", CHAPTER)
def test_answers_vary(lesson):
    asked = list(map(screen_of(lesson, Exercise).ask, range(12)))
    assert all(question.answer and question.mark(list(question.answer)).right for question in asked)
    for answer in Counter(tuple(question.answer) for question in asked):
        posed = [
            q for q in asked if q.choices or set(" ".join(answer).split()) <= {*q.figure.number}
        ]
        assert sum(question.mark(list(answer)).right for question in posed) <= 8


def test_the_first_pick_is_right_just_if_an_optimal_solution_holds_it():
    for question in map(screen_of("decision-problem", Exercise).ask, range(5)):
        edges, labels = edges_of(question.figure), question.figure.number
        k = smallest_hitting_set(edges)
        good = set().union(*(s for s in subsets(labels) if len(s) == k and hits_all(s, edges)))
        assert {v for v in labels if question.mark([v]).right} == good


def test_buss_exercise_takes_just_one_set():
    question = screen_of("buss-kernel", Exercise).ask(0)
    for v in question.figure.number:
        assert not question.mark(sorted(set(question.answer) ^ {v})).right
