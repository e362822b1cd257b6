"""Drawn rules: the verdict and the matches against brute force, and the file."""

import json
import random
from dataclasses import replace
from itertools import combinations, permutations
from pathlib import Path

import pytest

import hitset
from hitset import InputError
from hitset.examples import example_named
from hitset.hitting.check.replay import Replay
from hitset.hitting.own import drawn, matching
from hitset.hitting.own.drawn import Drawing
from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.hitting.rules.view import View
from hitset.problems import problem_named
from hitset.ui.invent import starts
from hitset.views.history import History
from tests.brute_force import smallest_hitting_set, subsets

VERSION_1 = Path(__file__).parent / "drawn-rule-version-1.json"


def random_edges(chance, vertices, most):
    sizes = (min(chance.choice([1, 2, 2, 2, 3, 3]), len(vertices)) for _ in range(most))
    return {frozenset(chance.sample(vertices, size)) for size in sizes}


def random_drawing(chance, most=6):
    vertices = "abcdef"[: chance.randint(2, most)]
    edges = sorted(
        tuple(sorted(e)) for e in random_edges(chance, vertices, chance.randint(1, most))
    )
    picks = tuple(chance.sample(vertices, chance.randint(1, len(vertices))))
    further = tuple(v for v in sorted(set().union(*edges)) if chance.random() < 0.5)
    return Drawing("Random", tuple(edges), further, picks)


def allowed(drawing, edge):
    return edge & set(drawing.picks) or edge & set(drawing.labels) <= set(drawing.open)


def fall(edges, picks):
    left = [edge for edge in edges if set(edge).isdisjoint(picks)]
    return smallest_hitting_set(edges) - smallest_hitting_set(left)


def test_the_verdict_holds_in_random_surroundings_and_no_more_does():
    for seed in range(300):
        chance = random.Random(seed)
        drawing = random_drawing(chance)
        assert hitset.refute(drawing.rule()) is None
        for _ in range(12):
            around = random_edges(chance, [*drawing.labels, *"xyz"], chance.randint(0, 9))
            edges = [*drawing.edges, *(edge for edge in around if allowed(drawing, edge))]
            assert fall(edges, drawing.picks) >= drawing.proves
        found = hitset.refute(replace(drawing, claim=drawing.proves + 1).rule())
        edges, own = set(map(frozenset, found.instance.edges())), set(map(frozenset, drawing.edges))
        assert own <= edges and all(allowed(drawing, edge) for edge in edges - own)
        assert fall(edges, drawing.picks) == drawing.proves


def is_connected(drawing):
    reached = {drawing.labels[0]}
    for _ in drawing.edges:
        reached.update(*(edge for edge in drawing.edges if reached & set(edge)))
    return reached == set(drawing.labels)


def test_matches_are_those_of_the_definition():
    found_any = 0
    for seed in range(400):
        chance = random.Random(seed)
        drawing, edges = random_drawing(chance, 4), random_edges(chance, range(6), 7)
        expected = set()
        for chosen in permutations(range(6), len(drawing.labels)):
            image = dict(zip(drawing.labels, chosen, strict=True))
            witness = frozenset(frozenset(map(image.get, edge)) for edge in drawing.edges)
            back = {v: label for label, v in image.items()}
            if witness <= edges and all(
                allowed(drawing, {back.get(v) for v in edge}) for edge in edges - witness
            ):
                expected.add((frozenset(map(image.get, drawing.picks)), witness))
        H = View.of(edges, range(6))
        found = {(m.vertices, frozenset(m.witness)) for x in H.vertices() for m in drawing(H, x)}
        assert found == expected if is_connected(drawing) else found <= expected
        found_any += bool(found)
        assert hitset.check(hitset.solve(edges, "rules", strategy="3:", rules=[drawing.rule()]))
    assert found_any > 100


def test_the_suggested_picks_have_the_least_ratio():
    for seed in range(40):
        drawing = random_drawing(random.Random(seed), 5)
        every = [replace(drawing, picks=tuple(picks)) for picks in subsets(drawing.labels)]
        best = replace(drawing, picks=drawing.best_picks())
        assert all(len(best.picks) * d.proves <= len(d.picks) * best.proves for d in every)


def test_a_search_past_its_limit_stops_the_run(monkeypatch):
    monkeypatch.setattr(matching, "MOST_TRIES", 3)
    with pytest.raises(InputError, match="neither found nor ruled out"):
        hitset.solve(combinations("abcdef", 2), "rules", rules=[VERSION_1])


def test_a_file_of_version_1_runs():
    result = hitset.solve(["uv", "vw", "wx", "xy", "yu"], "rules", rules=[VERSION_1])
    assert (result.counts["five-cycle"], result.size, hitset.check(result).bound) == (1, 5, 3)
    text = VERSION_1.read_text()
    assert json.loads(drawn.parse(text, "it").text()) == json.loads(text)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "other"}, '"format" is'),
        ({"version": 2}, "version 2"),
        ({"pick": []}, "no key 'pick'"),
        ({"name": "x" * 25}, '"name"'),
        ({"claim": 1.5}, '"claim"'),
        ({"edges": [[]]}, '"edges"'),
        ({"edges": ["ab"]}, "an edge must be"),
        ({"picks": ["<b>"]}, '"picks" must be'),
        ({"picks": []}, "one pick"),
        ({"open": ["q"]}, "not a vertex"),
        ({"places": {"a": [float("nan"), 0]}}, '"places"'),
        ({"edges": [list("abcdefghijk")]}, "at most 10 vertices"),
        ({"edges": list(combinations("abcdefgh", 2))}, "28 edges"),
    ],
)
def test_a_bad_file_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        drawn.parse(json.dumps(json.loads(VERSION_1.read_text()) | change), "rule.json").rule()


@pytest.mark.parametrize("rule", THESIS_RULES[1:2] + THESIS_RULES[3:])
def test_a_built_in_rule_proves_the_same_when_drawn(rule):
    assert starts.STARTS[RULES[rule].name].proves == RULES[rule].proves


def test_a_step_when_drawn_proves_its_bound_and_matches_again():
    trace = hitset.solve(example_named("every-rule").instance(), "rules").trace
    history, replay = History(problem_named("hitting-set"), trace), Replay(trace.instance)
    for number, step in enumerate(trace, 1):
        if "pick" in step:
            drawing, H = starts.from_step(history, number), View(replay.edges_of, range(999))
            assert starts.placed(drawing).proves == step["bound"]
            assert any(m.vertices == set(step["pick"]) for x in H.vertices() for m in drawing(H, x))
        replay.apply(step)
