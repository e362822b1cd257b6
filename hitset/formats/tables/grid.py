"""Rows of cells. Text, CSV and workbooks all come to this form before their layout is told."""

import re
import unicodedata
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from hitset.formats import building
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source
from hitset.model import Label, limits
from hitset.model.exact import Weights, as_weights
from hitset.model.ragged import Flags, Ints

EMPTY = -1
GUARDED = re.compile(r"'+[-=+@\t\r]")  # a cell that `csv_text` kept from being a formula
TERSE = re.compile(rf"[A-Za-z][0-9]*|{building.NUMBER.pattern}")  # a label such as 7, x or v12
EDGE_NAME = re.compile(r"(?i)(e|f|s|h|edge|hyperedge|set|net)[ _-]?[0-9]+")
_INVISIBLE = str.maketrans("", "", "\ufeff\u200b")
_WHOLE = re.compile(rf"({building.INTEGER.pattern})(\.0)?")
_SAVED_BY_NUMPY = re.compile(r"[0-9]\.[0-9]{18}e\+(0[0-9]|1[0-4])")  # the default of `savetxt`


@dataclass
class Extras:
    """What typed text can say beside its cells. Edges are known by their line."""

    vertices: dict[int, float] = field(default_factory=dict)  # declared, with their weights
    names: dict[int, int] = field(default_factory=dict)
    weights: dict[int, float] = field(default_factory=dict)
    colours: dict[int, int] = field(default_factory=dict)
    directed: bool | None = None
    arrows: list[int] = field(default_factory=list)  # their lines
    declares: bool = False  # whether the file has a `vertices:` or `weights:` line

    @property
    def explicit(self) -> bool:
        """Whether the text says what its lines are, so that nothing is to be guessed."""
        return (
            bool(self.declares or self.names or self.colours or self.weights)
            or self.directed is not None
        )


@dataclass(frozen=True)
class Grid:
    """Each cell is EMPTY or the number of a word; with no `words`, it is an integer itself."""

    source: Source
    rows: Rows
    words: list[str] | None = None
    tabular: bool = False  # CSV or a workbook, where a header is usual
    extras: Extras = field(default_factory=Extras)

    def word(self, cell: int) -> str:
        """The text of a cell."""
        return "" if cell == EMPTY else str(cell) if self.words is None else self.words[cell]

    def texts(self, i: int) -> list[str]:
        """The cells of row i, as text."""
        return [self.word(cell) for cell in self.rows.row(i)]

    def below(self, first: int) -> "Grid":
        """The rows from `first` on."""
        return replace(self, rows=self.rows[first:])

    def filled(self) -> "Grid":
        """Without the empty cells."""
        full = self.rows.values != EMPTY
        return self if full.all() else replace(self, rows=self.rows.keeping(full))

    def column(self, place: int) -> Ints:
        """One cell of each row."""
        rows = self.rows
        cells = np.full(len(rows), EMPTY, dtype=rows.values.dtype)
        reaches = rows.sizes > place
        cells[reaches] = rows.values[rows.starts[:-1][reaches] + place]
        return cells

    @cached_property
    def width(self) -> int:
        """The length of the longest row."""
        return int(self.rows.sizes.max(initial=0))

    def match(self, cells: Ints, pattern: re.Pattern[str]) -> Flags:
        """For each cell, whether its text is the pattern."""
        distinct, which = np.unique(cells, return_inverse=True)
        found = [bool(pattern.fullmatch(self.word(cell))) for cell in distinct.tolist()]
        return np.array(found, dtype=bool)[which]

    def all_match(self, cells: Ints, pattern: re.Pattern[str]) -> bool:
        """Whether every cell is the pattern. Most often the first few cells say no."""
        return all(self.match(some, pattern).all() for some in (cells[:50], cells[50:]))

    def numbers(self, cells: Ints, what: str, signed: bool = False) -> Weights:
        """A column as weights; an empty cell is 1."""
        distinct, first, which = np.unique(cells, return_index=True, return_inverse=True)
        values, lines = [], self.rows.lines[first].tolist()
        building.require_one_decimal_mark(self.source, [*map(self.word, distinct.tolist())], lines)
        for cell, line in zip(distinct.tolist(), lines, strict=True):
            value = 1 if cell == EMPTY else building.number(self.word(cell))
            if value is None or (value < 0 and not signed):
                value = building.weight(self.source, line, self.word(cell), what)
            values.append(value)
        return as_weights(values)[which]

    def labelled(self, cells: Ints) -> tuple[Sequence[Label], Ints]:
        """The labels in these cells, and each cell's number among them."""
        if len(cells) > limits.MAX_VERTICES:  # count first, which takes far less memory
            count = 1 + int(np.count_nonzero(np.diff(np.sort(cells))))
            self.source.require_within(count, limits.MAX_VERTICES, "vertices")
        which: Ints
        if len(cells) and cells.max() < 4 * len(cells) + 1000:
            present = np.zeros(cells.max() + 1, dtype=bool)
            present[cells] = True
            used, which = np.flatnonzero(present), (np.cumsum(present, dtype=np.int32) - 1)[cells]
        else:
            used, which = np.unique(cells, return_inverse=True)
        if self.words is None:
            return building.integer_labels(used), which
        words = [self.words[cell] for cell in used.tolist()]
        if all(map(_WHOLE.fullmatch, words)) and 0 < sum("." in w for w in words) < len(words):
            self.source.note("Labels such as 3.0 were read as 3: pandas writes them for gaps.")
            words = [word.removesuffix(".0") for word in words]
        labels, place = building.in_order(building.typed(words))
        return labels, place[which]


