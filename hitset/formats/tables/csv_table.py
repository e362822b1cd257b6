"""CSV: its cells, and tables that a spreadsheet opens without running any of them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from hitset.formats import building
from hitset.formats.labels import cell_texts, colour_texts
from hitset.formats.source import Source
from hitset.formats.tables import headers
from hitset.formats.tables.grid import Grid, GridBuilder
from hitset.model import Digraph, Graph, Hypergraph
from hitset.model.exact import in_full

_FORMULA = re.compile(r"'*[-=+@\t\r]| +[=+@]")


def grid_of(source: Source, separator: str) -> Grid:
    """The cells of each row."""
    builder = GridBuilder(source, tabular=True)

    def lines() -> Iterator[str]:
        for line in source.lines():
            above = not len(builder) and re.match(r"(?i)[#%]\s|sep=.\W*$", line)
            comment = line.startswith("# ") and separator not in line
            yield "\n" if above or comment else line
        yield "\0"  # a row of its own, unless a quotation mark is still open

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if row == ["\0"]:
                return builder.grid()
            builder.add(line, row)
            line, opened = reader.line_num + 1, line
    except csv.Error:
        opened = line
    raise source.error(opened, 'a quotation mark is not closed. Add the missing ".')


def csv_text(rows: Iterable[Iterable[Any]]) -> str:
    """Rows as CSV. Text that a spreadsheet would run gets a ' in front, which reading removes.

    >>> print(csv_text([["=1+1", -2, "a,b", None]]), end="")
    '=1+1,-2,"a,b",
    """
    out = io.StringIO()
    writer, quoting = (
        csv.writer(out, lineterminator="\n"),
        csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC),
    )
    for row in rows:
        cells = [_guarded(cell) for cell in row]
        # Where ; or a tab is the spreadsheet's separator, it would start a new cell.
        risky = any(isinstance(cell, str) and re.search(r"[;\t\r]", cell) for cell in cells)
        (quoting if risky else writer).writerow(cells)
    return out.getvalue()


def _guarded(cell: Any) -> Any:
    if isinstance(cell, str) and _FORMULA.match(cell) and not building.NUMBER.fullmatch(cell):
        return f"'{cell}"
    return cell


def chunks(instance: Hypergraph) -> Iterator[str]:
    """A header, and one edge a row. A row with a vertex weight is a vertex and no edge."""
    rows = _rows(instance)
    while some := list(islice(rows, 2**14)):
        yield csv_text(some)


def _rows(instance: Hypergraph) -> Iterator[list[Any]]:
    names, width = cell_texts(instance.labels), max(instance.largest_edge, 2)
    header = [f"vertex {i + 1}" for i in range(width)]
    if isinstance(instance, Graph):
        header = ["tail", "head"] if isinstance(instance, Digraph) else ["source", "target"]
    further: dict[str, list[Any]] = {}
    if instance.edge_weights is not None:
        further["edge weight"] = [in_full(weight) for weight in instance.edge_weights]
    if instance.edge_colours is not None:
        further["colour"] = colour_texts(instance.edge_colours)
    weights = instance.weights
    # This column also leaves no doubt about the header where labels resemble its words.
    declares = (
        weights is not None
        or not instance.m
        or not instance.degrees.all()
        or any(map(headers.role_of, names))
    )
    yield [*header, *further, *["vertex weight"] * declares]
    for v in range(instance.n if declares else 0):
        if weights is not None or not instance.degrees[v]:
            weight = 1 if weights is None else in_full(weights[v])
            yield [names[v], *[""] * (width - 1 + len(further)), weight]
    for e in range(instance.m):
        edge = [names[v] for v in instance.edge(e)]
        gaps = [""] * (width - len(edge) if further or width <= 32 else len(edge) == 1)
        yield [*edge, *gaps, *(column[e] for column in further.values()), *[""] * declares]
