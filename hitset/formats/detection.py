"""Which format a file has, told by its content. Its extension only breaks ties."""

import re
from dataclasses import replace
from pkgutil import resolve_name

from hitset.formats.catalog import FORMATS
from hitset.formats.files import compression, decoding
from hitset.formats.parsers import bare_headers, coloured, pace, sets
from hitset.formats.source import HEAD, Reading, Source
from hitset.formats.tables import census, parsing
from hitset.model import InputError, limits

_DOCUMENTS = ("hif", "json", "sets", "graphml", "gml")
_REFUSED = (
    (
        rb"(?is)\s*(<\?xml[^>]*>\s*)?(<!--.{0,2000}?-->\s*)?<(!doctype\s+html|html|head|body)\b",
        "this is a web page, not a hypergraph. Download the raw file, not the page that shows it.",
    ),
    (
        rb"version https://git-lfs",
        "this is a Git LFS pointer, not the data. Fetch the file with `git lfs pull`.",
    ),
    (
        rb"(?i)\s*(40[134]|50[023]):? (not found|forbidden|unauthorized|bad gateway|service)",
        "this is a web server's error message, not a hypergraph. Download the file again.",
    ),
    (
        rb'\s*(strict\s+)?(di)?graph\s+("[^"\n]*"|\w+)?\s*\{|(?i:\s*\*(vertices|network)\s)',
        "Graphviz and Pajek files are not read. Save the graph as GraphML, GML or an edge list.",
    ),
)
_SIGNATURES = (
    ("trace", rb'\s*\{.*"format"\s*:\s*"hitset-trace"'),
    ("matrix-market", rb"(?im)(?:.*\n){0,5}?\s*+%%?MatrixMarket"),
    ("graphml", rb"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)"),
    ("gml", rb"(?:(?:[ \t]*(?:#|[A-Za-z]+[ \t]+[\"0-9]).*)?\n){0,50}+\s*+graph\s*\["),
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
    if format := _signed_format(source):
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
        format = _signed_format(head)
    except InputError:
        return  # perhaps only because it was cut here
    _require_small(source, format or "", len(source.data))
    if format in ("pace", "pace-graph", "dimacs"):
        pace.problem_line(head, "p")


def _require_small(source: Source, format: str, size: int) -> None:
    if format in _DOCUMENTS:
        source.require_within(size, limits.MAX_DOCUMENT_BYTES, f"bytes of {FORMATS[format].name}")


def _signed_format(source: Source) -> str | None:
    """The format, where something in the file gives it away."""
    head = source.data[:HEAD]
    if compression.is_zip(head):
        return "xlsx"
    for pattern, cause in _REFUSED:
        if re.match(pattern, head):
            raise source.error(None, cause)
    for format, pattern in _SIGNATURES:
        if re.match(pattern, head):
            return format
    if with_p_line := _format_of_p_line(source):
        return with_p_line
    if re.match(rb'\s*+(\{\s*("[^"\n]*"\s*:|\}\s*$)|\[\s*[\[\]{])', head):
        return "json"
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
    if kind in (b"cnf", b"wcnf"):
        raise source.error(None, "this is a SAT formula, not a hypergraph.")
    if kind == b"hs":
        return "pace"
    known = kind in (b"td", b"tw", b"ds", b"vc", b"cep", b"tdp", b"tww")
    return "pace-graph" if known or source.suffix == ".gr" else None
