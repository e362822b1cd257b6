"""Another reading is offered only if it opens, suits the problem and gives another instance."""

from dataclasses import replace
from typing import Any

from hitset.formats import detection
from hitset.formats.catalog import FORMATS
from hitset.formats.files import compression
from hitset.formats.source import BLOCK, Alternative, Reading, Source
from hitset.model import Digraph, Graph, Hypergraph, InputError, as_digraph, as_graph

_LAYOUTS = ("edge-list", "adjacency-list", "adjacency-matrix", "matrix", "lines")
_LAST_RESORTS = (
    "words",
    "headed-rows",
    "named-rows",
    "adjacency-list",
    "matrix-transposed",
    "coloured",
)
_MOST_NAMED = 4


def ways_out(source: Source) -> list[str]:
    """The formats that open a refused file, each giving another instance. The strictest lead."""
    large = len(source.data) > BLOCK
    if large and compression.is_zip(source.data):
        return []
    sample = source.head() if large else source
    try:
        told = detection.signed_format(sample) if large else detection.read(sample.trial("")).format
    except InputError:
        told = None
    if large and told and told != source.format:
        return [told]  # on the word of its header, since its first rows alone would be cut short
    # These would open nearly any file, and seldom in the way that it is meant.
    lax = ("text", "csv", "xlsx", "coloured", "sif", "gmt")
    strict = [id for id, f in FORMATS.items() if "tables." not in f.code and id not in lax]
    # Without a problem that needs a graph, so would the layouts of graphs.
    layouts = [id for id in _LAYOUTS if source.wants in ("graph", "digraph") or "-list" not in id]
    found: dict[str, list[Any]] = {}
    first = layouts if large else [*filter(None, [told]), *strict, *layouts]
    for formats in (first, _LAST_RESORTS):
        for format in () if found else dict.fromkeys(formats):
            content = _content(_opened(sample, format))
            if content and content not in found.values() and format != source.format:
                found[format] = content
    return list(found)[:_MOST_NAMED]


def sifted(source: Source, reading: Reading) -> Reading:
    """The reading with those of its alternatives that are worth choosing."""
    if reading.trace is None and not _suits(source, reading.instance):
        about = "As it was read, the file does not suit this problem."
        others = [Alternative(format, about, True) for format in ways_out(source)]
        return replace(reading, alternatives=others)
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


def _suits(source: Source, instance: Hypergraph) -> bool:
    """A graph is converted at some cost, and only a directed problem can refuse it."""
    if source.wants in ("graph", "digraph") and isinstance(instance, Graph):
        return source.wants == "graph" or isinstance(instance, Digraph)
    return not instance.m or _suited(source, instance) is not None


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
