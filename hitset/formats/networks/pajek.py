"""Pajek: `*Vertices n`, then sections of edges and arcs between the numbers 1..n.

networkx has a parser for it, but skips the lists and the matrix without a word.
"""

import re

from hitset.formats import building
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph, limits

_WORD = re.compile(r'"[^"]*"|\S+')
_LINKS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
Line = tuple[int, list[str]]


def parse(source: Source) -> Hypergraph:
    """Vertices get their labels if these differ, and otherwise their numbers."""
    ((line, header), listed), *sections = _sections(source)
    if not re.fullmatch("[0-9]{1,30}( [0-9]{1,30})?", " ".join(header[1:3])):
        raise source.error(line, 'expected "*Vertices n", with the number of vertices.')
    n, first_side = int(header[1]), int(header[2]) if header[2:] else 0
    source.require_within(n, limits.MAX_VERTICES, "vertices", line)
    names, edges = _names(source, n, listed), building.Edges(source)
    for name in names:
        edges.vertex(name)
    for line, words in listed:
        if "weight" in words[2:-1]:  # as networkx writes it
            v, given = _vertex(source, line, words[0], n), words[words.index("weight", 2) + 1]
            edges.weights[v] = building.weight(source, line, given, shown(names[v]))
    arcs: list[bool] = []
    for (_, (kind, *_)), rows in sections:
        for line, (tail, head, *rest) in _links(source, kind.lower(), rows, n, first_side):
            e = edges.add([names[_vertex(source, line, end, n)] for end in (tail, head)])
            arcs.append("edges" not in kind.lower() and not first_side)
            if rest and building.number(rest[0]) is not None:
                edges.edge_weights[e] = building.edge_value(source, line, rest[0])
            if "c" in rest[:-1]:
                edges.colours[e] = rest[rest.index("c") + 1]
    edges.mix(arcs)
    return edges.build(words=True, pairs=True, directed=any(arcs) if arcs else None)


def _sections(source: Source) -> list[tuple[Line, list[Line]]]:
    """The heading and the rows of each section, from *Vertices on."""
    sections: list[tuple[Line, list[Line]]] = []
    for line, text in enumerate(source.lines(), 1):
        words = [word.strip('"') for word in _WORD.findall(text)]
        if not words or words[0].startswith(("%", "#")):
            continue
        kind = words[0].lower()
        if kind in (_LINKS if sections else ("*vertices",)):
            sections.append(((line, words), []))
        elif sections and kind in ("*partition", "*vector", "*permutation", "*cluster"):
            if re.search(rb"(?ims)^\*vertices.*^\*network", source.data):
                raise source.error(None, "it holds several networks. Keep one in a file.")
            source.note("The partitions and vectors below the network were ignored.")
            break
        elif sections and kind.startswith("*"):
            raise source.error(line, f'expected *Edges or *Arcs, not "{shown(words[0])}".')
        elif sections:
            sections[-1][1].append((line, words))
    if not sections:
        raise source.error(None, 'the line "*Vertices n" is missing.')
    return sections


def _names(source: Source, n: int, listed: list[Line]) -> list[str]:
    numbers = [str(v + 1) for v in range(n)]
    names = numbers.copy()
    for line, words in listed:
        names[_vertex(source, line, words[0], n)] = words[:2][-1]
    if len(set(names)) == n:
        return names
    source.note("Not every vertex has a label of its own, so the numbers are used.")
    return numbers


def _links(source: Source, kind: str, rows: list[Line], n: int, first_side: int) -> list[Line]:
    """Each link as its two ends, and then its attributes."""
    if kind.endswith("list"):
        return [(line, [words[0], head]) for line, words in rows for head in words[1:]]
    if kind != "*matrix":
        if short := [line for line, words in rows if len(words) < 2]:
            raise source.error(short[0], "expected the two ends of an edge.")
        return rows
    height, width = first_side or n, n - first_side
    if len(rows) != height or any(len(words) != width for _, words in rows):
        raise source.error(None, f"the matrix should have {height} rows of {width} entries.")
    return [
        (line, [str(tail), str(head), value])
        for tail, (line, words) in enumerate(rows, 1)
        for head, value in enumerate(words, first_side + 1)
        if building.edge_value(source, line, value)
    ]


def _vertex(source: Source, line: int, word: str, n: int) -> int:
    if not re.fullmatch("[0-9]{1,9}", word) or not 1 <= int(word) <= n:
        raise source.error(line, f'vertex "{shown(word)}" is not in 1..{n}, as *Vertices gives.')
    return int(word) - 1
