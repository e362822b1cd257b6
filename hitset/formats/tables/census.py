"""Counting a huge table's vertices before it is parsed, which would take gigabytes.

The first rows are read in the usual way. They show how a line is cut into words, and which of
those are vertices. Of the other rows only a number for each such word is kept. Where there is
doubt, fewer words are counted: the exact count is made later, on the parsed table.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hitset.formats.files import compression
from hitset.formats.parsers import integers
from hitset.formats.source import Source, count_lines
from hitset.formats.tables import parsing
from hitset.model import Clock, InputError, LimitError, limits
from hitset.model.ragged import Ints

_LEAST_BYTES = 7  # for a vertex and its separator, among millions of them
_COMMENT = re.compile(rb"(?m)(?:^|[ \t])(?:[#%]|//).*")
_EDGE_NAMES = {"pairs": 0, "named-rows": 0, "pairs-swapped": 1}  # their column


class _Cut(NamedTuple):
    """Where the vertices stand in a line."""

    separator: bytes  # empty for spaces and commas
    width: int = 1
    columns: tuple[int, ...] = (0,)  # with a width of 1, every word


def require_few_vertices(source: Source) -> None:
    """Refuse a text or table that names more vertices than the limit."""
    limit = limits.MAX_VERTICES
    if len(source.data) < _LEAST_BYTES * limit or compression.is_zip(source.data):
        return
    head = source.head()
    if (cut := _cut_of(head)) is None:
        return
    held: list[Ints] = [np.zeros(0, dtype=np.int32)]
    room = limit + limit // 4
    for keys in _keys(source, cut, len(head.data)):
        held.append(keys)
        if (room := room - len(keys)) < 0:
            held, room = [_distinct(source, held)], limit // 2
    _distinct(source, held)


def _distinct(source: Source, held: list[Ints]) -> Ints:
    """Each key once. Refuses the file if they are too many."""
    keys = np.concatenate(held)
    held.clear()
    keys.sort()
    keys = np.delete(keys, np.flatnonzero(keys[1:] == keys[:-1]))
    if len(keys) > limits.MAX_VERTICES:
        raise LimitError(f"{source.name}: more vertices than the limit of {limits.MAX_VERTICES:,}.")
    return keys


def _cut_of(head: Source) -> _Cut | None:
    """The cut whose words, in the first rows, are the vertices that the parser finds there."""
    try:
        labels = parsing.parse(head).labels
    except InputError:
        return None
    known = {str(label).encode().translate(None, b' "') for label in labels}
    rows = _body(head)
    for separator in (b"", b"\t", b",", b";", b"|"):
        words = _words(rows, separator)
        width, odd = divmod(len(words), count_lines(rows) or 1)
        if words and head.format not in _EDGE_NAMES and known.issuperset(words):
            return _Cut(separator)
        columns = [c for c in range(width) if c != _EDGE_NAMES.get(head.format)]
        columns = [c for c in columns if known.issuperset(words[c::width])]
        if width > 1 and columns and not odd:
            return _Cut(separator, width, tuple(columns))
    return None


def _body(head: Source) -> bytes:
    """The second half of the first rows, well below any title or header."""
    return head.data[head.data.find(b"\n", len(head.data) // 2) + 1 :]


def _words(block: bytes, separator: bytes) -> list[bytes]:
    if any(mark in block for mark in (b"#", b"%", b"//")):
        block = _COMMENT.sub(b"", block)
    if separator:
        return block.translate(bytes.maketrans(separator, b"\n"), b' "').split()
    return block.translate(bytes.maketrans(b",;", b"  "), b'"').split()


def _keys(source: Source, cut: _Cut, start: int) -> Iterator[Ints]:
    """A number for each vertex of each block: its hash, or in a table of integers its value."""
    by_value = not source.data[start : start + 2**16].translate(None, b"0123456789 \t,\n")
    for block in source.blocks(start):
        if by_value and not cut.separator:
            try:
                keys = integers.integer_rows(replace(source, data=block, clock=Clock())).values
            except InputError:
                continue
        else:
            keys = np.fromiter(map(hash, _words(block, cut.separator)), dtype=np.int64)
        if cut.width == 1:
            yield keys
        elif len(keys) == cut.width * count_lines(block):
            yield keys.reshape(-1, cut.width)[:, cut.columns].ravel()
