"""How fast the readers are, each beside a baseline: `python -m benchmarks.reading`."""

import argparse
import csv
import io
import tempfile
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import Table, parser, timed
from hitset import formats
from hitset.model import Hypergraph

Work = Callable[[], Any]
COLUMNS = "file", "seconds", "baseline", "its seconds"


def compare(
    table: Table, what: str, ours: Work, baseline_name: str, baseline: Work, repeats: int
) -> None:
    """A row with the least times of both, taken in turns."""
    times = np.array([[timed(work).wall for work in (ours, baseline)] for _ in range(repeats)])
    seconds, its_seconds = times.min(axis=0)
    table.row(what, seconds, f"`{baseline_name}`", its_seconds)


def _rows(count: int, size: int) -> np.ndarray:
    """Random edges in no order, some of them repeated, on a third as many vertices."""
    rows = np.random.default_rng(0).integers(1, count // 3 + 1, (count, size))
    rows[::1000] = rows[0]
    return rows


def _text(rows: np.ndarray, form: str) -> str:
    return form * len(rows) % tuple(rows.ravel().tolist())


def pace(folder: Path, args: argparse.Namespace, table: Table) -> None:
    """Edges of three numbers."""
    path, m = folder / "triples.hgr", args.edges
    path.write_text(f"p hs {m // 3} {m}\n" + _text(_rows(m, 3), "%d %d %d\n"))
    compare(
        table,
        f"PACE, {m:,} edges",
        lambda: formats.read_file(path),
        "numpy.loadtxt",
        lambda: np.loadtxt(path, skiprows=1, dtype=np.int64),
        args.repeats,
    )


def snap(folder: Path, args: argparse.Namespace, table: Table) -> None:
    """An edge list of numbers."""
    path = folder / "network.txt"
    path.write_text("# FromNodeId\tToNodeId\n" + _text(_rows(args.edges, 2), "%d\t%d\n"))
    compare(
        table,
        f"SNAP, {args.edges:,} edges",
        lambda: formats.read_file(path),
        "numpy.loadtxt",
        lambda: np.loadtxt(path, dtype=np.int64),
        args.repeats,
    )


def names(folder: Path, args: argparse.Namespace, table: Table) -> None:
    """A table whose labels are words."""
    text, path = _text(_rows(args.edges // 10, 3), "v%d,v%d,v%d\n"), folder / "names.csv"
    path.write_text(text)
    compare(
        table,
        f"CSV of names, {args.edges // 10:,} edges",
        lambda: formats.read_file(path),
        "Hypergraph(csv.reader(…))",
        lambda: Hypergraph(csv.reader(io.StringIO(text))),
        args.repeats,
    )


def rome(_: Path, args: argparse.Namespace, table: Table) -> None:
    """GraphML, from the archive of Rome graphs."""
    import networkx as nx

    archive = args.data / "rome" / "rome-graphml.tar.xz"
    if not archive.exists():
        table.row(f"Rome graphs: skipped, there is no {archive}", *[None] * 3)
        return
    files = list(islice(formats.collection(archive), args.graphs))
    compare(
        table,
        f"GraphML, {len(files):,} Rome graphs",
        lambda: [formats.read_bytes(data, name=name) for name, data in files],
        "networkx.read_graphml",
        lambda: [nx.read_graphml(io.BytesIO(data)) for _, data in files],
        args.repeats,
    )


def main() -> None:
    """Run the chosen parts."""
    parts = {part.__name__: part for part in (pace, snap, names, rome)}
    arguments = parser(__doc__)
    arguments.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    arguments.add_argument("--edges", type=int, default=2_000_000)
    arguments.add_argument("--graphs", type=int, default=1000)
    arguments.add_argument("--repeats", type=int, default=3)
    args = arguments.parse_args()
    table = Table("Reading", *COLUMNS, out=args.out)
    with tempfile.TemporaryDirectory() as folder:
        for name in args.only:
            parts[name](Path(folder), args, table)


if __name__ == "__main__":
    main()
