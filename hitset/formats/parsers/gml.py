"""GML: `graph [ directed 1 node [ id 0 label "a" ] edge [ source 0 target 1 ] ]`.

networkx has a parser for it, but refuses files with repeated edges or without labels.
"""

import html
import re
from collections.abc import Iterator

from hitset.formats import building
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph, limits

_TOKEN = re.compile(r'#.*|"[^"]*+"|[\[\]"]|[^\s\[\]"]+')
Record = dict[str, str]


def parse(source: Source) -> Hypergraph:
    """Vertices get their labels if all have different ones, and otherwise their ids."""
    found: dict[str, list[tuple[int, Record]]] = {"graph": [], "node": [], "edge": []}
    for kind, line, record in _records(source):
        found[kind].append((line, record))
    if len(found["graph"]) != 1:
        raise source.error(None, f"expected one graph [ … ], and found {len(found['graph'])}.")
    edges, nodes = building.Edges(source), found["node"]
    labelled = len({node["label"] for _, node in nodes if "label" in node}) == len(nodes)
    if not labelled and any("label" in node for _, node in nodes):
        source.note("Not every node has a label of its own, so the ids are used.")
    names: dict[str, str] = {}
    for line, node in nodes:
        if "id" not in node or node["id"] in names:
            raise source.error(line, "each node needs an id of its own.")
        names[node["id"]] = name = node["label" if labelled else "id"]
        v = edges.vertex(name)
        if "weight" in node:
            edges.weights[v] = building.weight(source, line, node["weight"], shown(name))
    for line, edge in found["edge"]:
        for end in ("source", "target"):
            if edge.get(end) not in names:
                raise source.error(
                    line, f"the edge's {end} ({shown(edge.get(end, 'none'))}) is no node's id."
                )
        e = edges.add((names[edge["source"]], names[edge["target"]]))
        if (value := edge.get("weight", edge.get("value"))) is not None:
            edges.edge_weights[e] = building.edge_value(source, line, value)
        if (colour := edge.get("colour", edge.get("color"))) is not None:
            edges.colours[e] = colour
    ignored = {key for _, node in nodes for key in node} - {"id", "label", "weight"}
    ignored |= {key for _, edge in found["edge"] for key in edge} - {
        "source",
        "target",
        "weight",
        "value",
        "colour",
        "color",
    }
    source.changed(
        "ignored_fields", len(ignored), f"Fields ignored ({shown(', '.join(sorted(ignored)), 80)})"
    )
    return edges.build(words=True, pairs=True, directed=found["graph"][0][1].get("directed") == "1")


def _records(source: Source) -> Iterator[tuple[str, int, Record]]:
    """The graph, and each node and edge in it: its kind, its line and its plain fields."""
    stack: list[tuple[str, int, Record]] = [("", 1, {})]
    key, line, at = None, 1, 0
    data = source.data.decode()
    for count, token in enumerate(_TOKEN.finditer(data)):
        if count % 2**16 == 0:
            source.progress(at / len(data))
        line, at = line + data.count("\n", at, token.start()), token.start()
        text = token[0]
        if text[0] == "#":
            continue
        if text == '"':
            raise source.error(line, 'a quotation mark is not closed. Add the missing ".')
        if key is None and text == "]" and len(stack) > 1:
            closed = stack.pop()
            if [*(name for name, _, _ in stack[1:]), closed[0]] in (
                ["graph"],
                ["graph", "node"],
                ["graph", "edge"],
            ):
                yield closed
        elif (key is None and text[0].isalpha()) or (key is None and text[0] == "_"):
            key = text
        elif key is None or text == "]":
            expected = "a name" if key is None else f"a value for {shown(key)}"
            raise source.error(line, f'expected {expected}, not "{shown(text)}".')
        elif text == "[":
            stack.append((key, line, {}))
            source.require_within(len(stack) - 1, limits.MAX_NESTING, "levels of brackets", line)
            key = None
        else:
            stack[-1][2][key] = _unescaped(text[1:-1]) if text[0] == '"' else text
            key = None
    if len(stack) > 1:
        raise source.error(stack[-1][1], "the bracket is not closed. The file may be cut short.")


def _unescaped(text: str) -> str:
    """Only whole references such as &#233;, so that "R&copy" stays as it is."""
    return re.sub(r"&#?\w{1,10};", lambda reference: html.unescape(reference[0]), text)
