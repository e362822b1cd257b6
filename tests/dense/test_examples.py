import tomllib
from pathlib import Path

import pytest

import hitset
from tests.dense.oracles import most_edges, smallest_union, solved

FOLDER = Path(__file__).parents[2] / "examples"
EXAMPLES = tomllib.loads((FOLDER / "dense.toml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_opens_on_its_optimum(name):
    graph, settings = hitset.read(FOLDER / EXAMPLES[name]["file"]), EXAMPLES[name]["settings"]
    method, k, p = settings.get("method", "best"), settings["k"], settings["p"]
    assert solved(graph, method, k=k).value == most_edges(graph, k)
    assert solved(graph, method, p=p).size == smallest_union(graph, p)
