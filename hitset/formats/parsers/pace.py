"""PACE's files with a `p` line: hitting set (`p hs n m`) and graphs (`p td n m`, `p ds n m`)."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from hitset.formats import building
from hitset.formats.labels import json_labels
from hitset.formats.parsers import integers
from hitset.formats.source import Source, shown
from hitset.model import Digraph, Graph, Hypergraph, InputError, Label, ragged
from hitset.model.ragged import Ints

_GAP = rb"(?:[ \t,;]|\xc2\xa0)"
HEADER = re.compile(
    rb"(?im)^%b*p%b+([a-z]+)%b+([0-9]{1,30})%b+([0-9]{1,30})%b*(?:#.*)?$" % ((_GAP,) * 5)
)
_LABEL = re.compile(rb'(?m)^[c%] label ([0-9]{1,9}) (-?[0-9]{1,99}|".*") *$')


def parse_hypergraph(source: Source) -> Hypergraph:
    """`p hs n m`, then m lines with an edge each."""
    n, m, line, start = problem_line(source, "p hs")
    rows = integers.integer_rows(source, start, b"cC%#").filled()
    if _kind(source) == b"htd":  # PACE 2019's hypertree width: each edge has a number in front
        rows = rows.keeping(rows.places() > 0)
    members = integers.vertex_numbers(source, rows, n, line)
    if len(rows) < m and (
        empty := re.compile(rb"\n[ \t]*\n[ \t]*[0-9]").search(source.data, start - 1)
    ):
        raise source.error(
            source.line_at(empty.start()) + 1,
            f"the header promises {m:,} edges and {len(rows):,} follow. If this empty line is "
            "an edge, nothing can hit it.",
        )
    integers.require_count(source, m, len(rows), "edges", line)
    return building.hypergraph(source, labels_in_comments(source, n), rows.starts, members)


def parse_graph(source: Source) -> Hypergraph:
    """`p td n m` or the like, then m lines with two vertices each. `p ds` names a problem."""
    n, m, line, start = problem_line(source, "p td")
    rows = integers.integer_rows(source, start, b"cC%#").filled()
    integers.require_width(source, rows, (2,), "the two ends of an edge")
    ends = integers.vertex_numbers(source, rows, n, line)
    integers.require_count(source, m, len(rows), "edges", line)
    graph = building.graph(source, labels_in_comments(source, n), ends, directed=False)
    graph.problem = "dominating-set" if _kind(source) == b"ds" else None
    return graph


def _kind(source: Source) -> bytes:
    found = HEADER.search(source.data)
    return found[1].lower() if found else b""


def problem_line(source: Source, form: str) -> tuple[int, int, int, int]:
    """n and m from the `p` line, the number of that line, and where the next one starts."""
    found = HEADER.search(source.data)
    if not found:
        near = re.search(rb"(?m)^[ \t]*p\b", source.data)
        raise source.error(
            source.line_at(near.start()) if near else None,
            f'expected the header "{form} n m", with the numbers of vertices and edges.',
        )
    n, m, line = int(found[2]), int(found[3]), source.line_at(found.start())
    integers.require_sizes(source, n, m, line)
    above = re.findall(rb"(?m)^[ \t]*(?![c]\b|[%#])(\S.*)", source.data[: found.start()])
    if above:
        title = f'Lines above the header, such as "{shown(above[0])}", ignored'
        source.changed("title_rows", len(above), title)
    return n, m, line, found.end() + 1


def labels_in_comments(source: Source, n: int) -> Sequence[Label]:
    """1..n, unless the file is one of ours that gives every vertex's label in a comment."""
    if b" label 1 " not in source.data[:400]:
        return range(1, n + 1)
    try:
        given = {int(v): json.loads(label) for v, label in _LABEL.findall(source.data)}
    except ValueError:
        given = {}
    if len(given) == len(set(given.values())) == n and min(given, default=0) == 1 <= n == max(
        given
    ):
        return [given[v] for v in range(1, n + 1)]
    source.note("The label comments do not name each vertex once, and were ignored.")
    return range(1, n + 1)


def numbering(instance: Hypergraph) -> tuple[Ints, bool]:
    """Each vertex's number in 1..n, and whether that is its own label."""
    numbers = np.arange(1, instance.n + 1)
    if instance.labels == range(1, instance.n + 1):
        return numbers, True
    labels = json_labels(instance.labels)
    if set(labels) == set(range(1, instance.n + 1)):
        return np.array(labels, dtype=np.int64), True
    return numbers, False


def label_comments(instance: Hypergraph, vertices: Iterable[int], mark: str = "c") -> Iterator[str]:
    """The comment lines that keep the labels of renumbered vertices."""
    mark, labels = "%" if isinstance(instance, Digraph) else mark, json_labels(instance.labels)
    return (f"{mark} label {v + 1} {json.dumps(labels[v])}\n" for v in vertices)


def chunks(instance: Hypergraph) -> Iterator[str]:
    """PACE 2025 for a hypergraph, PACE 2019 for a graph, and PACE 2022 for a digraph."""
    for what in ("weights", "edge_weights", "edge_colours"):
        if getattr(instance, what) is not None:
            raise InputError(
                f"a PACE file cannot hold this instance's {what.replace('_', ' ')}. "
                "Write HIF (.json), CSV or plain text (.txt)."
            )
    numbers, own = numbering(instance)
    if not own:
        yield from label_comments(instance, range(instance.n))
    starts, members = instance.starts, instance.members
    if isinstance(instance, Digraph):
        yield f"{instance.n} {instance.m} 0\n"
        starts, members = ragged.take_rows(*instance.successors, np.argsort(numbers))
    else:
        yield f"p {'td' if isinstance(instance, Graph) else 'hs'} {instance.n} {instance.m}\n"
    for first in range(0, len(starts) - 1, 2**16):
        cuts = starts[first : first + 2**16 + 1]
        sizes = np.diff(cuts).tolist()
        forms = {size: " ".join(["%d"] * size) + "\n" for size in set(sizes)}
        values = numbers[members[cuts[0] : cuts[-1]]].tolist()
        yield "".join(map(forms.__getitem__, sizes)) % tuple(values)
