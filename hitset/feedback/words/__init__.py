"""Words for directed feedback vertex set, and its diagrams. Each reduction rule has its own."""

from hitset.feedback import rules
from hitset.feedback.diagrams import family_of_cycles, final_order
from hitset.feedback.words import phases, searches
from hitset.model import Step, Trace
from hitset.model.diagram import Diagram
from hitset.model.words import name, rules_of
from hitset.search.proofs import CORE_RULES
from hitset.search.tree_diagram import search_tree

RULES = (
    *rules.RULES.values(),
    *phases.BEFORE_SEARCH,
    *searches.RULES,
    *phases.AFTER_SEARCH,
    *CORE_RULES,
)


def diagrams(trace: Trace) -> list[Diagram]:
    """The search tree, the family of cycles and the final order, where the trace has them."""
    tree = search_tree(trace, rules_of("hitset.feedback.words"), _decision)
    return [*tree, *family_of_cycles(trace), *final_order(trace)]


def _decision(step: Step) -> str:
    side = {"branch-pick": "in", "branch-keep": "out"}.get(step["rule"])
    return f"{name(step['vertex'])} {side}" if side else "start"
