import random
from itertools import combinations, permutations

import pytest

from hitset import Hypergraph, InputError
from hitset.dense.line import interval_order
from hitset.dense.words import diagrams
from hitset.generators import generate
from hitset.model import Clock
from tests.dense.oracles import drawn, inside, most_edges, smallest_union, solved


def runs(*ends):
    return Hypergraph(range(a, b + 1) for a, b in ends)


def random_ends(draw, n, m):
    return [sorted((draw.randint(1, n), draw.randint(1, n))) for _ in range(m)]


def test_no_interval_is_counted_twice():
    assert solved(runs((1, 2), (3, 4), (3, 8), (4, 7)), "intervals", p=4).size == 8


def test_the_table_equals_brute_force():
    for seed in range(60):
        draw = random.Random(seed)
        graph = runs(*random_ends(draw, 10, draw.randint(1, 12)))
        k, p = draw.randint(1, graph.n), draw.randint(1, graph.m)
        densest, union = solved(graph, "intervals", k=k), solved(graph, "intervals", p=p)
        assert densest.optimal and densest.value == most_edges(graph, k)
        assert union.optimal and union.size == smallest_union(graph, p)


def test_every_cell_is_what_it_is_said_to_be():
    for seed in range(20):
        graph = generate("intervals", seed, n=14, m=8)
        rows = [step for step in solved(graph, "intervals", p=8).trace if "cells" in step]
        for i, row in enumerate(rows):
            earlier = [step["edge"] for step in rows[:i]]
            assert row["cells"] == [
                min(len(set(row["edge"]).union(*rest)) for rest in combinations(earlier, j))
                for j in range(i + 1)
            ]


@pytest.mark.parametrize(
    "labels", [[-3, 2, 10, 11], ["2", "9", "10", "100"], ["v2", "v9", "v10", "w1"]]
)
def test_labels_give_the_order_wherever_they_first_appear(labels):
    a, b, c, d = labels
    graph = Hypergraph([(d, c), (a, b), (c, b)])
    assert [graph.labels[v] for v in interval_order(graph, Clock())] == labels


def test_an_order_is_found_exactly_when_there_is_one():
    def works(graph, order):
        places = [sorted(map(order.index, edge)) for edge in graph.rows()]
        return all(at[-1] - at[0] + 1 == len(at) for at in places)

    for seed in range(120):
        graph, _, _ = drawn(seed, n=5, m=6, sizes=(2, 3, 4))
        possible = any(works(graph, order) for order in permutations(range(graph.n)))
        assert (interval_order(graph, Clock()) is not None) == possible
    for seed in range(300):
        draw = random.Random(seed)
        names = draw.sample(range(20), 20)
        edges = [draw.sample(names[a - 1 : b], b - a + 1) for a, b in random_ends(draw, 20, 9)]
        graph = Hypergraph(edges, vertices=range(20))
        assert works(graph, interval_order(graph, Clock()).tolist())


def test_the_diagram_fills_in_row_by_row():
    trace = solved(runs((1, 2), (3, 4), (3, 8), (4, 7)), "intervals", p=4).trace
    (diagram,) = diagrams(trace)
    last_row = max(n for n, step in enumerate(trace, 1) if step["rule"] == "table-row")
    cells = [mark.text for mark in diagram.marks if mark.since == last_row and mark.text]
    assert cells == ["6", "6", "6", "8"]


def test_a_long_table_is_shown_in_part():
    result = solved(generate("intervals", n=600, m=400), "best", p=300)
    assert result.optimal and len(result.trace) < 110
    assert "30 of 400 rows" in diagrams(result.trace)[0].title


def test_with_no_room_for_a_table_best_tries_the_best_window(monkeypatch):
    monkeypatch.setattr("hitset.dense.best.MOST_CELLS", 0)
    for seed in range(5):
        graph = generate("intervals", seed, n=12, m=14)
        held = [max(inside(graph, range(a, a + k)) for a in graph.labels) for k in range(13)]
        assert solved(graph, "best", k=6).details["candidates"]["window"] == held[6]
        width = solved(graph, "best", p=6).details["candidates"]["window"]
        assert width <= next(k for k in range(13) if held[k] >= 6)


def test_too_large_a_table_is_refused():
    with pytest.raises(InputError, match="Lower p, or choose the method best"):
        solved(generate("intervals", n=4000, m=7000), "intervals", p=7000)
