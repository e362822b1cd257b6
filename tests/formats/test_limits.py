"""Hostile and damaged input: an instance or our own error, and nothing else."""

import gzip
import lzma
import random

import pytest

from hitset import Hypergraph, InputError, formats
from hitset.model import Clock, LimitError, Stopped, limits
from tests.formats.samples import HERE, SAMPLES, read, workbook

PIECES = [
    *(bytes([byte]) for byte in b"\n\n  ,;\t\"'{}[]()<>#%:=-.019ex\0\xff"),
    *(b"->", b"99999999999", b"1e999", b"null", b"weight=", b"weights: ", b"edge", b"\n\n"),
]
FILES = [(name, text.encode()) for _, (name, text), _, _ in SAMPLES] + [
    ("a.jsonl", (HERE / "run.jsonl").read_bytes()),
    ("a.txt", b'weights: a=3 b=2\nvertices: x\ne1: a "b c" colour=red weight=2\na -> b colour=1\n'),
    ("a.csv", b"tail,head,edge weight,colour,vertex weight\na,,,,2\na,b,3,red,\n"),
    ("a.csv", b'edge,members,weight\nA,"a;b",2\nB,c,3\n'),
    ("a.json", b'{"nodes": [{"id": 1, "weight": 2}], "links": [{"source": 1, "target": 2}]}'),
    ("a.txt", b"1:"),
    ("a.txt", b"1: 2\n2: 1\n3\n"),
    ("a.gz", gzip.compress(b"a b c\n", mtime=0)),
]
PROBLEMS = [None, "hitting-set", "vertex-cover", "feedback-vertex-set", "edge-colored-clustering"]


def mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, piece = rng.randint(0, len(data)), rng.choice(PIECES)
        end = at + rng.choice([0, 0, 1, 1, 4, 15, len(data)])
        data = data[:at] + rng.choice([b"", piece, piece, data[at // 2 : at]]) + data[end:]
    return data


def opens(data, name, **keys):
    try:
        return isinstance(read(data, name, **keys).instance, Hypergraph)
    except InputError:
        return False


@pytest.mark.parametrize(("name", "data"), FILES, ids=range(len(FILES)))
def test_a_mutated_file_gives_an_instance_or_our_own_error(name, data):
    rng = random.Random(data)
    outcomes = {opens(mutated(data, rng), name, problem=rng.choice(PROBLEMS)) for _ in range(60)}
    outcomes |= {opens(data, name, format=format) for format in formats.FORMATS}
    assert outcomes == {True, False}


def test_a_mutated_workbook_gives_an_instance_or_our_own_error():
    data, rng = workbook([["a", "b"], [1, 2]]), random.Random(0)
    assert not all([opens(mutated(data, rng), "a.xlsx") for _ in range(30)])  # noqa: C419


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("MAX_BYTES", "a b\n" * 99),
        ("MAX_BYTES", lzma.compress(b"a b\n" * 9999)),
        ("MAX_LINES", "a b\n" * 101),
        ("MAX_LINES", gzip.compress(b"a b\n" * 101, mtime=0)),
        ("MAX_MEMBERS", "1 " * 101),
        ("MAX_VERTICES", "p hs 101 0"),
        ("MAX_VERTICES", " ".join(map(str, range(101)))),
        ("MAX_EDGES", "p td 3 101"),
        ("MAX_EDGES", str([[1]] * 101)),
        ("MAX_SETS", "{1} " * 101),
        ("MAX_DOCUMENT_BYTES", str([[1]] * 40)),
        ("MAX_DOCUMENT_BYTES", workbook([[1, 2]])),
        ("MAX_SHEET_CELLS", workbook([[1, 2]] * 51)),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "packed",
)
def test_each_limit_holds(monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(LimitError, match="the limit of"):
        read(content)


@pytest.mark.parametrize(
    "text",
    ["[" * 10**5, "{" * 10**5, "graph [ " + "a [ " * 10**4, "<graphml>" + "<a>" * 10**4],
    ids=["json", "sets", "gml", "graphml"],
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(LimitError, match="levels of"):
        read(text)


def test_endless_packing_and_endless_words_are_refused():
    with pytest.raises(LimitError, match="packed more than 3 times"):
        read(gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b")))))
    with pytest.raises(LimitError, match="a word of over a million"):
        read("a" * 2**21)


def graphml(doctype, label):
    return (
        f'<!DOCTYPE graphml {doctype}><graphml><graph><node id="a">{label}</node></graph></graphml>'
    )


def test_no_entity_is_expanded_and_no_file_is_read(tmp_path):
    (dtd := tmp_path / "a.dtd").write_text('<!ATTLIST graph edgedefault CDATA "directed">')
    assert type(read(graphml(f'SYSTEM "{dtd.as_uri()}"', "")).instance).__name__ == "Graph"
    for doctype in (
        '[<!ENTITY a "x"><!ENTITY b "&a;&a;">]',
        f'[<!ENTITY b SYSTEM "{dtd.as_uri()}">]',
        f'SYSTEM "{dtd.as_uri()}"',
    ):
        with pytest.raises(InputError, match="is not expanded"):
            read(graphml(doctype, "&b;"))


def test_reading_shows_progress_and_can_be_stopped():
    shares = []

    def stop_half_way(_, share):
        shares.append(share)
        if share and share > 0.5:
            clock.stop()

    clock = Clock(progress=stop_half_way)
    with pytest.raises(Stopped):
        read("p hs 3 200000\n" + "1 2 3\n" * 200_000, clock=clock)
    assert 0.5 < shares[-1] < 0.8


TABLES = {
    "numbers": ("", "{0} {1}\n"),
    "names": ("", "v{0} v{1} v0\n"),
    "names with spaces": ("source,target\n", '"Ana {0}",Ana {1}\n'),
    "weights": ("", "{0}\t{1}\t0.{2}\n"),
    "times": ("source,target,time\n", "{0},{1},17000{2}\n"),
    "pairs": ("edge,vertex\n", "{2},{0}\n{2},{1}\n"),
    "comments": ("", "v{0} v{1} # line{2}\n"),
}


@pytest.mark.parametrize(("header", "row"), TABLES.values(), ids=TABLES)
def test_vertices_are_counted_before_a_large_table_is_parsed(monkeypatch, header, row):
    def table(n):
        return header + "".join(row.format(i % n, (i + 1) % n, i) for i in range(16_000))

    monkeypatch.setattr(limits, "MAX_VERTICES", 7_500)
    with pytest.raises(LimitError, match="more vertices than the limit"):
        read(table(16_000))
    assert read(table(7_500)).instance.n == 7_500
