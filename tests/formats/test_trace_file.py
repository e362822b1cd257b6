import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hitset
from hitset import Hypergraph, InputError, formats
from hitset.formats import source
from hitset.formats.traces import writer
from hitset.model import BadStep, Recorder, Settings
from tests.formats.samples import HERE, everything, read
from tests.formats.test_writing import instances

SAVED = (HERE / "run.jsonl").read_text()
HEADER, *STEPS = SAVED.splitlines()


def text_of(trace):
    return "".join(formats.trace_chunks(trace))


def test_a_trace_of_version_1_still_opens_and_is_written_the_same():
    reading = formats.read_file(HERE / "run.jsonl")
    trace = reading.trace
    assert (reading.format, reading.instance) == ("trace", trace.instance)
    assert [trace.labelled(step) for step in trace] == list(map(json.loads, STEPS))
    assert text_of(trace) == SAVED
    assert hitset.check(HERE / "run.jsonl").bound == 2


@st.composite
def traces(draw):
    instance = draw(instances().filter(lambda instance: instance.n))
    vertex = st.integers(0, instance.n - 1)
    edge = st.lists(vertex, min_size=1, max_size=3)
    keys = {
        "vertex": vertex,
        "by": vertex | edge,
        "pick": edge,
        "witness": st.lists(edge, max_size=2),
        "groups": st.lists(st.lists(vertex, max_size=2), max_size=3),
        "bound": st.sampled_from([1, 0.1, -2.5, 1e20]),
        "undo": st.just(0),
        "values": st.just([0.5, None, "</script>\u2028"]),
    }
    recorder = Recorder(["never used"])
    for step in draw(st.lists(st.fixed_dictionaries({}, optional=keys), max_size=5)):
        recorder.add(draw(st.sampled_from(["a", 'b"%s'])), **step)
    return recorder.trace("hitting-set", instance, Settings(k=2, options={"lp": "simplex"}))


@given(traces())
def test_write_then_read_is_the_identity(trace):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(source, "BLOCK", 100)
        patch.setattr(writer, "_BLOCK", 2)
        text = text_of(trace)
        back = read(text).trace
    assert [json.loads(line) for line in text.split("\n")[1:-1]] == list(map(trace.labelled, trace))
    assert (list(back), back.counts, back.settings) == (list(trace), trace.counts, trace.settings)
    assert type(back.instance) is type(trace.instance)
    assert everything(back.instance) == everything(trace.instance)


def test_any_python_label_becomes_a_json_scalar_of_its_own(tmp_path):
    instance = Hypergraph([[np.int64(5), (0, 1), "(0, 1)", 2.5, None, True]])
    (recorder := Recorder()).add("a", pick=[0, 1, 2], values=np.array([1.0, np.inf]))
    formats.write_trace(recorder.trace("hitting-set", instance, Settings()), tmp_path / "a.gz")
    back = formats.read_trace(tmp_path / "a.gz")
    assert back.instance.labels == [5, "(0, 1)'", "(0, 1)", "2.5", "None", "True"]
    assert back[0] == {"rule": "a", "pick": [0, 1, 2], "values": [1.0, None]}


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ('{"rule": "a", "pick": ["z"]}', '"z" is not a vertex'),
        ('{"rule": "a", "pick": [7.0]}', "7.0 is not a vertex"),
        ('{"rule": "a", "vertex": {}}', "{} is not a vertex"),
        ('{"rule": "a", "pick": "a"}', '"pick" must be a list of vertices'),
        ('{"rule": "a", "pick": [["a"]]}', '"pick" must be a list of vertices'),
        ('{"rule": "a", "vertex": ["a"]}', '"vertex" must be one vertex'),
        ('{"rule": "a", "witness": ["a", ["b"]]}', "must be a list of lists"),
        ('{"rule": "a", "witness": [["a"], []]}', "holds an empty edge"),
        ('{"rule": "a", "bound": "2"}', "finite number"),
        ('{"rule": "a", "bound": true}', "finite number"),
        ('{"rule": "a", "bound": 1e999}', "finite number"),
        ('{"rule": "a", "bound": NaN}', "finite number"),
        ('{"rule": "a", "undo": 3}', "from 0 to 2"),
        ('{"rule": "a", "undo": -1}', "from 0 to 2"),
        ('{"rule": "a", "trusted": 1}', "name of a solver"),
        ('{"pick": ["a"]}', 'no "rule"'),
        ('{"rule": "a"}, {"rule": "a"}', "not one JSON object"),
        ('{"rule": "a", "pi', "not valid JSON"),
        ('{"rule": "a", "x": ' + "[" * 5000, "deeper than the limit"),
    ],
    ids=lambda value: value[:40],
)
def test_the_first_malformed_step_is_named(step, reason):
    with pytest.raises(BadStep) as refusal:
        read("\n".join([HEADER, *STEPS[:2], "", step, "also bad"]))
    assert refusal.value.step == 3
    assert reason in refusal.value.reason


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "has version 2, and this hitset reads version 1"),
        ('"hitting-set"', "3", "names no problem"),
        ('"seed": 0', '"seed": "0"', "the setting seed"),
        ('"e", 7]', '"e", "e"]', "distinct"),
        ('["a", "e"]]}', '["a", "z"]]}', '"z" is not a vertex'),
        ('["a", "e"]]}', "[]]}", "edge 4 is empty"),
        ('["a", "e"]]}', '["a", "e"]], "weights": [1]}', "a list of 6 values"),
        ('"hypergraph"', '"graph"', "two ends"),
        ("hitset-trace", "other", "not a trace"),
    ],
)
def test_a_bad_header_is_bad_input_and_no_bad_step(old, new, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read(SAVED.replace(old, new), format="trace")
    assert not isinstance(refusal.value, BadStep)
