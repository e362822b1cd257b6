"""A hypergraph in the middle of a student's run. The checker carries out every step."""

from collections.abc import Iterable

from hitset.hitting.check.replay import Replay
from hitset.hitting.rules.view import View, in_order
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
        self.edges = in_order(self.replay.edges())
        self.view = view = View.of(self.edges, self.graph.labels)
        self.at, self.name, self.names = view.edges, view.name, view.names

    def rest(self) -> Hypergraph:
        """What is left, as an instance with the same vertex numbers."""
        return Hypergraph(map(sorted, self.edges), vertices=range(self.graph.n))
