"""What is offered can be chosen, and what is ignored is told."""

import random

import pytest

from hitset import InputError
from hitset.problems import PROBLEMS
from tests.formats.samples import everything, offered, read


def small_table(rng):
    words = rng.choice(["1 2 3 0", "a b e1 e2 1", "Ana Bob 0.5 2"]).split()
    width, separator = rng.randint(2, 3), rng.choice(" ,")
    rows = (rng.choices(words, k=width) for _ in range(rng.randint(2, 4)))
    return "\n".join(map(separator.join, rows)), rng.choice(["a.txt", "a.csv"])


@pytest.mark.parametrize(
    "problem", ["hitting-set", "vertex-cover", "feedback-vertex-set", "edge-colored-clustering"]
)
def test_an_offered_reading_suits_the_problem_and_differs(problem):
    rng, offers = random.Random(0), 0
    for text, name in (small_table(rng) for _ in range(150)):
        try:
            reading = read(text, name, problem=problem)
        except InputError:
            continue
        for format in offered(reading):
            other = read(text, name, problem=problem, format=format).instance
            assert everything(PROBLEMS[problem].convert(other)) != everything(reading.instance)
            offers += 1
    assert offers


@pytest.mark.parametrize("rows", [3, 30_000])
def test_triples_are_not_offered_to_a_graph_problem(rows):
    text = "".join(f"{i + 1} {i + 2} 0.5\n" for i in range(rows))
    assert offered(read(text, problem="hitting-set")) == ["lines"]
    assert offered(read(text, problem="vertex-cover")) == []


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_edge_weights_are_reported_where_they_do_not_count(problem):
    changes = read("a b weight=2\nb c", problem=problem.id).changes
    assert ("edge_weights" in changes) == (problem.answer != "edges" and problem.id != "set-cover")
