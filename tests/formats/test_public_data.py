"""The public data sets open with the counts that their makers give."""

import csv
import json
from itertools import islice

import networkx as nx
import pytest

from hitset import InputError, formats
from tests.formats.samples import edge_set, sets


@pytest.mark.parametrize(
    ("table", "format", "n", "m"),
    [
        ("snap/values.csv", "edge-list", "vertices", "edges"),
        ("pace2025-hs/values.csv", "pace", "n", "m"),
        ("pace2019-vc/values.csv", "pace-graph", "n", "m"),
        ("pace2022-dfvs/values.csv", "pace-digraph", "n", "m"),
        ("steiner/optima.csv", "steiner", "n", "m"),
        ("orlib/optima.csv", "orlib", "columns", "rows"),
    ],
)
def test_the_listed_counts(shared_data, table, format, n, m):
    path = shared_data / table
    for row in csv.DictReader(path.read_text().splitlines()):
        reading = formats.read_file(path.parent / row["file"])
        repeats = 0 if format == "edge-list" else reading.changes.get("repeated_edges", 0)
        found = reading.format, reading.instance.n, reading.instance.m + repeats
        assert found == (format, int(row[n]), int(row[m])), row["file"]


@pytest.mark.parametrize(
    ("file", "format", "n", "m"),
    [
        ("hmetis/ibm01.weight.hgr.xz", "hmetis", 12752, 14111 - 854),
        ("dimacs/queen5_5.col", "dimacs", 25, 160),
        ("dimacs/p_hat300-1.clq", "dimacs", 300, 10933),
        ("metis/polblogs.graph", "metis", 1490, 16715),
        ("metis/lesmis.graph", "metis", 77, 254),
        ("matrix-market/chesapeake.mtx", "matrix-market", 39, 170),
        ("matrix-market/LFAT5.mtx", "matrix-market", 14, 30 - 14),
        ("edge-coloured/colored-DAWN.txt.xz", "coloured", 2109, 87104),
        ("edge-coloured/colored-MAG.txt.xz", "coloured", 80198, 51889),
    ],
)
def test_the_counts_in_the_headers(shared_data, file, format, n, m):
    reading = formats.read_file(shared_data / file)
    assert (reading.format, reading.instance.n, reading.instance.m) == (format, n, m)


def test_hif_conformance(shared_data):
    folder = shared_data / "hif"
    for path in [*folder.glob("HIF-compliant/*"), *folder.glob("datasets/*.json")]:
        edges = {}
        for pair in json.loads(path.read_text())["incidences"]:
            edges.setdefault(pair["edge"], set()).add(pair["node"])
        assert edge_set(formats.read_file(path).instance) == sets(*edges.values())
    for path in folder.glob("HIF-non-compliant/*"):
        with pytest.raises(InputError):
            formats.read_file(path)


def test_rome_graphs_as_networkx_reads_them(shared_data):
    for name, data in islice(formats.collection(shared_data / "rome/rome-graphml.tar.xz"), 30):
        ours, theirs = formats.read_bytes(data, name=name).instance, nx.parse_graphml(data.decode())
        assert (ours.labels, edge_set(ours)) == (list(theirs), sets(*theirs.edges()))
