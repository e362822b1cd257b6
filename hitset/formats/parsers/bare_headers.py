"""Files of nothing but numbers, whose first line is either a header or an edge.

Each format with such a header is tried in full. A header that fits a long file is no accident;
in a short one it may be, so there the user is told of both readings.
"""

import re
from collections.abc import Callable

import numpy as np

from hitset.formats.catalog import FORMATS
from hitset.formats.parsers import counted, hmetis, integers, metis, orlib
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Alternative, Reading, Source
from hitset.formats.tables import parsing
from hitset.model import Hypergraph, InputError, ragged

_LONG = 8  # rows
_PARSERS: dict[str, Callable[[Source, Rows], Hypergraph]] = {
    "metis": metis.parse,
    "pace-digraph": metis.parse_directed,
    "steiner": counted.parse_triples,
    "counted-edge-list": counted.parse_pairs,
    "orlib": orlib.parse,
    "orlib-rail": orlib.parse_rail,
    "hmetis": hmetis.parse,  # last, because it asks the least of a file
}
_BY_SUFFIX = {".hgr": "hmetis", ".hmetis": "hmetis", ".graph": "metis", ".metis": "metis"}
_COMMENTS = rb"(?:\s*+%.*+)*+\s*+"
_NUMBERS = re.compile(_COMMENTS + rb"[0-9]++(?:(?:[ \t,;]|\xc2\xa0)++[0-9]++)")
_COUNT = re.compile(_COMMENTS + rb"[0-9]++[ \t]*+\n\s*+[0-9]++[ \t]++[0-9]")
_HEADER = re.compile(_COMMENTS + rb"[0-9]++(?:[ \t]++[0-9]++){1,3}[ \t]*+\n")
_TITLE = re.compile(rb"\s*+(?:#.*+\s*+)*+(?:[A-Za-z].*+\n)?")


def read(source: Source) -> Reading | None:
    """The likeliest reading, with the others as alternatives; None unless all is numbers."""
    start = title.end() if (title := _TITLE.match(source.data)) else 0
    lone_count = _COUNT.match(source.data, start)
    if not lone_count and not _NUMBERS.match(source.data, start):
        return None
    try:
        rows = integers.integer_rows(source, start)
    except InputError:
        if source.suffix in _BY_SUFFIX and _HEADER.match(source.data, start):
            raise
        return None
    header, line, body = integers.header_of(source, rows, "n m")
    fits, errors = _try_all(source, rows) if 2 <= len(header) <= 4 else ({}, {})
    if not source.is_ours and (led := _with_leading_column(source, rows, bool(fits))):
        return led
    if lone_count:
        return None
    hinted, titled = _hinted(source, header), source.data[:start].strip()
    marked = hinted in fits or source.data[:100].lstrip().startswith(b"%")
    if fits and not source.is_ours and (marked or _is_no_accident(header, body)):
        reading = fits.pop(hinted if hinted in fits else next(iter(fits)))
        fits.pop("hmetis", None)
        if len(body) > 2 and _are_sized(body[:10_000].filled()):
            about = "Each row's first number was read as a vertex. It may be the size of the edge."
            reading.alternatives.append(Alternative("sized-rows", about, likely=True))
        if titled and not titled.startswith(b"#"):
            reading.notes.append("The line above the header was ignored.")
        if len(body) < 100 or (body.sizes == len(header)).all():
            about = f"Line {line} was read as a header. It may be an edge like the others."
            reading.alternatives.append(Alternative("lines", about))
    else:
        if errors and not fits and not titled:
            _doubt_damage(source, header, line, body.filled(), errors)
        worded = re.search(rb"(?m)^[A-Za-z]", titled)
        reading = source.reading(parsing.parse(source, None if worded else rows))
    for format, other in () if source.is_ours or titled else reversed(fits.items()):
        about = (
            f"Line {line} also fits as a header ({FORMATS[format].name}), which gives "
            f"{other.instance.n:,} vertices and {other.instance.m:,} edges."
        )
        reading.alternatives.insert(0, Alternative(format, about, reading.format not in _PARSERS))
    return reading


def _are_sized(rows: Rows) -> bool:
    return bool(len(rows) and (rows.values[rows.starts[:-1]] == rows.sizes - 1).all())


