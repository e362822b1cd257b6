"""Directed feedback vertex set, and its methods."""

from hitset.model import Method, Option, Problem, as_digraph

_RULES = Option(
    "rules",
    "all",
    "Before the search: all nine rules, or only the paper's seven.",
    ("all", "paper"),
)
_SHARE = Option("two-way-share", 0.3, "From this share of two-way arcs on, a part is branched on.")
_BUDGET = Option(
    "branching-budget",
    500,
    "Branching hands a part over to hitting cycles before the graphs at its nodes would exceed "
    "this many vertices in all.",
)

METHODS = (
    Method(
        "exact",
        "Exact (DiVerSeS)",
        "Rules shrink the graph and a heuristic finds a solution. Then each part is solved by "
        "branching if many of its arcs are two-way, and otherwise by hitting cycles.",
        "hitset.feedback.methods:exact",
        time_limit=60,
        reads=("seed",),
        options=(_SHARE, _BUDGET, _RULES),
    ),
    Method(
        "branching",
        "Branching",
        "After the rules, a vertex is either picked or kept. A least vertex cover of the two-way "
        "arcs bounds each branch. Exact, if time allows.",
        "hitset.feedback.methods:branching",
        time_limit=60,
        reads=("seed",),
        options=(_RULES,),
    ),
    Method(
        "cycles",
        "Hitting cycles",
        "After the rules, finds a least hitting set of the cycles known so far, and adds the "
        "cycles that it misses, until it misses none. Exact, if time allows.",
        "hitset.feedback.methods:cycles",
        time_limit=60,
        reads=("seed",),
        options=(_RULES,),
    ),
    Method(
        "heuristic",
        "Greedy and annealing",
        "After the rules, a greedy solution is improved by simulated annealing on a topological "
        "order, and by local search. Its only bound is a packing of disjoint cycles.",
        "hitset.feedback.methods:heuristic",
        time_limit=10,
        reads=("seed",),
        options=(_RULES,),
    ),
    Method(
        "best",
        "Best within a time limit",
        "Tries for a proof by hitting cycles for half of the time, and improves whatever that "
        "leaves unsolved for the rest.",
        "hitset.feedback.methods:best",
        time_limit=10,
        reads=("seed",),
        options=(_RULES,),
    ),
)

PROBLEMS = (
    Problem(
        "feedback-vertex-set",
        "Feedback vertex set",
        "Delete as few vertices of a directed graph as possible so that no cycle is left: a "
        "hitting set of its cycles.",
        as_digraph,
        METHODS,
        checker="hitset.feedback.check.replay:check",
        words="hitset.feedback.words",
        example="circular-imports",
    ),
)
