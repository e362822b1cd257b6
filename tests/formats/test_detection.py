import bz2
import csv
import gzip
import io
import lzma
import subprocess
import sys
import zipfile

import pytest

from hitset import InputError, formats
from tests.formats.samples import HERE, HYPERGRAPH, SAMPLES, edge_set, offered, read, sets

each_sample = pytest.mark.parametrize(
    ("format", "file", "edges", "problem"), SAMPLES, ids=[sample[0] for sample in SAMPLES]
)
TYPED = list(csv.DictReader((HERE / "typed" / "expected.csv").read_text().splitlines()))
# XML, HIF and GML have a grammar that says what may stand in front.
TITLES = {"graphml": "", "hif": "", "gml": "# Exercise sheet 3\n"}
REASONS = {"header-too-large.hgr": "4,000,000,000 vertices are more than the limit"}


def zipped(data):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("__MACOSX/._a", b"\0")
        archive.writestr("README.md", "An instance.")
        archive.writestr("inner", data)
    return out.getvalue()


@each_sample
def test_each_format_is_told_by_content_and_can_be_named(format, file, edges, problem):
    name, text = file
    for named in (None, format):
        reading = read(text, name, problem=problem, format=named)
        assert (reading.format, edge_set(reading.instance)) == (format, edges)


@each_sample
def test_encodings_line_ends_and_compression_change_nothing(format, file, edges, problem):
    name, text = file
    encodings = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    variants = [text.encode(encoding) for encoding in encodings]
    variants += [text.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", " \n")]
    variants += [text.rstrip("\n"), f"\n\n{text}\n\n", text + "\x1a", f"```\n{text}```\n"]
    variants += [pack(text.encode()) for pack in (gzip.compress, bz2.compress, lzma.compress)]
    if format not in ("metis", "pace-digraph"):  # there, an empty line is a vertex
        variants.append(text.replace("\n", "\n\n"))
    for variant in variants:
        assert edge_set(read(variant, name, problem=problem).instance) == edges, variant


@each_sample
def test_a_title_above_the_data_is_skipped(format, file, edges, problem):
    name, text = file
    title = TITLES.get(format, "Exercise sheet 3\n")
    assert edge_set(read(title + text, name, problem=problem).instance) == edges


@pytest.mark.parametrize("row", TYPED, ids=[row["file"] for row in TYPED])
def test_files_as_people_save_and_type_them(row):
    path = HERE / "typed" / row["file"]
    if row["refused_because"]:
        with pytest.raises(InputError) as refusal:
            formats.read_file(path)
        assert REASONS.get(row["file"], row["refused_because"]) in str(refusal.value)
    else:
        instance = formats.read_file(path).instance
        assert (instance.n, instance.m) == (int(row["vertices"]), int(row["edges"]))
        assert sorted(instance.sizes) == [2, 2, 3, 3, 3]


def test_a_zip_of_one_instance_opens():
    assert edge_set(read(zipped(gzip.compress(b"1 2 3\n3 4\n4 5 1"))).instance) == HYPERGRAPH


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a b c"))))
    assert edge_set(formats.read_file("-").instance) == sets("abc")


def test_a_file_joined_from_two_encodings_keeps_its_names():
    reading = read("Zoë Bo Cy\n".encode() + "Zoë Dee\n".encode("cp1252"))
    assert reading.instance.labels == ["Zoë", "Bo", "Cy", "Dee"]
    assert "not UTF-8" in reading.notes[0]


def test_a_short_file_whose_first_line_fits_as_a_header_has_both_readings():
    text = "3 5\n1 2 3\n3 4\n4 5 1\n"
    typed, named = read(text), read(text, "a.hgr")
    assert (typed.instance.m, offered(typed)) == (4, ["hmetis"])
    assert (named.instance.m, offered(named)) == (3, ["lines"])


def test_an_edge_that_fits_as_a_header_by_accident_stays_an_edge():
    cycle = "9 10\n" + "".join(f"{v} {v + 1}\n" for v in range(1, 9)) + "10 1\n"
    assert read(cycle).instance.m == 10


TRIPLES = "".join(f"{v} {v + 1} {v + 2}\n" for v in range(1, 21))


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        ("22 40\n" + TRIPLES, "data.22", "promises 40 edges and 20 follow"),
        ("30 22\n" + TRIPLES, "a.hgr", "promises 30 edges and 20 follow"),
        ("22 90 0\n" + TRIPLES, "e_001", "promises 90 arcs and 60 follow"),
        ("9 300\n" + "1 1 1 1 1 2 2 2 2 2\n" * 20, "scp.txt", "promises 300 costs and 200"),
        ("2 3\n1 2\n2 x\n", "a.hgr", 'line 3: "x" is not a whole number'),
    ],
)
def test_a_damaged_file_is_not_passed_off_as_one_edge_a_line(text, name, cause):
    with pytest.raises(InputError, match=cause):
        read(text, name)
    assert read(text, name, format="lines").format == "lines"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "nothing in it"),
        ("# only a comment", "no edge in it"),
        (b"%PDF-1.7", "a PDF document"),
        (bytes(range(256)), "a binary file"),
        ("a b\nc \x1b[1md", "line 2: .* control character"),
        ("404: Not Found", "web server's error"),
        ("p cnf 2 1\n1 -2 0", "SAT formula"),
        (gzip.compress(b"a b c\n" * 99, mtime=0)[:-12], "cut short"),
        ("<?xml version='1.0'?><svg/>", "<svg>, not GraphML"),
    ],
)
def test_what_is_no_instance_is_called_by_its_name(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_paths_and_format_names_that_do_not_exist(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        formats.read_file(tmp_path / "absent")
    with pytest.raises(InputError, match="is a folder"):
        formats.read_file(tmp_path)
    with pytest.raises(InputError, match="Choose one of: pace, "):
        read("a b", format="docx")


def test_importing_formats_loads_no_heavy_library():
    heavy = "{'networkx', 'openpyxl', 'scipy', 'numba', 'pandas', 'xml'}"
    code = f"import sys, hitset.formats; sys.exit(bool({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], cwd=HERE.parents[1]).returncode == 0
