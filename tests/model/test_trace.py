import numpy as np

from hitset.model import Hypergraph, Recorder, Result, Settings

GRAPH = Hypergraph(["abc", "cd"])
STEPS = [
    {"rule": "vertex-domination", "vertex": 0, "by": 1},
    {"rule": "edge-domination", "edge": [0, 1, 2], "by": [1, 2]},
    {"rule": "small-edge", "pick": [2, 3], "witness": [[2, 3]], "bound": 1, "note": "x"},
]


def recorded(steps):
    recorder = Recorder()
    for step in steps:
        keys = dict(step)
        recorder.add(keys.pop("rule"), **keys)
    return recorder.trace("hitting-set", GRAPH, Settings())


def test_steps_come_back_as_they_were_recorded():
    trace = recorded(STEPS * 3000)
    assert list(trace) == STEPS * 3000
    assert [trace[i] for i in (0, 1, -1)] == STEPS
    assert trace.labelled(trace[2])["witness"] == [["c", "d"]]


def test_the_answer_is_what_is_picked_after_undoing_and_unpicking():
    steps = [
        {"rule": "r", "pick": [0, 3]},
        {"rule": "r", "pick": [1], "unpick": [3]},
        {"rule": "r", "pick": [2], "unpick": [0], "undo": 1, "bound": 1},
    ]
    result = Result.of(recorded(steps))
    assert (result.solution, result.lower_bound, result.ratio) == (["c", "d"], 1, 2)
    assert not result.optimal


def test_a_part_joins_the_whole_under_its_own_numbers():
    recorder = Recorder()
    recorder.add("first")
    part = recorded([{"rule": "r", "witness": [[0, 1]], "undo": 0}])
    recorder.extend(part, np.array([3, 2]))
    whole = recorder.trace("hitting-set", GRAPH, Settings())
    assert whole[1] == {"rule": "r", "witness": [[3, 2]], "undo": 1}
