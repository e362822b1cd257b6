"""HIF, the Hypergraph Interchange Format: JSON with one record for each edge–vertex pair."""

import json
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

from hitset.formats import building
from hitset.formats.labels import json_colours, json_labels
from hitset.formats.parsers import json_text
from hitset.formats.source import Source, shown
from hitset.model import Digraph, Hypergraph
from hitset.model.exact import in_full, kept

# The schema: each list's records, with the types of their fields.
_ID, _NUMBER = (str, int), (int, float, Decimal)
_COMMON: dict[str, tuple[type, ...]] = {"weight": _NUMBER, "attrs": (dict,)}
_FIELDS = {
    "nodes": {"node": _ID} | _COMMON,
    "edges": {"edge": _ID} | _COMMON,
    "incidences": {"edge": _ID, "node": _ID, "direction": (str,)} | _COMMON,
}
_TYPE_NAMES: dict[tuple[type, ...], str] = {
    _ID: "a string or an integer",
    _NUMBER: "a number",
    (dict,): "an object",
    (str,): "head or tail",
}
_NETWORK_TYPES = ("undirected", "directed", "asc")
_NAME_KEYS = ("name", "label", "fullname", "full_name", "title")


def parse(source: Source) -> Hypergraph:
    """A weight is taken from the record or from its attrs, where XGI puts it."""
    document = json_text.load(
        source, source.data, parse_constant=lambda _: None, parse_float=_number
    )
    _check_top(source, document)
    edges, ignored = building.Edges(source), set[str]()
    called: dict[Any, str] = {}
    for record in _records(source, document, "nodes"):
        v = edges.vertex(record["node"])
        if (weight := _weight(source, record, "node")) is not None:
            edges.weights[v] = weight
        attrs = record.get("attrs", {})
        key = _name_key(attrs)
        if key:
            called[record["node"]] = attrs[key]
        ignored.update(attrs.keys() - {key})
    described = {record["edge"]: record for record in _records(source, document, "edges")}
    members: dict[Any, list[Any]] = {name: [] for name in described}
    directions: dict[Any, list[str]] = {}
    weighted = 0
    for record in _records(source, document, "incidences"):
        members.setdefault(record["edge"], []).append(record["node"])
        if len(record) > 2:
            weighted += record.get("weight", 1) != 1
            ignored.update(record.get("attrs", ()))
            if "direction" in record:
                directions.setdefault(record["edge"], []).append(record["direction"])
    filled = {name: edge for name, edge in members.items() if edge}
    arcs = document.get("network-type") == "directed" and all(
        len(edge) == 2 and sorted(directions.get(name, ())) == ["head", "tail"]
        for name, edge in filled.items()
    )
    for name, edge in filled.items():
        e = edges.add(edge[::-1] if arcs and directions[name][0] == "head" else edge)
        edges.names[e] = name
        if record := described.get(name, {}):
            if (weight := _weight(source, record, "edge")) is not None:
                edges.edge_weights[e] = weight
            attrs = record.get("attrs", {})
            if type(colour := attrs.get("colour", attrs.get("color"))) in _ID:
                edges.colours[e] = colour
            ignored.update(attrs.keys() - {"colour", "color"})
    source.changed("empty_edges", len(members) - len(filled), "Edges with no member, dropped")
    source.changed("incidence_weights", weighted, "Weights of edge–vertex pairs, ignored")
    if not arcs:
        source.changed("directions", len(directions), "Edges whose heads and tails were joined")
    if others := sorted(ignored - {"weight"}):
        source.changed(
            "ignored_fields", len(others), f"Attributes ignored ({shown(', '.join(others), 80)})"
        )
    if document.get("network-type") == "asc":
        source.note("The file is a simplicial complex. Only the faces that it lists are edges.")
    pairs = arcs or (not edges.colours and edges.are_pairs())
    built = edges.build(words=False, pairs=pairs, directed=arcs)
    if not called:
        return built
    source.note("Pictures show the vertices' names. Answers give their ids.")
    names = [called.get(label, str(label)) for label in built.labels]
    return built.with_names(building.printable(names))


def _name_key(attrs: dict[str, Any]) -> str | None:
    """The attribute that holds a vertex's name. HIF itself has no field for one."""
    texts = {
        key.lower(): key for key, value in attrs.items() if type(value) is str and value.strip()
    }
    return next((texts[key] for key in _NAME_KEYS if key in texts), None)


