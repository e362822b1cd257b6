import pytest

from hitset import InputError
from hitset.generators import generate, planted
from tests.dense.oracles import inside


def test_the_planted_part_holds_its_edges():
    for seed in range(10):
        graph = generate("planted", seed, n=50, density=2, part=7, part_edges=20)
        hidden = planted.part(seed, n=50, part=7)
        assert len(set(hidden)) == 7 and inside(graph, hidden) >= 20
        assert 115 <= graph.m <= 120
        assert not all(set(edge) <= set(hidden) for edge in list(graph.edges())[:20])


def test_every_interval_can_be_drawn():
    every = {tuple(range(a, a + size)) for size in (2, 3, 4) for a in range(1, 10 - size)}
    assert set(generate("intervals", n=8, m=len(every), longest=4).edges()) == every


@pytest.mark.parametrize(
    ("model", "parameters", "message"),
    [
        ("planted", {"n": 5, "part": 6}, "up to n = 5"),
        ("planted", {"part": 4, "part_edges": 5}, "room for 4 edges"),
        ("intervals", {"n": 4, "m": 7}, "room for 6 intervals"),
        ("intervals", {"n": 10**6, "longest": 10**4}, "edge members"),
    ],
)
def test_impossible_parameters_are_refused(model, parameters, message):
    with pytest.raises(InputError, match=message):
        generate(model, **parameters)
