"""Formats that put a name before each edge: gene sets and HyperBench."""

import re

from hitset.formats import building
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph

_COMMENT = re.compile(r"(?m)^[ \t]*(?:[%#]|//).*|[ \t]%.*")
_ATOM = re.compile(r"\s*+([^\s(),]++)\s*+\(([^()]*+)\)\s*+,?")


def parse_gene_sets(source: Source) -> Hypergraph:
    """GMT: a set's name, its description and its genes, parted by tabs."""
    edges = building.Edges(source)
    for line, text in enumerate(source.lines(), 1):
        if not text.strip() or (text.startswith("#") and "\t" not in text):
            continue
        if "\t" not in text:
            raise source.error(line, "expected a name, a description and genes, parted by tabs.")
        name, _, *cells = (cell.strip().strip('"') for cell in text.split("\t"))
        # Enrichr writes a degree of membership after each gene: TP53,1.0
        genes = [re.sub(r",[0-9.]+$", "", cell) for cell in cells if cell]
        edges.names[edges.add(genes, line)] = name
    return edges.build(words=True)


def parse_hyperbench(source: Source) -> Hypergraph:
    """`r1(a, b, c), r2(c, d).`"""
    text = _COMMENT.sub("", source.data.decode())
    edges, at, line = building.Edges(source), 0, 1
    while atom := _ATOM.match(text, at):
        if len(edges) % 2**14 == 0:
            source.progress(at / len(text))
        members = [word.strip() for word in atom[2].split(",") if word.strip()]
        edges.names[edges.add(members, line + text.count("\n", at, atom.start(1)))] = atom[1]
        line, at = line + atom[0].count("\n"), atom.end()
    if (rest := text[at:].strip()) not in (".", "") or not len(edges):
        line += text.count("\n", at, text.index(rest, at))
        raise source.error(line, f'expected an edge such as r1(a, b), not "{shown(rest)}".')
    if (twice := building.repeated(map(str, edges.names.values()))) is not None:
        source.warn(f'Several edges are named "{shown(twice)}". Each bracket was read as an edge.')
    return edges.build(words=True)
