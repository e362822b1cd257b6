"""Words for vertex cover, and its search tree."""

from hitset.cover.kernel import rules
from hitset.cover.words import approximate, kernel, searches
from hitset.hitting import words as hitting
from hitset.model import Step, Trace
from hitset.model.diagram import Diagram
from hitset.model.words import rules_of
from hitset.search.tree_diagram import search_tree

RULES = (
    *rules.RULES.values(),
    kernel.KERNEL,
    *searches.RULES,
    kernel.LIFT,
    *approximate.RULES,
    *hitting.RULES,
)


def diagrams(trace: Trace) -> list[Diagram]:
    """The search tree, if there was a search small enough to tell."""
    return search_tree(trace, rules_of("hitset.cover.words"), _decision)


def _decision(step: Step) -> str:
    if "vertex" not in step:
        return "start"
    return f"{step['vertex']} {'in' if step['rule'] == 'branch-in' else 'out'}"
