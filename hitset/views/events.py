"""What happened to each of many items, kept so that any moment can be looked up at once."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from hitset.model.ragged import Ints

TIME_BITS = 32
Batch = tuple[Ints, Ints, ArrayLike]  # times, items, and the state (or states) that they enter


class Events:
    """Changes of state, sorted by item and then by time. Time t is "after t steps".

    An item is in state 0 until its first event. Of two events at one time, the later given wins.
    """

    def __init__(self, batches: Iterable[Batch] = (), undos: Mapping[int, int] | None = None):
        """`undos` maps a time to the earlier time that everything returns to just before it."""
        keys, states = [np.zeros(0, dtype=np.int64)], [np.zeros(0, dtype=np.int32)]
        for times, items, state in batches:
            keys.append(key_of(items, times))
            states.append(np.broadcast_to(state, len(times)).astype(np.int32))
        key, state = np.concatenate(keys), np.concatenate(states)
        cause = time_of(key)
        if undos:
            key, state, cause = _with_undos(key, state, undos)
        order = np.argsort(key, kind="stable")
        order = order[np.append(np.diff(key[order]) != 0, True)] if len(order) else order
        self.key, self.state = key[order], state[order]
        self.cause = cause[order]  # the time of the step that first made the state

    @property
    def item(self) -> Ints:
        """Whom each event concerns."""
        return self.key >> TIME_BITS

    @property
    def time(self) -> Ints:
        """When each event happens."""
        return time_of(self.key)

    @property
    def before(self) -> Ints:
        """The state that each event ends."""
        same_item = np.diff(self.item, prepend=-1) == 0
        return np.where(same_item, np.roll(self.state, 1), 0)

    def at(self, items: Ints, time: int) -> Ints:
        """The state of these items at one time."""
        if not len(self.key):
            return np.zeros(len(items), dtype=np.int32)
        last = self.key.searchsorted(key_of(items, time), side="right") - 1
        return np.where((last >= 0) & (self.key[last] >> TIME_BITS == items), self.state[last], 0)

    def of(self, item: int) -> list[tuple[int, int, int]]:
        """One item's events, as (time, state, cause)."""
        first, end = self.key.searchsorted([item << TIME_BITS, (item + 1) << TIME_BITS])
        if first == end:
            return []
        parts = time_of(self.key[first:end]), self.state[first:end], self.cause[first:end]
        return list(zip(*(part.tolist() for part in parts), strict=True))


def key_of(items: Ints, times: Ints | int) -> Ints:
    """One number that sorts by item and then by time."""
    return (items.astype(np.int64) << TIME_BITS) | times


def time_of(keys: Ints) -> Ints:
    """The time in a `key_of`."""
    return keys & ((1 << TIME_BITS) - 1)


def _with_undos(key: Ints, state: Ints, undos: Mapping[int, int]) -> tuple[Ints, Ints, Ints]:
    """Spell each undo out as the events that put things back."""
    given = defaultdict(list)
    for one, new in zip(key.tolist(), state.tolist(), strict=True):
        item, time = divmod(one, 1 << TIME_BITS)
        given[time].append((item, new))
    log: list[tuple[int, int, int, int]] = []  # time, item, state, cause
    past: dict[int, list[tuple[int, int, int, int]]] = defaultdict(list)

    def note(event: tuple[int, int, int, int]) -> None:
        log.append(event)
        past[event[1]].append(event)

    for time in sorted({*given, *undos}):
        if time in undos:
            then = (undos[time] + 1,)
            for item in sorted({event[1] for event in log[bisect_right(log, then) :]}):
                count = bisect_right(past[item], then)
                was = past[item][count - 1][2:] if count else (0, 0)
                if was != past[item][-1][2:]:
                    note((time, item, *was))
        for item, new in given[time]:
            note((time, item, new, time))
    times, items, states, causes = np.array(log, dtype=np.int64).reshape(-1, 4).T
    return key_of(items, times), states.astype(np.int32), causes
