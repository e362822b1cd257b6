"""Words for directed feedback vertex set."""

from hitset.feedback.diagrams import family_of_cycles, final_order
from hitset.model import Step, Trace
from hitset.model.diagram import Diagram
from hitset.model.words import (
    MOST_NAMED,
    RuleWords,
    arc,
    count,
    listed,
    name,
    names,
    rules_of,
    vertices,
)
from hitset.search.tree_diagram import search_tree


def diagrams(trace: Trace) -> list[Diagram]:
    """The search tree, the family of cycles and the final order, where the trace has them."""
    tree = search_tree(trace, rules_of("hitset.feedback.words"), _decision)
    return [*tree, *family_of_cycles(trace), *final_order(trace)]


def _decision(step: Step) -> str:
    side = {"branch-pick": "in", "branch-keep": "out"}.get(step["rule"])
    return f"{name(step['vertex'])} {side}" if side else "start"


def _arcs(arcs: list[list[object]]) -> str:
    return listed([arc(ends) for ends in arcs]) if len(arcs) <= 4 else count(len(arcs), "arc")


def _round(cycle: list[object]) -> str:
    if len(cycle) > MOST_NAMED:
        return f"{arc(cycle[:4])} → … → {name(cycle[0])}"
    return arc([*cycle, cycle[0]])


def _left_out(step: Step) -> str:
    hidden = step.get("left_out")
    return f" Not shown: {count(hidden, 'step')} of the search." if hidden else ""


def _loop(step: Step) -> str:
    v = name(step["vertex"])
    return f"{v} has an arc to itself: a cycle that no other vertex can break. Pick {v}."


def _in0(step: Step) -> str:
    v = name(step["vertex"])
    return f"No arc enters {v}, so no cycle passes through it. Erase {v}."


def _out0(step: Step) -> str:
    v = name(step["vertex"])
    return f"No arc leaves {v}, so no cycle passes through it. Erase {v}."


def _merge(step: Step) -> str:
    v, u = name(step["vertex"]), name(step["into"])
    way = f"into {v} is from {u}" if step["rule"] == "in1" else f"out of {v} is to {u}"
    looped = [step["into"]] * 2 in step.get("add", ())
    return f"The only way {way}, so {u} breaks every cycle that {v} does. Merge {v} into {u}, " + (
        "whose cycle with it becomes a loop." if looped else "which takes over its arcs."
    )


def _pie(step: Step) -> str:
    where = "cycles only inside a coloured component" if "groups" in step else "no cycle"
    return (
        f"Each two-way pair loses a vertex anyway. The one-way arcs alone close {where}, so drop "
        f"{_arcs(step['drop'])}."
    )


def _dome(step: Step) -> str:
    u, v = map(name, step["edge"])
    if "mark" not in step:
        end = f"into {u}" if step["side"] == "in" else f"out of {v}"
        return (
            f"Every arc {end} is two-way, so a cycle through {u} → {v} holds a two-way pair, "
            f"which must lose a vertex anyway. Drop {u} → {v}."
        )
    others = names(step["mark"], "or")
    shortcut = (
        f"One-way arcs enter {u} only from {others}, with an arc straight to {v} as well"
        if step["side"] == "in"
        else f"One-way arcs leave {v} only for {others}, which {u} also reaches directly"
    )
    return f"{shortcut}. So each cycle through {u} → {v} holds a shorter one. Drop {u} → {v}."


def _domination(step: Step) -> str:
    v, u = name(step["vertex"]), name(step["by"])
    others = "predecessors" if step["side"] == "in" else "successors"
    return (
        f"{u} is joined both ways to {v} and to all its other {others}. An answer without {u} "
        f"holds them all, and can trade {v} for {u}. Pick {u}."
    )


def _chord(step: Step) -> str:
    u, v = map(name, step["edge"])
    return (
        f"Every one-way path from {v} back to {u} passes a vertex with an arc from {u} or to {v}: "
        f"a shortcut. So each cycle through {u} → {v} holds a shorter one. Drop {u} → {v}."
    )


def _split(step: Step) -> str:
    return (
        f"What is left falls into {count(len(step['groups']), 'strongly connected component')}. "
        "No cycle leaves its component, so each is a part to be solved on its own."
    )


def _packing(step: Step) -> str:
    sets = len(step["groups"])
    cliques = ", and a clique of two-way arcs all but one" if step["bound"] > sets else ""
    shown = f"{sets:,} coloured cycles share no vertex. Each" if sets > 1 else "coloured cycle"
    return (
        f"The {shown} needs a pick of its own{cliques}. So what is left needs "
        f"at least {vertices(step['bound'])}."
    )


def _trim(step: Step) -> str:
    return (
        f"The graph is large, so start with its strongly connected components. No cycle passes "
        f"through {vertices(len(step['erase']))}: erase {names(step['erase'])}."
    )


def _too_large(step: Step) -> str:
    return "The graph is too large for the rules in the time given. It goes straight to annealing."


