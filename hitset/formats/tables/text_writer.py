"""An instance as the plain text that `plain_text` reads."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hitset.formats.labels import cell_texts, colour_texts
from hitset.model import Digraph, Hypergraph
from hitset.model.exact import in_full


def quoted(word: str) -> str:
    """A label as it stands in a line of text."""
    plain = re.fullmatch(r"-?[0-9]+|\w+", word)
    return word if plain else '"' + word.replace('"', '""') + '"'


def chunks(instance: Hypergraph) -> Iterator[str]:
    """The instance as plain text, with all that it holds."""
    names = [quoted(word) for word in cell_texts(instance.labels)]
    # Naming vertices in front also tells the reader that the first edge is no header or title.
    numbered = all(type(label) is int for label in instance.labels)
    declared = np.flatnonzero(instance.degrees == 0).tolist() if numbered else range(instance.n)
    yield f"# {instance.n} vertices, {instance.m} edges\n"
    if declared or _may_mislead(instance):
        for first in range(0, max(len(declared), 1), 20):
            yield " ".join(["vertices:", *(names[v] for v in declared[first : first + 20])]) + "\n"
    if instance.weights is not None:
        weighed = [f"{x}={in_full(w)}" for x, w in zip(names, instance.weights, strict=True)]
        for first in range(0, instance.n, 10):
            yield f"weights: {' '.join(weighed[first : first + 10])}\n"
    ends = [""] * instance.m
    if instance.edge_colours is not None:
        ends = [f" colour={quoted(colour)}" for colour in colour_texts(instance.edge_colours)]
    if instance.edge_weights is not None:
        costs = map(in_full, instance.edge_weights)
        ends = [f"{end} weight={cost}" for end, cost in zip(ends, costs, strict=True)]
    between = " -> " if isinstance(instance, Digraph) else " "
    for first in range(0, instance.m, 2**14):
        cuts = instance.starts[first : first + 2**14 + 1]
        words = [names[v] for v in instance.members[cuts[0] : cuts[-1]].tolist()]
        spans = enumerate(pairwise((cuts - cuts[0]).tolist()), first)
        yield "".join(f"{between.join(words[a:b])}{ends[e]}\n" for e, (a, b) in spans)


def _may_mislead(instance: Hypergraph) -> bool:
    """Whether bare lines of these numbers could pass for a matrix, or for no file at all."""
    return instance.m < 3 or set(instance.members[2:20].tolist()) <= {0, 1}
