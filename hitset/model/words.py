"""Telling steps in words. Each family of problems has a module of words, with a tuple `RULES`."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from importlib import import_module

from hitset.model.exact import exactly
from hitset.model.hypergraph import Label
from hitset.model.own_rule import OwnRule, with_own
from hitset.model.settings import Settings
from hitset.model.trace import Step

# Labels stand between these marks, so that a page sets them apart and never reads them as markup.
OPEN, CLOSE = "\x02", "\x03"
MOST_NAMED = 8


@dataclass(frozen=True)
class RuleWords:
    """What the player says about a rule. A rule's place in `RULES` gives its colour."""

    id: str
    name: str  # at most 24 characters, for the ladder
    short: str  # at most 5, for charts
    statement: str  # the rule in one sentence, with no labels
    tell: Callable[[Step], str]  # one step, given in labels, in two or three short sentences
    exact: bool = False  # whether it never costs more than it proves
    early: bool = False  # listed last, for its colour, but its turn follows the exact rules
    arrow: Callable[[Step], list[int]] | None = None  # the swap, unless it is `vertex` for `by`


@cache
def rules_of(family: str) -> dict[str, RuleWords]:
    """The rules of `Problem.words`, by id, in their order of precedence."""
    return {rule.id: rule for rule in import_module(family).RULES}


def rules_told(family: str, settings: Settings) -> dict[str, RuleWords]:
    """`rules_of`, and the user's rules of this run, in the run's order of precedence."""
    told = dict(rules_of(family))
    for rule in settings.rules:
        told.setdefault(rule.id, _own_words(rule, {other.short for other in told.values()}))
    custom = settings.strategy.partition(":")[2].replace(",", " ").split()
    early = [rule for rule in told if told[rule].early]
    late = [rule for rule in rules_of(family) if rule not in early]
    usual = with_own(late, early, lambda rule: told[rule].exact)
    listed = [rule for rule in custom if rule in told] or usual
    own = (rule.id for rule in settings.rules)
    order = with_own(listed, own, lambda rule: told[rule].exact)
    return {rule: told[rule] for rule in (*order, *rules_of(family))}


def _own_words(rule: OwnRule, taken: set[str]) -> RuleWords:
    """The short name is letters and digits alone, since a chart would read markup in it."""
    parts = re.findall(r"[^\W_]+", rule.name) or ["Own"]
    short = "".join(part[0] for part in parts).upper() if len(parts) > 1 else parts[0]
    shorts = [short[:5], *(f"{short[:3]}{i + 2}" for i in range(len(taken)))]
    short = next(one for one in shorts if one not in taken)
    statement = rule.statement or "A rule of your own."

    def tell(step: Step) -> str:
        falls = f", and the optimum falls by at least {step['bound']}" if "bound" in step else ""
        return f"{statement} Here it picks {names(step['pick'])}{falls}."

    return RuleWords(rule.id, rule.name, short, statement, tell)


def name(label: Label) -> str:
    """One vertex, for use in a sentence."""
    return OPEN + str(label).replace(OPEN, "").replace(CLOSE, "") + CLOSE


def names(labels: Iterable[Label], last: str = "and") -> str:
    """Vertices as "a, b and c", or "a, b, … and 40 more"."""
    return listed([name(label) for label in labels], last)


def listed(items: list[str], last: str = "and") -> str:
    """Phrases as "a, b and c"; a long list ends with how many more there are."""
    if len(items) > MOST_NAMED:
        items = [*items[: MOST_NAMED - 2], f"{len(items) - MOST_NAMED + 2:,} more"]
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def edge(labels: Iterable[Label]) -> str:
    """An edge as "{a, b, c}"."""
    members = [name(label) for label in labels]
    if len(members) > MOST_NAMED:
        members[MOST_NAMED - 2 :] = [f"… {len(members) - MOST_NAMED + 2:,} more"]
    return "{" + ", ".join(members) + "}"


def arc(ends: Iterable[Label]) -> str:
    """An arc or a path as "a → b"."""
    return " → ".join(name(end) for end in ends)


def count(number: float, one: str, many: str | None = None) -> str:
    """A number with its noun: "1 edge", "3 edges"."""
    shown = f"{number:,.0f}" if number == int(number) else f"{number:,.2f}"
    return f"{shown} {one if number == 1 else many or one + 's'}"


def figure(value: float | Fraction, rounding: Callable[[Fraction], int] = round) -> str:
    """A size or weight: to two decimals or, where that is too few, to four digits."""
    decimals = max(2, 3 - math.floor(math.log10(abs(float(value))))) if value else 2
    digits = rounding(exactly(value) * 10**decimals)
    return f"{Decimal(f'{digits}e-{decimals}'):,f}".rstrip("0").rstrip(".")


