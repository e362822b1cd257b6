"""From a parser's arrays to an instance, with an account of what was merged or dropped."""

import operator
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hitset.formats.source import DELETE_EDGES, Source, shown
from hitset.model import Digraph, Graph, Hypergraph, InputError, Label, limits, ragged
from hitset.model.exact import kept
from hitset.model.ragged import Ints

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")  # as Python prints one, so nothing is lost
NUMBER = re.compile(r"[-+]?([0-9]++[.,]?[0-9]*+|\.[0-9]++)([eE][-+]?[0-9]++)?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")  # a thousand or more, in much of Europe


def hypergraph(
    source: Source,
    labels: Sequence[Label],
    starts: ArrayLike,
    members: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    edge_weights: ArrayLike | None = None,
    colours: Sequence[Label] | None = None,
) -> Hypergraph:
    """Edges as rows of vertex numbers."""
    starts, members = np.asarray(starts, dtype=np.int64), np.asarray(members, dtype=np.int32)
    if colours is not None and source.wants not in (None, "colours"):
        source.changed("edge_colours", len(colours), "Edge colours that this problem ignores")
        colours = None
    listed = len(members)
    starts, members = ragged.sort_rows(starts, members)
    with _placed(source):
        built = Hypergraph.from_arrays(
            labels,
            starts,
            members,
            weights=weights,
            edge_weights=edge_weights,
            edge_colours=colours,
        )
    repeats = len(starts) - 1 - built.m
    source.changed("repeated_members", listed - len(members), "Repeats within an edge, dropped")
    return _described(source, built, repeats, edge_weights is not None)


def cover(
    source: Source, labels: Sequence[Label], starts: ArrayLike, members: ArrayLike, costs: ArrayLike
) -> Hypergraph:
    """A file whose vertices are sets already, so that set cover takes it as hitting set does."""
    plain = replace(source, problem="hitting-set") if source.problem == "set-cover" else source
    built = hypergraph(plain, labels, starts, members, weights=costs)
    built.vertices_are_sets = True
    return built


def graph(
    source: Source,
    labels: Sequence[Label],
    pairs: ArrayLike,
    *,
    directed: bool | None,
    weights: ArrayLike | None = None,
    edge_weights: ArrayLike | None = None,
) -> Hypergraph:
    """Pairs of vertex numbers. `directed` is None where the file does not say."""
    ends = np.asarray(pairs, dtype=np.int32).reshape(-1, 2)
    if source.problem == "set-cover":  # a loop is a set of one
        starts = 2 * np.arange(len(ends) + 1)
        return hypergraph(
            source, labels, starts, ends.ravel(), weights=weights, edge_weights=edge_weights
        )
    if edge_weights is not None and (negative := np.asarray(edge_weights) < 0).any():
        edge_weights = None
        source.changed("edge_weights", len(ends), "Edge values ignored, as some are negative")
        if source.problem == "correlation-clustering":
            ends = ends[~negative]
            source.changed("negative_edges", negative.sum(), "Negative pairs, read as no edge")
    arcs = (source.wants == "digraph" and directed is not False) or (directed and not source.wants)
    with _placed(source):
        built = (Digraph if arcs else Graph).from_pairs(
            labels,
            ends,
            weights=weights,
            edge_weights=edge_weights,
            maybe_directed=not arcs and directed is not False,
        )
    loops = 0 if arcs else int(np.count_nonzero(ends[:, 0] == ends[:, 1]))
    source.changed("self_loops", loops, "Self-loops, dropped")
    if loops and source.problem in ("vertex-cover", "hitting-set"):
        source.note("The answer need not hold a vertex whose self-loop was dropped.")
    if directed and not arcs:
        source.changed("directions", len(ends), "Arcs whose direction this problem ignores")
    return _described(source, built, len(ends) - loops - built.m, edge_weights is not None)


