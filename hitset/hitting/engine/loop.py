"""The one loop that every strategy runs: find a match, write it down, carry it out."""

from typing import NamedTuple

from hitset.hitting.engine import cliques, fallback, finders, rankings, tape, worklists
from hitset.hitting.engine.match import ALL_OF, DOMINATED, PICKS, Match, picks_of, wipe
from hitset.hitting.engine.rankings import ByDegree, BySize
from hitset.hitting.engine.residual import (
    Residual,
    Table,
    degree,
    fill,
    make_room,
    size,
    vertices_of,
)
from hitset.hitting.engine.tape import Tape
from hitset.hitting.engine.turns import (
    ADVD,
    AVD,
    CLIQUE,
    ED,
    ETRI,
    FALLBACK,
    FLAG_BITS,
    IN_PYTHON,
    ONCE,
    SED2,
    SED2_STAR,
    SHUFFLED,
    SMALL,
    TINY,
    TRI,
    VARIANT,
    VD,
    WAITS,
)
from hitset.hitting.engine.worklists import Worklists
from hitset.runtime.compiler import Kernel
from hitset.runtime.rng import random_below

# The fields of `Run.state`.
STARTED = 0
TURN = 1  # whose turn it is
FIRED = 2  # the first turn of this round in which a rule applied, or NO_TURN
EDGES_LEFT = 3
ASKED = 4  # the rule in Python at whose turn the loop has paused, or 0
FILLED = 5  # how many rows of the input are in the graph
STATE_FIELDS = 6
NO_TURN = 1 << 30
_FILL_SLICE = 250_000  # rows; a larger graph is filled in over several slices


class Run(NamedTuple):
    """All that a run keeps from one slice of work to the next."""

    starts: Table  # the input
    members: Table
    graph: Residual
    lists: Worklists
    by_degree: ByDegree
    by_size: BySize
    search: cliques.Search
    tape: Tape
    turns: Table
    match: Match
    state: Table
    random: Table


@Kernel
def advance(run: Run, effort: int) -> bool:
    """Work until the effort is spent or the tape is full. True at the end of the run.

    At the turn of a rule in Python it pauses, and is to be called again with that rule's picks
    in the match: none, if it applies nowhere.
    """
    graph, lists, turns, match, state = run.graph, run.lists, run.turns, run.match, run.state
    if not state[STARTED]:
        first = state[FILLED]
        if first == 0:
            make_room(graph, run.starts, run.members)
        state[FILLED] = last = min(first + _FILL_SLICE, len(run.starts) - 1)
        fill(graph, run.starts, run.members, first, last)
        if last > first and last >= _FILL_SLICE:
            return False
        _start(run)
    while state[EDGES_LEFT] and effort > 0 and not tape.is_full(run.tape):
        effort -= 1
        at_end = state[TURN] == len(turns)
        if state[FIRED] < state[TURN] and (at_end or turns[state[TURN]] & WAITS):
            _new_round(turns, state, run.random)
            continue
        if at_end:  # only with no fallback
            return True
        turn = turns[state[TURN]]
        rule = turn >> FLAG_BITS
        if rule >= IN_PYTHON:
            if not state[ASKED]:
                state[ASKED] = rule
                return False
            state[ASKED] = 0
            if not match[PICKS]:
                state[TURN] += 1
                continue
        elif rule == FALLBACK:
            _fall_back(graph, lists, run.by_degree, run.by_size, run.random, turn, match)
        elif rule == CLIQUE:
            x = cliques.next_vertex(graph, lists, run.search)
            if x < 0:
                state[TURN] += 1
                continue
            effort -= degree(graph, x)
            if not cliques.clique(graph, run.search, x, match, turn & VARIANT > 0):
                continue
        elif worklists.is_empty(lists, rule):
            state[TURN] += 1
            continue
        elif not _applies(graph, turn, worklists.peek(lists, rule), match):
            worklists.pop(graph, lists, rule)
            continue
        if rule < IN_PYTHON:
            tape.write_step(graph, run.tape, rule, match)
        gone = _carry_out(graph, lists, run.by_size, rule, match)
        effort -= gone
        state[EDGES_LEFT] -= gone
        state[FIRED] = min(state[FIRED], state[TURN])
        if turn & ONCE:
            state[TURN] += 1
    return state[EDGES_LEFT] == 0


