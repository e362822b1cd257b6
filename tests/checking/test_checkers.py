from itertools import combinations

import networkx as nx
import pytest

from hitset import api, examples
from hitset.hitting.check import listing
from hitset.model import Clock, LimitError, Settings, Stopped, as_graph, limits
from hitset.problems import PROBLEMS


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_every_checker_reports_progress_and_can_be_stopped(problem):
    goal = {problem.parameter: 3} if problem.parameter else {}
    settings = Settings(problem.methods[0].id, time_limit=0.2, **goal)
    instance = examples.example_named(problem.example).instance(problem.id)
    result = api.run(problem.id, instance, settings)
    stages = []
    clock = Clock(progress=lambda stage, _: stages.append(stage))
    assert api.verify(result, clock) and "Checking the proof" in stages
    clock.stop()
    with pytest.raises(Stopped):
        api.verify(result, clock)


@pytest.mark.parametrize("batch", [5, 1000])
@pytest.mark.parametrize(("lister", "edges"), [(listing.triangles, 3), (listing.induced_paths, 2)])
def test_the_checker_lists_each_triple(lister, edges, batch, monkeypatch):
    monkeypatch.setattr(listing, "_BATCH", batch)
    for seed in range(24):
        graph = nx.gnp_random_graph(seed % 12, (seed % 5) / 4, seed)
        wanted = [
            list(three)
            for three in combinations(graph, 3)
            if sum(graph.has_edge(*pair) for pair in combinations(three, 2)) == edges
        ]
        assert sorted(lister(as_graph(graph), Clock()).rows()) == wanted


def test_too_many_triples_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 45)
    assert listing.induced_paths(as_graph(nx.star_graph(10)), Clock()).m == 45
    with pytest.raises(LimitError, match="55 or more induced paths"):
        listing.induced_paths(as_graph(nx.star_graph(11)), Clock())
