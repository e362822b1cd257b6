"""Looking for a small hypergraph on which a rule goes wrong.

A step is tested as the checker tests it. Only if it is refused are the optima worked out, to tell
a false bound from a true one that the witness fails to prove.
"""

import random
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, combinations, count, islice
from string import ascii_lowercase
from typing import Literal

from hitset.checking.refusal import Wrong, named
from hitset.hitting.check.picking import proven, require_proof
from hitset.hitting.own.asking import matches, quoted
from hitset.hitting.own.drawn import Drawing
from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.view import Edge, View, in_order
from hitset.model import Clock, Hypergraph, InputError, OwnRule

TRIES = 5_000
SECONDS = 20
MOST_VERTICES = 10
_MOST_MATCHES = 12  # that are tested at one vertex
_KEPT = 200  # hypergraphs with a match, to be varied

Edges = frozenset[Edge]
Kind = Literal["false-bound", "unproven", "error"]


@dataclass(frozen=True)
class Counterexample:
    """A hypergraph, and what goes wrong on it. A run would stop there."""

    instance: Hypergraph
    kind: Kind
    reason: str


@dataclass(frozen=True)
class Search:
    """What was found, and in a sentence how far the search went."""

    found: Counterexample | None
    extent: str
    tried: int = 0
    matched: int = 0  # in so many of them the rule applied
    is_proof: bool = False  # that there is no counter-example


def search(rule: OwnRule, clock: Clock, seed: int = 0, tries: int = TRIES) -> Search:
    """A false bound if one turns up, or else an unproven step. A faulty rule raises InputError."""
    if isinstance(drawing := rule.definition, Drawing):
        extent = f"A drawn rule needs no search. In every surrounding, it proves {drawing.proves}."
        return Search(_of_drawing(drawing), extent, is_proof=drawing.is_safe)
    chance = random.Random(seed)
    matching: list[Edges] = []
    refused: list[Edges] = []  # varied most, since a false bound is likely to be near
    tried = matched = 0
    found = None
    for edges in islice(chain(_tiny(), _drawn(chance, matching, refused)), tries):
        if clock.over:
            break
        clock.report(f"Testing {rule.id}", tried / tries)
        applies, wrong = _test(rule, edges)
        tried, matched = tried + 1, matched + applies
        if wrong and wrong.kind != "unproven":
            found = _shrunk(rule, edges, wrong, clock)
            break
        if wrong and not found:
            found = _shrunk(rule, edges, wrong, clock)
        if applies:
            pool = refused if wrong else matching
            pool.insert(chance.randint(0, len(pool)), edges)
            del pool[_KEPT:]
    if found and found.kind == "error":
        raise InputError(f"{found.reason}\nThe hypergraph was: {edges_text(found.instance)}")
    extent = f"Tried {tried:,} hypergraphs of up to {MOST_VERTICES} vertices"
    extent += f", until the {clock.ended_by}. " if clock.over else ". "
    extent += f"The rule applied in {matched:,}." if matched else "The rule applied in none."
    return Search(found, extent, tried, matched)


def edges_text(instance: Hypergraph) -> str:
    """A small hypergraph in one line."""
    return ", ".join(f"{{{', '.join(map(str, edge))}}}" for edge in instance.edges())


def smallest_hitting_set(edges: Collection[Edge]) -> frozenset[int]:
    """By a search tree of growing depth, for a handful of vertices."""

    def within(left: list[Edge], most: int) -> frozenset[int] | None:
        if not left:
            return frozenset()
        smallest = min(left, key=len)
        ruled_out: set[int] = set()
        for v in sorted(smallest) if most else ():
            rest = within([edge - ruled_out for edge in left if v not in edge], most - 1)
            if rest is not None:
                return rest | {v}
            ruled_out.add(v)
        return None

    ordered = list(in_order(edges))
    return next(found for most in count() if (found := within(ordered, most)) is not None)


def worst_surrounding(drawing: Drawing) -> tuple[list[Edge], list[str]]:
    """Further edges with which the drawing proves no more than it always does; and all labels.

    Each open vertex of a worst set T gets an edge to a new vertex, unless that makes no difference.
    """
    pattern, n = drawing.pattern, len(drawing.labels)
    worst = proven(pattern.edges, pattern.picks, pattern.open)[1]
    # A pick that lies in no drawn edge needs some edge, and T hits this one.
    loose = [frozenset({v, min(worst)}) for v in sorted(pattern.picks.difference(*pattern.edges))]

    def further(held: Iterable[int]) -> list[Edge]:
        return [*loose, *(frozenset({v, new}) for new, v in enumerate(sorted(held), n))]

    held = worst & pattern.open
    for v in sorted(held):
        before, after = optima([*pattern.edges, *further(held - {v})], pattern.picks)
        if len(before) - len(after) == drawing.proves:
            held -= {v}
    unused = [v for v in ascii_lowercase[::-1] if v not in {*drawing.labels, *drawing.places}]
    return further(held), [*drawing.labels, *unused[: len(held)]]


def _of_drawing(drawing: Drawing) -> Counterexample | None:
    if drawing.is_safe:
        return None
    further, labels = worst_surrounding(drawing)
    edges = [*drawing.pattern.edges, *further]
    reason = _false_bound(edges, Pick(drawing.pattern.picks, (), drawing.bound), labels)
    return Counterexample(_labelled(edges, labels), "false-bound", str(reason))


