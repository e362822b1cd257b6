"""Which format a file has, told by its content. Its extension only breaks ties."""

import re
from dataclasses import replace
from pkgutil import resolve_name

from hitset.formats import foreign
from hitset.formats.catalog import FORMATS
from hitset.formats.files import compression, decoding
from hitset.formats.parsers import bare_headers, coloured, pace, sets
from hitset.formats.source import HEAD, Reading, Source, shown
from hitset.formats.tables import census, parsing
from hitset.model import InputError, limits

_DOCUMENTS = (
    *("hif", "json", "sets", "graphml", "gml", "gexf", "dot"),
    *("pajek", "sif", "wcnf", "gmt", "hyperbench"),
)


def read_as(source: Source, format: str) -> Reading:
    """Read with the parser of one format."""
    code = FORMATS[format].code
    if compression.is_zip(source.data) != (format == "xlsx") and (
        format == "xlsx" or not code.startswith("tables.")
    ):
        is_one = "is not" if format == "xlsx" else "is"
        raise source.error(None, f"this {is_one} an xlsx workbook. Leave the format open.")
    _require_small(source, format, len(source.data))
    source.format = format
    if code.startswith("tables."):
        census.require_few_vertices(source)
    return source.reading(resolve_name(f"hitset.formats.{code}")(source))


def read(source: Source) -> Reading:
    """Read with the format that the content shows."""
    if format := signed_format(source):
        return read_as(source, format)
    census.require_few_vertices(source)
    if reading := bare_headers.read(source):
        return reading
    return source.reading(parsing.parse(source))


def refuse_early(source: Source) -> None:
    """Decoding copies a file. If a huge one's first lines show it past a limit, spare that."""
    if len(source.data) <= limits.MAX_DOCUMENT_BYTES:
        return
    head = replace(source.trial(""), data=source.data[:HEAD])
    try:
        decoding.decode(head)
        format = signed_format(head)
    except InputError:
        return  # perhaps only because it was cut here
    _require_small(source, format or "", len(source.data))
    if format in ("pace", "pace-graph", "dimacs"):
        pace.problem_line(head, "p")


def _require_small(source: Source, format: str, size: int) -> None:
    if format in _DOCUMENTS:
        source.require_within(size, limits.MAX_DOCUMENT_BYTES, f"bytes of {FORMATS[format].name}")


def signed_format(source: Source) -> str | None:
    """The format, where something in the file gives it away."""
    head = source.data[:HEAD]
    if compression.is_zip(head):
        return "xlsx"
    foreign.refuse_no_instance(source)
    signed = (id for id, f in FORMATS.items() if f.signature and re.match(f.signature, head))
    format = None if source.is_ours else next(signed, None)
    if format and format != "adjacency-list":  # which starts as the multi-line kind does
        return format
    if with_p_line := _format_of_p_line(source):
        return with_p_line
    if re.match(rb'\s*+(\{\s*("[^"\n]*"\s*:|\}\s*$)|\[\s*[\[\]{])', head):
        return "json"
    foreign.refuse_other_formats(source)
    named = (id for id, f in FORMATS.items() if source.suffix in f.suffixes)
    if format := format or next(named, None):
        return format
    if sets.looks_like(head, source.suffix):
        return "json" if source.suffix == ".json" else "sets"
    return "coloured" if coloured.looks_like(source, head) else None


def _format_of_p_line(source: Source) -> str | None:
    """PACE and DIMACS. The `p` line may stand below comments and a title."""
    comments = re.match(rb"(?:\s*+[c%#].*+)*+", source.data)
    start = comments.end() if comments else 0
    head = b"\n".join(source.data[start : start + HEAD].split(b"\n", 8)[:8])
    found = pace.HEADER.search(head) or re.search(rb"(?m)^[ \t]*p[ \t]+(hs|td|edge)\b", head)
    if not found:
        return None
    kind = found[1].lower()
    if kind in (b"edge", b"edges", b"col", b"clq", b"sp"):
        return "dimacs"
    if kind == b"cnf":
        raise source.error(None, "this is a SAT formula, not a hypergraph.")
    if kind in (b"hs", b"htd"):
        return "pace"
    known = kind in (b"td", b"tw", b"ds", b"vc", b"cep", b"tdp", b"tww")
    if known or source.suffix == ".gr":
        return "pace-graph"
    if len(kind) > 1 and not head[: found.start()].strip() and b"\n" in head.strip():
        raise source.error(None, f'"{shown(found[0])}" is the header of a format that is not read.')
    return None
