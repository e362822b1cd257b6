"""The names that a HIF file gives to its vertices."""

import json

import pytest

import hitset
from hitset import formats
from hitset.problems import PROBLEMS

NODES = [
    {"node": 1, "attrs": {"label": "Albinism"}},
    {"node": 2, "attrs": {"Name": "Twin"}},
    {"node": 3, "attrs": {"name": "Twin", "label": "other"}},
    {"node": 4, "attrs": {"label": 7}},
]
PAIRS = [
    {"edge": e, "node": v}
    for e, ends in enumerate(["12", "23", "13", "34"])
    for v in map(int, ends)
]
TEXT = json.dumps({"nodes": NODES, "incidences": PAIRS})
SHOWN = ["Albinism", "Twin (2)", "Twin (3)", "4"]


@pytest.mark.parametrize(
    "problem",
    ["hitting-set", "cluster-deletion", "dominating-set", "vertex-cover"],
)
def test_names_reach_the_board_and_the_saved_trace_and_answers_give_ids(problem, tmp_path):
    result = hitset.solve(formats.read_text(TEXT).instance, problem=problem, time_limit=0)
    assert set(result.solution) <= {1, 2, 3, 4}
    hitset.save_trace(result, tmp_path / "run.jsonl")
    saved = formats.read_trace(tmp_path / "run.jsonl")
    for trace in (result.trace, saved):
        assert PROBLEMS[problem].board(trace.instance).shown_labels == SHOWN


def test_names_are_written_to_hif():
    written = formats.instance_text(formats.read_text(TEXT).instance, "hif")
    again = formats.read_text(written).instance
    assert (list(again.labels), again.shown_labels) == ([1, 2, 3, 4], SHOWN)
