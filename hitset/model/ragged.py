"""Rows of unequal length in two flat arrays: row i is `values[starts[i]:starts[i + 1]]`."""

import gc
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_BLOCK = 2**14  # rows worked on at a time, so that they stay in the cache
_LISTED = 2**11  # the same, where each value is an object
_MANY_LISTS = 500_000


class Ragged(NamedTuple):
    """Both arrays, where a list of lists would take too long to make."""

    starts: Ints
    values: Ints


def starts_of(sizes: ArrayLike) -> Ints:
    """Where each row starts, and where the last one ends."""
    starts = np.concatenate(([0], np.asarray(sizes).ravel()), dtype=np.int64, casting="unsafe")
    return np.cumsum(starts, out=starts)


def row_of(starts: Ints) -> Ints:
    """For each value, the number of its row."""
    return np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))


def stable_order(keys: Ints) -> Ints:
    """A stable `argsort` of numbers from 0 to 2**31. One plain sort is ten times as fast."""
    return _sorted_pairs(keys, np.arange(len(keys), dtype=np.int32)).astype(np.int32)


def grouped(count: int, rows: Ints, values: Ints) -> Ragged:
    """`count` rows, each rising: row `rows[i]` holds `values[i]`, a number from 0 to 2**31."""
    pairs = _sorted_pairs(rows, values)
    starts = pairs.searchsorted(np.arange(count + 1, dtype=np.int64) << 32)
    return Ragged(starts, pairs.astype(np.int32))


def _sorted_pairs(high: Ints, low: Ints) -> Ints:
    pairs = high.astype(np.int64)
    pairs <<= 32
    pairs |= low
    pairs.sort()
    return pairs


def width_of(starts: Ints) -> int:
    """The length that all rows have, or 0 if they differ."""
    width = int(starts[-1]) // max(len(starts) - 1, 1)
    return width if (np.diff(starts) == width).all() else 0


def reduced(operation: np.ufunc, starts: Ints, values: NDArray[Any]) -> NDArray[Any]:
    """Each row's sum, least value or the like, in the values' type. No row may be empty."""
    if len(starts) > _BLOCK and 1 < (width := width_of(starts)) <= 4:
        return reduce(operation, values.reshape(-1, width).T)  # whole columns go faster
    return operation.reduceat(values, starts[:-1], dtype=values.dtype)


def as_lists(starts: Ints, values: Ints, labels: Sequence[Any] | None = None) -> list[list[Any]]:
    """The rows as lists, of their values or of the labels that those stand for."""
    names = None if labels is None else np.fromiter(labels, dtype=object, count=len(labels))
    lists: list[list[Any]] = []
    collecting = gc.isenabled()
    gc.disable()  # or most of the time goes into searching the new lists for garbage
    try:
        for first in range(0, len(starts) - 1, _LISTED):
            cuts = starts[first : first + _LISTED + 1]
            named = values[cuts[0] : cuts[-1]]
            named, cuts = named if names is None else names.take(named), cuts - cuts[0]
            if width := width_of(cuts):
                lists += named.reshape(-1, width).tolist()
            else:
                flat = named.tolist()
                lists += [flat[start:end] for start, end in pairwise(cuts.tolist())]
        if len(lists) > _MANY_LISTS and not gc.get_freeze_count():
            gc.freeze()  # this pair counts them as old, so they are not searched afterwards either
            gc.unfreeze()
        return lists
    finally:
        if collecting:
            gc.enable()


def take_rows(starts: Ints, values: Ints, rows: Ints) -> tuple[Ints, Ints]:
    """The starts and values of the given rows alone."""
    if 16 * len(rows) > len(starts) > _BLOCK and (width := width_of(starts)):
        table = values[: starts[-1]].reshape(-1, width)
        return np.arange(0, width * len(rows) + 1, width), table.take(rows, axis=0).ravel()
    if 2 * len(rows) > len(starts) and (rows[1:] > rows[:-1]).all():
        sizes, kept = np.diff(starts), np.zeros(len(starts) - 1, dtype=bool)
        kept[rows] = True
        dropped = np.flatnonzero(~kept)  # the fewer
        gone = _places(starts[dropped], sizes[dropped])
        return starts_of(sizes[kept]), np.delete(values[: starts[-1]], gone)
    sizes = starts[rows + 1] - starts[rows]
    return starts_of(sizes), values[_places(starts[rows], sizes)]


def ended_with(starts: Ints, values: Ints, end: int) -> Ints:
    """The values, with `end` after each row."""
    if width := width_of(starts):
        table = np.full((len(starts) - 1, width + 1), end, dtype=values.dtype)
        table[:, :width] = values.reshape(-1, width)
        return table.ravel()
    return np.insert(values, starts[1:], end)


