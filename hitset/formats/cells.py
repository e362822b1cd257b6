"""From text to a grid of cells: which separator it has, and which reader suits it."""

import re
from collections import Counter

import numpy as np

from hitset.formats import csv_table, headers, integers, packing, plain_text
from hitset.formats.grid import TERSE, Grid
from hitset.formats.integers import Rows
from hitset.formats.source import Source
from hitset.model import InputError

_SEPARATORS = "\t;,|"  # in order of trust: a comma may also be part of a name or a number
_TOP_COMMENTS = re.compile(rb"(?:\s*+[%#].*+)*+")


def grid_of(source: Source, numbers: Rows | None = None) -> Grid:
    """The cells of the file. `numbers` spares parsing them again."""
    if packing.is_zip(source.data):
        from hitset.formats import xlsx

        return xlsx.grid_of(source)
    lines = _sample(source)
    separator = _separator(lines)
    by_words = source.format in ("words", "coloured") and source.suffix not in (".csv", ".tsv")
    tabular = not by_words and source.format != "words" and _is_csv(source, lines, separator)
    edge_break = None if tabular else _edge_break(lines)
    if (
        edge_break
        or by_words
        or source.format == "words"
        or _parts_words(lines, separator, tabular)
    ):
        separator = None
    if not edge_break and (rows := _as_integers(source, lines, separator, numbers)):
        return Grid(source, rows, tabular=tabular)
    if tabular and (separator or lines[:1] == ["sep="]):
        return csv_table.grid_of(source, separator or ",")
    if tabular and all(len(line.split()) == 1 for line in lines) and not _separator(lines):
        return csv_table.grid_of(source, ",")
    return plain_text.grid_of(source, separator, edge_break)


def _sample(source: Source) -> list[str]:
    """The first lines that hold data, without their comments and quoted text."""
    start = _after_comments(source)
    text = source.data[start : start + 2**15].decode(errors="ignore")
    if hashtags := re.match(rb"#\w+[,;\t]#", source.data):
        text = source.data[: 2**15].decode(errors="ignore")
    lines = [
        re.sub(r" #.*", "", plain_text.QUOTED.sub("_", line)) for line in text.split("\n")[:300]
    ]
    if start + 2**15 < len(source.data) and len(lines) > 1:
        lines.pop()
    skipped = re.compile(r"\s*($|[%#]|//|(?i:weights|vertices|nodes)\s*:)")
    return [
        line.strip(" ") for line in lines if line.strip() and (hashtags or not skipped.match(line))
    ]


def _after_comments(source: Source) -> int:
    found = _TOP_COMMENTS.match(source.data)
    return found.end() if found else 0


def _separator(lines: list[str]) -> str | None:
    """The separator that most lines hold; None for spaces."""
    if lines and (declared := re.match(r"(?i)sep=(.)", lines[0])):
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
    if source.format == "csv" or source.suffix in (".csv", ".tsv"):
        return True
    if not separator or not lines:
        return False
    headed = any(headers.is_known(line.split(separator)) for line in lines[:4])
    return headed or lines[0].lower().startswith("sep=")


def _edge_break(lines: list[str]) -> str | None:
    """The mark between edges that share a line, as in `1 2 3; 3 4` or `a b, b c`."""
    for mark in ";," if len(lines) == 1 else ";":
        pieces = [piece for line in lines for piece in line.split(mark) if piece.strip()]
        words = [re.findall(r"[^\s,]+", piece) for piece in pieces]
        terse = all(
            TERSE.fullmatch(word) or word in ("->", "--") for piece in words for word in piece
        )
        lists = sum(len(piece) > 1 for piece in words)
        if (
            len(pieces) > len(lines)
            and 2 * lists > len(pieces)
            and (terse or (len(lines) == 1 and mark == ";"))
        ):
            return mark
    return None


def _parts_words(lines: list[str], separator: str | None, tabular: bool) -> bool:
    """Whether separators are mixed, as in `1 2, 3`, and no name has a space in it."""
    if separator is None or tabular:
        return False
    cells = [cell.strip() for line in lines for cell in line.split(separator)]
    if separator != ",":
        cells = [cell for cell in cells if not re.fullmatch(r"[0-9]+,[0-9]+", cell)]
    mixed = [words for cell in cells if len(words := re.findall(r"[^\s,;]+", cell)) > 1]
    return bool(mixed) and all(TERSE.fullmatch(word) for words in mixed for word in words)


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
