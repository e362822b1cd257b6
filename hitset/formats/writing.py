"""Instances, solutions and traces as text and as files."""

from collections.abc import Hashable, Iterator
from pkgutil import resolve_name
from typing import Any

from hitset.formats.files.saving import FilePath, write_whole
from hitset.formats.labels import json_labels
from hitset.formats.parsers import pace
from hitset.formats.source import suffix_of
from hitset.formats.tables.csv_table import csv_text
from hitset.formats.tables.text_writer import quoted
from hitset.formats.traces.writer import trace_chunks
from hitset.model import Digraph, Hypergraph, InputError, Result, Trace

_WRITERS = {
    "pace": "parsers.pace",
    "metis": "parsers.metis",
    "hif": "parsers.hif",
    "csv": "tables.csv_table",
    "text": "tables.text_writer",
}
_BY_SUFFIX = {
    "": "pace",
    ".hgr": "pace",
    ".gr": "pace",
    ".graph": "metis",
    ".metis": "metis",
    ".json": "hif",
    ".hif": "hif",
    ".csv": "csv",
    ".txt": "text",
}


def instance_text(instance: Hypergraph, format: str) -> str:
    """The instance as one of `_WRITERS`. What a format cannot hold is an error."""
    return "".join(_chunks(instance, format))


def write_instance(instance: Hypergraph, path: FilePath, format: str | None = None) -> None:
    """Save an instance. The extension tells the format, if none is given, and the compression."""
    suffix = suffix_of(str(path))
    if format is None and suffix not in _BY_SUFFIX:
        raise InputError(
            f"{path}: hitset does not write {suffix} files. Use .hgr or .gr (PACE), .json (HIF), "
            ".graph (METIS), .csv or .txt, with .gz, .bz2, .xz or .zip after it if you like."
        )
    write_whole(path, _chunks(instance, format or _BY_SUFFIX[suffix]))


def write_trace(trace: Trace, path: FilePath) -> None:
    """Save a trace, compressed if the extension says so."""
    write_whole(path, trace_chunks(trace))


def solution_text(result: Result, format: str) -> str:
    """The answer as "pace", "text" or "csv": a vertex, an edge or a cluster on each line."""
    instance = result.trace.instance
    rows = [_vertices(instance, item) for item in result.solution]
    if format == "pace":
        return "".join(_pace_solution(result, rows))
    labels = json_labels(instance.labels)
    if format == "text":
        return "".join(" ".join(quoted(str(labels[v])) for v in row) + "\n" for row in rows)
    if format != "csv":
        raise InputError(f"a solution is written as pace, text or csv, not as {format!r}.")
    if all(_is_vertex(instance, item) for item in result.solution):
        return csv_text([["vertex"], *([labels[v]] for (v,) in rows)])
    group = "cluster" if result.trace.problem.endswith("clustering") and _disjoint(rows) else "edge"
    pairs = ([i, labels[v]] for i, row in enumerate(rows, 1) for v in row)
    return csv_text([[group, "vertex"], *pairs])


def _chunks(instance: Hypergraph, format: str) -> Iterator[str]:
    if format not in _WRITERS:
        raise InputError(f"an instance is written as {', '.join(_WRITERS)}, not as {format!r}.")
    return resolve_name(f"hitset.formats.{_WRITERS[format]}:chunks")(instance)


def _is_vertex(instance: Hypergraph, item: Any) -> bool:
    return isinstance(item, Hashable) and item in instance.number


def _vertices(instance: Hypergraph, item: Any) -> list[int]:
    return [instance.number[label] for label in ([item] if _is_vertex(instance, item) else item)]


def _disjoint(rows: list[list[int]]) -> bool:
    return len({v for row in rows for v in row}) == sum(map(len, rows))


def _pace_solution(result: Result, rows: list[list[int]]) -> Iterator[str]:
    """Vertices have the numbers that they have in the instance's PACE file."""
    instance = result.trace.instance
    numbers, own = pace.numbering(instance)
    if not own:
        yield from pace.label_comments(instance, sorted({v for row in rows for v in row}))
    if result.trace.problem == "vertex-cover":
        yield f"s vc {instance.n} {len(rows)}\n"
    elif not isinstance(instance, Digraph):  # PACE 2022 has no line for the size
        yield f"{len(rows)}\n"
    yield from (" ".join(str(numbers[v]) for v in row) + "\n" for row in rows)
