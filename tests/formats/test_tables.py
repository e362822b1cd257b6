"""CSV and workbooks."""

import csv
import io

import openpyxl
import pytest

from hitset import InputError, formats
from hitset.model import Digraph
from tests.formats.samples import (
    HYPERGRAPH,
    HYPERGRAPHS,
    edge_set,
    offered,
    read,
    sets,
    weights,
    workbook,
)

TABLES = {format: text for format, (name, text) in HYPERGRAPHS.items() if name == "a.csv"}


@pytest.mark.parametrize("text", TABLES.values(), ids=TABLES)
def test_separators_quotes_margins_and_workbooks_change_nothing(text):
    rows = list(csv.reader(text.splitlines()))
    framed = [["Exercise sheet 3"], [], *(["", *row] for row in rows)]
    framed[0].insert(0, "")
    for table in (rows, framed):
        for mark in ",;\t|":
            for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL):
                csv.writer(out := io.StringIO(), delimiter=mark, quoting=quoting).writerows(table)
                assert edge_set(read(out.getvalue(), "a.csv").instance) == HYPERGRAPH
        cells = [[int(cell) if cell.isdigit() else cell or None for cell in row] for row in table]
        assert edge_set(read(workbook(cells), "a.xlsx").instance) == HYPERGRAPH


@pytest.mark.parametrize(
    "text",
    [
        "v1,v2,v3\n1,2,3\n3,4,\n4,5,1",
        "Person 1,Person 2,Person 3\n1,2,3\n3,4,\n4,5,1",
        ",0,1,2\n0,1,2,3.0\n1,3,4,\n2,4,5,1.0",
        '"","V1","V2","V3"\n"1",1,2,3\n"2",3,4,NA\n"3",4,5,1',
        'set,members\nA,"1, 2, 3"\nB,"{3, 4}"\nC,"4,5,1"',
        "set,members\nA,1,2,3\nB,3,4\nC,4,5,1",
        "vertex 1,vertex 2,vertex 3,remarks\n1,2,3,new\n3,4,,old\n4,5,1,",
    ],
)
def test_a_header_is_reported_and_is_no_edge(text):
    reading = read(text, "a.csv")
    assert (edge_set(reading.instance), reading.changes["header_rows"]) == (HYPERGRAPH, 1)


def test_each_offered_reading_opens_and_differs():
    text = "author,paper\nann,p1\nbob,p1\nbob,p2"
    first = read(text, "a.csv")
    others = {name: edge_set(read(text, "a.csv", format=name).instance) for name in offered(first)}
    assert others == {
        "headed-rows": sets({"ann", "p1"}, {"bob", "p1"}, {"bob", "p2"}),
        "pairs": sets({"p1"}, {"p1", "p2"}),
        "pairs-swapped": sets({"ann", "bob"}, {"bob"}),
    }
    assert first.instance.m == 4


def test_a_matrix_may_be_read_either_way():
    text = "1 1 0\n0 1 1\n1 0 0\n0 0 1"
    assert edge_set(read(text).instance) == sets({1, 3}, {1, 2}, {2, 4})
    assert offered(read(text)) == ["matrix-transposed"]
    by_rows = read(text, format="matrix-transposed").instance
    assert edge_set(by_rows) == sets({1, 2}, {2, 3}, {1}, {3})


def test_an_edge_list_from_gephi():
    reading = read("Source;Target;Type;Weight\na;b;Directed;0,5\nb;a;Directed;2", "a.csv")
    assert type(reading.instance) is Digraph
    assert (list(reading.instance.edge_weights), reading.changes["ignored_columns"]) == (
        [0.5, 2],
        1,
    )


def test_weights_in_a_table_of_pairs():
    instance = read("edge,node,weight\n1,a,2\n1,b,3\n2,b,3\n,c,4", "a.csv").instance
    assert weights(instance) == {"a": 2, "b": 3, "c": 4}
    assert "incidence_weights" in read("edge,node,weight\n1,a,2\n1,b,3\n2,b,4", "a.csv").changes


def test_a_workbook_shows_cells_as_excel_does():
    book = openpyxl.load_workbook(io.BytesIO(workbook([["Read me"]], [[7, 8.0, "x"], [8, "y"]])))
    book.worksheets[1]["A1"].number_format = "000"
    book.save(out := io.BytesIO())
    reading = read(out.getvalue(), "a.xlsx")
    assert (reading.instance.labels, reading.changes) == (
        ["007", "8", "x", "y"],
        {"ignored_sheets": 1},
    )


def test_cells_stay_text_in_a_spreadsheet_and_come_back():
    labels = ["=1+1", "+a", "-b", "@c", "'=d", "e;=f"]
    text = formats.csv_text([labels])
    assert not any(cell.startswith(tuple("=+-@")) for cell in next(csv.reader([text])))
    assert '"e;=f"' in text
    assert read(text, "a.csv").instance.labels == labels


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('a,b\nc,"d\ne,f', "line 2: a quotation mark is not closed"),
        ("source,target\n", "no edge below the header"),
        ("source,target,weight\na,b,1\nb,c,n/a", 'line 3: the weight of the edge is "n/a"'),
        ("edge,node\n1,a\n2,", "line 3: the edge is empty"),
        (",e1,e2\na,1,0\nb,1,0\nc,1,0", "column 2 of the matrix is an empty edge"),
        (",e1,e2\na,1,0\nb,0,1\nc,1,7", 'line 4: "7" is neither 0 nor 1'),
        (",e1,e2\na,1,0\na,0,1", 'the vertex "a" twice'),
        (workbook([["a", "#REF!"]]), "cell B1 holds the error #REF!"),
        (workbook([]), "no edge in it"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "workbook",
)
def test_errors_name_the_line_and_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content, "a.csv")
