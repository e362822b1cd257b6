"""From text to a grid of cells: which separator it has, and which reader suits it."""

import re
from collections import Counter

import numpy as np

from hitset.formats.files import compression
from hitset.formats.parsers import integers
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source
from hitset.formats.tables import csv_table, headers, plain_text
from hitset.formats.tables.grid import TERSE, Grid
from hitset.formats.tables.plain_text import Dialect
from hitset.model import InputError

_SEPARATORS = "\t;,|"  # in order of trust: a comma may also be part of a name or a number
_SAMPLE = 2**15  # bytes
_TOP_COMMENTS = re.compile(rb"(?:\s*+[%#].*+)*+")
_NO_DATA = re.compile(r"\s*+($|[%#]|//|(?i:weights|vertices|nodes)\s*:)")


def grid_of(source: Source, numbers: Rows | None = None) -> Grid:
    """The cells of the file. `numbers` spares parsing them again."""
    if compression.is_zip(source.data):
        from hitset.formats.tables import xlsx

        return xlsx.grid_of(source)
    lines = _sample(source)
    separator = _separator(lines)
    tabular = _is_csv(source, lines, separator)
    dialect = Dialect(separator) if tabular else _dialect(source, lines, separator)
    if not dialect.edge_break and (rows := _as_integers(source, lines, dialect.separator, numbers)):
        return Grid(source, rows, tabular=tabular)
    spaces_separate = not separator and 2 * sum(" " in line for line in lines) > len(lines)
    if tabular and not spaces_separate:
        return csv_table.grid_of(source, separator or ",")
    return plain_text.grid_of(source, dialect)


def _sample(source: Source) -> list[str]:
    """The first lines that hold data, without their comments and quoted text."""
    hashtags = re.match(rb"#\w+[,;\t]#", source.data)
    start = 0 if hashtags else _after_comments(source)
    lines = source.data[start : start + _SAMPLE].decode(errors="ignore").split("\n")
    if start + _SAMPLE < len(source.data) and len(lines) > 1:
        lines.pop()
    data = [line for line in lines if not _NO_DATA.match(line) or (hashtags and line)][:300]
    return [plain_text.QUOTED.sub("_", line).partition(" #")[0].strip(" ") for line in data]


def _after_comments(source: Source) -> int:
    found = _TOP_COMMENTS.match(source.data)
    return found.end() if found else 0


def _separator(lines: list[str]) -> str | None:
    """The separator that most lines hold; None for spaces."""
    if lines and (declared := re.match(r'(?i)sep=([^\w"])', lines[0])):
        return declared[1]
    bare = [line.strip().rstrip(";,") for line in lines]
    counts = Counter({mark: sum(mark in line for line in bare) for mark in _SEPARATORS})
    mark, count = counts.most_common(1)[0]
    if count:
        return mark
    if len(lines) > 1 and all(re.fullmatch(r"\w+(-\w+)+", line) for line in bare):
        return "-"
    return next((mark for mark in ";," if any(line.endswith(mark * 2) for line in lines)), None)


def _is_csv(source: Source, lines: list[str], separator: str | None) -> bool:
    if source.format in ("words", "csv"):
        return source.format == "csv"
    if source.suffix in (".csv", ".tsv"):
        return True
    if not separator:
        return False
    headed = any(headers.is_known(line.split(separator)) for line in lines[:4])
    return headed or lines[0].lower().startswith("sep=")


def _dialect(source: Source, lines: list[str], separator: str | None) -> Dialect:
    """In `1 2, 3` a space separates vertices, and in `New York, Boston` it does not."""
    if source.format in ("words", "coloured") or not separator:
        return Dialect()
    if edge_break := _edge_break(lines):
        return Dialect(edge_break=edge_break)
    cells = [cell.strip() for line in lines if separator in line for cell in line.split(separator)]
    phrases = [words for cell in cells if len(words := _words(cell)) > 1]
    if phrases and all(TERSE.fullmatch(word) for words in phrases for word in words):
        return Dialect()
    mostly = 2 * sum(separator in line for line in lines) >= len(lines)
    return Dialect(separator, spaced_names=bool(phrases) and mostly)


def _words(text: str) -> list[str]:
    """The pieces between spaces and commas; a number with a decimal comma is one."""
    return [text] if re.fullmatch(r"[0-9]+,[0-9]+", text) else re.findall(r"[^\s,;]+", text)


def _edge_break(lines: list[str]) -> str | None:
    """The mark between edges that share a line, as in `1 2 3; 3 4` or `a b, b c`."""
    for mark in ";," if len(lines) == 1 else ";":
        pieces = [re.findall(r"[^\s,]+", piece) for line in lines for piece in line.split(mark)]
        pieces = [piece for piece in pieces if piece]
        words = {word for piece in pieces for word in piece} - {"->", "--"}
        plain = all(map(TERSE.fullmatch, words)) or (len(lines) == 1 and mark == ";")
        if plain and 2 * sum(len(piece) > 1 for piece in pieces) > len(pieces) > len(lines):
            return mark
    return None


def _as_integers(
    source: Source, lines: list[str], separator: str | None, numbers: Rows | None
) -> Rows | None:
    """The quick way, if every cell is an integer that prints as it was written."""
    if separator:
        # An empty cell, or a cell with two numbers in it, needs the slow way.
        mark = re.escape(separator)
        plain = re.compile(rf"[0-9]+( *{mark} *[0-9]+)*[ {mark}]*")
        if not all(map(plain.fullmatch, lines)):
            return None
    for block in source.blocks(_after_comments(source)):
        text = np.frombuffer(b" " + block, dtype=np.uint8)
        digit = (text >= ord("0")) & (text <= ord("9"))
        if ((text[1:-1] == ord("0")) & digit[2:] & ~digit[:-2]).any():
            return None
    try:
        return (integers.integer_rows(source) if numbers is None else numbers).filled()
    except InputError:
        return None
