"""One small file in each format, and plain views of an instance to compare."""

import io
from pathlib import Path

import openpyxl

from hitset import formats
from hitset.model import Digraph

HERE = Path(__file__).parent


def edge_set(instance):
    """Edges as sets of labels; arcs as pairs."""
    return set(map(tuple if isinstance(instance, Digraph) else frozenset, instance.edges()))


def sets(*edges):
    return set(map(frozenset, edges))


def weights(instance):
    given = [1] * instance.n if instance.weights is None else instance.weights
    return dict(zip(instance.labels, given, strict=True))


def everything(instance):
    """All that an instance holds, apart from the order of its vertices."""
    edges = [edge if isinstance(instance, Digraph) else set(edge) for edge in instance.edges()]
    costs = [1] * instance.m if instance.edge_weights is None else instance.edge_weights.tolist()
    return weights(instance), edges, costs, list(instance.edge_colours or ())


def read(content, name="typed text", **keys):
    data = content.encode() if isinstance(content, str) else content
    return formats.read_bytes(data, name=name, **keys)


def offered(reading):
    return [other.format for other in reading.alternatives]


def workbook(*sheets):
    book = openpyxl.Workbook()
    for i, rows in enumerate(sheets):
        sheet = book.create_sheet() if i else book.active
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


HYPERGRAPH = sets({1, 2, 3}, {3, 4}, {4, 5, 1})
HYPERGRAPHS = {
    "pace": ("a.hgr", "c three edges\np hs 5 3\n1 2 3\n3 4\n4 5 1\n"),
    "hmetis": ("a.hgr", "3 5\n1 2 3\n3 4\n4 5 1\n"),
    "lines": ("a.txt", "1 2 3\n3 4\n4 5 1\n"),
    "sets": ("a.txt", "E = {{1, 2, 3},\n{3, 4},\n{4, 5, 1}}\n"),
    "json": ("a.json", '{"e1": [1, 2, 3],\n"e2": [3, 4],\n"e3": [4, 5, 1]}\n'),
    "csv": ("a.csv", "1,2,3\n3,4,\n4,5,1\n"),
    "named-rows": ("a.csv", "e1,1,2,3\ne2,3,4\ne3,4,5,1\n"),
    "pairs": ("a.csv", "edge,node\n1,1\n1,2\n2,3\n1,3\n2,4\n3,4\n3,5\n3,1\n"),
    "pairs-swapped": ("a.csv", "node,edge\n1,a\n2,a\n3,a\n3,b\n4,b\n4,c\n5,c\n1,c\n"),
    "matrix": ("a.csv", ",e1,e2,e3\n1,1,0,1\n2,1,0,0\n3,1,1,0\n4,0,1,1\n5,0,0,1\n"),
    "matrix-transposed": ("a.csv", "edge,1,2,3,4,5\nA,x,x,x,,\nB,,,x,x,\nC,x,,,x,x\n"),
    "orlib": ("a.txt", " 3 5\n 1 1\n 1 1\n 1\n 3\n 1 2 3\n 2\n 3 4\n 3\n 4 5 1\n"),
    "orlib-rail": ("a", "3 5\n1 2\n1 3\n1 1 1\n1 2\n1 2\n1 2\n2 3\n1 1\n3\n"),
    "coloured": ("a.txt", "1,2,3 1\n3,4 2\n4,5,1 1\n"),
    "matrix-market": (
        "a.mtx",
        "%%MatrixMarket matrix coordinate pattern general\n3 5 8\n"
        "1 1\n1 2\n1 3\n2 3\n2 4\n3 4\n3 5\n3 1\n",
    ),
    "hif": (
        "a.json",
        '{"incidences": [\n'
        + ",\n".join(
            f'{{"edge": {e}, "node": {v}}}'
            for e, edge in enumerate([(1, 2, 3), (3, 4), (4, 5, 1)])
            for v in edge
        )
        + "]}\n",
    ),
    "graphml": (
        "a.graphml",
        "<graphml><graph>\n"
        + "".join(f'<node id="{v}"/>\n' for v in range(1, 6))
        + '<hyperedge><endpoint node="1"/><endpoint node="2"/><endpoint node="3"/></hyperedge>\n'
        + '<edge source="3" target="4"/>\n'
        + '<hyperedge><endpoint node="4"/><endpoint node="5"/><endpoint node="1"/></hyperedge>\n'
        + "</graph></graphml>\n",
    ),
}

GRAPH = sets({1, 2}, {2, 3}, {1, 3}, {3, 4})
GRAPHS = {
    "edge-list": ("a.txt", "# FromNodeId\tToNodeId\n1\t2\n2\t1\n2\t3\n3\t1\n3\t4\n4\t4\n"),
    "counted-edge-list": ("a.txt", "% n m\n4 4\n1 2\n2 3\n3 1\n3 4\n"),
    "pace-graph": ("a.gr", "p td 4 5\n1 2\n2 3\nc a comment\n3 1\n3 4\n4 3\n"),
    "dimacs": ("a.col", "c a graph\np edge 4 4\ne 1 2\ne 2 3\ne 3 1\ne 3 4\n"),
    "metis": ("a.graph", "4 4\n2 3\n1 3\n% a comment\n1 2 4\n3\n\n"),
    "pace-digraph": ("a", "4 4 0\n2\n3\n1 4\n"),
    "adjacency-matrix": ("a.txt", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"),
    "adjacency-list": ("a.txt", "1: 2 3\n2: 3\n3: 4\n4:\n"),
    "matrix-market": (
        "a.mtx",
        "%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 5\n"
        "1 1 .5\n2 1 1\n3 2 1e0\n3 1 1\n4 3 1\n",
    ),
    "gml": (
        "a.gml",
        'Creator "x"\ngraph [\n'
        + "".join(f'node [ id {v - 1} label "{v}" graphics [ x 1 ] ]\n' for v in range(1, 5))
        + "".join(f"edge [ source {u} target {v} ]\n" for u, v in ["01", "12", "20", "23"])
        + "]\n",
    ),
    "graphml": (
        "a.xml",
        '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        '<key id="w" for="node" attr.name="weight"><default>1</default></key>\n'
        '<graph edgedefault="undirected">\n'
        + "".join(f'<node id="{v}"><data key="w">1</data></node>\n' for v in range(1, 5))
        + "".join(f'<edge source="{u}" target="{v}"/>\n' for u, v in ["12", "23", "31", "34"])
        + "</graph></graphml>\n",
    ),
}
SAMPLES = [(*item, HYPERGRAPH, None) for item in HYPERGRAPHS.items()] + [
    (*item, GRAPH, "vertex-cover") for item in GRAPHS.items()
]
