"""What a rule finds: vertices to pick, a vertex to erase, or an edge to drop."""

from collections.abc import Iterable
from typing import NamedTuple

from hitset.hitting.rules.view import Edge
from hitset.model import Step


class Pick:
    """Pick these vertices. The `witness` edges prove that the optimum falls by `bound`.

    `about` names further vertices that the picture should mark.
    """

    def __init__(
        self,
        vertices: Iterable[int],
        witness: Iterable[Iterable[int]],
        bound: int,
        about: Iterable[int] = (),
    ) -> None:
        self.vertices = frozenset(vertices)
        self.witness = tuple(map(frozenset, witness))
        self.bound = bound
        self.about = sorted(about)

    def step(self, rule: str) -> Step:
        """The match as a step of a trace."""
        rows = [sorted(edge) for edge in self.witness]
        step = {"rule": rule, "pick": sorted(self.vertices), "witness": rows, "bound": self.bound}
        if len(self.about) == 1:
            return step | {"vertex": self.about[0]}
        return step | {"mark": self.about} if self.about else step


class Clique(NamedTuple):
    """Pick these vertices of a clique. Its `members` are the proof; the `edges` are only shown."""

    members: frozenset[int]
    vertices: frozenset[int]
    bound: int
    edges: Iterable[Edge]

    def step(self, rule: str) -> Step:
        """The match as a step of a trace."""
        step = {"rule": rule, "pick": sorted(self.vertices), "clique": sorted(self.members)}
        return step | {"rows": [sorted(edge) for edge in self.edges], "bound": self.bound}


class Erase(NamedTuple):
    """Take a vertex out of its edges, since the vertex `by` dominates it."""

    vertex: int
    by: int

    def step(self, rule: str) -> Step:
        """The match as a step of a trace."""
        return {"rule": rule, "vertex": self.vertex, "by": self.by}


class Drop(NamedTuple):
    """Forget an edge, since the edge `by` lies inside it."""

    edge: Edge
    by: Edge

    def step(self, rule: str) -> Step:
        """The match as a step of a trace."""
        return {"rule": rule, "edge": sorted(self.edge), "by": sorted(self.by)}


Match = Pick | Clique | Erase | Drop
