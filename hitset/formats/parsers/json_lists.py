"""Edges in JSON: a list of lists, an object of named lists, or networkx's node-link form."""

import json
from typing import Any

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import hif, json_text, sets
from hitset.formats.source import Source, shown
from hitset.formats.tables import arrays
from hitset.model import Hypergraph, InputError, Label, LimitError

_EDGES = ("edges", "hyperedges", "sets", "links", "edge-dict", "matrix", "incidence_matrix")
_VERTICES = ("vertices", "nodes", "universe")
_MEMBERS = ("members", "vertices", "nodes")


def parse(source: Source) -> Hypergraph:
    """Also takes HIF, and Python's look-alikes of JSON."""
    if b'"incidences"' in source.data or b'"network-type"' in source.data:
        source.format = "hif"
        return hif.parse(source)
    hooks = {
        "parse_float": _Decimal,
        "parse_constant": json_text.refuse_constant,
        "object_pairs_hook": _object,
    }
    try:
        document = json_text.load(source, source.data, **hooks)
    except LimitError:
        raise
    except InputError as error:
        return _not_json(source, error)
    return _instance(source, document)


class _Decimal(str):
    """A number with a point, kept as it was written."""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        twice = building.repeated(key for key, _ in pairs)
        raise ValueError(f'the name "{shown(twice)}" is used twice')
    return found


def _not_json(source: Source, error: InputError) -> Hypergraph:
    """Single quotes, tuples, comments, a last comma or a list on each line: read as sets."""
    if "is used twice" in str(error):
        raise error
    try:
        source.format = "sets"
        return sets.parse(source)
    except InputError:
        if source.suffix == ".json":
            raise error from None
        raise


def _instance(source: Source, document: Any) -> Hypergraph:
    edges, directed = building.Edges(source), None
    key = (
        next((key for key in _EDGES if key in document), None)
        if isinstance(document, dict)
        else None
    )
    if key and _holds_edges(document[key]):
        _add_vertices(source, document, edges)
        directed = document.get("directed") if isinstance(document.get("directed"), bool) else None
        known = {key, "directed", "multigraph", "graph", "weights", *_VERTICES}
        if others := [name for name in document if name not in known]:
            source.changed(
                "ignored_fields", len(others), f"Fields ignored ({shown(', '.join(others))})"
            )
        document = document[key]
    if not isinstance(document, list | dict) or document == {}:
        raise source.error(
            None, 'expected a list of edges, named edges, or HIF with its "incidences".'
        )
    if not edges.numbers and (ticks := arrays.as_ticks(document)) is not None:
        return arrays.from_entries(source, ticks.shape, *np.nonzero(ticks))
    if isinstance(document, dict) and _is_adjacency(source, document):
        return _adjacency(source, document)
    named = document.items() if isinstance(document, dict) else enumerate(document, 1)
    linked = False
    for name, edge in named:
        if len(edges) % 2**14 == 0:
            source.progress(len(edges) / len(document))
        record = edge if isinstance(edge, dict) else {}
        if "source" in record and "target" in record:
            edge, linked = [record["source"], record["target"]], True
        elif record:
            edge = next((record[key] for key in _MEMBERS if key in record), None)
        e = edges.add(_labels(source, edge, f"edge {shown(name)}"))
        called = record.get("name", record.get("id", name))
        if type(called) in (int, str) and called != e + 1:
            edges.names[e] = called
        if "weight" in record:
            edges.edge_weights[e] = building.weight(
                source, None, record["weight"], f"edge {shown(name)}"
            )
        if (colour := record.get("colour", record.get("color"))) is not None:
            edges.colours[e] = _labels(source, [colour], f"edge {shown(name)}")[0]
    if matrix := arrays.from_lists(edges):
        return matrix
    edges.doubt()
    return edges.build(words=False, pairs=edges.are_pairs(loops=linked), directed=directed)


def _holds_edges(value: Any) -> bool:
    """Or else it is itself an edge, which happens to be named "edges"."""
    return isinstance(value, dict) or (
        isinstance(value, list) and all(isinstance(item, list | dict) for item in value[:1])
    )


def _add_vertices(source: Source, document: dict[str, Any], edges: building.Edges) -> None:
    listed: list[Any] = next(
        (document[key] for key in _VERTICES if isinstance(document.get(key), list)), []
    )
    for item in listed:
        record = item if isinstance(item, dict) else {"id": item}
        label = _labels(source, [record.get("id", record.get("name"))], "the list of vertices")[0]
        v = edges.vertex(label)
        if "weight" in record:
            edges.weights[v] = building.weight(source, None, record["weight"], shown(label))
    weights = document.get("weights", {})
    if not isinstance(weights, dict):
        raise source.error(None, '"weights" must be an object such as {"a": 3}.')
    # JSON's keys are always strings, also where the edges hold numbers.
    for name, value in weights.items():
        as_number = (
            building.INTEGER.fullmatch(name)
            and name not in edges.numbers
            and source.data.count(b'"%b"' % name.encode()) == 1
        )
        v = edges.vertex(int(name) if as_number else name)
        edges.weights[v] = building.weight(source, None, value, shown(name))


def _is_adjacency(source: Source, document: dict[str, Any]) -> bool:
    """{"a": ["b", "c"], "b": ["c"]} under a graph problem lists each vertex's neighbours."""
    lists = [value for value in document.values() if isinstance(value, list)]
    if len(lists) < len(document) or not any(
        str(item) in document for value in lists for item in value
    ):
        return False
    if source.wants in ("graph", "digraph"):
        return True
    if not all(map(str.isdigit, document)):
        source.note(
            "Some edges are named as vertices are. For a graph problem, the file would be "
            "read as lists of neighbours."
        )
    return False


def _adjacency(source: Source, document: dict[str, Any]) -> Hypergraph:
    edges = building.Edges(source)
    source.note("Each name was read as a vertex, and its list as its neighbours.")
    for name, neighbours in document.items():
        edges.vertex(name)
        for label in _labels(source, neighbours, f"the list of {shown(name)}"):
            edges.add((name, str(label)))
    return edges.build(words=True, pairs=True)


def _labels(source: Source, edge: Any, where: str) -> list[Label]:
    if not isinstance(edge, list):
        raise source.error(None, f"{where} should be a list of vertices, such as [1, 2, 3].")
    if set(map(type, edge)) <= {int, str}:
        return edge
    for label in edge:
        if type(label) not in (int, str, _Decimal):
            raise source.error(
                None, f"{where} holds {shown(json.dumps(label))}. A vertex is a string or a number."
            )
    return [label if type(label) is int else str(label) for label in edge]