class GridBuilder(dict[str, int]):
    """Collects rows of text. As a dict, it gives the number of a raw cell's word."""

    def __init__(self, source: Source, tabular: bool) -> None:
        self.source, self.tabular = source, tabular
        self.extras = Extras()
        self._words: dict[str, int] = {}
        self._spellings: dict[str, str] = {}
        self._cells, self._ends, self._lines = array("i"), array("q", [0]), array("i")

    def __missing__(self, raw: str) -> int:
        word = raw.strip() if raw.isascii() else raw.translate(_INVISIBLE).strip()
        if self.tabular and word[:1] == "'" and GUARDED.match(word):
            word = word[1:]
        if len(word) == 24 and _SAVED_BY_NUMPY.fullmatch(word) and float(word).is_integer():
            self.source.note("Numbers such as 3.000…e+00 were read as 3: NumPy saves them so.")
            word = str(int(float(word)))
        if not word.isascii():  # é may be one character or two; the first spelling stands
            word = self._spellings.setdefault(unicodedata.normalize("NFC", word), word)
        self[raw] = cell = self._words.setdefault(word, len(self._words)) if word else EMPTY
        return cell

    def __len__(self) -> int:
        return len(self._lines)

    def add(self, line: int, texts: Iterable[str], even_empty: bool = False) -> None:
        """Append a row, without the empty cells at its end."""
        cells, start = self._cells, self._ends[-1]
        cells.extend(map(self.__getitem__, texts))
        while len(cells) > start and cells[-1] == EMPTY:
            cells.pop()
        if len(cells) > start or even_empty:
            self._ends.append(len(cells))
            self._lines.append(line)
        if len(cells) > limits.MAX_MEMBERS:
            self.source.require_within(len(cells), limits.MAX_MEMBERS, "cells", line)

    def grid(self) -> Grid:
        """All rows, without the empty columns on their left."""
        rows = Rows(np.array(self._ends), np.array(self._cells), np.array(self._lines))
        if len(rows) and rows.sizes.all() and (rows.values[rows.starts[:-1]] == EMPTY).all():
            places = rows.places()
            rows = rows.keeping(places >= places[rows.values != EMPTY].min())
        return Grid(self.source, rows, list(self._words), self.tabular, self.extras)