@contextmanager
def _placed(source: Source) -> Iterator[None]:
    """The model's errors do not know the file's name."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{source.name}: {error}") from None


def _described(source: Source, built: Hypergraph, repeats: int, weighted: bool) -> Hypergraph:
    source.require_within(built.n, limits.MAX_VERTICES, "vertices")
    if not isinstance(built.labels, range):
        check_labels(source, built.labels)
    if source.problem == "set-cover":  # it keeps repeated sets, and their weights
        if built.weights is not None and (built.weights[built.degrees > 0] != 1).any():
            source.note("The weights of elements play no part. Give weights to the sets.")
        return built
    what = "Repeated edges (in either direction)" if type(built) is Graph else "Repeated edges"
    how = "merged into the first, with its weight" if weighted else "merged"
    source.changed("repeated_edges", repeats, f"{what}, {how}")
    if built.weights is not None:
        source.note("The vertices have weights, which are kept.")
    if built.edge_weights is not None and source.problem is None:
        source.note("The edges have weights. Only the problems that delete edges use them.")
    elif built.edge_weights is not None and source.problem in DELETE_EDGES:
        source.note("The edges have weights, which are kept.")
    elif built.edge_weights is not None:
        source.changed("edge_weights", built.m, "Edge weights that this problem ignores")
    return built


def name_edges(built: Hypergraph, names: Sequence[Any], *, words: bool = True) -> Hypergraph:
    """Keep the names of the edges as they were listed. One whose name is "" goes by its place."""
    if any(name != "" for name in names) and not getattr(built, "dropped_loops", 0):
        filled = [e if name == "" else name for e, name in enumerate(names, 1)]
        built.edge_names = typed(filled) if words else filled
    return built


def check_labels(source: Source, labels: Sequence[Label]) -> None:
    """Refuse a label that cannot be shown, and point out two that look alike."""
    if str not in set(map(type, labels)):
        return
    names = [label for label in labels if isinstance(label, str)]
    try:
        "".join(names).encode()
    except UnicodeEncodeError:
        raise source.error(None, "a label holds half of a Unicode surrogate pair.") from None
    doubt_odd_word(source, "labels", labels)
    if twins := look_alike(labels):
        source.note(f"The labels {twins} look alike, and are different vertices.")


def look_alike(labels: Sequence[Label]) -> str | None:
    """Two labels that differ only in case, spaces or leading zeros, for a message."""
    seen: dict[str, Label] = {}
    for label in labels[:10_000]:
        look = unicodedata.normalize("NFKC", str(label)).strip().rstrip(".")
        look = (
            look.lstrip("0") if look.isdigit() else look.casefold() if look[1:].isalpha() else look
        )
        if seen.setdefault(look, label) != label:
            return f"{shown(repr(seen[look]))} and {shown(repr(label))}"
    return None


def printable(names: Iterable[str]) -> list[str]:
    """Names to show, with a question mark for half of a surrogate pair, which nothing can print."""
    return [name.encode(errors="replace").decode() for name in names]


def doubt_odd_word(source: Source, what: str, labels: Sequence[Label]) -> None:
    """A few words among many numbers are most often a slip, or a row that is no data."""
    few = 1 + len(labels) // 20
    odd = (x for x in labels if isinstance(x, str) and not (x.isascii() and x.isdigit()))
    if len(labels) > 3 and 0 < len(words := list(islice(odd, few + 1))) <= few:
        source.note(f'Nearly all {what} are numbers, but "{shown(words[0])}" is not.')


def doubt_rows(source: Source, rows: Sequence[Sequence[Any]]) -> None:
    """Warn of equally long lists that may hold weights, or be a matrix, or be filled up."""
    if len(widths := set(map(len, rows))) != 1 or widths.pop() < 3:
        return
    texts = [list(map(str, row)) for row in rows]
    fractional = re.compile(r"-?[0-9]*\.[0-9]*[1-9][0-9]*")
    fractions = [any(map(fractional.fullmatch, column)) for column in zip(*texts, strict=True)]
    fills = {row[-1] for row in texts} - {row[0] for row in texts}
    if fractions == [False, False, True]:
        source.warn("Each edge's third entry was read as a vertex. If it is a weight, remove it.")
    elif fills & {"-1", ""}:
        source.warn(
            "Entries such as -1 or '' were read as vertices. Leave out what only fills rows."
        )
    elif 2 * sum(map(_repeats, texts)) > len(rows) > 1:
        source.warn("Most edges name a vertex twice. A matrix is an array of only 0 and 1.")


def _repeats(texts: list[str]) -> bool:
    members = [text for text in texts if text not in ("nan", "None", "<NA>")]
    return len(set(members)) < len(members)


def repeated(words: Iterable[str]) -> str | None:
    """A word that comes more than once, if there is one."""
    return next((word for word, count in Counter(words).items() if count > 1), None)


def typed(words: Sequence[Any]) -> list[Any]:
    """Integers if every word is one as Python would print it; otherwise the words as written.

    >>> typed(["7", "12"]), typed(["007", "12"])
    ([7, 12], ['007', '12'])
    """
    if all(type(word) is int or INTEGER.fullmatch(word) for word in words):
        return [int(word) for word in words]
    return list(words)


def in_order(labels: Sequence[Label]) -> tuple[Sequence[Label], Ints]:
    """Integer labels rising, any others as they come; and the new place of each label."""
    if not all(type(label) is int and abs(label) < 2**63 for label in labels):
        return labels, np.arange(len(labels), dtype=np.int32)
    rising, place = np.unique(np.array(labels, dtype=np.int64), return_inverse=True)
    return integer_labels(rising), place


def integer_labels(rising: Ints) -> Sequence[int]:
    """Distinct rising integers, as a range if they have no gap."""
    if len(rising) and int(rising[-1]) - int(rising[0]) + 1 == len(rising):
        return range(int(rising[0]), int(rising[-1]) + 1)
    return rising.tolist()


def number(word: object) -> float | None:
    """A number as typed, with a decimal point or comma, and exact; None for anything else."""
    text = str(word).strip()
    if not NUMBER.fullmatch(text) or re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text):
        return None  # 1,000 is one or a thousand
    return kept(text.replace(",", "."))


def weight(source: Source, line: int | None, word: object, of: str) -> float:
    """The weight of something; `of` names it for the error."""
    value = number(word)
    if value is None or not 0 <= value < np.inf:
        raise source.error(
            line, f'the weight of {of} is "{shown(word)}". Give a number from 0 up, such as 2.5.'
        )
    return value


def require_one_decimal_mark(source: Source, words: Sequence[str], lines: Sequence[int]) -> None:
    """Beside 2,5, the number 1.200 may be more than a thousand."""
    comma = next((word for word in words if "," in word), None)
    dotted = [word for word in words if "." in word]
    if not comma and dotted and all(map(_GROUPED.fullmatch, dotted)) and b";" in source.data[:200]:
        source.warn(f'The point in the weight "{dotted[0]}" was read as a decimal point.')
    for word, line in zip(words, lines, strict=True) if comma else ():
        if _GROUPED.fullmatch(word):
            whole, fraction = word.replace(".", ""), word.replace(".", ",")
            fraction = fraction.rstrip("0").rstrip(",") if word[-1] == "0" else f"{fraction}0"
            raise source.error(
                line,
                f'beside "{shown(comma)}", the point in the weight "{word}" may mark thousands '
                f"or decimals. Write {whole} or {fraction}.",
            )


def edge_value(source: Source, line: int | None, word: object) -> float:
    """As `weight`, but it may be negative: `graph` deals with that."""
    value = number(word)
    return weight(source, line, word, "the edge") if value is None else value


class Edges:
    """Collects labelled vertices and edges one at a time, for the formats that nest."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.numbers: dict[Any, int] = {}
        self.starts = [0]
        self.members: list[int] = []
        self.weights: dict[int, float] = {}
        self.edge_weights: dict[int, float] = {}
        self.colours: dict[int, Label] = {}
        self.names: dict[int, Label] = {}  # of edges

    def __len__(self) -> int:
        return len(self.starts) - 1

    def vertex(self, label: Label) -> int:
        """The number of a vertex, which is added if it is new."""
        return self.numbers.setdefault(label, len(self.numbers))

    def add(self, edge: Sequence[Label], line: int | None = None) -> int:
        """Add an edge, and return its number."""
        numbers, e = self.numbers, len(self.starts) - 1
        if not edge:
            raise self.source.error(
                line, f"edge {e + 1} is empty, so nothing can hit it. Remove it or fill it."
            )
        self.members += [numbers.setdefault(label, len(numbers)) for label in edge]
        self.starts.append(len(self.members))
        return e

    def add_reverse(self, e: int) -> None:
        """Add the arc that goes against arc e, with the same weight and colour."""
        self.members += self.members[self.starts[e] : self.starts[e + 1]][::-1]
        self.starts.append(len(self.members))
        if e in self.edge_weights:
            self.edge_weights[len(self) - 1] = self.edge_weights[e]
        if e in self.colours:
            self.colours[len(self) - 1] = self.colours[e]

    def mix(self, arcs: list[bool]) -> None:
        """Where only some edges are arcs, let each of the others be two arcs."""
        if any(arcs) and not all(arcs):
            self.source.note("Arcs and undirected edges are mixed. Each edge was read as two arcs.")
            for e in [e for e, is_arc in enumerate(arcs) if not is_arc]:
                self.add_reverse(e)

    def doubt(self) -> None:
        """Warn of a weight for an unknown label, and of triples that may be weighted pairs."""
        labels = list(self.numbers)
        used = set(self.members) if self.weights else set()
        if (unused := self.weights.keys() - used) and used - self.weights.keys():
            self.source.warn(
                f"{shown(repr(labels[min(unused)]))} has a weight and lies in no edge."
            )
        spans = islice(pairwise(self.starts), 1000)
        doubt_rows(self.source, [[labels[v] for v in self.members[a:b]] for a, b in spans])

    def are_pairs(self, loops: bool = False) -> bool:
        """Whether the edges make a graph. As a set, {a, a} is an edge of one vertex and no loop."""
        if not len(self) or (np.diff(self.starts) != 2).any():
            return False
        loops = loops or self.source.wants in ("graph", "digraph")
        return loops or all(map(operator.ne, self.members[::2], self.members[1::2]))

    def build(
        self, *, words: bool, pairs: bool = False, directed: bool | None = None
    ) -> Hypergraph:
        """The instance. `words`: the format cannot tell 7 from "7". `pairs`: it is a graph."""
        labels, place = in_order(typed(list(self.numbers)) if words else list(self.numbers))
        members = place[np.array(self.members, dtype=np.int32)]
        weights = edge_weights = None
        if self.weights:
            weights = np.ones(len(labels), dtype=object)
            weights[place[list(self.weights)]] = list(self.weights.values())
        if self.edge_weights:
            edge_weights = [self.edge_weights.get(e, 1) for e in range(len(self))]
        given: dict[str, Any] = {"weights": weights, "edge_weights": edge_weights}
        colours = self._colours(words, pairs)
        if pairs and colours is None:
            built = graph(self.source, labels, members, directed=directed, **given)
        else:
            built = hypergraph(self.source, labels, self.starts, members, colours=colours, **given)
        names = [self.names.get(e, "") for e in range(len(self))] if self.names else []
        return name_edges(built, names, words=words)

    def _colours(self, words: bool, pairs: bool) -> list[Label] | None:
        """A graph's colours are mostly for drawing, so they count only where they are wanted."""
        wanted = self.source.wants == "colours"
        if self.colours and len(self.colours) == len(self) and (wanted or not pairs):
            colours = [self.colours[e] for e in range(len(self))]
            return typed(colours) if words else colours
        if self.colours and wanted:
            bare = next(e for e in range(len(self)) if e not in self.colours)
            raise self.source.error(None, f"edge {bare + 1} has no colour. Give each edge one.")
        self.source.changed("edge_colours", len(self.colours), "Edge colours, ignored")
        return None
