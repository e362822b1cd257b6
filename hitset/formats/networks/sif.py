"""Cytoscape's simple interaction format: a vertex, a kind of interaction, and its partners."""

from hitset.formats import building
from hitset.formats.source import Source
from hitset.model import Hypergraph


def parse(source: Source) -> Hypergraph:
    """The kind is the edge's colour. With a tab in the file, names may hold spaces."""
    edges, separator = building.Edges(source), "\t" if b"\t" in source.data else None
    for line, text in enumerate(source.lines(), 1):
        words = [word.strip() for word in text.split(separator) if word.strip()]
        if not words or text.startswith("#"):
            continue
        if len(words) == 2:
            raise source.error(line, "expected a vertex, an interaction and a vertex: a pp b")
        edges.vertex(words[0])
        for partner in words[2:]:
            edges.colours[edges.add((words[0], partner))] = words[1]
    return edges.build(words=True, pairs=True)
