import os
import stat

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from hitset import Hypergraph, InputError, Result, formats
from hitset.model import Digraph, Graph, Recorder, Settings, as_digraph, as_graph, ragged
from tests.formats.samples import edge_set, everything, read, sets

AWKWARD = [
    *("007", "1.0", "3", "0", "1", "x", "c", "p", "e1", "e2", "NA", "source", "edge", "node"),
    *("vertex 1", "weights:", "a b", "a,b", "a;b", "#a", "% b", '"', "'", "a -> b", "{", "-", "é"),
    *(
        "<b>x</b>",
        "</script>",
        "**a**",
        "$x$",
        "\\input",
        "=1+1",
        "'=1",
        "colour=red",
        "incidences",
    ),
]
WORDS = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["C", "Z", "M"]), min_size=1, max_size=4
)
LABELS = (
    st.integers(0, 7).map(lambda n: range(1, n + 1))
    | st.lists(st.integers(-2, 12) | st.integers(0, 10**17), max_size=7, unique=True)
    # One of them is a word for certain, or else they would all come back as numbers.
    | st.lists(WORDS, max_size=6, unique=True).map(lambda words: [*words, "a word"])
)
WEIGHTS = st.sampled_from([0, 1, 2.5, 1e-7, 3e20, 1000])


@st.composite
def instances(draw, plain=False):
    labels = draw(LABELS)
    kind = draw(st.sampled_from([Hypergraph, Graph, Digraph]))
    vertex = st.integers(0, max(len(labels) - 1, 0))
    size = (1, 4) if kind is Hypergraph else (2, 2)
    edge = st.lists(vertex, min_size=size[0], max_size=size[1])
    edges = draw(st.lists(edge, max_size=10 * bool(labels)))

    def maybe(values, count):
        return None if plain else draw(st.none() | st.lists(values, min_size=count, max_size=count))

    extras = {"weights": maybe(WEIGHTS, len(labels)), "edge_weights": maybe(WEIGHTS, len(edges))}
    if kind is not Hypergraph:
        return kind.from_pairs(labels, edges, **extras)
    colours = maybe(st.sampled_from(["red", "dark blue", "=x"]), len(edges))
    starts, members = ragged.starts_of([len(edge) for edge in edges]), sum(edges, [])  # noqa: RUF017
    return Hypergraph.from_arrays(labels, starts, members, edge_colours=colours, **extras)


@pytest.mark.parametrize(
    ("format", "name"), [("hif", "a"), ("text", "a"), ("csv", "a.csv"), ("csv", "a")]
)
@given(instance=instances())
def test_write_then_read_is_the_identity(format, name, instance):
    try:
        text = formats.instance_text(instance, format)
    except InputError:  # two spellings of one letter
        assume(False)
    assert everything(read(text, name).instance) == everything(instance)


@given(instances(plain=True))
def test_write_then_read_is_the_identity_for_pace(instance):
    back = read(formats.instance_text(instance, "pace")).instance
    assert type(back) is type(instance)
    assert (set(back.labels), edge_set(back)) == (set(instance.labels), edge_set(instance))


def test_the_three_pace_forms():
    edges = [(2, 1), (2, 3)]
    assert formats.instance_text(Hypergraph(edges), "pace") == "p hs 3 2\n2 1\n2 3\n"
    assert formats.instance_text(as_graph(edges), "pace") == "p td 3 2\n2 1\n2 3\n"
    assert formats.instance_text(as_digraph(edges), "pace") == "3 2 0\n\n1 3\n\n"


@pytest.mark.parametrize(
    ("instance", "format", "cause"),
    [
        (Hypergraph([[1]], weights={1: 2}), "pace", "cannot hold this instance's weights"),
        (Hypergraph([[1, "1"]]), "text", 'both be written as "1"'),
        (Hypergraph([["a\nb"]]), "csv", "invisible character"),
        (Hypergraph([[1]]), "gml", "is written as pace, metis, hif, csv, text"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(instance, format, cause):
    with pytest.raises(InputError, match=cause):
        formats.instance_text(instance, format)


@pytest.mark.parametrize("name", ["a.hgr", "A.HGR.GZ", "a.json.bz2", "a.csv.xz", "a.txt.zip"])
def test_the_extension_tells_format_and_compression(tmp_path, name):
    formats.write_instance(Hypergraph([["a", "b", "c"], [np.str_("c")]]), tmp_path / name)
    assert edge_set(formats.read_file(tmp_path / name).instance) == sets("abc", "c")
    assert (tmp_path / name).read_bytes().isascii() == (name == "a.hgr")


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    def chunks():
        yield "half"
        raise KeyboardInterrupt

    (path := tmp_path / "a.txt").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        formats.write_whole(path, chunks())
    assert (os.listdir(tmp_path), path.read_text()) == (["a.txt"], "old")
    with pytest.raises(InputError, match="there is no folder"):
        formats.write_whole(tmp_path / "absent" / "a.txt", "x")


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX links and modes")
def test_a_link_and_the_mode_of_the_old_file_stay(tmp_path):
    (real := tmp_path / "real").write_text("old")
    real.chmod(0o600)
    (link := tmp_path / "link").symlink_to(real)
    formats.write_whole(link, b"new")
    assert link.is_symlink()
    assert (real.read_text(), stat.S_IMODE(real.stat().st_mode)) == ("new", 0o600)


def result(problem, instance, solution):
    return Result(Recorder().trace(problem, instance, Settings()), solution, len(solution))


def test_solutions_in_the_form_of_each_pace_year():
    edges = [(2, 1), (2, 3)]
    for problem, instance, text in [
        ("hitting-set", Hypergraph(edges), "1\n2\n"),
        ("vertex-cover", as_graph(edges), "s vc 3 1\n2\n"),
        ("feedback-vertex-set", as_digraph(edges), "2\n"),
    ]:
        assert formats.solution_text(result(problem, instance, [2]), "pace") == text


def test_solutions_keep_their_labels():
    graph = as_graph([("a b", "=c"), ("=c", "d")])
    picked = result("hitting-set", graph, ["=c"])
    assert formats.solution_text(picked, "pace") == 'c label 2 "=c"\n1\n2\n'
    assert formats.solution_text(picked, "csv") == "vertex\n'=c\n"
    clusters = result("correlation-clustering", graph, [["a b", "=c"], ["d"]])
    assert formats.solution_text(clusters, "text") == '"a b" "=c"\nd\n'
    assert formats.solution_text(clusters, "csv") == "cluster,vertex\n1,a b\n1,'=c\n2,d\n"
