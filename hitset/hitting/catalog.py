"""Hitting set, the problems that reduce to it, and their methods."""

from functools import partial

from hitset.hitting.board import REDUCTIONS
from hitset.hitting.set_cover import as_set_cover
from hitset.model import Method, Option, Problem, as_graph, as_hypergraph

_LP_SOLVER = Option("lp", "simplex", "How HiGHS solves the LP.", ("simplex", "interior-point"))

METHODS = (
    Method(
        "rules",
        "Reduction rules",
        "The self-monitoring algorithm: each step that picks vertices also proves a share of "
        "a lower bound.",
        "hitset.hitting.engine:solve",
        reads=("strategy", "fallback", "seed", "rules"),
        options=(
            Option(
                "unsound-extended-triangle",
                False,
                "Use the extended-triangle test as the thesis prints it. Its bound is not proven.",
            ),
        ),
    ),
    Method(
        "greedy",
        "Greedy",
        "Picks a vertex of highest degree, again and again. It usually finds a smaller set than "
        "the rules, and proves nothing.",
        "hitset.hitting.baselines.greedy:solve",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "lp-ouali",
        "LP rounding (El Ouali et al.)",
        "Solves the LP, picks the vertices with large values and draws lots for the rest. "
        "The LP's value is its bound.",
        "hitset.hitting.baselines.rounding:ouali",
        reads=("seed",),
        options=(
            _LP_SOLVER,
            Option(
                "skip-needless",
                False,
                "Skip a vertex whose edges are all hit already, as the thesis's program does.",
            ),
        ),
    ),
    Method(
        "lp-saket",
        "LP rounding (Saket and Sviridenko)",
        "Solves the LP and picks each vertex with a chance that grows with its value. "
        "The LP's value is its bound.",
        "hitset.hitting.baselines.rounding:saket",
        weighted=True,
        reads=("seed",),
        options=(_LP_SOLVER,),
    ),
    Method(
        "best",
        "Best within a time limit",
        "Local search shrinks the solution while an LP raises a bound that can be checked, until "
        "they meet, a solver proves the solution optimal, or the time is up.",
        "hitset.hitting.optimise.best:best",
        weighted=True,
        time_limit=5,
        reads=("seed",),
    ),
    Method(
        "exact",
        "Exact",
        "As best, with most of the time given to MaxSAT, MIP or the vertex-cover solver, whose "
        "bounds are taken on trust.",
        "hitset.hitting.optimise.best:exact",
        weighted=True,
        time_limit=60,
        reads=("seed",),
    ),
)

_problem = partial(
    Problem,
    methods=METHODS,
    checker="hitset.hitting.check.replay:check",
    words="hitset.hitting.words",
    is_hitting_set=True,
)

PROBLEMS = (
    _problem(
        "hitting-set",
        "Hitting set",
        "A hitting set is a choice of vertices that touches every edge; the fewer, the better.",
        as_hypergraph,
        example="on-call",
    ),
    _problem(
        "triangle-deletion",
        "Triangle deletion",
        "Delete as few vertices as possible so that no triangle is left: a hitting set of the "
        "graph's triangles.",
        as_graph,
        example="karate-club",
        reduction=REDUCTIONS["triangle-deletion"],
        edge_noun="triangle",
    ),
    _problem(
        "cluster-deletion",
        "Cluster vertex deletion",
        "Delete as few vertices as possible so that only separate cliques are left: a hitting "
        "set of the graph's induced three-vertex paths.",
        as_graph,
        example="friend-groups",
        reduction=REDUCTIONS["cluster-deletion"],
        edge_noun="path",
    ),
    _problem(
        "set-cover",
        "Set cover",
        "Choose as few sets as possible that together hold every element: a hitting set in which "
        "each element is the list of the sets that hold it.",
        as_set_cover,
        example="course-tutors",
        edge_noun="element",
        vertex_nouns=("set", "sets"),
    ),
    _problem(
        "dominating-set",
        "Dominating set",
        "Choose as few vertices as possible so that every other vertex is next to one: a hitting "
        "set of the graph's neighbourhoods, each a vertex with its neighbours.",
        as_graph,
        example="fire-stations",
        reduction=REDUCTIONS["dominating-set"],
        edge_noun="neighbourhood",
    ),
)
