"""GEXF, Gephi's XML. networkx has a parser for it, but that one expands entities."""

from hitset.formats.parsers import graphml
from hitset.formats.source import Source
from hitset.model import Hypergraph


def parse(source: Source) -> Hypergraph:
    """Vertices are known by their ids. The attributes named weight and colour are kept."""
    return _Reader(source).read()


class _Reader(graphml.Reader):
    """GEXF has GraphML's nodes and edges, and other names for their attributes."""

    root = "GEXF"
    domain = ""  # of the attributes that are being declared

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "graph":
            attributes["edgedefault"] = attributes.get("defaultedgetype", "undirected")
        elif tag == "edge" and "type" in attributes:
            attributes["directed"] = "true" if attributes["type"] == "directed" else "false"
        elif tag == "attributes":
            self.domain = attributes.get("class", "node")
        elif tag == "attribute":
            key = f"{self.domain} {attributes.get('id')}"
            tag = "key"
            attributes = {"id": key, "for": self.domain, "attr.name": attributes.get("title", "")}
        super().start(tag, attributes)
        if tag == "edge" and "weight" in attributes:
            self.store("edge", self.path[-1][1], "weight", attributes["weight"])
        elif tag == "attvalue" and len(self.path) > 3 and self.path[-3][0] in ("node", "edge"):
            kind, number = self.path[-3]
            key = f"{kind} {attributes.get('for', attributes.get('id'))}"
            self.store(kind, number, key, attributes.get("value", ""))