def places_of(starts: Ints, rows: Ints) -> Ints:
    """The places of all values in the given rows."""
    return _places(starts[rows], starts[rows + 1] - starts[rows])


def _places(firsts: Ints, sizes: Ints) -> Ints:
    """The places of all values in the rows that start at `firsts`."""
    taken = starts_of(sizes)
    return np.repeat(firsts - taken[:-1], sizes) + np.arange(taken[-1])


def sort_rows(starts: Ints, values: Ints) -> tuple[Ints, Ints]:
    """Sort each row, and keep one of each value in it."""
    inside = np.ones(len(values) + 1, dtype=bool)
    inside[starts] = False
    inside = inside[1:-1]  # whether a value and the next lie in one row
    if not (inside & (values[1:] <= values[:-1])).any():
        return starts, values
    values = values.copy()
    for rows, table in _tables(starts, values):
        _sort(table)
        if not np.may_share_memory(table, values):
            sliding_window_view(values, table.shape[1], writeable=True)[starts[rows]] = table
    repeats = np.flatnonzero(inside & (values[1:] == values[:-1]))
    if not len(repeats):
        return starts, values
    sizes = np.diff(starts)
    np.subtract.at(sizes, starts.searchsorted(repeats, side="right") - 1, 1)
    return starts_of(sizes), np.delete(values, repeats)


def _sort(table: Ints) -> None:
    """Sort each row. Short rows go faster by swapping whole columns."""
    if table.shape[1] > 3:
        table.sort(axis=1)
        return
    columns = table.T
    for i in (0, 1, 0)[: 2 * len(columns) - 3] if len(columns) > 1 else ():
        low = np.minimum(columns[i], columns[i + 1])
        np.maximum(columns[i], columns[i + 1], out=columns[i + 1])
        columns[i] = low


def first_equal_row(starts: Ints, values: Ints) -> Ints:
    """For each row, the first row that equals it: itself, unless it is a repeat."""
    first = np.arange(len(starts) - 1, dtype=np.int32)
    # A key is a fingerprint above the row's number, so one sort brings equal rows together.
    low = np.uint64(2 ** len(first).bit_length() - 1)
    keys = np.empty(len(first), dtype=np.uint64)
    for rows, table in _tables(starts, values):
        keys[rows] = _fingerprints(table) & ~low | rows.astype(np.uint64)
    keys.sort()
    follows = np.flatnonzero(keys[1:] ^ keys[:-1] <= low) + 1
    leads = np.maximum.accumulate(np.where(np.diff(follows, prepend=-1) > 1, follows - 1, 0))
    rows, leaders = (keys[follows] & low).astype(np.int32), (keys[leads] & low).astype(np.int32)
    equal = _equal_rows(starts, values, rows, leaders)
    first[rows[equal]] = leaders[equal]
    seen: dict[bytes, int] = {}
    for row in rows[~equal].tolist():  # rarely, different rows share a fingerprint
        first[row] = seen.setdefault(values[starts[row] : starts[row + 1]].tobytes(), row)
    return first


def _equal_rows(starts: Ints, values: Ints, these: Ints, those: Ints) -> Flags:
    sizes = starts[these + 1] - starts[these]
    equal = sizes == starts[those + 1] - starts[those]
    sizes[~equal] = 0
    differ = values[_places(starts[these], sizes)] != values[_places(starts[those], sizes)]
    equal[starts_of(sizes).searchsorted(np.flatnonzero(differ), side="right") - 1] = False
    return equal


def _tables(starts: Ints, values: Ints) -> Iterator[tuple[Ints, Ints]]:
    """All rows, in batches of one length: their numbers, and their values as a table."""
    for first in range(0, len(starts) - 1, _BLOCK):
        cuts = starts[first : first + _BLOCK + 1]
        sizes = np.diff(cuts)
        if sizes.min() == sizes.max():
            table = values[cuts[0] : cuts[-1]].reshape(len(sizes), sizes[0])
            yield np.arange(first, first + len(sizes)), table
            continue
        for size in np.flatnonzero(np.bincount(sizes)).tolist():
            rows = np.flatnonzero(sizes == size)
            yield first + rows, sliding_window_view(values, size)[cuts[rows]]


def _fingerprints(table: Ints) -> NDArray[np.uint64]:
    places = np.arange(1, table.shape[1] + 1, dtype=np.uint64)
    factors = places * np.uint64(0x9E3779B97F4A7C15)
    for _ in range(2):  # scrambled, so that no sum of some factors equals that of others
        factors = (factors ^ factors >> np.uint64(31)) * np.uint64(0xBF58476D1CE4E5B9)
    return (table.astype(np.uint64) + np.uint64(1)) @ (factors | np.uint64(1))
