"""The one table of formats. A parser is loaded when it is first needed."""

from typing import NamedTuple


class Format(NamedTuple):
    """A way to read a file."""

    name: str
    about: str
    code: str  # "module:function" within this package: (Source) -> instance


FORMATS: dict[str, Format] = {
    "pace": Format(
        "PACE 2025 hitting set", "p hs n m, then one edge a line.", "parsers.pace:parse_hypergraph"
    ),
    "hmetis": Format(
        "hMETIS", "m n [fmt], then one edge a line, then vertex weights.", "parsers.hmetis:parse"
    ),
    "hif": Format(
        "HIF", "The Hypergraph Interchange Format of XGI and HyperNetX.", "parsers.hif:parse"
    ),
    "text": Format(
        "Plain text", "Its separator, title and layout are told by content.", "tables.parsing:parse"
    ),
    "lines": Format(
        "One edge a line", "Every line or row is an edge; none is a header.", "tables.parsing:parse"
    ),
    "words": Format(
        "One edge a line, no spaces in names",
        "Spaces, tabs and commas all part vertices.",
        "tables.parsing:parse",
    ),
    "sets": Format(
        "Sets", "{1, 2, 3}, {3, 4}, as in a lecture or in Python.", "parsers.sets:parse"
    ),
    "json": Format(
        "JSON", "A list of edges, or an object of named edges.", "parsers.json_lists:parse"
    ),
    "csv": Format(
        "CSV",
        "A table; its separator, header and layout are told by content.",
        "tables.parsing:parse",
    ),
    "xlsx": Format(
        "Excel workbook", "The first sheet with a table, read as CSV is.", "tables.parsing:parse"
    ),
    "headed-rows": Format(
        "Rows under a header",
        "The first row is a header; each further row is an edge.",
        "tables.parsing:parse",
    ),
    "named-rows": Format(
        "Named rows",
        "Each row is an edge, and its first cell is the edge's name.",
        "tables.parsing:parse",
    ),
    "pairs": Format(
        "Edge–vertex pairs",
        "Each row names an edge, then one of its vertices.",
        "tables.parsing:parse",
    ),
    "pairs-swapped": Format(
        "Vertex–edge pairs",
        "Each row names a vertex, then an edge that holds it.",
        "tables.parsing:parse",
    ),
    "matrix": Format(
        "Incidence matrix, edges in columns",
        "A row for each vertex, a column for each edge.",
        "tables.parsing:parse",
    ),
    "matrix-transposed": Format(
        "Incidence matrix, edges in rows",
        "A row for each edge, a column for each vertex.",
        "tables.parsing:parse",
    ),
    "steiner": Format("Steiner triples", "n m, then m triples.", "parsers.counted:parse_triples"),
    "orlib": Format(
        "OR-Library set cover",
        "m n, the n costs, then each row's size and columns.",
        "parsers.orlib:parse",
    ),
    "orlib-rail": Format(
        "OR-Library railway set cover",
        "m n, then each column's cost, size and rows.",
        "parsers.orlib:parse_rail",
    ),
    "coloured": Format(
        "Edge-coloured hypergraph",
        "v1,v2,… colour: the last word of each line is a colour.",
        "parsers.coloured:parse",
    ),
    "edge-list": Format(
        "Edge list",
        "Two ends a line and perhaps a weight, as from SNAP or in CSV.",
        "tables.parsing:parse",
    ),
    "counted-edge-list": Format(
        "Edge list under its counts", "n m, then m pairs.", "parsers.counted:parse_pairs"
    ),
    "adjacency-matrix": Format(
        "Adjacency matrix", "A row and a column for each vertex.", "tables.parsing:parse"
    ),
    "adjacency-list": Format(
        "Adjacency list",
        "Each line names a vertex, then its neighbours or successors.",
        "tables.parsing:parse",
    ),
    "pace-graph": Format(
        "PACE graph", "p td n m (or ds, tw, cep), then two ends a line.", "parsers.pace:parse_graph"
    ),
    "dimacs": Format("DIMACS", "p edge n m, then lines e u v.", "parsers.dimacs:parse"),
    "metis": Format(
        "METIS", "n m [fmt], then each vertex's neighbours on a line.", "parsers.metis:parse"
    ),
    "pace-digraph": Format(
        "PACE 2022 digraph",
        "n m 0, then each vertex's successors on a line.",
        "parsers.metis:parse_directed",
    ),
    "matrix-market": Format(
        "Matrix Market",
        "A sparse matrix: a graph if square, else an incidence matrix.",
        "parsers.matrix_market:parse",
    ),
    "graphml": Format("GraphML", "XML with edges, arcs or hyperedges.", "parsers.graphml:parse"),
    "gml": Format("GML", "graph [ node [ … ] edge [ … ] ].", "parsers.gml:parse"),
    "trace": Format("Saved trace", "A run of hitset, with its instance.", "traces.reader:parse"),
}
ALIASES = {"snap": "edge-list", "tsv": "csv", "mtx": "matrix-market"}
