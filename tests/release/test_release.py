"""The two promises: programs written against a release work, and what it stored opens."""

import json
from dataclasses import asdict
from pathlib import Path

import pytest

import hitset
from hitset import formats
from hitset.problems import PROBLEMS
from hitset.views.playback import Playback
from hitset.views.reopening import result_of
from tests.release.pinned import MAKERS

HERE = Path(__file__).parent


def pinned(name):
    return [
        pytest.param(path.parent, key, value, id=f"{path.parent.name} {key}")
        for path in sorted(HERE.glob(f"*/{name}.json"))
        for key, value in json.loads(path.read_text("utf-8")).items()
    ]


def still_holds(old, new):
    """Objects may gain fields."""
    if isinstance(old, dict):
        return all(key in new and still_holds(value, new[key]) for key, value in old.items())
    return old == new


@pytest.mark.parametrize("name", MAKERS)
def test_seeded_results_and_printed_objects_stay(name):
    cases = [case.values for case in pinned(name)]
    assert cases
    assert [key for _, key, old in cases if not still_holds(old, MAKERS[name](key))] == []


@pytest.mark.parametrize(("folder", "name", "verdict"), pinned("verdict"))
def test_a_saved_trace_opens_checks_and_plays(folder, name, verdict):
    path = folder / "traces" / f"{name}.jsonl"
    found = hitset.check(path)
    assert found.ok and still_holds(verdict, json.loads(json.dumps(asdict(found))))
    trace = formats.read_trace(path)
    playback = Playback(result_of(PROBLEMS[trace.problem], trace, found))
    assert playback.outline["steps"] == len(trace)
    texts = [frame["text"] for frame in playback.window(0)["frames"]]
    assert texts and not any("does not have the form" in text for text in texts)


def test_the_imports_that_the_docs_taught_work():
    from hitset.cover.portfolio import minimum_cover
    from hitset.generators.planted import part
    from hitset.hitting.best import improve, optimum_range
    from hitset.model import Clock

    graph = hitset.Hypergraph([[1, 2, 3], [3, 4, 5], [5, 6, 1], [2, 4, 6]])
    better = improve(hitset.solve(graph, "rules"), Clock(5))
    low, high, solution = optimum_range(graph, Clock(2))
    assert (better.size, low, high, len(solution)) == (2, 2, 2, 2)
    assert len(part(1, n=20, part=6)) == 6
    assert callable(minimum_cover)
