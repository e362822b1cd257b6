"""Words for deleting edges until a matching is left."""

from hitset.edge_deletion.words import shared
from hitset.model import Step
from hitset.model.words import RuleWords, count, edge, names


def _conflict(one: shared.Edge, other: shared.Edge) -> str:
    return f"{edge(one)} and {edge(other)} share {names(v for v in one if v in other)}."


def _barrier(step: Step) -> str:
    marked = "A matching"
    if "mark" in step:
        marked = f"A matching has at most one edge at each of {names(step['mark'])}. Elsewhere it"
    return (
        f"{marked} can only pair up the vertices of each component, and an odd one has a vertex "
        f"over. So any solution deletes {count(step['total'], 'edge')}."
    )


_BARRIER = RuleWords(
    "barrier",
    "Tutte–Berge barrier",
    "Tutte",
    "Take some vertices out: each odd component of the rest has a vertex that it cannot match.",
    _barrier,
    exact=True,
)
_ALL = shared.rules(
    edge, _conflict, fits="Neither end is matched yet", needs="A vertex keeps only one edge"
)
RULES = (*(rule for rule in _ALL if rule.id != "groups"), _BARRIER)
