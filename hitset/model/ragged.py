"""Rows of unequal length in two flat arrays: row i is `values[starts[i]:starts[i + 1]]`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


def starts_of(sizes: ArrayLike) -> Ints:
    """Where each row starts, and where the last one ends."""
    return np.concatenate(([0], np.cumsum(sizes, dtype=np.int64)))


def row_of(starts: Ints) -> Ints:
    """For each value, the number of its row."""
    return np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))


def take_rows(starts: Ints, values: Ints, rows: Ints) -> tuple[Ints, Ints]:
    """The starts and values of the given rows alone."""
    sizes = starts[rows + 1] - starts[rows]
    taken = starts_of(sizes)
    return taken, values[np.repeat(starts[rows] - taken[:-1], sizes) + np.arange(taken[-1])]


def sort_rows(starts: Ints, values: Ints) -> tuple[Ints, Ints]:
    """Sort each row, and keep one of each value in it."""
    boundary = np.zeros(len(values) + 1, dtype=bool)
    boundary[starts] = True
    inside = ~boundary[1:-1]
    if (values[1:] > values[:-1])[inside].all():
        return starts, values
    values = values.copy()
    for rows, table in _tables(starts, values):
        table.sort(axis=1)
        if len(rows) < len(starts) - 1:  # otherwise the table is a view of the values
            values[starts[rows, None] + np.arange(table.shape[1])] = table
    keep = np.concatenate(([True], ~(inside & (values[1:] == values[:-1]))))
    if keep.all():
        return starts, values
    return starts_of(keep)[starts], values[keep]


def first_equal_row(starts: Ints, values: Ints) -> Ints:
    """For each row, the first row that equals it: itself, unless it is a repeat."""
    first = np.arange(len(starts) - 1, dtype=np.int32)
    for rows, table in _tables(starts, values):
        if len(rows) == 1:
            continue
        prints = _fingerprints(table)
        ordered = np.sort(prints)
        if (ordered[1:] != ordered[:-1]).all():
            continue
        _, leader, group = np.unique(prints, return_index=True, return_inverse=True)
        if (table[leader[group]] != table).any():  # two different rows share a fingerprint
            _, leader, group = np.unique(table, axis=0, return_index=True, return_inverse=True)
        first[rows] = rows[leader[group.ravel()]]
    return first


def _tables(starts: Ints, values: Ints) -> Iterator[tuple[Ints, Ints]]:
    """For each row length, the numbers of those rows and their values as a table."""
    sizes = np.diff(starts)
    if len(sizes) and sizes.min() == sizes.max():
        yield np.arange(len(sizes), dtype=np.int32), values.reshape(len(sizes), sizes[0])
        return
    for size in np.flatnonzero(np.bincount(sizes)):
        rows = np.flatnonzero(sizes == size)
        yield rows, values[starts[rows, None] + np.arange(size)]


def _fingerprints(table: Ints) -> NDArray[np.uint64]:
    factors = np.random.RandomState(0).randint(0, 2**63, table.shape[1], dtype=np.uint64)
    return table.astype(np.uint64) @ (2 * factors + 1)
