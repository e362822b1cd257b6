"""The one loop that every strategy runs: find a match, write it down, carry it out."""

from typing import NamedTuple

from hitset.hitting import fallback, rules, worklists
from hitset.hitting.fallback import Ranking
from hitset.hitting.match import (
    ALL_OF,
    BY,
    DOMINATED,
    FIELDS,
    PARTNER,
    PICK,
    VERTEX,
    WITNESS,
    Match,
)
from hitset.hitting.residual import (
    Residual,
    Table,
    degree,
    last_edge_of,
    list_edges,
    size,
    vertices_of,
)
from hitset.hitting.strategies import (
    ADVD,
    AVD,
    ED,
    ETRI,
    FALLBACK,
    SED2,
    SED2_STAR,
    TINY,
    TRI,
    VD,
)
from hitset.hitting.worklists import Worklists
from hitset.model.trace import END
from hitset.runtime.compiler import Kernel, _jit_options, lean
from hitset.runtime.rng import random_below

# A turn is one number: the rule in the low bits, and then these flags.
RULE, ONCE, WAITS, SHUFFLED, VARIANT = 15, 16, 32, 64, 128  # VARIANT: as printed, or low-degree

# The fields of `Run.state`.
STARTED, TURN, FIRED, EDGES_LEFT, STEPS, WRITTEN, STATE_FIELDS = range(7)

# The tape is a run of (key, step, value). The keys, with their name and depth in a trace:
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


class Run(NamedTuple):
    """All that a run keeps from one slice of work to the next."""

    graph: Residual
    lists: Worklists
    by_degree: Ranking
    by_size: Ranking
    turns: Table
    match: Match
    tape: Table
    state: Table
    random: Table


@Kernel
def advance(run: Run, effort: int, room: int) -> bool:
    """Work until the effort is spent or `room` numbers are on the tape. True at the run's end."""
    return _advance(run, effort, room)


@lean
def _advance(run: Run, effort: int, room: int) -> bool:
    graph, lists, turns, state = run.graph, run.lists, run.turns, run.state
    if not state[STARTED]:
        _start(graph, lists, run.by_degree, run.by_size, run.random)
        _shuffle(turns, run.random)
        state[STARTED] = 1
    while state[EDGES_LEFT] and effort > 0 and state[WRITTEN] < room:
        effort -= 1
        at_end = state[TURN] == len(turns)
        if state[FIRED] and (at_end or turns[state[TURN]] & WAITS) and state[FIRED] <= state[TURN]:
            state[TURN] = state[FIRED] = 0
            _shuffle(turns, run.random)
            continue
        if at_end:
            return True
        turn = turns[state[TURN]]
        rule = turn & RULE
        if rule == FALLBACK:
            _fall_back(graph, lists, run.by_degree, run.by_size, run.random, turn, run.match)
        elif worklists.is_empty(lists, rule):
            state[TURN] += 1
            continue
        elif not _applies(graph, turn, worklists.peek(lists, rule), run.match):
            worklists.pop(lists, rule)
            continue
        _write_down(graph, rule, run.match, run.tape, state)
        gone = _carry_out(graph, lists, run.by_size, rule, run.match)
        state[EDGES_LEFT] -= gone
        effort -= gone
        state[FIRED] = state[FIRED] or state[TURN] + 1
        if turn & ONCE:
            state[TURN] += 1
    return state[EDGES_LEFT] == 0


def _start(
    graph: Residual, lists: Worklists, by_degree: Ranking, by_size: Ranking, random: Table
) -> None:
    """The seed decides in which order the rules first look at the vertices."""
    list_edges(graph)
    order = by_degree.order
    for v in range(len(order)):
        i = random_below(random, v + 1)
        order[v] = order[i]
        order[i] = v
    worklists.wake_everything(graph, lists, order, len(by_size.start) - 3)
    fallback.sort(by_degree)
    fallback.sort(by_size)


def _shuffle(turns: Table, random: Table) -> None:
    """The turns that are shuffled stand together."""
    seen = 0
    for i in range(len(turns)):
        if turns[i] & SHUFFLED:
            seen += 1
            j = i - random_below(random, seen)
            turns[i], turns[j] = turns[j], turns[i]


