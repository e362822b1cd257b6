import tomllib

import networkx as nx
import pytest

from hitset.feedback import covering, state, swapping
from hitset.feedback.component import Component
from hitset.feedback.rules import RULES
from hitset.feedback.words import diagrams
from hitset.model.diagram import MOST_MARKS
from hitset.model.words import OPEN, rules_of
from tests.feedback.digraphs import EXAMPLES, example, random_digraph, solve, sparse_digraph

NAMES = list(tomllib.loads((EXAMPLES / "feedback.toml").read_text()))
WORDS = rules_of("hitset.feedback.words")


def test_every_step_has_words_and_every_rule_is_met(monkeypatch):
    results = [solve(example(name)) for name in NAMES]
    results += [solve(random_digraph(seed, 12), "branching") for seed in range(60)]
    results.append(solve(example("two-way-streets"), options={"branching-budget": 20}))
    results.append(solve(example("one-way-streets"), "branching", time_limit=0))
    twice = [(f"{u}{i}", f"{v}{i}") for u, v in example("one-way-streets").edges() for i in "12"]
    results.append(solve(twice))
    monkeypatch.setattr(state, "MOST_SEARCH_STEPS", 0)
    monkeypatch.setattr(state, "packing", lambda *_: ())
    results.append(solve(example("two-way-streets"), options={"branching-budget": 20}))
    monkeypatch.setattr(state, "NEVER_REDUCED", 0)
    results.append(solve(example("deadlock"), "heuristic"))
    monkeypatch.undo()
    monkeypatch.setattr(swapping, "SIZES", range(100))
    monkeypatch.setattr(Component, "annealed", lambda component, *_: component.answer)
    results.append(solve(example("one-way-streets")))
    monkeypatch.setattr(covering, "LEAST_VERTICES", 0)
    results.append(solve(nx.random_regular_graph(5, 40, seed=1).to_directed()))
    met = set()
    for trace in (result.trace for result in results):
        for step in trace:
            told = WORDS[step["rule"]].tell(trace.labelled(step))
            assert told.endswith(".") and "None" not in told and "  " not in told
            assert OPEN in told or "vertex" not in step
            met.add(step["rule"])
        assert all(diagram.marks for diagram in diagrams(trace))
    assert met == set(WORDS)
    assert all(len(rule.name) <= 24 and len(rule.short) <= 5 for rule in WORDS.values())


def test_the_examples_show_what_they_promise():
    assert all(solve(example("arc-rules")).counts[rule] for rule in RULES)
    assert solve(example("deadlock")).details["kernel_vertices"] == 0
    streets = solve(example("one-way-streets")).counts
    assert streets["cycle"] and not any(streets[rule] for rule in RULES)


@pytest.mark.parametrize("name", NAMES)
def test_every_arc_of_the_order_points_down(name):
    *_, order = diagrams(solve(example(name)).trace)
    bows = [mark for mark in order.marks if mark.shape == "bow"]
    assert bows and all(mark.y < mark.y2 for mark in bows)


def test_each_cycle_joins_the_family_at_its_step():
    trace = solve(example("one-way-streets")).trace
    family = diagrams(trace)[0]
    found = [number for number, step in enumerate(trace, 1) if step["rule"] == "cycle"]
    assert [m.since for m in family.marks if (m.shape, m.tone) == ("line", "cycle")] == found


def test_the_search_tree_has_a_box_for_each_branch():
    result = solve(example("two-way-streets"))
    boxes = [mark.text for mark in diagrams(result.trace)[0].marks if mark.shape == "box"]
    assert len(boxes) == 1 + 2 * result.counts["cover"] > 3
    assert boxes[0] == "start" and boxes[1].endswith(" in")


def test_diagrams_of_a_large_graph_stay_small():
    (order,) = diagrams(solve(sparse_digraph(3000, 1), "heuristic").trace)
    assert len(order.marks) < MOST_MARKS
    assert any(mark.text.startswith("The first 60 of") for mark in order.marks)