def bound_text(bound: float | Fraction) -> str:
    """A lower bound is rounded down, so that a sentence about it stays true.

    >>> bound_text(2 / 3), bound_text(10**18 - 1)
    ('0.6666', '999,999,999,999,999,999')
    """
    return figure(bound, math.floor)


def vertices(number: int) -> str:
    """A number of vertices: "1 vertex", "3 vertices"."""
    return count(number, "vertex", "vertices")


def unmarked(text: str) -> str:
    """A sentence as plain text."""
    return text.replace(OPEN, "").replace(CLOSE, "")


_LABEL = re.compile(f"{OPEN}[^{CLOSE}]*{CLOSE}")
_V = OPEN + CLOSE  # stands for a label while a sentence is rewritten
_SHRUNK = rf"\{{(?:{_V}|[a-z])(?:, (?:{_V}|[a-z]))?\}}"  # an edge of one or two vertices

# The phrases that need more than another noun, in the order of use. Erasing shrinks a triple.
_OF_VERTICES = (
    (r"\bedge of three\b", "edge with three vertices left"),
    (r"\bedge of two\b", "edge with two vertices left"),
    (r"\bhas (one vertex|two vertices)\b", r"has \1 left"),
    (r"\bone edge lies inside\b", "what is left of one edge lies inside"),
    (rf"\bedge of (?={_V}|x\b)", "edge with "),
    (r"\bform a triangle\b", "are all the pairs among three vertices"),
    (r"\bcontain an edge\b", "contain a whole or shrunk edge"),
)
_TRIPLES = (
    (rf"\bedge (?={_SHRUNK})", "shrunk edge "),
    (rf"({_SHRUNK}(?:,? (?:and )?\{{[^}}]*\}})* are) edges\b", r"\1 what is left of edges"),
    (rf"\bedges (?={_SHRUNK})", "whole or shrunk edges "),
    *_OF_VERTICES,
)
# In set cover a vertex is a set, and an edge is an element, known by the sets that it lies in.
_ELEMENTS = (
    (r"\blies in just two edges", "has just two edges"),
    (rf"\bThe edge \{{({_V})\}} has one vertex", r"An edge lies only in \1"),
    (r"\bhas (one vertex|two vertices)\b", r"lies in just \1"),
    (r"^(\{.*?\}) lies inside (\{.*?\})", r"One edge lies in \1, another in \2"),
    (
        r"one edge lies inside another, drop the larger",
        "all vertices with one edge have another, drop the second",
    ),
    (r"\bedge of (two|three)\b", r"edge in \1 vertices"),
    (r"\ball of (that|one smallest) edge", r"all vertices of \1 edge"),
    (r"\bsmallest edge", "rarest edge"),
    (r"\bform a triangle\b", "are the pairs of vertices that three edges lie in"),
    (r"\bcontain an edge\b", "include all vertices with some edge"),
    (r"(?<!solution )\bholds\b", "lies in"),
    (r"\bedges hold\b", "edges lie in"),
    (r"\bof highest degree\b", "with the most new edges"),
    (r"\bdegree\b", "size"),
    (r"\bhitting set\b", "cover"),
    (r"\bset(s?) of vertices\b", r"group\1 of vertices"),
    (r"(?<=is still )hit\b|(?<=not yet )hit\b|(?<=must be )hit\b", "covered"),
    (r"\bhit(?=s?\b)", "cover"),
    (r"\berase x from its edges", "erase x"),
    (r"\bvertex\b", "set"),
    (r"\bvertices\b", "sets"),
)
_PHRASES = {
    "triangle": _TRIPLES,
    "path": _TRIPLES,
    "neighbourhood": _OF_VERTICES,
    "element": _ELEMENTS,
}


def with_noun(text: str, noun: str) -> str:
    """A step's sentence or a rule's statement, with `Problem.edge_noun` for "edge".

    Labels between their marks stay as they are. It is not meant for the names of rules.

    >>> with_noun("If an edge has two vertices, pick both.", "path")
    'If a path has two vertices left, pick both.'
    """
    if noun == "edge":
        return text
    labels = iter(_LABEL.findall(text))
    text = _LABEL.sub(_V, text)
    article = "n" if noun[0] in "aeiou" else ""
    for phrase, better in (
        *_PHRASES.get(noun, ()),
        (r"\b([Aa])n (?=edge\b)", rf"\1{article} "),
        (r"\bedge(?=s?\b)", noun),
        (r"\bEdge(?=s?\b)", noun.capitalize()),
    ):
        text = re.sub(phrase, better, text)
    return re.sub(_V, lambda _: next(labels), text)
