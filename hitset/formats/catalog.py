"""The one table of formats. Most parsers are loaded when they are first needed."""

from typing import NamedTuple

from hitset.formats.networks import dot, konect
from hitset.formats.source import TITLE


class Format(NamedTuple):
    """A way to read a file."""

    name: str
    about: str
    code: str  # "module:function" within this package: (Source) -> instance
    signature: bytes = b""  # how its files start; the first format that matches is taken
    suffixes: tuple[str, ...] = ()  # extensions that decide where no signature matches


_ATOM = rb"(?!(?:frozen)?set\()[^\s(),\"=]*[\w>] ?\([^()\[\]{}]*+\)"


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
        rb"#.*\n# GMT \w{3} \w{3} ",  # as networkx writes it
        (".adjlist",),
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
    "sized-rows": Format(
        "Rows with their sizes",
        "Perhaps n m, then each edge's size and vertices.",
        "parsers.counted:parse_sized",
    ),
    "costed-sets": Format(
        "Sets with their costs",
        "m n, then each set's cost and elements.",
        "parsers.counted:parse_costed",
    ),
    "trace": Format(
        "Saved trace",
        "A run of hitset, with its instance.",
        "traces.reader:parse",
        rb'\s*\{.*"format"\s*:\s*"hitset-trace"',
    ),
    "matrix-market": Format(
        "Matrix Market",
        "A sparse matrix: a graph if square, else an incidence matrix.",
        "parsers.matrix_market:parse",
        rb"(?i)%b\s*+%%%%?MatrixMarket" % TITLE,
        (".mtx",),
    ),
    "gexf": Format(
        "GEXF",
        "Gephi's XML.",
        "networks.gexf:parse",
        rb"(?s)(?:\s*+(?:<[?!][^-][^>]*+>|<!--.*?-->))*+\s*+<(\w+:)?gexf\b",
        (".gexf",),
    ),
    "graphml": Format(
        "GraphML",
        "XML with edges, arcs or hyperedges.",
        "parsers.graphml:parse",
        rb"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
        (".graphml",),
    ),
    "gml": Format(
        "GML",
        "graph [ node [ … ] edge [ … ] ].",
        "parsers.gml:parse",
        rb"(?:(?:[ \t]*(?:#|[A-Za-z]+[ \t]+[\"0-9]).*)?\n){0,50}+\s*+graph\s*\[",
        (".gml",),
    ),
    "dot": Format(
        "Graphviz DOT",
        "digraph { a -> b }, or graph { a -- b }.",
        "networks.dot:parse",
        dot.SIGNATURE,
        (".dot", ".gv"),
    ),
    "pajek": Format(
        "Pajek",
        "*Vertices n, then *Edges or *Arcs.",
        "networks.pajek:parse",
        rb"(?i)(?:\s*+%%.*+)*+%b\s*+\*(vertices|network)\s" % TITLE,
    ),
    "graph6": Format(
        "graph6",
        "A graph in one word, as from nauty.",
        "networks.graph6:parse",
        rb"\s*>>graph6<<",
        (".g6", ".graph6"),
    ),
    "sparse6": Format(
        "sparse6",
        "The same for a sparse graph; it starts with a colon.",
        "networks.graph6:parse",
        rb"\s*(>>sparse6<<|:[?-~]{3,}+\s*\Z)",
        (".s6", ".sparse6"),
    ),
    "konect": Format(
        "KONECT",
        "% sym, asym or bip, then two ends a line and perhaps a weight and a time.",
        "networks.konect:parse",
        konect.SIGNATURE,
    ),
    "sif": Format(
        "Cytoscape SIF",
        "A vertex, a kind of interaction, and its partners.",
        "networks.sif:parse",
        suffixes=(".sif",),
    ),
    "wcnf": Format(
        "Weighted MaxSAT (WCNF)",
        "A hard clause for each edge, and a soft one for each vertex.",
        "parsers.wcnf:parse",
        rb"(?m)(?:\s*+c.*+)*+(?:%b\s*+p\s+wcnf\s|(?:\s*+[0-9]+\s+-[0-9]+\s+0 *$){1000}" % TITLE
        + rb"|(?:\s*+(?:c.*+|[0-9]+\s+-?[0-9]+\s+0 *$))*+\s*+h(?:[ \t]+-?[1-9][0-9]*)++[ \t]+0 *$)",
        (".wcnf",),
    ),
    "gmt": Format(
        "Gene sets (GMT)",
        "A set's name, its description and its genes, parted by tabs.",
        "parsers.named:parse_gene_sets",
        rb"\s*+(?:(?!http)[^\t\n]++\thttps?://\S++\t(?!http).*+\s*+)++\Z",
        (".gmt",),
    ),
    "hyperbench": Format(
        "HyperBench",
        "r1(a, b, c), r2(c, d).",
        "parsers.named:parse_hyperbench",
        # A comma within brackets tells it from labels such as f(x).
        rb"(?:\s*+(?:[%%#]|//).*+)*+\s*+(?=(?s:.*?)\([^(),]*+,)"
        rb"%b(?:[ \t]*+[,\n]\s*+(?:%%.*+\s*+)*+%b|\s*+\.\s*+\Z)" % (_ATOM, _ATOM),
    ),
}
ALIASES = {"snap": "edge-list", "tsv": "csv", "mtx": "matrix-market"}
