"""One edge a line, as people type it.

All that a text can say:

    # a comment
    weights: a=3 b=2.5
    vertices: x y
    e1: a b "Ana Lu" colour=red weight=2
    a -> b
"""

import re
from itertools import pairwise, product
from typing import NamedTuple

from hitset.formats import building
from hitset.formats.source import Source, shown
from hitset.formats.tables.grid import EDGE_NAME, EMPTY, TERSE, Grid, GridBuilder

QUOTED = re.compile(r"""(?<![^\s,;|=:>])(?:"(?:[^"]|"")*+"|“[^”]{0,999}+”|'[^']*+'(?![^\s,;|]))""")
_SPECIAL = re.compile(r"""["'“#%:=>→{–—]|//|--|\s-\s|[;.]\s*$""")
_COMMENT = re.compile(r"^\s*(?:[#%]|//).*|\s(?:#|//\s).*")
_DECLARATION = re.compile(r"(?i)\s*(weights|vertices|nodes)\s*:")
_NAME = re.compile(rf"\s*([^,;\t:]{{1,60}}?) ?:(?:\s|$)|(?i:\s*({EDGE_NAME.pattern[4:]})\s*[:=])")
_BULLET = re.compile(r"\s*+(?:[-*•]|[0-9]{1,6}[.)])\s+(?=\S)")
_ATTRIBUTE = re.compile(r"(?i)[\s,;](weight|colou?r) ?= ?([^\s;]+?)[\s,;]*$")
_NETWORKX = re.compile(r"\s\{(?:\0+:[^{}]*|'\w+':[^{}]*)?\}\s*$")  # from networkx.write_edgelist
_WEIGHT = re.compile(r"[\s,;]*+([^=,;]+)=\s*+([^\s;]+?)[,;]?(?:\s+|$|[,;](?=[^0-9]|[0-9]+=))")
_ARROW = re.compile(r"<--?>|--?>|=>|→|\s--\s|\s[-–—]\s")


class Dialect(NamedTuple):
    """How a text separates things."""

    separator: str | None = None  # None: spaces, commas and semicolons all separate vertices
    spaced_names: bool = False  # whether "New York" alone in a line is one vertex
    edge_break: str | None = None  # separates edges that share a line


def grid_of(source: Source, dialect: Dialect) -> Grid:
    """The cells of each line."""
    reader, separator = _Reader(source, dialect), dialect.separator
    builder = reader.builder
    for number, line in enumerate(source.lines(), 1):
        if dialect.edge_break or _SPECIAL.search(line) or _BULLET.match(line):
            reader.read(number, line.rstrip("\n"))
        elif separator is None:
            builder.add(number, line.replace(",", " ").replace(";", " ").split())
        elif separator in line:
            builder.add(number, line.split(separator))
        else:
            reader.read(number, line.rstrip("\n"))
    return builder.grid()


class _Text:
    """A piece of a line. Patterns look at `masked`, in which quoted text is blanked out."""

    def __init__(self, text: str, masked: str | None = None) -> None:
        self.text = text
        self.masked = QUOTED.sub(lambda q: "\0" * len(q[0]), text) if masked is None else masked

    def __getitem__(self, span: slice) -> "_Text":
        return _Text(self.text[span], self.masked[span])

    def split(self, pattern: str | re.Pattern[str]) -> list["_Text"]:
        cuts = [at for found in re.finditer(pattern, self.masked) for at in found.span()]
        cuts = [0, *cuts, len(self.text)]
        return [self[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)]

    @property
    def label(self) -> str:
        text = self.text.strip()
        if not text or self.masked.strip().strip("\0"):
            return text
        return text[1:-1].replace('""', '"') if text[0] == '"' else text[1:-1]


