import random
from itertools import accumulate

import pytest

from hitset import Hypergraph
from hitset.hitting.check.edge_sets import EdgeSets


@pytest.mark.parametrize("n", [4, 7, 20_000])  # the last has fifth powers past 64 bits
def test_edges_read_late_answer_as_one_plain_set_does(n):
    draw = random.Random(n)
    vertices = range(n)[-7:]

    def some():
        return frozenset(draw.sample(vertices, draw.randint(1, 3)))

    empty = Hypergraph(vertices=range(n))
    assert EdgeSets(empty).all() == set()
    for _ in range(300):
        plain = {some() for _ in range(12)}
        members = [v for edge in plain for v in edge]
        starts = [0, *accumulate(map(len, plain))]
        edges = EdgeSets(Hypergraph.from_arrays(range(n), starts, members))
        for _ in range(10):
            v, edge = draw.choice(vertices), some()
            at_v = {e for e in plain if v in e}
            match draw.randrange(6):
                case 0:
                    assert edges.at(v) == at_v
                case 1:
                    assert edges.any_at(v) == bool(at_v)
                case 2:
                    edges.hit(v)
                    plain -= at_v
                case 3:
                    edges.add(edge)
                    plain.add(edge)
                case _:
                    assert edges.find(edge) == (edge if edge in plain else None)
                    edges.remove({edge} & plain)
                    plain -= {edge}
        assert edges.all() == plain
