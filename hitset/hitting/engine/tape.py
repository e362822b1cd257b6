"""The loop writes its steps on a tape of (key, step, value), which becomes a trace's columns."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from hitset.hitting.engine.match import (
    ALL_OF,
    BY,
    DOMINATED,
    MOST_WITNESSES,
    PARTNER,
    VERTEX,
    Match,
    picks_of,
    witness_of,
)
from hitset.hitting.engine.residual import Residual, Table, vertices_of
from hitset.hitting.engine.turns import ED, VD
from hitset.model import Hypergraph
from hitset.model.ragged import Ints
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
)
_RULE, _VERTEX, _EDGE, _BY_VERTEX, _BY_EDGE, _PICK, _WITNESS, _MARK = range(len(KEYS))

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
    else:
        _write_all(tape, _PICK, picks_of(match))
        if match[ALL_OF] >= 0:
            _write_all(tape, _PICK, vertices_of(graph, match[ALL_OF]))
        for e in witness_of(match):
            _write_all(tape, _WITNESS, vertices_of(graph, e))
            _write(tape, _WITNESS, END)
        _write_all(tape, _MARK if match[PARTNER] >= 0 else _VERTEX, match[VERTEX : PARTNER + 1])
    tape.state[STEPS] += 1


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


def take_steps(tape: Tape, rules: Sequence[str]) -> Iterator[Step]:
    """Empty the tape into single steps, for a run that needs each one at once."""
    numbers = list(map(int, tape.numbers[: tape.state[WRITTEN]]))
    tape.state[WRITTEN] = 0
    for _, entries in groupby(zip(*[iter(numbers)] * 3, strict=True), key=lambda entry: entry[1]):
        flat = defaultdict(list)
        for key, _, value in entries:
            flat[KEYS[key]].append(value)
        step = {key: shaped(values, depth) for (key, depth), values in flat.items()}
        yield step | {"rule": rules[step["rule"]]}


class Reader:
    """Empties the tape between slices of work, and sorts its content by key."""

    def __init__(self) -> None:
        self._parts: list[list[Ints]] = [[np.zeros((0, 2), dtype=np.int32)] for _ in KEYS]

    def take(self, tape: Tape) -> None:
        rows = np.asarray(tape.numbers[: tape.state[WRITTEN]], dtype=np.int32).reshape(-1, 3)
        tape.state[WRITTEN] = 0
        for key, parts in enumerate(self._parts):
            parts.append(rows.compress(rows[:, 0] == key, axis=0)[:, 1:].copy())

    def steps(self) -> tuple[Ints, list[Column]]:
        """Each step's rule, and the columns that are in use."""
        columns = []
        for (key, depth), parts in zip(KEYS, self._parts, strict=True):
            steps, values = (np.concatenate([part[:, i] for part in parts]) for i in (0, 1))
            parts.clear()
            columns.append(Column(key, depth, steps, values))
        return columns[0].vertex, [column for column in columns[1:] if len(column.step)]
