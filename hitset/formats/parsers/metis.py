"""METIS and PACE 2022: a header, then line i lists the neighbours or successors of vertex i.

An empty line is a vertex too.
"""

from collections.abc import Iterator

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import integers, pace
from hitset.formats.parsers.integers import Rows
from hitset.formats.source import Source
from hitset.model import Digraph, Hypergraph, InputError, ragged


def parse(source: Source, rows: Rows | None = None) -> Hypergraph:
    """`n m [fmt [ncon]]`. The digits of fmt stand for vertex sizes, vertex and edge weights."""
    rows = integers.integer_rows(source) if rows is None else rows
    header, line, body = integers.header_of(source, rows, "n m [fmt [ncon]]", 2, 3, 4)
    n, m, fmt, ncon = [*header, 0, 0][:4]
    if fmt not in (0, 1, 10, 11, 100, 101, 110, 111):
        raise source.error(line, f"the header's third number is three digits 0 or 1, not {fmt}.")
    sized, weighted, stride = fmt // 100, fmt // 10 % 10 * max(ncon, 1), 1 + fmt % 10
    body = _vertex_lines(source, body, n, m, line)
    skipped = min(sized + weighted, len(body.values) + 1)
    if (odd := body.lines[(body.sizes < skipped) | ((body.sizes - skipped) % stride > 0)]).size:
        raise source.error(int(odd[0]), f"a weight is missing that the header's {fmt} promises.")
    listed = (len(body.values) - len(body) * skipped) // stride
    integers.require_count(source, 2 * m, listed, "neighbours (two for each edge)", line)
    place = body.places() - skipped
    is_neighbour = (place >= 0) & (place % stride == 0)
    neighbours = body.keeping(is_neighbour)
    u, v = ragged.row_of(neighbours.starts), integers.vertex_numbers(source, neighbours, n, line)
    there, back = u.astype(np.int64) * n + v, v.astype(np.int64) * n + u
    if not np.array_equal(np.sort(there), np.sort(back)):
        at = int(np.argmin(np.isin(there, back)))
        raise source.error(
            neighbours.line_of(at),
            f"vertex {u[at] + 1} lists {v[at] + 1}, which does not list it back as often. "
            "For arcs, choose the format pace-digraph.",
        )
    source.changed("vertex_sizes", n * sized, "Vertex sizes, ignored")
    source.changed("further_weights", n * max(weighted - 1, 0), "Further vertex weights, ignored")
    return building.graph(
        source,
        pace.labels_in_comments(source, n),
        np.column_stack((u, v))[u <= v],
        directed=False,
        weights=body.values[body.starts[:-1] + sized] if weighted else None,
        edge_weights=body.values[np.flatnonzero(is_neighbour) + 1][u <= v] if stride > 1 else None,
    )


def parse_directed(source: Source, rows: Rows | None = None) -> Hypergraph:
    """`n m 0`, where m counts arcs."""
    rows = integers.integer_rows(source) if rows is None else rows
    (n, m, fmt), line, body = integers.header_of(source, rows, "n m 0", 3)
    if fmt:
        raise source.error(line, f"the header's third number should be 0, not {fmt}.")
    body = _vertex_lines(source, body, n, m, line)
    integers.require_count(source, m, len(body.values), "arcs", line)
    heads = integers.vertex_numbers(source, body, n, line)
    arcs = np.column_stack((ragged.row_of(body.starts), heads))
    return building.graph(source, pace.labels_in_comments(source, n), arcs, directed=True)


def chunks(instance: Hypergraph) -> Iterator[str]:
    """METIS for a graph. A digraph has the same layout in PACE 2022."""
    if isinstance(instance, Digraph):
        yield from pace.chunks(instance)
        return
    _require_fit(instance)
    weights, edge_weights = instance.weights, instance.edge_weights
    numbers, own = pace.numbering(instance)
    if not own:
        yield from pace.label_comments(instance, range(instance.n), "%")
    fmt = 10 * (weights is not None) + (edge_weights is not None)
    yield f"{instance.n} {instance.m}{f' {fmt:03}' if fmt else ''}\n"
    starts, edges = instance.incidence
    both_ends = instance.members.reshape(-1, 2).sum(axis=1)
    for v in np.argsort(numbers).tolist():
        mine = edges[starts[v] : starts[v + 1]]
        line = numbers[both_ends[mine] - v].tolist()
        if edge_weights is not None:
            line = [x for pair in zip(line, edge_weights[mine], strict=True) for x in pair]
        line = line if weights is None else [weights[v], *line]
        yield " ".join(str(int(number)) for number in line) + "\n"


def _require_fit(instance: Hypergraph) -> None:
    given = [w for w in (instance.weights, instance.edge_weights) if w is not None]
    if (instance.sizes != 2).any():
        what = "edges that do not have two vertices"
    elif instance.edge_colours is not None:
        what = "edge colours"
    elif any((w % 1 != 0).any() or w.max() >= 10**18 for w in given):
        what = "weights, which must be whole and have at most 18 digits"
    else:
        return
    raise InputError(
        f"a METIS file (.graph) cannot hold this instance's {what}. "
        "Write PACE (.hgr), HIF (.json), CSV or plain text (.txt)."
    )


def _vertex_lines(source: Source, body: Rows, n: int, m: int, line: int) -> Rows:
    """At most n lines. Editors add and drop empty lines at the end, so those do not count."""
    integers.require_sizes(source, n, m, line)
    if len(surplus := body[n:].filled()):
        raise source.error(
            int(surplus.lines[0]),
            f"the header promises {n:,} vertices, and this line is past them. "
            "Mind that an empty line is a vertex too.",
        )
    return body[:n]
