"""Words for the approximate vertex-cover methods."""

from hitset.model import Step
from hitset.model.words import RuleWords, count, edge, figure, name, names


def _neighbor_cover(step: Step) -> str:
    drawn = f"{name(step['vertex'])} is drawn and joins the independent set."
    if "pick" not in step:
        return f"{drawn} It has no undecided neighbour, so nothing is picked."
    return f"{drawn} Its edges must be covered from their other ends: pick {names(step['pick'])}."


def _round(step: Step) -> str:
    joins = (
        f"In round {step['round']}, no undecided neighbour comes before "
        f"{names(step['erase'], 'or')} in the random order. That adds "
        f"{count(len(step['erase']), 'vertex', 'vertices')} to the independent set at once."
    )
    return f"{joins} Pick their neighbours: {names(step['pick'])}." if "pick" in step else joins


def _pitt(step: Step) -> str:
    return (
        f"{edge(step['edge'])} is not covered. One end is drawn by lot, and the less it weighs "
        f"against the other, the likelier it is. Pick {names(step['pick'])}."
    )


def _local_ratio(step: Step) -> str:
    return (
        f"{edge(step['edge'])} is not covered. Each end pays {figure(step.get('bound', 0))}, "
        "all that "
        f"the poorer has left, and any cover must pay that once. Pick {names(step['pick'])}, "
        "now paid in full."
    )


def _matched_edge(step: Step) -> str:
    return (
        f"{edge(step['edge'])} shares no vertex with an edge matched so far, so any cover needs "
        f"one more vertex for it. Pick {names(step['pick'])}."
    )


RULES = (
    RuleWords(
        "neighbor-cover",
        "Cover the neighbours",
        "NC",
        "Draw an undecided vertex with a chance in proportion to its weight; pick its neighbours.",
        _neighbor_cover,
    ),
    RuleWords(
        "mis-round",
        "Parallel round",
        "Round",
        "Leave out each vertex that comes before its undecided neighbours, and pick those.",
        _round,
    ),
    RuleWords(
        "pitt",
        "Pitt's lot",
        "Pitt",
        "Of an uncovered edge {u, v}, pick u with the chance w(v) ÷ (w(u) + w(v)), or else v.",
        _pitt,
    ),
    RuleWords(
        "local-ratio",
        "Local ratio",
        "LR",
        "Both ends of an uncovered edge pay what the poorer has left. Pick who has nothing left.",
        _local_ratio,
    ),
    RuleWords(
        "matched-edge",
        "Matched edge",
        "Match",
        "If an edge is not covered, pick both its ends.",
        _matched_edge,
    ),
)