class _Reader:
    """Reads the lines that hold more than names and separators."""

    def __init__(self, source: Source, dialect: Dialect) -> None:
        self.source = source
        self.separator, self.spaced_names, self.edge_break = dialect
        self.builder = GridBuilder(source, tabular=False)
        self.extras = self.builder.extras
        self.line = 0

    def read(self, number: int, line: str) -> None:
        self.line, text = number, _Text(line)
        if comment := _COMMENT.search(text.masked):
            if re.match(r"\s*#[^\W\d]\w*([\s,]+#\w+)+|\s+#\w+\s*$", comment[0]):
                self.source.note("# starts a comment. Put a label that starts with # in quotes.")
            text = text[: comment.start()]
        if re.search(r'(?<![^\s,;])"', text.masked):
            raise self.source.error(number, 'a quotation mark is not closed. Add the missing ".')
        if not text.text.strip():
            return
        if declaration := _DECLARATION.match(text.masked):
            self._declare(declaration[1].lower(), text[declaration.end() :])
            return
        if bullet := _BULLET.match(text.masked):
            self.source.note("Bullets and list numbers in front of the edges were ignored.")
            text = text[bullet.end() :]
        text = self._without_attributes(text)
        if name := _NAME.match(text.masked):
            label = text[slice(*name.span(1 if name[1] else 2))].label
            self.extras.names[number] = self.builder[label]
            text = text[name.end() :]
        for edge in text.split(self.edge_break) if self.edge_break else [text]:
            self._add(edge[: len(re.sub(r"(;|(?<=[0-9])\.)\s*$", "", edge.masked))], bool(name))

    def _add(self, text: _Text, named: bool) -> None:
        if not (arrows := _ARROW.findall(text.masked)):
            self.builder.add(self.line, self._cells(text), even_empty=named)
            return
        sides = [[cell for cell in self._cells(side, True) if cell] for side in text.split(_ARROW)]
        for arrow, (tails, heads) in zip(arrows, pairwise(sides), strict=True):
            if not tails or not heads:
                raise self.source.error(
                    self.line, f'"{arrow.strip()}" needs a vertex on each side.'
                )
            directed = arrow.endswith((">", "→"))
            if self.extras.directed not in (None, directed):
                raise self.source.error(
                    self.line, "arcs (->) and edges (--) are mixed. Write <-> for a two-way arc."
                )
            self.extras.directed = directed
            self.extras.arrows.append(self.line)
            if min(len(tails), len(heads)) > 1:
                raise self.source.error(self.line, "only one side of an arrow may be a list.")
            for tail, head in product(tails, heads):
                self.builder.add(self.line, (tail, head))
                if arrow.startswith("<"):
                    self.builder.add(self.line, (head, tail))

    def _cells(self, text: _Text, at_arrow: bool = False) -> list[str]:
        if at_arrow:
            return [cell.label for cell in text.split("[,;]")]
        if self.separator is None:
            return [cell.label for cell in text.split(r"[\s,;]+") if cell.text]
        if self.separator in text.masked or self.spaced_names:
            return [cell.label for cell in text.split(re.escape(self.separator))]
        cells = [cell.label for cell in text.split(r"[\s,;]+") if cell.text]
        if len(cells) > 1 and not all(map(TERSE.fullmatch, cells)):
            self.source.note(
                "Lines without the others' separator were split at their spaces. Put a name "
                "that has a space in quotes."
            )
        return cells

    def _without_attributes(self, text: _Text) -> _Text:
        if data := _NETWORKX.search(text.masked):
            self.extras.declares = True
            if weight := re.search(r"""weight['"]: *([^,} ]+)""", text.text[data.start() :]):
                self._weigh(weight[1])
            return text[: data.start()]
        for _ in ("weight", "colour"):
            if not (found := _ATTRIBUTE.search(text.masked, max(0, len(text.masked) - 1000))):
                break
            value = text[slice(*found.span(2))].label
            if found[1].lower() == "weight":
                self._weigh(value)
            else:
                self.extras.colours[self.line] = self.builder[value]
            text = text[: found.start()]
        return text

    def _weigh(self, word: str) -> None:
        self.extras.weights[self.line] = building.edge_value(self.source, self.line, word)

    def _declare(self, what: str, text: _Text) -> None:
        self.extras.declares = True
        if what != "weights":
            listed = "," in text.masked
            for item in text.split("," if listed else r"[\s;]+"):
                if item.label and (cell := self.builder[item.label]) != EMPTY:
                    self.extras.vertices.setdefault(cell, 1)
            return
        at, end = 0, len(text.masked.rstrip(" \t,;"))
        words = []
        while at < end:
            found = _WEIGHT.match(text.masked, at)
            label = text[slice(*found.span(1))].label if found else ""
            if not found or self.builder[label] == EMPTY:
                rest = shown(text.text[at:].strip())
                raise self.source.error(
                    self.line, f'expected weights as in a=3 b=2.5, not "{rest}".'
                )
            weight = building.weight(self.source, self.line, found[2], shown(label))
            self.extras.vertices[self.builder[label]] = weight
            words.append(found[2])
            at = found.end()
        building.require_one_decimal_mark(self.source, words, [self.line] * len(words))
