"""A hypergraph in the middle of a student's run. The checker carries out every step."""

from collections.abc import Iterable

from hitset.hitting.check.replay import Edge, Replay
from hitset.lessons.lesson import Point
from hitset.model import HitsetError, Hypergraph, Step, words


class Refusal(HitsetError):
    """A move does not meet its rule's definition. `why` says so, and shows it in the picture."""

    def __init__(self, why: Point) -> None:
        super().__init__(words.unmarked(why.text))
        self.why = why


class Position:
    """What is left after some steps, in vertex numbers and always in the same order."""

    def __init__(self, graph: Hypergraph, steps: Iterable[Step] = ()) -> None:
        self.graph = graph
        self.replay = Replay(graph)
        self.steps: list[Step] = []
        self.apply(*steps)

    def apply(self, *steps: Step) -> None:
        """Raises `BadStep` if the checker does not accept a step."""
        for step in steps:
            self.replay.apply(step)
            self.steps.append(step)
        self.edges = sorted(self.replay.edges(), key=lambda edge: (len(edge), sorted(edge)))
        self._at: dict[int, list[Edge]] = {}
        for edge in self.edges:
            for v in edge:
                self._at.setdefault(v, []).append(edge)
        self.vertices = sorted(self._at)

    def at(self, v: int) -> list[Edge]:
        """The edges that hold v, smallest first."""
        return self._at.get(v, [])

    def sized(self, size: int) -> list[Edge]:
        """The edges with so many vertices."""
        return [edge for edge in self.edges if len(edge) == size]

    def rest(self) -> Hypergraph:
        """What is left, as an instance with the same vertex numbers."""
        return Hypergraph(map(sorted, self.edges), vertices=range(self.graph.n))

    def name(self, item: int | Edge) -> str:
        """A vertex or an edge, for use in a sentence."""
        if isinstance(item, int):
            return words.name(self.graph.labels[item])
        return words.edge(self.graph.labels[v] for v in sorted(item))

    def names(self, vertices: Iterable[int], last: str = "and") -> str:
        """Vertices as "a, b and c"."""
        return words.names((self.graph.labels[v] for v in sorted(vertices)), last)
