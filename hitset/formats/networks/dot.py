"""Graphviz's DOT: `digraph { a -> b -> {c d} }`.

Read here and not by pydot, which gives no progress and no way to stop.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from hitset.formats import building
from hitset.formats.source import TITLE, Source, shown
from hitset.model import Hypergraph, limits

SIGNATURE = (
    rb"(?i)(?:(?:\s*+(?://.*+|#.*+|/\*(?s:.*?)\*/))*+|%b)\s*+" % TITLE
    + rb'(?P<start>(?:strict\s+)?(?:di)?graph)\b\s*+(?:"[^"\n]*"|[^\s{=:]++)?\s*+\{'
)
_TOKEN = re.compile(
    r"""(?P<space>\s+|//.*|\#.*|/\*(?s:.*?)(?:\*/|\Z))
    |(?P<quoted>"(?:[^"\\]|\\(?s:.))*+")
    |(?P<word>-?(?:\w|\.|[^\0-\x7f\s])++)
    |->|--|.""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
Attributes = dict[str, str]


def parse(source: Source) -> Hypergraph:
    """Vertices are known by their ids. The attributes weight and color are kept."""
    found = re.match(SIGNATURE, source.data)
    start = found.start("start") if found else 0
    return _Parser(source, start).graph()


def _tokens(source: Source, start: int) -> Iterator[tuple[str, str, int]]:
    """(kind, text, line). The kind is "name", "end", or else the keyword or mark itself."""
    text, line, at = source.data[start:].decode(), source.line_at(start), 0
    while token := _TOKEN.match(text, at):
        word = token[0]
        if word == "<":  # an HTML string, in which angle brackets nest
            depth = 0
            for angle in _ANGLE.finditer(text, at):
                if not (depth := depth + (1 if angle[0] == "<" else -1)):
                    break
            if depth:
                raise source.error(line, "a < is not closed. Add the missing >.")
            word = text[at : angle.end()]
            yield "name", word[1:-1], line
        elif token.lastgroup == "quoted":
            yield "name", word[1:-1].replace("\\\n", "").replace('\\"', '"'), line
        elif token.lastgroup == "word" and word.lower() not in _KEYWORDS:
            yield "name", word, line
        elif token.lastgroup != "space":
            yield word.lower(), word, line
        if at >> 16 != (at + len(word)) >> 16:
            source.progress(at / len(text))
        line, at = line + word.count("\n"), at + len(word)
    yield "end", "", line


class _Parser:
    """Recursive descent along the grammar at graphviz.org/doc/info/lang.html."""

    def __init__(self, source: Source, start: int) -> None:
        self.source, self.edges = source, building.Edges(source)
        self.tokens = _tokens(source, start)
        self.kind, self.text, self.line = next(self.tokens)
        self.arrow = "--"
        self.subgraphs: dict[str, dict[str, None]] = {}

    def accept(self, kind: str) -> bool:
        if found := self.kind == kind:
            self.kind, self.text, self.line = next(self.tokens)
        return found

    def expect(self, kind: str, what: str = "") -> str:
        text = self.text
        if not self.accept(kind):
            found = "the end. It may be cut short" if self.kind == "end" else f'"{shown(text)}"'
            raise self.source.error(self.line, f"expected {what or kind} in DOT, not {found}.")
        return text

    def name(self) -> str:
        text = self.expect("name", "a name")
        while self.accept("+"):
            text += self.expect("name", "a name")
        return text

    def graph(self) -> Hypergraph:
        self.accept("strict")
        if self.accept("digraph"):
            self.arrow = "->"
        else:
            self.expect("graph", "graph or digraph")
        self.accept("name")
        self.block({"node": {}, "edge": {}}, 1)
        self.accept(";")
        if self.kind != "end":
            raise self.source.error(self.line, "more follows the graph. Keep one in a file.")
        return self.edges.build(words=True, pairs=True, directed=self.arrow == "->")

    def block(self, outer: dict[str, Attributes], depth: int) -> dict[str, None]:
        """The statements between braces. Returns their vertices, in order."""
        self.source.require_within(depth, limits.MAX_NESTING, "levels of braces", self.line)
        defaults = {kind: dict(given) for kind, given in outer.items()}
        held: dict[str, None] = {}
        self.expect("{")
        while not self.accept("}"):
            if (kind := self.kind) in ("graph", "node", "edge"):
                self.accept(kind)
                defaults.get(kind, {}).update(self.attributes())
            elif not self.accept(";"):
                held |= dict.fromkeys(self.statement(defaults, depth))
        return held

    def statement(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        sides = [self.side(defaults, depth)]
        while self.kind in ("->", "--"):
            self.expect(self.arrow)
            sides.append(self.side(defaults, depth))
        line, given = self.line, self.attributes()
        for name in sides[0] if len(sides) == 1 else ():
            self.weigh(name, given)
        given = defaults["edge"] | given
        for tails, heads in pairwise(sides):
            count = len(self.edges) + len(tails) * len(heads)
            self.source.require_within(count, limits.MAX_EDGES, "edges", line)
            for ends in product(tails, heads):
                self.add_edge(ends, given, line)
        return [name for side in sides for name in side]

    def side(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        """The vertices on one side of an arrow: a subgraph's, or a list of names."""
        if self.accept("subgraph") or self.kind == "{":
            held = self.subgraphs.setdefault(self.name(), {}) if self.kind == "name" else {}
            if self.kind == "{":
                held |= self.block(defaults, depth + 1)
            return list(held)
        names: list[str] = []
        while not names or self.accept(","):
            names.append(name := self.name())
            if self.accept("="):  # an attribute of the graph
                self.name()
                return []
            while self.accept(":"):  # a port
                self.name()
            if name not in self.edges.numbers:
                self.weigh(name, defaults["node"])
        return names

    def attributes(self) -> Attributes:
        given = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                given[key] = self.name() if self.accept("=") else "true"
                _ = self.accept(",") or self.accept(";")
        return given

    def weigh(self, name: str, given: Attributes) -> None:
        v = self.edges.vertex(name)
        if given.get("weight"):
            weight = building.weight(self.source, self.line, given["weight"], shown(name))
            self.edges.weights[v] = weight

    def add_edge(self, ends: tuple[str, str], given: Attributes, line: int) -> None:
        e = self.edges.add(ends)
        if e % 2**16 == 0:
            self.source.progress()
        if given.get("weight"):
            self.edges.edge_weights[e] = building.edge_value(self.source, line, given["weight"])
        if colour := given.get("colour", given.get("color")):
            self.edges.colours[e] = colour
        if given.get("dir", "forward") != "forward" and self.source.wants == "digraph":
            self.source.warn(
                f"dir={shown(given['dir'])} only changes the drawing: a -> b was read as the one "
                "arc from a to b."
            )
