"""Files that go to and come from networkx, NumPy and XGI."""

import io
import json

import jsonschema
import networkx as nx
import numpy as np
import pytest
import xgi

from hitset import Hypergraph, InputError, formats
from hitset.model import Digraph, as_digraph, as_graph
from tests.formats.samples import edge_set, everything, read, sets, weights

WEIGHTED = Hypergraph([["a", "007", 3], [3, "=1+1"]], vertices=["alone"], weights={"a": 2.5})


def test_xgi_opens_our_hif(tmp_path):
    formats.write_instance(WEIGHTED, tmp_path / "a.json")
    theirs = xgi.read_hif(tmp_path / "a.json")
    assert sets(*theirs.edges.members()) == edge_set(WEIGHTED)
    assert theirs.nodes.attrs("weight").asdict() == weights(WEIGHTED)


def test_xgi_opens_our_digraph(tmp_path):
    formats.write_instance(as_digraph([("a", "b"), ("c", "b")]), tmp_path / "a.json")
    assert xgi.read_hif(tmp_path / "a.json").edges.dimembers() == [({"a"}, {"b"}), ({"c"}, {"b"})]


def test_we_open_the_hif_of_xgi(tmp_path):
    theirs = xgi.Hypergraph({0: ["a", "007", 3], 1: [3, "=1+1"]})
    theirs.add_nodes_from(["alone", ("a", {"weight": 2.5})])
    theirs.add_edge([])
    xgi.write_hif(theirs, tmp_path / "a.json")
    reading = formats.read_file(tmp_path / "a.json")
    assert everything(reading.instance) == everything(WEIGHTED)
    assert reading.changes == {"empty_edges": 1}


def test_our_hif_validates_against_its_schema(shared_data):
    schema = json.loads((shared_data / "hif" / "schema" / "hif_schema.json").read_text())
    coloured = read("a b colour=red weight=2\nb c colour=3").instance
    for instance in (WEIGHTED, coloured, as_digraph([(1, 2)]), Hypergraph([[(0, 1), 2.5]])):
        document = json.loads(formats.instance_text(instance, "hif"))
        assert list(jsonschema.Draft7Validator(schema).iter_errors(document)) == []


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        ({"edge": 1}, 'has no "node"'),
        ({"edge": 1, "node": 1.5}, "must be a string or an integer"),
        ({"edge": 1, "node": 1, "role": 2}, 'the field "role"'),
        ({"edge": 1, "node": 1, "direction": "up"}, "must be head or tail"),
    ],
)
def test_hif_that_breaks_its_schema_gets_the_reason(record, cause):
    with pytest.raises(InputError, match=f'entry 1 of "incidences" .*{cause}'):
        read(json.dumps({"incidences": [record]}))


def node_link(graph, out):
    out.write(json.dumps(nx.node_link_data(graph, edges="links")).encode())


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml, node_link])
def test_we_open_what_networkx_writes(kind, write):
    theirs = kind([("Zoë", "<b>"), ("<b>", 'R&D "x"'), ('R&D "x"', "Zoë")])
    theirs.add_node("alone", weight=2.5, size=3)
    theirs.add_edge("Zoë", "007", weight=4)
    write(theirs, out := io.BytesIO())
    ours = read(out.getvalue()).instance
    assert isinstance(ours, Digraph) == theirs.is_directed()
    assert everything(ours) == everything(
        (as_digraph if theirs.is_directed() else as_graph)(theirs)
    )


def test_graphml_with_arcs_and_edges_mixed():
    text = """<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/>
    <edge source="a" target="b"/><edge source="b" target="c" directed="false"/></graph></graphml>"""
    reading = read(text)
    assert edge_set(reading.instance) == {("a", "b"), ("b", "c"), ("c", "b")}
    assert reading.changes == {"undeclared_vertices": 1}


def test_graphml_in_the_encoding_that_it_declares():
    text = '<?xml version="1.0" encoding="cp1251"?><graphml><graph><node id="Я"/></graph></graphml>'
    assert read(text.encode("cp1251")).instance.labels == ["Я"]


def test_numpys_savetxt_gives_integer_labels_and_weights():
    np.savetxt(data := io.BytesIO(), [[0, 12, 0.5], [12, 3, 2]])
    instance = read(data.getvalue()).instance
    assert edge_set(instance) == sets([0, 12], [12, 3])
    assert instance.edge_weights.tolist() == [0.5, 2]
    assert read(b"1 2 1e-05\n2 3 4e-07\n").instance.largest_edge == 2
