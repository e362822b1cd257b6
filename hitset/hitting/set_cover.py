"""Set cover as hitting set: a vertex for each set, and for each element the sets that hold it."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hitset.model import Hypergraph, InputError, Label, as_hypergraph, ragged
from hitset.model.exact import in_full
from hitset.model.ragged import Ints


def as_set_cover(instance: Any) -> Hypergraph:
    """The transposed instance, whose vertices are the given edges. It is transposed only once.

    A set goes by its name, or else by its place in the input, from 1. Its weight is that of its
    edge, or the one that was given to its name.

    >>> list(as_set_cover({"A": [1, 2], "B": [2, 3]}).edges())
    [('A',), ('A', 'B'), ('B',)]
    """
    sets = Hypergraph(dict(instance)) if isinstance(instance, Mapping) else as_hypergraph(instance)
    if sets.vertices_are_sets:
        return sets
    if getattr(sets, "dropped_loops", 0):
        raise InputError(
            "this was read as a graph, without its loops, so some sets are missing. Read it "
            'with problem="set-cover".'
        )
    starts, members, weights = sets.edges_as_given()
    names = _distinct(sets.edge_names or range(1, len(starts)))
    place = {} if sets.weights is None else {str(name): s for s, name in enumerate(names)}
    elements, rows = _transposed(sets.n, starts, members)
    in_no_set = np.delete(np.arange(sets.n), elements).tolist()
    for v in in_no_set:
        if sets.weights is None or str(sets.labels[v]) not in place:
            raise InputError(
                f"the element {sets.labels[v]} lies in no set, so nothing can cover it. "
                "Remove it, or put it into a set."
            )
    if sets.weights is not None:
        weights = (np.ones(len(names)) if weights is None else weights).astype(object)
        for v in in_no_set:
            weights[place[str(sets.labels[v])]] = sets.weights[v]
    cover = Hypergraph.from_arrays(names, *rows, weights=weights)
    cover.edge_names = (
        [sets.labels[v] for v in elements.tolist()] if in_no_set else list(sets.labels)
    )
    cover.vertices_are_sets = True
    return cover


def sets_as_json(cover: Hypergraph) -> str:
    """Back from `as_set_cover`: a file that holds each set that has an element, a line each."""
    starts, members, _ = cover.edges_as_given()
    elements = cover.edge_names or range(1, len(starts))
    sets, (starts, members) = _transposed(cover.n, starts, members)
    lines = []
    for i, s in enumerate(sets.tolist()):
        held = [elements[e] for e in members[starts[i] : starts[i + 1]].tolist()]
        fields = json.dumps({"name": cover.labels[s], "members": held}, default=str)
        weight = "" if cover.weights is None else f', "weight": {in_full(cover.weights[s])}'
        lines.append(f"{fields[:-1]}{weight}}}")
    return '{"sets": [\n' + ",\n".join(lines) + "\n]}\n"


def _transposed(n: int, starts: Ints, members: Ints) -> tuple[Ints, tuple[Ints, Ints]]:
    """The numbers below n that occur in the rows, and for each the rows that hold it."""
    starts, holders = ragged.grouped(n, members, ragged.row_of(starts))
    occurring = np.flatnonzero(np.diff(starts))
    return occurring, (np.append(starts[occurring], len(holders)), holders)


def _distinct(names: Sequence[Label]) -> Sequence[Label]:
    for name, uses in () if isinstance(names, range) else Counter(names).most_common(1):
        if uses > 1:
            raise InputError(f"{uses} sets are called {name}. Give each set a name of its own.")
    return names
