"""Lines of whole numbers, parsed in bulk. Most formats of the field are made of them."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hitset.formats.source import Source, shown
from hitset.model import limits, ragged
from hitset.model.ragged import Flags, Ints

_PLAIN = b"0123456789 \t\n"
_COMMENT = 0  # the byte that stands for a comment line
# Of a word's last k bytes, the bits that tell a digit's value.
_DIGITS = np.array([(0x0F0F0F0F0F0F0F0F << 8 * (8 - k)) % 2**64 for k in range(9)], np.uint64)
_ODD_SPACE = re.compile(rb"[,;\f\v]|\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xef\xbb\xbf")


@dataclass(frozen=True)
class Rows:
    """Row i is `values[starts[i]:starts[i + 1]]`, and stands on line `lines[i]`."""

    starts: Ints
    values: Ints
    lines: Ints

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, rows: slice) -> "Rows":
        first, end, _ = rows.indices(len(self))
        starts = self.starts[first : max(first, end) + 1]
        values = self.values[starts[0] : starts[-1]]
        return Rows(starts - starts[0] if first else starts, values, self.lines[rows])

    @cached_property
    def sizes(self) -> Ints:
        """The length of each row."""
        return np.diff(self.starts)

    def row(self, i: int) -> list[int]:
        """The values of one row."""
        return self.values[self.starts[i] : self.starts[i + 1]].tolist()

    def line_of(self, position: int) -> int:
        """The line that holds `values[position]`."""
        return int(self.lines[self.starts.searchsorted(position, side="right") - 1])

    def keeping(self, kept: Flags) -> "Rows":
        """The same rows, with only some of their values."""
        return Rows(ragged.starts_of(kept)[self.starts], self.values[kept], self.lines)

    def taking(self, kept: Flags) -> "Rows":
        """Only some of the rows."""
        taken = ragged.take_rows(self.starts, self.values, np.flatnonzero(kept))
        return Rows(*taken, self.lines[kept])

    def places(self) -> Ints:
        """For each value, its place in its row."""
        return np.arange(len(self.values)) - np.repeat(self.starts[:-1], self.sizes)

    def filled(self) -> "Rows":
        """Without the empty rows."""
        full = self.starts[1:] > self.starts[:-1]
        if full.all():
            return self
        return Rows(self.starts[np.append(full, True)], self.values, self.lines[full])


def integer_rows(source: Source, start: int = 0, comments: bytes = b"%#", tag: bytes = b"") -> Rows:
    """A row for each line from the byte `start` on, empty ones too, apart from comments.

    A comment line starts with one of `comments`. `tag` is a letter that may start a line.
    """
    comment = re.compile(rb"(?m)^[ \t]*[" + re.escape(comments) + rb"].*")
    line, count = source.line_at(start), 0
    ends, lines = [np.zeros(1, dtype=np.int64)], [np.zeros(0, dtype=np.int32)]
    values: list[Ints] = [np.zeros(0, dtype=np.int32)]
    for block in source.blocks(start):
        if tag:
            block = (b"\n" + block).replace(b"\n" + tag, b"\n ")[1:]
        if block.translate(None, _PLAIN):
            block = _plain(source, block, line, comment, tag)
        text = np.frombuffer(b" " * 8 + block.removesuffix(b"\n") + b"\n", dtype=np.uint8)
        is_digit = text >= ord("0")
        turns = np.flatnonzero(is_digit[1:] != is_digit[:-1])
        lasts, lengths = turns[1::2], turns[1::2] - turns[::2]  # each number's last digit
        breaks = np.flatnonzero(text == ord("\n"))
        if lengths.max(initial=0) > 18:
            at = int(breaks.searchsorted(lasts[lengths.argmax()]))
            raise source.error(line + at, "a number has more than 18 digits.")
        data = text[breaks - 1] != _COMMENT if _COMMENT in block else slice(None)
        ends.append(lasts.searchsorted(breaks)[data] + count)
        values.append(_numbers(text, lasts, lengths))
        lines.append(np.arange(line, line + len(breaks), dtype=np.int32)[data])
        line, count = line + len(breaks), count + len(lasts)
    return Rows(np.concatenate(ends), np.concatenate(values), np.concatenate(lines))


def _numbers(text: NDArray[np.uint8], lasts: Ints, lengths: Ints) -> Ints:
    """The numbers that end at these bytes.

    Eight bytes are loaded as one word. Three multiplications then join its digits into pairs,
    fours and an eight, which is twice as fast as NumPy's own parser.
    """
    words = np.ndarray(len(text) - 7, dtype="<u8", buffer=text, strides=(1,))[lasts - 7]
    words &= _DIGITS.take(lengths, mode="clip")
    for digits, keep in ((1, 0x00FF00FF00FF00FF), (2, 0x0000FFFF0000FFFF), (4, 0xFFFFFFFF)):
        words *= np.uint64(10**digits << 8 * digits | 1)
        words >>= np.uint64(8 * digits)
        words &= np.uint64(keep)
    if lengths.max(initial=0) <= 8:
        return words.astype(np.int32)
    numbers, long = words.astype(np.int64), lengths > 8
    numbers[long] += 10**8 * _numbers(text, lasts[long] - 8, lengths[long] - 8).astype(np.int64)
    return numbers


def _plain(
    source: Source, block: bytes, line: int, comment: re.Pattern[bytes], tag: bytes
) -> bytes:
    """The block with nothing but digits and spaces, and a zero byte in place of each comment."""
    block = block.replace(b",", b" ")
    if block.translate(None, _PLAIN):
        block = re.sub(rb"[ \t]#.*", b"", comment.sub(b"\0", _ODD_SPACE.sub(b" ", block)))
    if tag:
        block = re.sub(rb"(?m)^[ \t]+" + tag, b"", block)
    if stray := block.translate(None, _PLAIN + b"\0"):
        at = block.count(b"\n", 0, block.index(stray[:1]))
        words = block.split(b"\n", at + 1)[at].split()
        word = next(word for word in words if not word.isdigit())
        raise source.error(line + at, f'"{shown(word)}" is not a whole number from 0 up.')
    return block


def header_of(source: Source, rows: Rows, form: str, *widths: int) -> tuple[list[int], int, Rows]:
    """The numbers in the first row that has any, its line, and the rows after it."""
    if not len(rows.values):
        raise source.error(None, f'the header "{form}" is missing.')
    first = int(rows.starts.searchsorted(0, side="right")) - 1
    line = int(rows.lines[first])
    if widths and rows.starts[first + 1] not in widths:
        raise source.error(line, f'the header should be "{form}".')
    return rows.row(first), line, rows[first + 1 :]


def require_sizes(source: Source, n: int, m: int, line: int) -> None:
    """Refuse a header that promises more than the limits."""
    source.require_within(n, limits.MAX_VERTICES, "vertices", line)
    source.require_within(m, limits.MAX_EDGES, "edges", line)


def require_count(source: Source, promised: int, found: int, what: str, line: int) -> None:
    """Refuse a file that holds more or less than its header says."""
    if promised != found:
        way_out = "The file may be cut short." if found < promised else "Correct the header."
        raise source.error(
            line, f"the header promises {promised:,} {what} and {found:,} follow. {way_out}"
        )


def require_width(source: Source, rows: Rows, widths: tuple[int, ...], what: str) -> None:
    """Refuse the first row whose length is none of `widths`."""
    if (odd := np.flatnonzero(~np.isin(rows.sizes, widths))).size:
        raise source.error(
            int(rows.lines[odd[0]]), f'expected {what}, not "{shown(_text(rows.row(odd[0])))}".'
        )


def vertex_numbers(source: Source, rows: Rows, n: int, header_line: int) -> Ints:
    """The values, which count from 1 up to n, as vertex numbers, which count from 0."""
    values = rows.values
    if len(values) and not 1 <= values.min() <= values.max() <= n:
        at = int(np.argmax((values < 1) | (values > n)))
        raise source.error(
            rows.line_of(at),
            f"vertex {values[at]} is not in 1..{n}, the range that the header on line "
            f"{header_line} gives.",
        )
    return values - 1


def _text(numbers: list[int]) -> str:
    return " ".join(map(str, numbers[:20]))
