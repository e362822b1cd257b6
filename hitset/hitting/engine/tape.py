"""The loop writes its steps on a tape of (key, step, value), which becomes a trace's columns."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from hitset.hitting.engine.match import (
    ALL_OF,
    BY,
    DOMINATED,
    MOST_WITNESSES,
    PARTNER,
    PROVES,
    VERTEX,
    Match,
    picks_of,
    witness_of,
)
from hitset.hitting.engine.residual import Residual, Table, vertices_of
from hitset.hitting.engine.turns import CLIQUE, ED, FAST_RULES, VD
from hitset.hitting.rules import RULES
from hitset.model import Hypergraph
from hitset.model.ragged import Floats, Ints
from hitset.model.trace import END, Column, Step, shaped

# The keys, with their name and depth in a trace.
KEYS = (
    ("rule", 0),
    ("vertex", 0),
    ("edge", 1),
    ("by", 0),
    ("by", 1),
    ("pick", 1),
    ("witness", 2),
    ("mark", 1),
    ("clique", 1),
    ("rows", 2),
    ("bound", 0),
)
_RULE, _VERTEX, _EDGE, _BY_VERTEX, _BY_EDGE, _PICK, _WITNESS, _MARK, _CLIQUE, _ROWS, _BOUND = range(
    len(KEYS)
)
_BOUNDS = [RULES[rule].proves or 0 for rule in FAST_RULES]  # unless the step states its own

STEPS, WRITTEN, ROOM = range(3)


class Tape(NamedTuple):
    numbers: Table
    state: Table  # the steps so far, the numbers written, and from how many on it is full


def blank(source: Hypergraph, table: Callable[..., Table]) -> Tape:
    """A tape that is not yet full has room for a step that picks every vertex."""
    room = min(999 + 6 * len(source.members), 210_000)
    longest_step = 3 * (2 * source.n + 4 * MOST_WITNESSES)
    return Tape(table(room + longest_step), table([0, 0, room]))


def is_full(tape: Tape) -> bool:
    return tape.state[WRITTEN] >= tape.state[ROOM]


def write_step(graph: Residual, tape: Tape, rule: int, match: Match) -> None:
    """Put a step on the tape, with its edges as they are now."""
    _write(tape, _RULE, rule)
    if rule == VD:
        _write(tape, _VERTEX, match[DOMINATED])
        _write(tape, _BY_VERTEX, match[BY])
    elif rule == ED:
        _write_all(tape, _EDGE, vertices_of(graph, match[DOMINATED]))
        _write_all(tape, _BY_EDGE, vertices_of(graph, match[BY]))
    elif rule == CLIQUE:
        _write_all(tape, _PICK, picks_of(match))
        _write_all(tape, _CLIQUE, match[VERTEX : PARTNER + 1])
        _write_all(tape, _CLIQUE, picks_of(match))
        _write_edges(graph, tape, _ROWS, witness_of(match))
        _write(tape, _BOUND, match[PROVES])
    else:
        _write_all(tape, _PICK, picks_of(match))
        if match[ALL_OF] >= 0:
            _write_all(tape, _PICK, vertices_of(graph, match[ALL_OF]))
        _write_edges(graph, tape, _WITNESS, witness_of(match))
        _write_all(tape, _MARK if match[PARTNER] >= 0 else _VERTEX, match[VERTEX : PARTNER + 1])
    tape.state[STEPS] += 1


def _write_edges(graph: Residual, tape: Tape, key: int, edges: Table) -> None:
    for e in edges:
        _write_all(tape, key, vertices_of(graph, e))
        _write(tape, key, END)


def _write_all(tape: Tape, key: int, vertices: Table) -> None:
    for v in vertices:
        if v >= 0:
            _write(tape, key, v)


def _write(tape: Tape, key: int, value: int) -> None:
    at = tape.state[WRITTEN]
    if at == len(tape.numbers):
        raise OverflowError("the step does not fit on the tape")
    tape.numbers[at], tape.numbers[at + 1], tape.numbers[at + 2] = key, tape.state[STEPS], value
    tape.state[WRITTEN] = at + 3


def take_steps(tape: Tape) -> Iterator[Step]:
    """Empty the tape into single steps, for a run that needs each one at once."""
    numbers = list(map(int, tape.numbers[: tape.state[WRITTEN]]))
    tape.state[WRITTEN] = 0
    for _, entries in groupby(zip(*[iter(numbers)] * 3, strict=True), key=lambda entry: entry[1]):
        flat = defaultdict(list)
        for key, _, value in entries:
            flat[KEYS[key]].append(value)
        step = {key: shaped(values, depth) for (key, depth), values in flat.items()}
        yield {"bound": _BOUNDS[step["rule"]]} | step | {"rule": FAST_RULES[step["rule"]]}


class Reader:
    """Empties the tape between slices of work, and sorts its content by key."""

    def __init__(self) -> None:
        self._parts: list[list[Ints]] = [[np.zeros((0, 2), dtype=np.int32)] for _ in KEYS]

    def take(self, tape: Tape) -> None:
        rows = np.asarray(tape.numbers[: tape.state[WRITTEN]], dtype=np.int32).reshape(-1, 3)
        tape.state[WRITTEN] = 0
        for key, parts in enumerate(self._parts):
            parts.append(rows.compress(rows[:, 0] == key, axis=0)[:, 1:].copy())

    def steps(self) -> tuple[Ints, Floats, list[Column]]:
        """Each step's rule and bound, and the columns that are in use."""
        columns = []
        for (key, depth), parts in zip(KEYS, self._parts, strict=True):
            steps, values = (np.concatenate([part[:, i] for part in parts]) for i in (0, 1))
            parts.clear()
            columns.append(Column(key, depth, steps, values))
        rule, stated = columns.pop(0).vertex, columns.pop()
        bounds = np.array(_BOUNDS, dtype=np.float64)[rule]
        bounds[stated.step] = stated.vertex
        return rule, bounds, [column for column in columns if len(column.step)]