def _applies(graph: Residual, turn: int, at: int, match: Match) -> bool:
    """Try a rule at a vertex or an edge, which may be gone by now."""
    rule = turn & RULE
    if rule == ED:
        return size(graph, at) > 0 and rules.edge_domination(graph, at, match)
    if degree(graph, at) == 0:
        return False
    if rule == VD:
        return rules.vertex_domination(graph, at, match)
    if rule == TINY:
        return rules.tiny_edge(graph, at, match)
    if rule == AVD:
        return rules.approx_vertex_domination(graph, at, match)
    if rule == ADVD:
        return rules.approx_double_vertex_domination(graph, at, match)
    if rule in (SED2, SED2_STAR):
        return rules.small_edge_degree_2(graph, at, match, rule == SED2_STAR)
    if rule == TRI:
        return rules.small_triangle(graph, at, match)
    if rule == ETRI and turn & VARIANT:
        return rules.extended_triangle_as_printed(graph, at, match)
    if rule == ETRI:
        return rules.extended_triangle(graph, at, match)
    return rules.small_edge(graph, at, match)


def _fall_back(
    graph: Residual,
    lists: Worklists,
    by_degree: Ranking,
    by_size: Ranking,
    random: Table,
    turn: int,
    match: Match,
) -> None:
    """The fallback's worklist holds the vertices whose degree has changed."""
    e = fallback.any_smallest_edge(graph, by_size, random)
    if turn & VARIANT:
        while not worklists.is_empty(lists, FALLBACK):
            v = worklists.peek(lists, FALLBACK)
            fallback.lower(by_degree, v, degree(graph, v))
            worklists.pop(lists, FALLBACK)
        if fallback.low_degree_fallback(graph, e, by_degree, random, match):
            return
    fallback.random_fallback(e, match)


def _carry_out(graph: Residual, lists: Worklists, by_size: Ranking, rule: int, match: Match) -> int:
    """Change the hypergraph as the match says, and wipe the match. Returns the edges lost."""
    gone = 0
    if rule == VD:
        gone = worklists.erase(graph, lists, by_size, match[DOMINATED])
    elif rule == ED:
        worklists.drop(graph, lists, match[DOMINATED])
        gone = 1
    else:
        if match[ALL_OF] >= 0:
            for v in vertices_of(graph, match[ALL_OF]):
                gone += _pick(graph, lists, v)
        for v in match[PICK:WITNESS]:
            if v >= 0:
                gone += _pick(graph, lists, v)
    for field in range(FIELDS):
        match[field] = -1
    return gone


def _pick(graph: Residual, lists: Worklists, v: int) -> int:
    hit = degree(graph, v)
    for _ in range(hit):
        worklists.drop(graph, lists, last_edge_of(graph, v))
    return hit


def _write_down(graph: Residual, rule: int, match: Match, tape: Table, state: Table) -> None:
    """Put the step on the tape, with its edges as they are now."""
    _write(tape, state, _RULE, rule)
    if rule == VD:
        _write(tape, state, _VERTEX, match[DOMINATED])
        _write(tape, state, _BY_VERTEX, match[BY])
    elif rule == ED:
        _write_edge(graph, tape, state, _EDGE, match[DOMINATED])
        _write_edge(graph, tape, state, _BY_EDGE, match[BY])
    else:
        for v in match[PICK:WITNESS]:
            if v >= 0:
                _write(tape, state, _PICK, v)
        if match[ALL_OF] >= 0:
            _write_edge(graph, tape, state, _PICK, match[ALL_OF])
        for e in match[WITNESS:FIELDS]:
            if e >= 0:
                _write_edge(graph, tape, state, _WITNESS, e)
                _write(tape, state, _WITNESS, END)
        if match[PARTNER] >= 0:
            _write(tape, state, _MARK, match[VERTEX])
            _write(tape, state, _MARK, match[PARTNER])
        elif match[VERTEX] >= 0:
            _write(tape, state, _VERTEX, match[VERTEX])
    state[STEPS] += 1


def _write_edge(graph: Residual, tape: Table, state: Table, key: int, e: int) -> None:
    for v in vertices_of(graph, e):
        _write(tape, state, key, v)


def _write(tape: Table, state: Table, key: int, value: int) -> None:
    at = state[WRITTEN]
    tape[at], tape[at + 1], tape[at + 2] = key, state[STEPS], value
    state[WRITTEN] = at + 3


for _helper in advance._reach[0][1:]:  # until the compiler takes helpers with no options
    _jit_options.setdefault(_helper, {"inline": "never"})
