"""Words for the exact searches: branching, and hitting cycles."""

from hitset.model import Step
from hitset.model.words import MOST_NAMED, RuleWords, arc, count, name, vertices


def _round(cycle: list[object]) -> str:
    if len(cycle) > MOST_NAMED:
        return f"{arc(cycle[:4])} → … → {name(cycle[0])}"
    return arc([*cycle, cycle[0]])


def _search(step: Step) -> str:
    way = (
        "branch, with those as a bound."
        if step["way"] == "branching"
        else "solve it as vertex cover."
        if step["way"] == "cover"
        else "collect cycles, and hit them."
    )
    return (
        f"This part of {vertices(len(step['mark']))} needs from "
        f"{step['lower']:,} to {step['upper']:,} picks. Set its solution aside. Of its "
        f"arcs, {step['share']:.0%} are two-way: {way}"
    )


def _cover(step: Step) -> str:
    size, lower, upper = len(step.get("pick", ())), step["lower"], step["upper"]
    bound = (
        f"Covering the two-way arcs takes {vertices(size)}" if size else "No two-way arc is left"
    )
    bound += f", so this branch needs at least {lower:,}" + (" in all." if lower > size else ".")
    if step["rule"] == "prune":
        return f"{bound} That cannot beat the {upper:,} that we have: give the branch up."
    if step["rule"] == "found":
        return f"{bound} No cycle is left either: a new best solution for this part."
    return f"{bound} But the cycle {_round(step['cycle'])} is left, so we must branch."


def _branch_pick(step: Step) -> str:
    v = name(step["vertex"])
    return f"Take the cover back. {v} is either in the solution or not. First try picking {v}."


def _branch_keep(step: Step) -> str:
    v = name(step["vertex"])
    return (
        f"Go back, and try leaving {v} out of the solution. Its cycles must then be broken "
        f"elsewhere: remove {v}, and turn each path through it into an arc."
    )


def _short_cycles(step: Step) -> str:
    return (
        f"Start a family with the shortest cycles: {count(step['pairs'], 'two-way pair')} and "
        f"{count(step['triangles'], 'triangle')}. Every solution is a hitting set of this family."
    )


def _verdict(step: Step) -> str:
    return "It leaves no cycle, so it is optimal." if step["acyclic"] else "But cycles are left."


def _hit(step: Step) -> str:
    if "pick" not in step:
        return f"The family is empty, so the empty set hits it. {_verdict(step)}"
    return (
        f"A least hitting set of the family's {count(step['cycles'], 'cycle')} has "
        f"{vertices(len(step['pick']))}, so no solution has fewer. {_verdict(step)}"
    )


def _repair(step: Step) -> str:
    return (
        f"A local search hits all {count(step['cycles'], 'cycle')}, again with "
        f"{vertices(len(step['pick']))}. That is still the least, with no need for the exact "
        f"solver. {_verdict(step)}"
    )


def _cycle(step: Step) -> str:
    return (
        f"The cycle {_round(step['cycle'])} has no picked vertex. Add it to the family, which now "
        f"has {count(step['cycles'], 'cycle')}."
    )


def _as_cover(step: Step) -> str:
    return (
        f"The family starts with {count(step['pairs'], 'two-way pair')} and "
        f"{count(step['longer'], 'longer cycle')}. A pair is an edge to cover, and a small clique "
        "stands in for each longer cycle. So a least vertex cover gives a least hitting set."
    )


def _meet(step: Step) -> str:
    return (
        f"Hitting the family's {count(step['cycles'], 'cycle')} takes as many vertices as the "
        "solution that was set aside. So that solution is optimal."
    )


RULES = (
    RuleWords(
        "search",
        "Exact search",
        "Exact",
        "Close the gap between a part's bound and its solution.",
        _search,
    ),
    RuleWords(
        "cover",
        "Vertex-cover bound",
        "Cover",
        "Every solution is a vertex cover of the two-way arcs.",
        _cover,
    ),
    RuleWords(
        "prune",
        "Give up",
        "Prune",
        "Leave a branch whose bound cannot beat the best solution.",
        _cover,
    ),
    RuleWords(
        "found",
        "New best",
        "Found",
        "A least cover that leaves no cycle is the best solution of its branch.",
        _cover,
    ),
    RuleWords("branch-pick", "Branch: pick", "Pick", "Try a vertex in the solution.", _branch_pick),
    RuleWords(
        "branch-keep",
        "Branch: leave out",
        "Leave",
        "Try a vertex outside the solution, with arcs for the paths through it.",
        _branch_keep,
    ),
    RuleWords(
        "short-cycles",
        "Shortest cycles",
        "Short",
        "Start the family with the induced cycles of two and three vertices.",
        _short_cycles,
    ),
    RuleWords(
        "hit",
        "Hit the family",
        "Hit",
        "A least hitting set of some of the cycles is a lower bound.",
        _hit,
    ),
    RuleWords(
        "cycle",
        "Missed cycle",
        "Cycle",
        "Add an induced cycle that the hitting set misses to the family.",
        _cycle,
    ),
    RuleWords(
        "repair",
        "Local search",
        "LS",
        "Look for a hitting set of the same size before asking the exact solver.",
        _repair,
    ),
    RuleWords(
        "meet",
        "Bound meets solution",
        "Meet",
        "Stop when the family needs as many vertices as the known solution has.",
        _meet,
    ),
    RuleWords(
        "as-cover",
        "As vertex cover",
        "VC",
        "Turn a family of cycles that are nearly all pairs into a graph to be covered.",
        _as_cover,
    ),
)
