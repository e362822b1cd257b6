"""Vertices that must be picked, or must not. They change the hypergraph that is to be hit."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from hitset.model import ragged, words
from hitset.model.errors import InputError
from hitset.model.hypergraph import Choices, Hypergraph


def with_choices(instance: Hypergraph, must_pick: Any = (), never_pick: Any = ()) -> Hypergraph:
    """The same instance with these choices, and no others. A label may be given as its text."""
    choices = Choices(_numbers(instance, must_pick), _numbers(instance, never_pick))
    if both := set(choices.must_pick) & set(choices.never_pick):
        raise InputError(f"{instance.labels[min(both)]} both must and must not be picked.")
    if choices == instance.choices:
        return instance
    vars(instance).setdefault("_reductions", {})  # so that the two share them
    chosen = type(instance).__new__(type(instance))
    vars(chosen).update(vars(instance), choices=choices, _chosen_boards={})
    return chosen


def _numbers(instance: Hypergraph, labels: Any) -> tuple[int, ...]:
    if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
        raise InputError(f"vertices are given as a list, such as [{labels!r:.40}].")
    numbers, by_text = set(), None
    for label in labels:
        try:
            numbers.add(instance.number[label])
        except (KeyError, TypeError):
            by_text = by_text or {str(known): v for known, v in instance.number.items()}
            if str(label) not in by_text:
                raise InputError(f"the instance has no vertex {label!r:.60}.") from None
            numbers.add(by_text[str(label)])
    return tuple(sorted(numbers))


def applied(board: Hypergraph, choices: Choices) -> Hypergraph:
    """A vertex that must not be picked leaves its edges. One that must is an edge by itself."""
    kept = ~np.isin(board.members, choices.never_pick)
    sizes = np.bincount(ragged.row_of(board.starts)[kept], minlength=board.m)
    if not sizes.all():
        edge = words.edge(board.labels[v] for v in board.edge(int(sizes.argmin())))
        raise InputError(
            f"there is no solution: no vertex of {words.unmarked(edge)} may be picked."
        )
    starts = ragged.starts_of(np.append(sizes, np.ones(len(choices.must_pick))))
    members = np.append(board.members[kept], choices.must_pick)
    changed = Hypergraph.from_arrays(board.labels, starts, members, weights=board.weights)
    return changed.with_names(board.display_names)


def told(instance: Hypergraph) -> str:
    """Such as "a is picked and b is not"; nothing if there are no choices."""
    parts = []
    for vertices, verb in zip(instance.choices, ("picked", "not picked"), strict=True):
        if vertices:
            names = words.names(instance.shown_labels[v] for v in vertices)
            parts.append(f"{names} {'is' if len(vertices) == 1 else 'are'} {verb}")
    return words.unmarked(" and ".join(parts))
