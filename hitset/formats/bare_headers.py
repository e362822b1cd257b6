"""Files of nothing but numbers, whose first line is either a header or an edge.

Each format with such a header is tried in full. A header that fits a long file is no accident;
in a short one it may be, so there the user is told of both readings.
"""

import re
from collections.abc import Callable

from hitset.formats import counted, hmetis, integers, metis, orlib, tables
from hitset.formats.catalog import FORMATS
from hitset.formats.integers import Rows
from hitset.formats.source import Alternative, Reading, Source
from hitset.model import Hypergraph, InputError, LimitError

_LONG = 8  # rows
_PARSERS: dict[str, Callable[[Source, Rows], Hypergraph]] = {
    "metis": metis.parse,
    "pace-digraph": metis.parse_directed,
    "steiner": counted.parse_triples,
    "counted-edge-list": counted.parse_pairs,
    "hmetis": hmetis.parse,
    "orlib": orlib.parse,
    "orlib-rail": orlib.parse_rail,
}
_HEADER = re.compile(rb"(?:\s*+%.*+)*+\s*+[0-9]+(?:[ \t]+[0-9]+){1,3}[ \t]*\n")
_BY_SUFFIX = {".hgr": "hmetis", ".hmetis": "hmetis", ".graph": "metis", ".metis": "metis"}


def read(source: Source) -> Reading | None:
    """The likeliest reading, with the others as alternatives; None unless all is numbers."""
    try:
        rows = integers.integer_rows(source)
    except InputError:
        if source.suffix in _BY_SUFFIX and _HEADER.match(source.data):
            raise
        return None
    header, line, body = integers.header_of(source, rows, "n m")
    fits, errors = _try_all(source, rows) if len(header) <= 4 else ({}, {})
    hinted = _hinted(source, header)
    long = len(body) >= _LONG
    if fits and (long or hinted in fits or source.data.lstrip().startswith(b"%")):
        reading = fits.pop(hinted if hinted in fits else next(iter(fits)))
        if len(body) < 100:
            about = f"Line {line} was read as a header. It may be an edge like the others."
            reading.alternatives.append(Alternative("lines", about))
    else:
        if errors and not fits:
            _doubt_damage(source, header, line, body, errors)
        reading = source.reading(tables.parse(source, rows))
    for format, other in fits.items():
        if not _equal(other.instance, reading.instance):
            reading.alternatives.append(Alternative(format, _about(format, line, other.instance)))
    return reading


def _try_all(source: Source, rows: Rows) -> tuple[dict[str, Reading], dict[str, InputError]]:
    fits, errors = {}, {}
    for format, parse in _PARSERS.items():
        trial = source.trial(format)
        try:
            fits[format] = trial.reading(parse(trial, rows))
        except InputError as error:
            errors[format] = error
    return fits, errors


def _hinted(source: Source, header: list[int]) -> str:
    """The format that the extension or the problem points to, if any."""
    if header[2:] == [0] and source.suffix not in _BY_SUFFIX:
        return "metis" if source.wants == "graph" else "pace-digraph"
    return "pace-digraph" if source.wants == "digraph" else _BY_SUFFIX.get(source.suffix, "")


def _doubt_damage(
    source: Source, header: list[int], line: int, body: Rows, errors: dict[str, InputError]
) -> None:
    """No header fits. If line 1 still looks like one, do not pass it off as an edge."""
    if not len(body.values):
        return
    largest, (low, high) = int(body.values.max()), sorted(header[:2])
    long = len(body) >= 2 * _LONG
    counts = long and low >= largest and high > 1.05 * largest + 2
    if source.suffix in _BY_SUFFIX and (long or high >= largest):
        format = _BY_SUFFIX[source.suffix]
    elif long and header[2:] == [0] and header[0] >= largest and body.values.min() > 0:
        format = "pace-digraph"
    elif counts and len(header) == 2:
        widths = set(body.sizes.tolist()) - {0}
        format = (
            "steiner"
            if 3 in widths and widths <= {1, 2, 3}
            else "counted-edge-list"
            if widths <= {1, 2}
            else "hmetis"
        )
    else:
        if (
            long
            and high >= largest
            and (low >= largest or (body.sizes == len(header)).mean() < 0.02)
        ):
            source.note(
                f"Line {line} was read as an edge. If it is a header, the rest does not match "
                "it, and the file may be cut short."
            )
        return
    kind = LimitError if isinstance(errors[format], LimitError) else InputError
    raise kind(
        f"{errors[format]} (Read as {FORMATS[format].name}. If line {line} is an edge and no "
        "header, choose the format lines.)"
    )


def _about(format: str, line: int, other: Hypergraph) -> str:
    return (
        f"Line {line} also fits as a header ({FORMATS[format].name}), which gives {other.n:,} "
        f"vertices and {other.m:,} edges."
    )


def _equal(a: Hypergraph, b: Hypergraph) -> bool:
    same = a.labels == b.labels and a.starts.tobytes() == b.starts.tobytes()
    return same and a.members.tobytes() == b.members.tobytes()