def _with_leading_column(source: Source, rows: Rows, other_fits: bool) -> Reading | None:
    """Rows that start with a size or a cost, where that can hardly be a vertex by accident."""
    header, _, body = integers.header_of(source, rows, "n m")
    if len(body := body[:10_000].filled()) < 2:
        return None
    first = body.values[body.starts[:-1]]
    counted_rows = len(header) <= 2 and len(rows.filled()) - 1 in header
    repeats = len(ragged.sort_rows(body.starts, body.values)[1]) < len(body.values)
    plain = counted_rows and (repeats or bool(np.ptp(first)))
    if _are_sized(body):
        varies, long = bool(np.ptp(first)), len(body) >= _LONG
        format, parse = "sized-rows", counted.parse_sized
        # In a short file, a header must agree, or a row must repeat its size as a vertex.
        sure = counted_rows and len(body) > 2 and (repeats or not other_fits)
        sure = sure or (varies and (long or (repeats and len(body) >= 3)))
    else:
        format, parse = "costed-sets", counted.parse_costed
        sure = (
            header[1:] == [len(rows.filled()) - 1]
            and not other_fits
            and bool(np.ptp(body.sizes))
            and len(body) >= 4
        )
        sure = sure and len(np.unique(first[first > header[0] - (body.values.min() == 0)])) > 1
    if not sure:
        return None
    trial = source.trial(format)
    what = "size of an edge" if format == "sized-rows" else "cost of a set"
    about = f"Each row's first number was read as the {what}. It may be a vertex."
    trial.offer("lines", about, likely=len(body) < _LONG and not plain)
    try:
        return trial.reading(parse(trial, rows))
    except InputError:
        if format == "sized-rows" and len(body) >= _LONG:
            raise
        return None


def _try_all(source: Source, rows: Rows) -> tuple[dict[str, Reading], dict[str, InputError]]:
    fits, errors = {}, {}
    for format, parse in _PARSERS.items():
        trial = source.trial(format)
        try:
            fits[format] = trial.reading(parse(trial, rows))
        except InputError as error:
            errors[format] = error.with_traceback(None)
    return fits, errors


def _hinted(source: Source, header: list[int]) -> str:
    """The format that the extension, the header's form or the problem points to, if any."""
    if source.suffix in _BY_SUFFIX and source.wants != "digraph":
        return _BY_SUFFIX[source.suffix]
    return "pace-digraph" if header[2:] == [0] else ""


def _is_no_accident(header: list[int], body: Rows) -> bool:
    """The edge "9 10" above nine more edges of a ten-cycle fits as a header, and is none."""
    like_an_edge = (body.sizes == len(header)).all() and max(header) <= body.values.max(initial=0)
    return len(body) >= (4 * _LONG if like_an_edge else _LONG)


def _doubt_damage(
    source: Source, header: list[int], line: int, body: Rows, errors: dict[str, InputError]
) -> None:
    """No header fits. If the first line still looks like one, do not pass it off as an edge."""
    if not len(body):
        return
    if format := _damaged_format(source, header, body):
        raise type(errors[format])(
            f"{errors[format]} (Read as {FORMATS[format].name}, with line {line} as its header.)"
        )
    largest, (low, high) = body.values.max(), sorted(header[:2])
    stands_out = low >= largest or (body.sizes == len(header)).mean() < 0.02
    if len(body) >= _LONG and high >= largest and stands_out:
        source.warn(
            f"Line {line} was read as an edge. If it is a header, the rest does not match it, "
            "and the file may be cut short."
        )


def _damaged_format(source: Source, header: list[int], body: Rows) -> str | None:
    largest, (low, high) = int(body.values.max()), sorted(header[:2])
    long = len(body) >= 2 * _LONG
    if source.suffix in _BY_SUFFIX and (long or high >= largest):
        return _BY_SUFFIX[source.suffix]
    if long and header[2:] == [0] and header[0] >= largest and body.values.min() > 0:
        return "pace-digraph"
    if not long or len(header) > 2 or high < largest:
        return None
    costs = body.values[: min(header[1], 100)]
    if (
        header[1] >= largest
        and len(costs) == 100
        and body.starts[1] > 5
        and len(set(costs.tolist())) < 20
    ):
        return "orlib"
    if low >= largest and high > 1.05 * largest + 2:  # two counts, and no two vertices
        widths = set(body.sizes[:-1].tolist())  # the last line may be cut
        return "steiner" if widths == {3} else "counted-edge-list" if widths == {2} else "hmetis"
    return None