def _check_top(source: Source, document: Any) -> None:
    if not isinstance(document, dict) or "incidences" not in document:
        raise source.error(None, 'HIF is an object with a list "incidences", which is missing.')
    if unknown := [key for key in document if key not in ("network-type", "metadata", *_FIELDS)]:
        raise source.error(
            None, f'HIF has no field "{shown(unknown[0])}". Move it into "metadata".'
        )
    if (kind := document.get("network-type", "undirected")) not in _NETWORK_TYPES:
        raise source.error(
            None, f'"network-type" is one of {", ".join(_NETWORK_TYPES)}, not "{shown(kind)}".'
        )
    if not isinstance(document.get("metadata", {}), dict):
        raise source.error(None, '"metadata" must be an object.')


def _records(source: Source, document: dict[str, Any], name: str) -> Iterator[dict[str, Any]]:
    """The records of one list, each checked against the schema."""
    records, fields = document.get(name, []), _FIELDS[name]
    if not isinstance(records, list):
        raise source.error(None, f'"{name}" must be a list.')
    required = {"edge", "node"} & fields.keys()
    for i, record in enumerate(records):
        if i % 2**15 == 0:
            source.progress(i / len(records))
        if fault := _fault(record, fields, required):
            raise source.error(None, f'entry {i + 1} of "{name}" {fault}')
        yield record


def _fault(record: Any, fields: dict[str, tuple[type, ...]], required: set[str]) -> str | None:
    if type(record) is not dict:
        return "must be an object."
    for key, value in record.items():
        if key not in fields:
            return f'has the field "{shown(key)}", which HIF does not allow. Move it into "attrs".'
        if type(value) not in fields[key] or (key == "direction" and value not in ("head", "tail")):
            if type(value) is float and value.is_integer() and key in required:
                record[key] = int(value)  # JSON Schema counts 2.0 as an integer
                continue
            wanted, given = _TYPE_NAMES[fields[key]], json.dumps(value, default=float)
            return f'has {shown(given)} as "{key}", which must be {wanted}.'
    return None if required <= record.keys() else f'has no "{min(required - record.keys())}".'


def _number(text: str) -> int | float | Decimal:
    """A number with a point or an exponent, with all its digits."""
    return number if type(number := kept(text)) is float else in_full(number)


def _weight(source: Source, record: dict[str, Any], kind: str) -> float | None:
    value = record.get("weight", record.get("attrs", {}).get("weight"))
    return (
        None
        if value is None
        else building.weight(source, None, value, f"{kind} {shown(record[kind])}")
    )


def chunks(instance: Hypergraph) -> Iterator[str]:
    """Weights stand in the record, for HyperNetX, and again in its attrs, for XGI."""
    directed = isinstance(instance, Digraph)
    labels = json_labels(instance.labels)
    yield f'{{"network-type": "{"directed" if directed else "undirected"}"'
    weights, called = instance.weights, instance.display_names
    nodes = (
        _record(
            "node",
            label,
            None if weights is None else weights[v],
            name=called[v] if called else None,
        )
        for v, label in enumerate(labels)
    )
    yield from _list("nodes", nodes)
    costs = instance.edge_weights
    colours = None if instance.edge_colours is None else json_colours(instance.edge_colours)
    if costs is not None or colours is not None:
        described = (
            _record(
                "edge",
                e + 1,
                None if costs is None else costs[e],
                colour=colours[e] if colours else None,
            )
            for e in range(instance.m)
        )
        yield from _list("edges", described)
    names = [json.dumps(label) for label in labels]
    ends = (', "direction": "tail"}', ', "direction": "head"}') if directed else ("}", "}")
    pairs = (
        f'{{"edge": {e + 1}, "node": {names[v]}{ends[i > 0]}'
        for e in range(instance.m)
        for i, v in enumerate(instance.edge(e))
    )
    yield from _list("incidences", pairs)
    yield "}\n"


def _record(kind: str, label: int | str, weight: float | None, **more: int | str | None) -> str:
    weighed = [] if weight is None else [f'"weight": {in_full(weight)}']
    given = [f'"{key}": {json.dumps(value)}' for key, value in more.items() if value is not None]
    attrs = [f'"attrs": {{{", ".join(weighed + given)}}}'] if weighed or given else []
    return "{" + ", ".join([f'"{kind}": {json.dumps(label)}', *weighed, *attrs]) + "}"


def _list(name: str, records: Iterator[str]) -> Iterator[str]:
    yield f',\n"{name}": ['
    comma = ""
    while some := list(islice(records, 2**14)):
        yield comma + "\n" + ",\n".join(some)
        comma = ","
    yield "\n]"