def _greedy(step: Step) -> str:
    return (
        "For a first answer, pick the vertex with the most paths through it, reduce, and again. "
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


def _search(step: Step) -> str:
    way = (
        "branch, with those as a bound."
        if step["way"] == "branching"
        else "collect cycles, and hit them."
    )
    return (
        f"This part of {vertices(len(step['mark']))} needs from "
        f"{step['lower']:,} to {step['upper']:,} picks. Set its answer aside. Of its "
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
        return f"{bound} No cycle is left either: a new best answer for this part."
    return f"{bound} But the cycle {_round(step['cycle'])} is left, so we must branch."


def _branch_pick(step: Step) -> str:
    v = name(step["vertex"])
    return f"Take the cover back. {v} is either in the answer or not. First try picking {v}."


def _branch_keep(step: Step) -> str:
    v = name(step["vertex"])
    return (
        f"Go back, and try leaving {v} out of the answer. Its cycles must then be broken "
        f"elsewhere: remove {v}, and turn each path through it into an arc."
    )


def _short_cycles(step: Step) -> str:
    return (
        f"Start a family with the shortest cycles: {count(step['pairs'], 'two-way pair')} and "
        f"{count(step['triangles'], 'triangle')}. Every answer is a hitting set of this family."
    )


def _verdict(step: Step) -> str:
    return "It leaves no cycle, so it is optimal." if step["acyclic"] else "But cycles are left."


def _hit(step: Step) -> str:
    if "pick" not in step:
        return f"The family is empty, so the empty set hits it. {_verdict(step)}"
    return (
        f"A least hitting set of the family's {count(step['cycles'], 'cycle')} has "
        f"{vertices(len(step['pick']))}, so no answer has fewer. {_verdict(step)}"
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


def _meet(step: Step) -> str:
    return (
        f"Hitting the family's {count(step['cycles'], 'cycle')} takes as many vertices as the "
        "answer that was set aside. So that answer is optimal."
    )


def _settle(step: Step) -> str:
    return (
        f"The bound for this part meets its best answer, {vertices(len(step['pick']))}. "
        f"Pick {names(step['pick'])} for good.{_left_out(step)}"
    )


def _unfinished(step: Step) -> str:
    return (
        f"The search ends early. It has shown that this part needs from {step['lower']:,} to "
        f"{step['upper']:,} picks.{_left_out(step)}"
    )


def _keep(step: Step) -> str:
    return (
        f"For the parts that are not settled, pick the best answer found: "
        f"{vertices(len(step['pick']))}.{_left_out(step)}"
    )


def _order(step: Step) -> str:
    if "order" not in step:
        return "No vertex is left unpicked, so no cycle is left."
    return (
        f"Without the {vertices(step['picked'])} picked, the other {len(step['order']):,} of the "
        "input stand in a row in which every arc points forward. So no cycle is left."
    )


RULES = (
    RuleWords("loop", "Loop", "LOOP", "Pick a vertex that has an arc to itself.", _loop, True),
    RuleWords("in0", "No way in", "IN0", "Erase a vertex that no arc enters.", _in0, True),
    RuleWords("out0", "No way out", "OUT0", "Erase a vertex that no arc leaves.", _out0, True),
    RuleWords(
        "in1", "One way in", "IN1", "Merge a vertex into its only predecessor.", _merge, True
    ),
    RuleWords(
        "out1", "One way out", "OUT1", "Merge a vertex into its only successor.", _merge, True
    ),
    RuleWords(
        "pie",
        "No one-way cycle",
        "PIE",
        "Drop the one-way arcs that lie on no cycle of one-way arcs.",
        _pie,
        True,
    ),
    RuleWords(
        "dome",
        "Dominated arc",
        "DOME",
        "Drop a one-way arc when every one-way arc before it, or after it, has a shortcut.",
        _dome,
        True,
    ),
    RuleWords(
        "domination",
        "Dominating vertex",
        "DOM",
        "Of a two-way pair, pick the one that is joined both ways to all other predecessors, "
        "or successors, of its partner.",
        _domination,
        True,
    ),
    RuleWords(
        "chord",
        "Always a shortcut",
        "CHORD",
        "Drop a one-way arc when every cycle through it has a shortcut at one of its ends.",
        _chord,
        True,
    ),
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
        "Greedy answer",
        "Greed",
        "Pick the vertex with the most paths through it, until no cycle is left.",
        _greedy,
    ),
    RuleWords(
        "anneal",
        "Annealing",
        "SA",
        "Shrink the answer by moving vertices into a topological order.",
        _anneal,
    ),
    RuleWords("swap", "Swaps", "Swap", "Shrink the answer as a hitting set of cycles.", _swap),
    RuleWords(
        "search",
        "Exact search",
        "Exact",
        "Close the gap between a part's bound and its answer.",
        _search,
    ),
    RuleWords(
        "cover",
        "Vertex-cover bound",
        "Cover",
        "Every answer is a vertex cover of the two-way arcs.",
        _cover,
    ),
    RuleWords(
        "prune",
        "Give up",
        "Prune",
        "Leave a branch whose bound cannot beat the best answer.",
        _cover,
    ),
    RuleWords(
        "found",
        "New best",
        "Found",
        "A least cover that leaves no cycle is the best answer of its branch.",
        _cover,
    ),
    RuleWords("branch-pick", "Branch: pick", "Pick", "Try a vertex in the answer.", _branch_pick),
    RuleWords(
        "branch-keep",
        "Branch: leave out",
        "Leave",
        "Try a vertex outside the answer, with arcs for the paths through it.",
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
        "Bound meets answer",
        "Meet",
        "Stop when the family needs as many vertices as the known answer has.",
        _meet,
    ),
    RuleWords("settle", "Part solved", "Done", "Pick an answer that meets its bound.", _settle),
    RuleWords(
        "unfinished",
        "Search unfinished",
        "Open",
        "A search that ends early still leaves a bound.",
        _unfinished,
    ),
    RuleWords("keep", "Best found", "Best", "Pick the best answer found so far.", _keep),
    RuleWords(
        "order",
        "Topological order",
        "Order",
        "A graph has no cycle when its vertices can stand in a row with all arcs forward.",
        _order,
    ),
)
