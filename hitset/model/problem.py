"""How a problem and its methods describe themselves to the app and the command line."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any, Literal

from hitset.model.choices import applied
from hitset.model.clock import Clock
from hitset.model.errors import InputError
from hitset.model.hypergraph import Hypergraph


@dataclass(frozen=True)
class Option:
    """A setting of one method: `--option name=value`, or a widget in the app."""

    name: str
    default: str | int | float | bool
    about: str
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Method:
    """One way to solve a problem. Code is named as "module:function" and loaded on first use."""

    id: str
    name: str
    about: str  # a sentence or two: what it does, and what it does and does not prove
    code: str  # (problem id, instance, Settings, Clock) -> Result
    weighted: bool = False  # whether it honours vertex weights
    time_limit: float | None = None  # its default, in seconds; None if it runs to its end
    reads: tuple[str, ...] = ()  # which of "strategy", "fallback", "seed", "rules" count
    options: tuple[Option, ...] = ()


@dataclass(frozen=True)
class Problem:
    """A question about an instance, and the methods that answer it. The first is the app's."""

    id: str
    name: str
    about: str  # one sentence that defines it for a newcomer
    convert: Callable[[Any], Hypergraph]  # as_hypergraph, as_graph or as_digraph
    methods: tuple[Method, ...]
    checker: str  # (Trace, Clock) -> Verdict; it raises `BadStep` at a wrong step
    words: str  # the module that tells its steps: see `hitset.model.words`
    example: str  # the example that the app opens for it
    reduction: str | None = None  # (instance, Clock) -> the hypergraph on which the steps act
    parameter: Literal["k", "p"] | None = None
    answer: Literal["vertices", "edges", "clusters"] = "vertices"
    # What picking does to an edge: one picked vertex hits it, or it counts once all are picked.
    picking: Literal["hits", "encloses"] = "hits"
    maximises: bool = False
    is_hitting_set: bool = False  # whether its answer is a hitting set of its `board`
    edge_noun: str = "edge"  # what an edge of its `board` is called: see `words.with_noun`
    vertex_nouns: tuple[str, str] = ("vertex", "vertices")  # and what one and many vertices are

    def method(self, name: str) -> Method:
        """The method with this id."""
        for method in self.methods:
            if method.id == name:
                return method
        known = ", ".join(method.id for method in self.methods)
        raise InputError(f"{self.id} has no method {name!r}. Choose one of: {known}.")

    def board(self, instance: Hypergraph, clock: Clock | None = None) -> Hypergraph:
        """What a trace's steps act on: the instance, or its reduction (same vertices)."""
        return reduced(instance, self.reduction, clock)


def reduced(instance: Hypergraph, reduction: str | None, clock: Clock | None = None) -> Hypergraph:
    """The instance after a `Problem.reduction` and its choices. It is made once, and then kept."""
    board = _reduced(instance, reduction, clock)
    if not any(instance.choices):
        return board
    kept, key = vars(instance)["_chosen_boards"], (reduction, instance.weights is None)
    if key not in kept:
        kept[key] = applied(board, instance.choices)
    return kept[key]


def _reduced(instance: Hypergraph, reduction: str | None, clock: Clock | None) -> Hypergraph:
    if reduction is None:
        return instance
    kept = vars(instance).setdefault("_reductions", {})
    key = reduction, instance.weights is None
    if key not in kept:
        kept[key] = resolve_name(reduction)(instance, clock).with_names(instance.display_names)
    return kept[key]
