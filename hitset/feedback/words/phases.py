"""Words for the phases before an exact search, and after it."""

from hitset.model import Step
from hitset.model.words import RuleWords, count, names, vertices


def _left_out(step: Step) -> str:
    hidden = step.get("left_out")
    return f" Not shown: {count(hidden, 'step')} of the search." if hidden else ""


def _trim(step: Step) -> str:
    return (
        f"The graph is large, so start with its strongly connected components. No cycle passes "
        f"through {vertices(len(step['erase']))}: erase {names(step['erase'])}."
    )


def _split(step: Step) -> str:
    return (
        f"What is left falls into {count(len(step['groups']), 'strongly connected component')}. "
        "No cycle leaves its component, so each is a part to be solved on its own."
    )


def _too_large(step: Step) -> str:
    return "The graph is too large for the rules in the time given. It goes straight to annealing."


def _packing(step: Step) -> str:
    sets = len(step["groups"])
    cliques = ", and a clique of two-way arcs all but one" if step["bound"] > sets else ""
    shown = f"{sets:,} coloured cycles share no vertex. Each" if sets > 1 else "coloured cycle"
    return (
        f"The {shown} needs a pick of its own{cliques}. So what is left needs "
        f"at least {vertices(step['bound'])}."
    )


def _greedy(step: Step) -> str:
    return (
        "For a first solution, pick the vertex with the most paths through it, reduce, and again. "
        f"That takes {vertices(len(step['pick']))}: {names(step['pick'])}."
    )


def _anneal(step: Step) -> str:
    return (
        "Annealing keeps the unpicked vertices in a row with all arcs forward, and squeezes picked "
        f"ones in. It saves {vertices(step['saved'])}, and {len(step['pick']):,} are left picked."
        + _left_out(step)
    )


def _swap(step: Step) -> str:
    return (
        "A local search swaps vertices to hit the cycles that it knows, and learns those that it "
        f"misses. It saves {vertices(step['saved'])}, and {len(step['pick']):,} are left picked."
        + _left_out(step)
    )


def _settle(step: Step) -> str:
    return (
        f"The bound for this part meets its best solution, {vertices(len(step['pick']))}. "
        f"Pick {names(step['pick'])} for good.{_left_out(step)}"
    )


def _unfinished(step: Step) -> str:
    return (
        f"The search ends early. It has shown that this part needs from {step['lower']:,} to "
        f"{step['upper']:,} picks.{_left_out(step)}"
    )


def _keep(step: Step) -> str:
    return (
        f"For the parts that are not settled, pick the best solution found: "
        f"{vertices(len(step['pick']))}.{_left_out(step)}"
    )


def _order(step: Step) -> str:
    if "order" not in step:
        return "No vertex is left unpicked, so no cycle is left."
    return (
        f"Without the {vertices(step['picked'])} picked, the other {len(step['order']):,} of the "
        "input stand in a row in which every arc points forward. So no cycle is left."
    )


BEFORE_SEARCH = (
    RuleWords(
        "trim", "On no cycle", "Trim", "Erase every vertex that lies on no cycle.", _trim, True
    ),
    RuleWords("split", "Split", "Split", "Solve each strongly connected component alone.", _split),
    RuleWords(
        "too-large", "Skip the rules", "Skip", "A very large graph is only annealed.", _too_large
    ),
    RuleWords(
        "packing",
        "Disjoint cycles",
        "Pack",
        "Cycles that share no vertex each need a pick of their own.",
        _packing,
    ),
    RuleWords(
        "greedy",
        "Greedy solution",
        "Greed",
        "Pick the vertex with the most paths through it, until no cycle is left.",
        _greedy,
    ),
    RuleWords(
        "anneal",
        "Annealing",
        "SA",
        "Shrink the solution by moving vertices into a topological order.",
        _anneal,
    ),
    RuleWords("swap", "Swaps", "Swap", "Shrink the solution as a hitting set of cycles.", _swap),
)
AFTER_SEARCH = (
    RuleWords("settle", "Part solved", "Done", "Pick a solution that meets its bound.", _settle),
    RuleWords(
        "unfinished",
        "Search unfinished",
        "Open",
        "A search that ends early still leaves a bound.",
        _unfinished,
    ),
    RuleWords("keep", "Best found", "Best", "Pick the best solution found so far.", _keep),
    RuleWords(
        "order",
        "Topological order",
        "Order",
        "A graph has no cycle when its vertices can stand in a row with all arcs forward.",
        _order,
    ),
)
