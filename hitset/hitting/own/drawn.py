"""A drawn rule: a few edges, the vertices that may have further edges, and the picks.

It is data, and its file is JSON. What it proves in every surrounding is decided by `proven`.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import Any

from hitset.hitting import words
from hitset.hitting.check.picking import proven
from hitset.hitting.own.matching import Pattern
from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.view import Edge, View
from hitset.model import InputError, LimitError, OwnRule
from hitset.model.words import count

FORMAT, VERSION = "hitset-rule", 1
MOST_VERTICES, MOST_EDGES, LONGEST_NAME = 10, 24, 24
_LONGEST_TEXT = 20_000
LABEL = re.compile(r"\w{1,12}")
_KEYS = ("format", "version", "name", "edges", "open", "picks", "claim", "places")

Labels = tuple[str, ...]


@dataclass(frozen=True)
class Drawing:
    """A picked vertex may have any further edges. So may an `open` one, and no other.

    >>> triangle = Drawing("Triangle", (("a", "b"), ("b", "c"), ("a", "c")), picks=("a", "b"))
    >>> triangle.proves, replace(triangle, open=("c",)).proves
    (2, 1)
    """

    name: str
    edges: tuple[Labels, ...]
    open: Labels = ()
    picks: Labels = ()
    claim: int | None = None  # the bound of each step; None means what the rule proves
    places: Mapping[str, tuple[int, int]] = field(default_factory=dict, compare=False)

    @cached_property
    def labels(self) -> list[str]:
        """The vertices of the rule, by number."""
        return sorted(set(self.picks).union(*self.edges))

    @cached_property
    def pattern(self) -> Pattern:
        """The rule in vertex numbers."""
        picks = self._numbers(self.picks)
        edges = tuple(map(self._numbers, self.edges))
        return Pattern(edges, self._numbers(self.open) - picks, picks)

    @cached_property
    def proves(self) -> int:
        """By how much the picks lower the optimum, whatever surrounds the drawing."""
        return proven(self.pattern.edges, self.pattern.picks, self.pattern.open)[0]

    @property
    def bound(self) -> int:
        """What each step claims."""
        return self.proves if self.claim is None else self.claim

    @property
    def is_whole(self) -> bool:
        """Whether it has both edges and picks."""
        return bool(self.edges and self.picks)

    @property
    def is_safe(self) -> bool:
        """Whether it is a whole rule, and proves what it claims."""
        return self.is_whole and self.bound <= self.proves

    @property
    def statement(self) -> str:
        """The rule in one sentence."""
        edges = _all_of([f"{{{', '.join(edge)}}}" for edge in self.edges])
        are = "is an edge" if len(self.edges) == 1 else "are edges"
        closed = [v for v in self.labels if v not in self.picks + self.open]
        further = f", and the picks hit every further edge of {_all_of(closed)}" if closed else ""
        return f"If {edges} {are}{further}, pick {_all_of(sorted(self.picks))}."

    def __call__(self, H: View, x: int) -> Iterator[Pick]:
        for image in self.pattern.matches(H, x):
            witness = ({image[v] for v in edge} for edge in self.pattern.edges)
            yield Pick((image[v] for v in self.pattern.picks), witness, self.bound)

    def rule(self) -> OwnRule:
        """The drawing as a rule that can run. Its id comes from its name."""
        if not self.is_whole:
            raise InputError(f"the rule “{self.name}” needs at least one edge and one pick.")
        name = "-".join(re.findall(r"[^\W_]+", self.name.lower())) or "drawn"
        name = f"my-{name}" if any(rule.id == name for rule in words.RULES) else name
        digest = hashlib.sha256(replace(self, places={}).text().encode()).hexdigest()[:16]
        return OwnRule(name, self.name, self.statement, digest, self)

    def best_picks(self) -> Labels:
        """The picks with the least picked ÷ proved; of those, the fewest."""
        edges, vertices = self.pattern.edges, range(len(self.labels))
        further = self._numbers(self.open)

        def ratio(picks: tuple[int, ...]) -> float:
            proves = proven(edges, picks, further)[0]
            return len(picks) / proves if proves else float("inf")

        every = (picks for k in vertices for picks in combinations(vertices, k + 1))
        return tuple(self.labels[v] for v in min(every, key=ratio))

    def to_json(self) -> dict[str, Any]:
        """The object of its file."""
        fields = {key: getattr(self, key) for key in _KEYS[2:]}
        return {"format": FORMAT, "version": VERSION} | fields

    def text(self) -> str:
        """The text of its file, which a link carries too."""
        return json.dumps(self.to_json(), separators=(",", ":"))

    def _numbers(self, labels: Labels) -> Edge:
        return frozenset(v for v, label in enumerate(self.labels) if label in labels)


def parse(text: str | bytes, place: str) -> Drawing:
    """Read a drawn rule. `place` opens each error message."""
    try:
        if len(text) > _LONGEST_TEXT:
            raise LimitError(f"a drawn rule has at most {_LONGEST_TEXT:,} characters.")
        return from_json(json.loads(text))
    except InputError as error:
        raise type(error)(f"{place}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{place}: this is not valid JSON ({error}).") from None


def from_json(given: Any) -> Drawing:
    """A drawing from the object of its file. It may still lack edges or picks."""
    if not isinstance(given, dict) or given.get("format") != FORMAT:
        raise InputError(f'a drawn rule is an object whose "format" is "{FORMAT}".')
    if (version := given.get("version")) != VERSION:
        raise InputError(
            f"the rule has version {str(version)[:20]}, and this hitset reads version {VERSION}."
        )
    if stray := given.keys() - set(_KEYS):
        raise InputError(f"there is no key {min(stray)[:20]!r}. There are: {', '.join(_KEYS)}.")
    name, claim, listed = given.get("name", "My rule"), given.get("claim"), given.get("edges")
    if not isinstance(name, str) or not name.isprintable() or not 0 < len(name) <= LONGEST_NAME:
        raise InputError(f'"name" must be a text of 1 to {LONGEST_NAME} characters.')
    if claim is not None and (type(claim) is not int or not 0 <= claim <= MOST_VERTICES):
        raise InputError(f'"claim" must be null, or a whole number from 0 to {MOST_VERTICES}.')
    if not isinstance(listed, list) or [] in listed:
        raise InputError('"edges" must be a list of edges, each a list of at least one vertex.')
    edges = tuple(dict.fromkeys(_labels(edge, "an edge") for edge in listed))
    further, picks = (_labels(given.get(key, []), f'"{key}"') for key in ("open", "picks"))
    places = _places(given.get("places", {}))
    drawing = Drawing(name, edges, further, picks, claim, places)
    vertices = {*drawing.labels, *places}
    if unknown := set(further) - vertices:
        raise InputError(f'"open" names {min(unknown)}, which is not a vertex of the rule.')
    if len(vertices) > MOST_VERTICES or len(edges) > MOST_EDGES:
        raise LimitError(
            f"a drawn rule has at most {MOST_VERTICES} vertices and {MOST_EDGES} edges, and this "
            f"has {count(len(vertices), 'vertex', 'vertices')} and {count(len(edges), 'edge')}."
        )
    return drawing


def _labels(given: Any, what: str) -> Labels:
    if not isinstance(given, list) or not all(
        type(v) in (str, int) and LABEL.fullmatch(str(v)) for v in given
    ):
        raise InputError(f"{what} must be a list of vertices, each 1 to 12 letters or digits.")
    return tuple(sorted(set(map(str, given))))


def _places(given: Any) -> dict[str, tuple[int, int]]:
    def is_place(place: Any) -> bool:
        pair = isinstance(place, list) and len(place) == 2
        return pair and all(type(z) in (int, float) and abs(z) < 10_000 for z in place)

    if not isinstance(given, dict) or not all(map(is_place, given.values())):
        raise InputError('"places" must give each vertex two numbers, both below 10,000.')
    _labels(list(given), 'the keys of "places"')
    return {v: (round(x), round(y)) for v, (x, y) in given.items()}


def _all_of(items: list[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
