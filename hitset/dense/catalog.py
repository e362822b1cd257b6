"""The problems of this package, and their methods. Sections are those of Chlamtáč et al."""

from hitset.model import Method, Option, Problem, as_hypergraph

_PAPER = "hitset.dense.methods:"


def _routine(about: str, *more: str) -> tuple[Option]:
    kinds = "practical is heuristic, and exact takes up to 150 vertices"
    return (Option("routine", "practical", f"{about}: {kinds}.", ("practical", "exact", *more)),)


_SUBGRAPH = _routine("What finds a densest k-subgraph")

_BEST = Method(
    "best",
    "Best within a time limit",
    "Builds every candidate that suits the hypergraph, and then swaps vertices to improve them. "
    "On an interval hypergraph it fills the table, which is exact.",
    "hitset.dense.best:best",
    time_limit=10,
    reads=("seed",),
)
_EXACT = Method(
    "exact",
    "Exact",
    "As best, and then an integer programme proves the optimum or, if time runs out, a bound.",
    "hitset.dense.best:exact",
    time_limit=60,
    reads=("seed",),
)
_INTERVALS = Method(
    "intervals",
    "Interval table",
    "The exact dynamic programme of section 7, for edges that are intervals on a line of vertices.",
    _PAPER + "intervals",
)
_PEELING = Method(
    "peeling",
    "Peeling",
    "Starts with every vertex and removes those of least degree. It has no guarantee.",
    _PAPER + "peeling",
)

_DENSEST = (
    _BEST,
    Method(
        "combined",
        "Best of five (section 4)",
        "The best of greedy, neighbourhood, both cases of Lemma 4.1 and whole edges. For edges of "
        "three vertices; within O(n^(4/5)) of the optimum with either routine.",
        _PAPER + "combined",
        time_limit=60,
        options=_SUBGRAPH,
    ),
    Method(
        "improved",
        "Best of six (section 5)",
        "Adds the link-subgraph candidate. For edges of three vertices; within O(n^0.698) of the "
        "optimum with the exact routine, and O(n^(4/5)) with the practical one.",
        _PAPER + "improved",
        time_limit=60,
        options=_SUBGRAPH,
    ),
    Method(
        "greedy",
        "Greedy K1, K2, K3",
        "Algorithm 2: a third of the vertices by degree, a third by their edges with those, and a "
        "third by their edges with both. For edges of three vertices; alone it has no factor.",
        _PAPER + "greedy",
    ),
    Method(
        "neighbourhood",
        "Neighbourhood",
        "Algorithm 3: looks for a dense graph among the neighbours of each vertex in turn. For "
        "edges of three vertices; alone it has no factor.",
        _PAPER + "neighbourhood",
        time_limit=60,
    ),
    Method(
        "link-subgraph",
        "Link subgraph",
        "Algorithm 4: as neighbourhood, with a densest-subgraph routine choosing the neighbours. "
        "For edges of three vertices; alone it has no factor.",
        _PAPER + "link_subgraph",
        time_limit=60,
        options=_SUBGRAPH,
    ),
    Method(
        "k1-vertices",
        "K1 and single vertices",
        "Lemma 4.1, case 1: K1, and the vertices that make most edges with two of K1. For edges "
        "of three vertices; good when the optimum has many such edges.",
        _PAPER + "k1_vertices",
    ),
    Method(
        "k1-pairs",
        "K1 and pairs",
        "Lemma 4.1, case 2: K1, and a dense graph of pairs that make edges with one of K1. For "
        "edges of three vertices; good when the optimum has many such edges.",
        _PAPER + "k1_pairs",
        time_limit=60,
        options=_SUBGRAPH,
    ),
    Method(
        "trivial",
        "Whole edges",
        "Takes whole edges while they fit: at least k/3 of them when edges have three vertices.",
        _PAPER + "trivial",
    ),
    _PEELING,
    Method(
        "via-union",
        "Through minimum p-union",
        "Section 2.1: searches for the most edges whose union fits in k vertices. Optimal with "
        "the exact routine; otherwise it has no guarantee.",
        _PAPER + "via_union",
        time_limit=60,
        options=_routine("What solves minimum p-union (expansion is section 3)", "expansion"),
    ),
    _INTERVALS,
    _EXACT,
)

_UNION = (
    _BEST,
    Method(
        "expansion",
        "Least expansion (section 3)",
        "Adds the set with the most edges per vertex, found by minimum cuts, again and again. "
        "Within 2√m of the optimum on any hypergraph.",
        _PAPER + "expansion",
    ),
    Method(
        "three-uniform",
        "Dense parts (section 6)",
        "Adds the best of four dense parts, again and again. For edges of three vertices; within "
        "Õ(n^(2/5)) of the optimum with the exact routine, and no guarantee otherwise.",
        _PAPER + "three_uniform",
        time_limit=60,
        options=_routine("What finds a smallest p-edge subgraph"),
    ),
    _PEELING,
    Method(
        "via-densest",
        "Through densest k-subhypergraph",
        "Section 2.1: guesses k, and adds densest sets of k vertices until p edges are inside. "
        "Optimal with the exact routine, and within O(n^(4/5) log p) with combined.",
        _PAPER + "via_densest",
        time_limit=60,
        options=_routine("What solves densest k-subhypergraph (combined is section 4)", "combined"),
    ),
    _INTERVALS,
    _EXACT,
)

PROBLEMS = (
    Problem(
        "densest-subhypergraph",
        "Densest k-subhypergraph",
        "Choose k vertices so that as many edges as possible lie wholly among them.",
        as_hypergraph,
        _DENSEST,
        checker="hitset.dense.check:check",
        words="hitset.dense.words",
        example="hidden-core",
        parameter="k",
        picking="encloses",
        maximises=True,
    ),
    Problem(
        "minimum-union",
        "Minimum p-union",
        "Choose p edges that together have as few vertices as possible.",
        as_hypergraph,
        _UNION,
        checker="hitset.dense.check:check",
        words="hitset.dense.words",
        example="shared-ingredients",
        parameter="p",
        picking="encloses",
    ),
)
