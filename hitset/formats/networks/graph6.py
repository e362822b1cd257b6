"""graph6 and sparse6, nauty's one-line forms of a graph on 0..n-1. networkx decodes them."""

import re

import networkx as nx
from networkx.readwrite.graph6 import data_to_n

from hitset.formats import building
from hitset.formats.source import Source
from hitset.model import Hypergraph, limits


def parse(source: Source) -> Hypergraph:
    """A line that starts with a colon is sparse6."""
    source.require_within(len(source.data), limits.MAX_GRAPH6_BYTES, "bytes of graph6 or sparse6")
    code, *others = re.sub(rb">>(graph|sparse)6<<", b"", source.data).split() or [b""]
    if not re.fullmatch(rb":?[?-~]+", code):
        raise source.error(None, "graph6 and sparse6 have only the characters from ? to ~.")
    if others:
        raise source.error(None, f"it holds {len(others) + 1:,} graphs. Keep one in a file.")
    sparse = code.startswith(b":")
    source.format = "sparse6" if sparse else "graph6"
    try:
        n, _ = data_to_n([byte - 63 for byte in code[sparse:][:8]])
        source.require_within(n, limits.MAX_VERTICES, "vertices")
        graph = nx.from_sparse6_bytes(code) if sparse else nx.from_graph6_bytes(code)
    except (nx.NetworkXError, IndexError):
        cause = "the line's length does not suit its number of vertices. It may be cut short."
        raise source.error(None, cause) from None
    return building.graph(source, range(n), list(graph.edges()), directed=False)
