"""Vertex cover, and its methods."""

from hitset.cover.approximate import catalog as approximate
from hitset.cover.kernel import rules
from hitset.model import Method, Option, Problem, as_graph

_HERE = "hitset.cover.methods"
RULES = tuple(rules.RULES)  # the ids, in order
_KERNEL = Option("kernel", True, "Apply the kernel rules first.")

METHODS = (
    Method(
        "branch-and-reduce",
        "Branch-and-reduce",
        "Applies exact rules, branches on a vertex when none applies, and cuts each branch that "
        "cannot win. Proves the optimum if it ends in time.",
        f"{_HERE}:branch_and_reduce",
        time_limit=10,
        reads=("seed",),
        options=(Option("local-search", True, "Start from the cover that local search finds."),),
    ),
    Method(
        "kernel",
        "Kernel rules",
        "Applies the exact rules, and covers what is left greedily. If nothing is left, the "
        "checker can verify that the cover is a minimum one.",
        f"{_HERE}:kernel",
        time_limit=120,
        options=(Option("first", RULES[0], "The rule to try before the others.", RULES),),
    ),
    Method(
        "local-search",
        "Iterated local search",
        "Swaps two vertices of the cover for one, and shakes the cover when no swap is left. "
        "The search itself proves nothing.",
        f"{_HERE}:local_search",
        time_limit=5,
        reads=("seed",),
        options=(_KERNEL,),
    ),
    Method(
        "clique",
        "Clique search",
        "Branch and bound for the most vertices that can stay out of the cover: a largest clique "
        "of the complement. Proves the optimum if it ends in time.",
        f"{_HERE}:clique_search",
        time_limit=60,
        options=(_KERNEL,),
    ),
    Method(
        "maxsat",
        "MaxSAT",
        "Asks a MaxSAT solver to leave out one vertex of each clique. Proves the optimum if it "
        "ends in time.",
        f"{_HERE}:maxsat",
        time_limit=60,
        options=(_KERNEL,),
    ),
    Method(
        "portfolio",
        "WeGotYouCovered",
        "The five phases that won PACE 2019: kernel and local search, then branch-and-reduce and "
        "the clique search, first briefly and then at length.",
        f"{_HERE}:five_phases",
        time_limit=60,
        reads=("seed",),
    ),
    *approximate.VERTEX_COVER_METHODS,
    Method(
        "best",
        "Best within a time limit",
        "The kernel rules, then two local searches and the clique search in turns, with MaxSAT "
        "beside them, until cover and bound meet or the time is up.",
        f"{_HERE}:strongest",
        weighted=True,
        time_limit=5,
        reads=("seed",),
    ),
    Method(
        "exact",
        "Exact",
        "As best, with most of the time spent on proving the optimum.",
        f"{_HERE}:strongest",
        weighted=True,
        time_limit=60,
        reads=("seed",),
    ),
)

PROBLEMS = (
    Problem(
        "vertex-cover",
        "Vertex cover",
        "A vertex cover is a choice of vertices that holds an end of every edge; the fewer, the "
        "better.",
        as_graph,
        METHODS,
        checker="hitset.cover.check.replay:check",
        words="hitset.cover.words",
        example="street-cameras",
    ),
)