def _start(run: Run) -> None:
    """The seed decides in which order the rules first look at the vertices."""
    order = run.by_degree.order
    for v in range(len(order)):
        i = random_below(run.random, v + 1)
        order[v] = order[i]
        order[i] = v
    worklists.wake_everything(run.graph, run.lists, run.by_size, run.starts, order)
    rankings.sort(run.graph, run.by_degree)
    _new_round(run.turns, run.state, run.random)
    run.state[STARTED] = 1


def _new_round(turns: Table, state: Table, random: Table) -> None:
    state[TURN], state[FIRED] = 0, NO_TURN
    seen = 0  # of the turns that are shuffled, which stand together
    for i in range(len(turns)):
        if turns[i] & SHUFFLED:
            seen += 1
            j = i - random_below(random, seen)
            turns[i], turns[j] = turns[j], turns[i]


def _applies(graph: Residual, turn: int, at: int, match: Match) -> bool:
    """Try a rule at a vertex or an edge, which may be gone by now."""
    rule = turn >> FLAG_BITS
    if rule == ED:
        return size(graph, at) > 0 and finders.edge_domination(graph, at, match)
    if degree(graph, at) == 0:
        return False
    if rule == VD:
        return finders.vertex_domination(graph, at, match)
    if rule == TINY:
        return finders.tiny_edge(graph, at, match)
    if rule == AVD:
        return finders.approx_vertex_domination(graph, at, match)
    if rule == ADVD:
        return finders.approx_double_vertex_domination(graph, at, match)
    if rule in (SED2, SED2_STAR):
        return finders.small_edge_degree_2(graph, at, match, rule == SED2_STAR)
    if rule == TRI:
        return finders.small_triangle(graph, at, match)
    if rule == ETRI and turn & VARIANT:
        return finders.extended_triangle_as_printed(graph, at, match)
    if rule == ETRI:
        return finders.extended_triangle(graph, at, match)
    if rule == SMALL:
        return finders.small_edge(graph, at, match)
    raise NotImplementedError("a rule in FAST_RULES has no finder")


def _fall_back(
    graph: Residual,
    lists: Worklists,
    by_degree: ByDegree,
    by_size: BySize,
    random: Table,
    turn: int,
    match: Match,
) -> None:
    """The fallback's worklist holds the vertices whose degree has changed."""
    if turn & VARIANT:
        while not worklists.is_empty(lists, FALLBACK):
            rankings.lower(graph, by_degree, worklists.peek(lists, FALLBACK))
            worklists.pop(graph, lists, FALLBACK)
        if fallback.low_degree_fallback(graph, by_size, by_degree, random, match):
            return
    fallback.random_fallback(graph, by_size, random, match)


def _carry_out(graph: Residual, lists: Worklists, by_size: BySize, rule: int, match: Match) -> int:
    """Change the hypergraph as the match says, and wipe the match. Returns the edges lost."""
    gone = 0
    if rule == VD:
        gone = worklists.erase(graph, lists, by_size, match[DOMINATED])
    elif rule == ED:
        worklists.drop(graph, lists, by_size, match[DOMINATED])
        gone = 1
    else:
        if match[ALL_OF] >= 0:
            for v in vertices_of(graph, match[ALL_OF]):
                gone += worklists.pick(graph, lists, by_size, v)
        for v in picks_of(match):
            if v >= 0:
                gone += worklists.pick(graph, lists, by_size, v)
    wipe(match)
    return gone
