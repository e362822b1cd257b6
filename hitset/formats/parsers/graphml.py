"""GraphML, with hyperedges. No entity is expanded, and nothing is fetched."""

from typing import NoReturn
from xml.parsers import expat

from hitset.formats import building
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph, limits

_USED = {"node": ("weight",), "edge": ("weight", "colour")}


def parse(source: Source) -> Hypergraph:
    """Vertices are known by their ids. The data named weight and colour are kept."""
    return Reader(source).read()


class Reader:
    """Listens to expat, which opens no file and no address by itself."""

    root = "GraphML"

    def __init__(self, source: Source) -> None:
        self.source, self.edges = source, building.Edges(source)
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self.refuse_entity
        self.skipped = 0  # empty lines above the XML
        self.path: list[tuple[str, int]] = []  # the open elements, with their vertex or edge
        self.keys: dict[str, tuple[str, str]] = {}  # id: what it is for, and its name
        self.defaults: dict[str, str] = {}
        self.key, self.text = "", list[str]()
        self.endpoints: list[str] = []
        self.arcs: list[bool] = []  # per edge
        self.default_directed: bool | None = None
        self.graphs = self.hyperedges = 0
        self.declared: set[str] = set()
        self.ignored: set[str] = set()

    def read(self) -> Hypergraph:
        source = self.source
        leading = len(source.data) - len(source.data.lstrip())
        self.skipped = source.line_at(leading) - 1
        try:
            for block in source.blocks(leading):
                self.parser.Parse(block, False)
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            cause = f"this is not well-formed XML ({expat.ErrorString(error.code)})."
            raise source.error(
                error.lineno + self.skipped, f"{cause} It may be cut short."
            ) from None
        return self.instance()

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped

    def refuse_entity(self, name: str, *_: object) -> NoReturn:
        raise self.source.error(
            self.line, f'the XML entity "{shown(name)}" is not expanded here. Write its text out.'
        )

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, number = tag.rpartition(":")[2], -1
        if not self.path and tag != self.root.lower():
            raise self.source.error(self.line, f"this XML is <{shown(tag)}>, not {self.root}.")
        if len(self.path) >= limits.MAX_NESTING:
            self.source.require_within(
                len(self.path) + 1, limits.MAX_NESTING, "levels of XML", self.line
            )
        parent = self.path[-1][0] if self.path else ""
        try:
            if parent in ("data", "default", ""):
                tag = "" if self.path else tag  # an editor's own elements
            elif tag == "edge":
                number = self.edges.add((attributes["source"], attributes["target"]))
                directed = attributes.get("directed")
                self.arcs.append(
                    directed in ("true", "1") if directed else bool(self.default_directed)
                )
            elif tag == "node":
                number = self.edges.vertex(attributes["id"])
                self.declared.add(attributes["id"])
            else:
                number = self._start_other(tag, parent, attributes)
        except KeyError as missing:
            raise self.source.error(self.line, f"<{tag}> has no attribute {missing}.") from None
        self.path.append((tag, number))

    def _start_other(self, tag: str, parent: str, attributes: dict[str, str]) -> int:
        if tag == "hyperedge":
            self.endpoints = []
            self.hyperedges += 1
            return len(self.edges)
        if tag == "endpoint":
            self.endpoints.append(attributes["node"])
        elif tag == "key":
            self.key = attributes["id"]
            name = attributes.get("attr.name", self.key).lower().replace("color", "colour")
            self.keys[self.key] = attributes.get("for", "all"), name
        elif tag in ("data", "default"):
            self.key, self.text = attributes["key"] if tag == "data" else self.key, []
            self.parser.CharacterDataHandler = self.text.append
        elif tag == "graph" and parent == self.root.lower():
            self.graphs += 1
            if self.graphs > 1:
                raise self.source.error(
                    self.line, "a second graph starts here. Keep one in a file."
                )
            default = attributes.get("edgedefault")
            self.default_directed = None if default is None else default == "directed"
        elif tag == "graph":
            self.source.note("Nested graphs were joined into one.")
        return -1

    def end(self, _: str) -> None:
        tag = self.path.pop()[0]
        if tag == "hyperedge":
            self.edges.add(self.endpoints, self.line)
            self.arcs.append(False)
        elif tag in ("data", "default"):
            self.parser.CharacterDataHandler = None
            text = "".join(self.text).strip()
            if tag == "default":
                self.defaults[self.key] = text
            elif (owner := self.path[-1])[1] >= 0:
                self.store(owner[0].removeprefix("hyper"), owner[1], self.key, text)

    def store(self, kind: str, number: int, key: str, text: str) -> None:
        name = self.keys.get(key, ("", key.lower()))[1]
        if name not in _USED[kind]:
            self.ignored.add(name)
        elif name == "colour":
            self.edges.colours[number] = text
        elif kind == "node":
            self.edges.weights[number] = building.weight(self.source, self.line, text, "the node")
        else:
            self.edges.edge_weights[number] = building.edge_value(self.source, self.line, text)

    def instance(self) -> Hypergraph:
        source, edges = self.source, self.edges
        if not self.graphs:
            raise source.error(None, "there is no <graph> in it.")
        self._apply_defaults()
        undeclared = len(edges.numbers) - len(self.declared)
        source.changed(
            "undeclared_vertices", undeclared, "Ends of edges that no <node> declares, added"
        )
        if names := shown(", ".join(sorted(self.ignored)), 80):
            source.changed("ignored_fields", len(self.ignored), f"Data ignored ({names})")
        if self.hyperedges:
            source.changed("directions", sum(self.arcs), "Arcs whose direction was ignored")
            return edges.build(words=True)
        directed = any(self.arcs) or (
            None if self.default_directed is None else not self.arcs and self.default_directed
        )
        edges.mix(self.arcs)
        return edges.build(words=True, pairs=True, directed=directed)

    def _apply_defaults(self) -> None:
        edges = self.edges
        for key, text in self.defaults.items():
            domain, name = self.keys.get(key, ("", ""))
            if name == "weight" and domain in ("node", "all"):
                for v in set(range(len(edges.numbers))) - edges.weights.keys():
                    self.store("node", v, key, text)
            if name in _USED["edge"] and domain in ("edge", "hyperedge", "all"):
                given = edges.colours if name == "colour" else edges.edge_weights
                for e in set(range(len(edges))) - given.keys():
                    self.store("edge", e, key, text)
