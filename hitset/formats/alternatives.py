"""Another reading is offered only if it opens, suits the problem and gives another instance."""

from dataclasses import replace
from typing import Any

from hitset.formats import detection
from hitset.formats.catalog import FORMATS
from hitset.formats.files import compression
from hitset.formats.source import BLOCK, Reading, Source
from hitset.model import Digraph, Hypergraph, InputError, as_digraph, as_graph


def sifted(source: Source, reading: Reading) -> Reading:
    """The reading with those of its alternatives that are worth choosing."""
    if not reading.alternatives:
        return reading
    if len(source.data) > BLOCK:
        kept = [other for other in reading.alternatives if _starts_well(source, other.format)]
        return replace(reading, alternatives=kept)
    seen, kept = [_content(_suited(source, reading.instance))], []
    for other in reading.alternatives:
        if (content := _content(_opened(source, other.format))) and content not in seen:
            seen.append(content)
            kept.append(other)
    return replace(reading, alternatives=kept)


def _starts_well(source: Source, format: str) -> bool:
    """A large file is not read twice. Its first rows tell whether a layout suits it."""
    by_rows = FORMATS[format].code.startswith("tables.") and "matrix" not in format
    if not by_rows or compression.is_zip(source.data):
        return True
    return _opened(source.head(), format) is not None


def _opened(source: Source, format: str) -> Hypergraph | None:
    try:
        return _suited(source, detection.read_as(source.trial(format), format).instance)
    except InputError:
        return None


def _suited(source: Source, instance: Hypergraph) -> Hypergraph | None:
    """The instance as the problem will take it, or None if it will not."""
    if source.wants == "colours" and instance.edge_colours is None:
        return None
    convert = {"graph": as_graph, "digraph": as_digraph}.get(source.wants or "")
    try:
        return convert(instance) if convert else instance
    except InputError:
        return None


def _content(instance: Hypergraph | None) -> list[Any]:
    """All that tells two instances apart."""
    if instance is None:
        return []
    weights = [1] * instance.n if instance.weights is None else instance.weights.tolist()
    costs = [1] * instance.m if instance.edge_weights is None else instance.edge_weights.tolist()
    colours = instance.edge_colours or [None] * instance.m
    names = list(map(str, instance.labels))
    form = tuple if isinstance(instance, Digraph) else frozenset
    edges = (form(names[v] for v in row) for row in instance.rows())
    return [dict(zip(names, weights, strict=True)), set(zip(edges, costs, colours, strict=True))]
