"""What a reduction rule consists of. The rules themselves are in `rules`."""

from collections.abc import Callable
from dataclasses import dataclass

from hitset.feedback.residual import Residual
from hitset.model import Step
from hitset.model.words import RuleWords


@dataclass(frozen=True, kw_only=True)
class Rule(RuleWords):
    """An exact rule. Its `find` looks for a match, changes nothing, and returns a step or None."""

    in_paper: bool = True  # whether the description of DiVerSeS names it
    needs_one_way_arc: bool = False
    in_branching: bool = True  # whether it is fast enough for every node of a search tree
    exact: bool = True


@dataclass(frozen=True, kw_only=True)
class VertexRule(Rule):
    """It looks at one vertex."""

    find: Callable[[Residual, int], Step | None]


class DegreeRule(VertexRule):
    """It matches only at a loop, or at an in- or out-degree below 2. It runs after every change."""


@dataclass(frozen=True, kw_only=True)
class GraphRule(Rule):
    """It reads the whole graph."""

    find: Callable[[Residual], Step | None]
