"""What may be another format is refused or warned of, and an ordinary file is neither."""

import random

import pytest

from hitset import InputError
from hitset.formats import FORMATS
from tests.formats.samples import HERE, edge_set, read, sets, weights


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("edge(1,2). edge(2,3).\nedge(3,4).", "stray bracket"),
        ("a b\nc [d, e]", 'line 2: the label "c \\[d" has a stray bracket'),
        ("p ocr 2 2\n1 3\n2 4", "header of a format"),
        ("nodedef>name\na\nb", "GDF"),
        ("graph TD\n a --> b", "Mermaid"),
        ("1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"),
    ],
)
def test_signs_of_another_format_are_refused_and_can_be_overruled(text, cause):
    with pytest.raises(InputError, match=f"{cause}.*--format lines"):
        read(text, problem="hitting-set")
    assert read(text, format="lines").instance.m


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        ("7 1 2\n7 3 4\n7 5 6", 'Column 1 is "7" in every row'),
        ("a pp b\nb pp c\nd pp e", "--format sif"),
        ("1 2 1082040961\n2 3 1082155839\n4 5 1082414391", "--format edge-list"),
        ("2 5 6\n2 7 8\n2 3 4", "--format sized-rows"),
        ("3\n1 2 3\n3 4\n4 5 6", "count the lines below"),
        ("a b 3\nb c\nc d 4", "may be weights"),
        ("582 364 0\n168 472 2797\n2 790 4523", "as times do"),
        ("6 2 4 1289241911.7\n6 5 2 1289241941.5\n1 15 -1 1289243140.3", "negative numbers"),
        ("a b :)\nb c\nc d", "stray bracket"),
    ],
)
def test_what_may_be_ordinary_is_read_line_by_line_with_a_warning(text, sign):
    reading = read(text, problem="hitting-set")
    lines = {frozenset(line.split()) for line in text.splitlines()}
    assert {frozenset(map(str, edge)) for edge in reading.instance.edges()} == lines
    assert sign in " ".join(reading.warnings)


@pytest.mark.parametrize(
    "text",
    ["0 1\n0 2\n0 3", "f(x) g(y)\ng(y) h(z)", '"(a" "b)"\nc d', "a b c\nc d\nd e a", "h 1 2\nh 3"],
)
def test_an_ordinary_file_gets_no_warning(text):
    reading = read(text, problem="hitting-set")
    assert (reading.instance.m, reading.warnings) == (text.count("\n") + 1, [])


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("owner,pet,since\na,b,2001\nb,c,2002\nc,d,1999", sets("ab", "bc", "cd")),
        ("first,second,Notes\na,b,seen twice\nb,c,", sets("ab", "bc")),
        ("who,t0,t1,t2,why\na,1,0,1,old\nb,1,1,0,\nc,0,1,1,new", sets("ab", "bc", "ac")),
        ("t0,t1,t2,who\nx,,x,a\nx,x,,b\n,x,x,c", sets("ab", "bc", "ac")),
        ("m1,m2,m3,name\na,b,c,first\nb,d,,second", sets("abc", "bd")),
        ("row,col,value\n1,1,1\n1,2,0\n2,2,1\n2,3,1", sets({1}, {2, 3})),
        ("S = {A, B}\nA = {1, 2}\nB = {2, 3}\nΩ = {1, 2, 3}", sets({1, 2}, {2, 3})),
    ],
)
def test_tables_with_headings_of_their_own(text, edges):
    name = "a.txt" if "{" in text else "a.csv"
    assert edge_set(read(text, name, problem="hitting-set").instance) == edges


def test_a_matrix_may_have_a_column_of_weights():
    instance = read("name,t0,t1,t2,cost\n7,1,0,1,3\n5,1,1,0,1\n6,0,1,1,2", "a.csv").instance
    assert (weights(instance), instance.m) == ({7: 3, 5: 1, 6: 2}, 3)


@pytest.mark.parametrize(
    "text",
    ["[[1 1 0]\n [0 1 1]]", '{"a": [1, 1, 0], "b": [0, 1, 1]}', "[[1.0, 1, 0], [0.0, 1, 1]]"],
)
def test_lists_of_0_and_1_are_a_matrix(text):
    assert edge_set(read(text).instance) == sets({0, 1}, {1, 2})


@pytest.mark.parametrize("m", [3, 60_000])
def test_a_wrong_format_is_refused_with_the_right_one(m):
    with pytest.raises(InputError, match="opens with --format pace"):
        read(f"p hs 3 {m}\n" + "1 2 3\n" * m, format="hmetis")


def test_a_spreadsheet_with_a_slip_keeps_its_header():
    table = "owner,pet,weight\na,b,{}\nb,c,2\n"
    with pytest.raises(InputError, match=r'line 2: the weight of the edge is "n/a"'):
        read(table.format("n/a"), "a.csv")
    assert 'starts with "Total"' in read(table.format(1) + "Total,,3", "a.csv").warnings[0]


def test_a_weight_that_is_never_given_is_1_with_a_warning():
    reading = read("edge,node,weight\ne,a,9\ne,b,\nf,a,\nf,c,3", "a.csv")
    assert weights(reading.instance) == {"a": 9, "b": 1, "c": 3}
    assert reading.warnings == ["A blank weight, as in line 3, was read as 1."]


def test_a_damaged_file_under_any_format_is_read_or_refused_and_never_crashes():
    rng, refused = random.Random(0), 0
    for path in sorted((HERE / "reported").iterdir()):
        data = bytearray(path.read_bytes())
        at = rng.randrange(len(data))
        data[at : at + rng.randrange(9)] = rng.choice([b"", b"\n", b"0", b'"', b",", b" -1 "])
        for format in (None, *rng.sample(list(FORMATS), 2)):
            try:
                read(bytes(data), path.name, format=format)
            except InputError as error:
                refused += 1
                assert str(error).startswith(path.name)
    assert refused
