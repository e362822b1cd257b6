"""A trace as JSON Lines: a header that holds the instance, then a line for each step."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hitset.formats.labels import json_colours, json_labels
from hitset.model import Digraph, Graph, Hypergraph, Trace
from hitset.model.exact import in_full, plain_number
from hitset.model.ragged import Ints
from hitset.model.trace import END, Column

FORMAT = "hitset-trace"
VERSION = 1
KINDS: dict[str, type[Hypergraph]] = {"digraph": Digraph, "graph": Graph, "hypergraph": Hypergraph}

_BLOCK = 2**14  # steps, or edges, in one chunk
Texts = NDArray[np.object_]


def trace_chunks(trace: Trace) -> Iterator[str]:
    """The text of the trace's file, in pieces."""
    labels = json_labels(trace.instance.labels)
    # The last name is that of END, which closes an inner list.
    names = _texts([*(str(x) if type(x) is int else json.dumps(x) for x in labels), "]"])
    yield from _header(trace, names)
    openings = _texts([f'{{"rule": {json.dumps(rule)}' for rule in trace.rules])
    for first in range(0, len(trace), _BLOCK):
        # Each piece of text knows its step, and a stable sort deals the pieces to the lines.
        steps = np.arange(first, min(first + _BLOCK, len(trace)))
        parts = [(steps, openings[trace.rule[steps]])]
        parts += [_column(column, steps, names) for column in trace.columns]
        parts.append((steps, _closings(trace, steps)))
        owners, pieces = (np.concatenate(side) for side in zip(*parts, strict=True))
        yield "".join(pieces[np.argsort(owners, kind="stable")].tolist())


def _kind_of(instance: Hypergraph) -> str:
    """The instance's key in `KINDS`."""
    return next(name for name, kind in KINDS.items() if isinstance(instance, kind))


def _header(trace: Trace, names: Texts) -> Iterator[str]:
    instance = trace.instance
    about = {
        "format": FORMAT,
        "version": VERSION,
        "problem": trace.problem,
        "settings": trace.settings.to_json(),
        "rules": list(trace.rules),
    }
    yield f'{_dumps(about)[:-1]}, "instance": {{"kind": "{_kind_of(instance)}"'
    yield f', "vertices": [{", ".join(names[:-1].tolist())}], "edges": ['
    for first in range(0, instance.m, _BLOCK):
        cuts = instance.starts[first : first + _BLOCK + 1]
        sizes = np.diff(cuts).tolist()
        forms = {size: f"[{', '.join(['%s'] * size)}]" for size in set(sizes)}
        members = names[instance.members[cuts[0] : cuts[-1]]].tolist()
        yield ", " * (first > 0) + ", ".join(map(forms.__getitem__, sizes)) % tuple(members)
    yield "]"
    for key, weights in (("weights", instance.weights), ("edge_weights", instance.edge_weights)):
        if weights is not None:
            yield f', "{key}": [{", ".join(str(in_full(weight)) for weight in weights.tolist())}]'
    if instance.edge_colours is not None:
        yield f', "edge_colours": {_dumps(json_colours(instance.edge_colours))}'
    if instance.display_names is not None:
        yield f', "display_names": {json.dumps(list(instance.display_names))}'
    for key, vertices in instance.choices._asdict().items():
        if vertices:
            yield f', "{key}": [{", ".join(names[list(vertices)].tolist())}]'
    yield "}}\n"


def _column(column: Column, steps: Ints, names: Texts) -> tuple[Ints, Texts]:
    """Three pieces for each vertex: what comes before it, its name, and what comes after."""
    start, end = column.step.searchsorted(np.array([steps[0], steps[-1] + 1], column.step.dtype))
    step, vertex = column.step[start:end], column.vertex[start:end]
    pieces = np.empty((len(step), 3), dtype=object)
    pieces[:, 0], pieces[:, 1], pieces[:, 2] = ", ", names[vertex], ""
    pieces[vertex == END, 0] = ""
    pieces[np.roll(vertex, 1) == END, 0] = ", ["
    pieces[np.diff(step, prepend=-1) != 0, 0] = f', "{column.key}": {"[" * column.depth}'
    pieces[np.diff(step, append=-1) != 0, 2] = "]" * (column.depth > 0)
    return np.repeat(step, 3), pieces.ravel()


def _closings(trace: Trace, steps: Ints) -> Texts:
    """Each step's bound, its plain keys and its line end."""
    bounds, which = np.unique(trace.bound[steps], return_inverse=True)
    texts = [f', "bound": {plain_number(bound)}}}\n' if bound else "}\n" for bound in bounds]
    closings = _texts(texts)[which]
    for i, step in enumerate(steps.tolist() if trace.notes else ()):
        if notes := trace.notes.get(step):
            before = "" if "bound" in notes else closings[i][:-2]
            closings[i] = f"{before}, {_dumps(notes)[1:]}\n"
    return closings


def _texts(texts: list[str]) -> Texts:
    return np.array(texts, dtype=object)


def _dumps(value: Any) -> str:
    text = json.dumps(value, default=lambda numpy_value: numpy_value.tolist())
    if "NaN" in text or "Infinity" in text:  # JSON has neither; they become null
        return json.dumps(json.loads(text, parse_constant=lambda _: None))
    return text