def _test(rule: OwnRule, edges: Edges) -> tuple[bool, Counterexample | None]:
    """Whether the rule applies, and the worst that goes wrong."""
    labels = ascii_lowercase[: max(map(max, edges)) + 1]
    H = View.of(edges, labels)
    seen: set[object] = set()
    wrong = None
    try:
        for x in H.vertices():
            for pick, line in islice(matches(rule, H, x), _MOST_MATCHES):
                if (key := (pick.vertices, frozenset(pick.witness), pick.bound)) in seen:
                    continue
                seen.add(key)
                try:
                    require_proof(pick.vertices, pick.witness, pick.bound, H.edges, labels)
                except Wrong as refusal:
                    instance = _labelled(edges, labels)
                    if false := _false_bound(edges, pick, labels):
                        reason = f"{false} The checker says: {refusal}{quoted(line)}"
                        return True, Counterexample(instance, "false-bound", reason)
                    reason = (
                        f"{_claim(pick, labels)} That is true here, but the step does not prove "
                        f"it, so a run would stop. The checker says: {refusal}{quoted(line)}"
                    )
                    wrong = wrong or Counterexample(instance, "unproven", reason)
    except InputError as error:
        return True, Counterexample(_labelled(edges, labels), "error", str(error))
    return bool(seen), wrong


def optima(edges: Collection[Edge], picks: Edge) -> tuple[Edge, Edge]:
    """A smallest hitting set before the picks, and one of the edges that they leave."""
    left = [edge for edge in edges if picks.isdisjoint(edge)]
    return smallest_hitting_set(edges), smallest_hitting_set(left)


def _false_bound(edges: Collection[Edge], pick: Pick, labels: str | list[str]) -> str | None:
    before, after = optima(edges, pick.vertices)
    if len(before) - len(after) >= pick.bound:
        return None
    return (
        f"{_claim(pick, labels)} That is false: {named(before, labels)} hits every edge, so the "
        f"optimum is {len(before)} before the step, and it is {len(after)} after it."
    )


def _claim(pick: Pick, labels: str | list[str]) -> str:
    picks = named(pick.vertices, labels)
    return f"The rule picks {picks}, and claims that the optimum falls by {pick.bound}."


def _labelled(edges: Iterable[Edge], labels: str | list[str]) -> Hypergraph:
    return Hypergraph(([labels[v] for v in edge] for edge in in_order(edges)), vertices=[*labels])


def _shrunk(rule: OwnRule, edges: Edges, wrong: Counterexample, clock: Clock) -> Counterexample:
    """Simplify the hypergraph for as long as the same kind of thing goes wrong."""
    while True:
        for simpler in map(_renumbered, _simpler(edges)):
            if clock.over:
                return wrong
            if simpler and (found := _test(rule, simpler)[1]) and found.kind == wrong.kind:
                edges, wrong = simpler, found
                break
        else:
            return wrong


def _simpler(edges: Edges) -> Iterator[list[Edge]]:
    """With a vertex or an edge less, with an edge made smaller, or with two vertices made one."""
    ordered, vertices = in_order(edges), sorted(frozenset().union(*edges))
    yield from ([e for e in edges if v not in e] for v in vertices)
    yield from ([*edges - {e}] for e in reversed(ordered))
    yield from ([e - {v} for e in edges] for v in vertices)
    yield from ([*edges - {e}, e - {v}] for e in ordered for v in sorted(e))
    for u, v in combinations(vertices, 2):
        yield [e - {v} | {u} if v in e else e for e in edges]


def _renumbered(edges: Collection[Edge]) -> Edges:
    """With no empty edge, and no gap among the vertices."""
    number = {v: i for i, v in enumerate(sorted(frozenset().union(*edges)))}
    return frozenset(frozenset(number[v] for v in edge) for edge in edges if edge)


def _tiny() -> Iterator[Edges]:
    """Every hypergraph on three vertices."""
    possible = [frozenset(e) for size in (1, 2, 3) for e in combinations(range(3), size)]
    return (_renumbered(edges) for m in range(1, 8) for edges in combinations(possible, m))


def _drawn(chance: random.Random, matching: list[Edges], refused: list[Edges]) -> Iterator[Edges]:
    """Random hypergraphs, sparse or dense, and variations of those in which the rule applied."""
    while True:
        if pool := chance.choice([[], matching, refused or matching, refused]):
            edges = list(in_order(chance.choice(pool)))
            n = min(max(map(max, edges)) + 2, MOST_VERTICES)
            for _ in range(chance.randint(0, min(2, len(edges) - 1))):
                edges.pop(chance.randrange(len(edges)))
            sizes, m = [1, 2, 2, 3, 3, 4], chance.randint(1, 3)
        else:
            n = chance.randint(3, MOST_VERTICES)
            sizes = chance.choice([[2], [3], [2, 3], [2, 3], [1, 2, 2, 3, 3], [2, 3, 4, 5, 6]])
            m = chance.randint(1, 2 * n)
            core = chance.sample(range(n), min(n, chance.choice([0, 0, 0, 4, 5, 6, 7])))
            edges = [frozenset(e) for e in combinations(core, min(sizes[0], 3))]
            m = m // 4 + 1 if edges else m
        drawn = (chance.sample(range(n), min(chance.choice(sizes), n)) for _ in range(m))
        yield _renumbered([*edges, *map(frozenset, drawn)])
