"""Rules with no fast finder. The loop pauses at their turns, and they run here by definition.

They read a copy of the hypergraph in plain sets, which is the checker's own replay. So each of
their steps is verified before the loop carries it out.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from hitset.hitting.check.replay import Replay
from hitset.hitting.own.asking import Found, matches, place, quoted
from hitset.hitting.rules.rule import Rule
from hitset.hitting.rules.view import Edge, View, in_order
from hitset.model import BadStep, Clock, Hypergraph, InputError, OwnRule, Recorder, Step, ragged


class PlainRules:
    """Finds matches of some rules, and records the whole run, with the loop's own steps.

    A rule may look anywhere, so what it reads is noted. Where it found no match, it is asked
    again only once one of the vertices that it read has changed.
    """

    def __init__(
        self,
        graph: Hypergraph,
        rules: Sequence[Rule | OwnRule],
        recorder: Recorder,
        order: Iterable[int],
    ) -> None:
        """The rules first look at the vertices in this `order`."""
        self._rules, self._recorder = rules, recorder
        self._replay = Replay(graph)
        self._view = View(self._noted_edges_of, graph.labels)
        places = dict.fromkeys(order)
        self._worklists = [dict(places) for _ in rules]  # stacks with no repeats
        self._readers: defaultdict[int, dict[tuple[int, int], None]] = defaultdict(dict)
        self._asked = 0, 0  # which rule is being asked, and at which vertex

    def next_picks(self, index: int, clock: Clock) -> list[int]:
        """Take a step of one rule and give its picks: none if it has no match, or time is up."""
        rule, worklist = self._rules[index], self._worklists[index]
        while worklist and not clock.over:
            x = next(reversed(worklist))
            self._asked = index, x
            if self._noted_edges_of(x):
                for found in matches(rule, self._view, x):
                    return self._take(rule, x, found)
            del worklist[x]
        return []

    def follow(self, step: Step) -> None:
        """Carry out a step on the sets, and record it. Raises `BadStep` if it is wrong."""
        replay = self._replay
        gone = step.get("pick") or ([] if "edge" in step else [step["vertex"]])
        changed = set(step.get("edge", ())).union(*(e for v in gone for e in replay.edges_of(v)))
        replay.apply(step)
        self._view.refresh(changed)
        for v in sorted(changed):
            for index, x in self._readers.pop(v, ()):
                self._worklists[index][x] = None
        self._recorder.add(step["rule"], **{key: step[key] for key in step if key != "rule"})

    def remainder(self) -> Hypergraph:
        """What is left, with the same vertex numbers."""
        edges = in_order(self._replay.edges())
        members = [v for edge in edges for v in sorted(edge)]
        starts = ragged.starts_of(list(map(len, edges)))
        return Hypergraph.from_arrays(self._replay.labels, starts, members)

    def _take(self, rule: Rule | OwnRule, x: int, found: Found) -> list[int]:
        step = found.pick.step(rule.id)
        try:
            self.follow(step)
        except BadStep as bad:
            raise InputError(
                f"{place(rule, self._view, x)} is refused in step {bad.step}: {bad.reason}"
                f"{quoted(found.line)}"
            ) from None
        return step["pick"]

    def _noted_edges_of(self, v: int) -> set[Edge]:
        self._readers[v][self._asked] = None
        return self._replay.edges_of(v)
