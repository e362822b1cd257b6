"""The one table of random models."""

from hitset.generators.model import Model, Parameter
from hitset.model.limits import MAX_VERTICES

_HYPERGRAPH_PROBLEMS = ("hitting-set", "densest-subhypergraph", "minimum-union")
_GRAPH_PROBLEMS = (
    "triangle-deletion",
    "cluster-deletion",
    "dominating-set",
    "vertex-cover",
    "correlation-clustering",
    "delete-to-matching",
)
_EDGE_COUNTS = ("density", "m", "p")


def _vertices(least: int, default: int = 30) -> Parameter:
    return Parameter("n", "Vertices", default, int, "How many vertices.", least, MAX_VERTICES)


def _edge_counts(density: float, each: str) -> tuple[Parameter, ...]:
    return (
        Parameter("density", "Edges per vertex", density, float, "Edges ÷ vertices."),
        Parameter("m", "Edges", None, int, "How many edges."),
        Parameter("p", "Probability", None, float, f"The chance of each {each}.", most=1),
    )


_MODELS = (
    Model(
        "er",
        "Erdős–Rényi triples",
        "Distinct edges of three vertices, drawn uniformly.",
        (_vertices(3, 18), *_edge_counts(1.0, "triple")),
        _HYPERGRAPH_PROBLEMS,
        "hitset.generators.uniform:triples",
        "hitset.generators.uniform:count_triples",
        _EDGE_COUNTS,
        start={"n": 24, "density": 1.25, "seed": 19},
    ),
    Model(
        "pa",
        "Preferential attachment",
        "Grows edge by edge, and vertices with many edges attract more (Avin et al.).",
        (
            _vertices(5),
            Parameter(
                "p", "Chance of a new vertex", 0.5, float, "That an edge brings one.", most=1
            ),
            Parameter("d", "Largest edge", 3, int, "Edge sizes are drawn up to this.", 2, 100),
            Parameter(
                "smallest",
                "Smallest edge",
                2,
                int,
                "With 3, and more so with few new vertices, approximate rules are needed.",
                2,
                100,
            ),
        ),
        _HYPERGRAPH_PROBLEMS,
        "hitset.generators.attachment:grow",
        "hitset.generators.attachment:count_rounds",
        start={"p": 0.4, "smallest": 3, "seed": 20},
    ),
    Model(
        "mixed",
        "Mixed edge sizes",
        "The thesis's test model: edges of one (1%), two (59%) or three (40%) vertices.",
        (
            _vertices(3),
            Parameter("m", "Draws", None, int, "Repeats are dropped. Left out: 1.5 per vertex."),
            Parameter("tiny", "Edges of one vertex", True, bool, "Whether there are any."),
        ),
        _HYPERGRAPH_PROBLEMS,
        "hitset.generators.uniform:mixed",
        "hitset.generators.uniform:count_mixed",
        start={"n": 40, "seed": 24},
    ),
    Model(
        "planted",
        "Planted dense part",
        "Uniform triples, and further ones among a few hidden vertices.",
        (
            _vertices(3, 24),
            Parameter("density", "Edges per vertex", 1.0, float, "Background edges ÷ vertices."),
            Parameter("part", "Planted vertices", 6, int, "How many are hidden.", 3, MAX_VERTICES),
            Parameter("part_edges", "Planted edges", 10, int, "How many lie among them."),
        ),
        ("densest-subhypergraph", "minimum-union", "hitting-set"),
        "hitset.generators.planted:planted",
        "hitset.generators.planted:count_planted",
        hidden="hitset.generators.planted:part",
        start={"seed": 19},
    ),
    Model(
        "intervals",
        "Intervals",
        "Distinct runs of consecutive vertices, drawn uniformly.",
        (
            _vertices(2, 20),
            Parameter("m", "Edges", None, int, "How many. Left out: 3 for every 4 vertices."),
            Parameter("longest", "Largest edge", 5, int, "Sizes are from 2 to this.", 2, 10_000),
        ),
        ("densest-subhypergraph", "minimum-union", "hitting-set"),
        "hitset.generators.intervals:intervals",
        "hitset.generators.intervals:count_intervals",
    ),
    Model(
        "sets",
        "Random sets",
        "Each element joins a few sets, drawn uniformly. Empty and repeated sets are dropped.",
        (
            Parameter("n", "Elements", 24, int, "How many elements.", 1, MAX_VERTICES),
            Parameter(
                "m", "Sets", None, int, "How many. Left out: one per element.", 1, MAX_VERTICES
            ),
            Parameter("frequency", "Sets per element", 3, int, "How many each one draws.", 1, 100),
        ),
        ("set-cover",),
        "hitset.generators.sets:sets",
        "hitset.generators.sets:count_sets",
        start={"n": 30, "seed": 112},
    ),
    Model(
        "graph",
        "Erdős–Rényi graph",
        "Distinct pairs of vertices, drawn uniformly.",
        (_vertices(2, 20), *_edge_counts(2.0, "pair")),
        _GRAPH_PROBLEMS,
        "hitset.generators.uniform:graph",
        "hitset.generators.uniform:count_pairs",
        _EDGE_COUNTS,
        start={"density": 2.5, "seed": 21},
    ),
    Model(
        "digraph",
        "Erdős–Rényi digraph",
        "Distinct arcs, drawn uniformly, with no loops.",
        (_vertices(2, 20), *_edge_counts(2.5, "arc")),
        ("feedback-vertex-set",),
        "hitset.generators.uniform:digraph",
        "hitset.generators.uniform:count_arcs",
        _EDGE_COUNTS,
    ),
    Model(
        "dag",
        "Random acyclic digraph",
        "Distinct arcs, drawn uniformly, each from a lower vertex to a higher one.",
        (_vertices(2, 20), *_edge_counts(1.5, "arc")),
        ("dag-edge-deletion",),
        "hitset.generators.uniform:dag",
        "hitset.generators.uniform:count_pairs",
        _EDGE_COUNTS,
    ),
    Model(
        "coloured",
        "Coloured edges",
        "Each vertex has a hidden colour. Most edges join two or three vertices of their colour.",
        (
            _vertices(3, 20),
            Parameter("density", "Edges per vertex", 1.5, float, "Edges ÷ vertices."),
            Parameter("colours", "Colours", 3, int, "How many colours.", 1, 1000),
            Parameter("noise", "Noise", 0.25, float, "The share of stray edges.", most=1),
        ),
        ("edge-colored-clustering",),
        "hitset.generators.coloured:coloured",
        "hitset.generators.coloured:count_coloured",
    ),
)

MODELS: dict[str, Model] = {model.id: model for model in _MODELS}
