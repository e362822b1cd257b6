"""IN0 and OUT0: a vertex that no arc enters, or that none leaves.

A cycle enters and leaves each of its vertices, so this one lies on no cycle. Each test takes O(1).
Levy and Low's rules; Swat's description of DiVerSeS lists them.
"""

from hitset.feedback.residual import Residual
from hitset.feedback.rule import DegreeRule
from hitset.model import Step
from hitset.model.words import name


def _find_in(graph: Residual, v: int) -> Step | None:
    """Erase v when no arc enters it."""
    return None if graph.pred[v] else {"rule": IN0.id, "vertex": v, "erase": [v]}


def _find_out(graph: Residual, v: int) -> Step | None:
    """Erase v when no arc leaves it."""
    return None if graph.succ[v] else {"rule": OUT0.id, "vertex": v, "erase": [v]}


def _tell_in(step: Step) -> str:
    v = name(step["vertex"])
    return f"No arc enters {v}, so no cycle passes through it. Erase {v}."


def _tell_out(step: Step) -> str:
    v = name(step["vertex"])
    return f"No arc leaves {v}, so no cycle passes through it. Erase {v}."


IN0 = DegreeRule(
    id="in0",
    name="No way in",
    short="IN0",
    statement="Erase a vertex that no arc enters.",
    find=_find_in,
    tell=_tell_in,
)
OUT0 = DegreeRule(
    id="out0",
    name="No way out",
    short="OUT0",
    statement="Erase a vertex that no arc leaves.",
    find=_find_out,
    tell=_tell_out,
)
