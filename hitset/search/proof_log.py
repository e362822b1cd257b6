"""CaDiCaL's log of the clauses that it learns, cut down to those that the cores need.

The log is binary LRAT. A learnt clause is "a", its number, its literals, 0, the numbers of the
clauses that it follows from, and 0. A deletion is "d", numbers, and 0. A number x is written as
2|x|, plus 1 if it is negative, in bytes of seven bits from the lowest; only the last is below 128.
"""

import os
import tempfile
from typing import Any

import numpy as np

from hitset.model import limits
from hitset.model.ragged import Ints
from hitset.runtime.compiler import Kernel, lean

MOST_BYTES = 2**29
_PLAIN_BYTES = 2**22  # for a shorter log, loading compiled code does not pay
_DELETION = ord("d")


class ProofLog:
    """The log of one PySAT solver, in a file with no name. It starts before the first clause."""

    def __init__(self, oracle: Any) -> None:
        import pysolvers

        # PySAT's own `with_proof` would start the log before we could ask for LRAT.
        oracle.configure({"lrat": 1})
        self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        # C's stream is never closed, and may be flushed at exit: by then it must be empty.
        self._stream = pysolvers.cadical195_tracepr(oracle.cadical, self._file)
        self._whole = True

    def keep_within_limit(self) -> None:
        """Give up a log that has grown too long, so that it cannot fill the disk."""
        if os.fstat(self._file.fileno()).st_size > MOST_BYTES:
            self._whole = False
            self._file.seek(0)
            self._file.truncate()

    def lemmas(self, orders: int) -> Ints | None:
        """The unit clauses and all that they follow from, or None if these are too many.

        Each is the number of the last lemma that needs it, counted from 1, its literals, and 0.
        `orders` counts the clauses given to the solver and its calls: each may use up a number.
        """
        self._flush()
        self.keep_within_limit()
        if not self._whole:
            return None
        self._file.seek(0)
        log = np.frombuffer(self._file.readall(), dtype=np.uint8)
        lemmas = np.zeros(min(len(log), limits.MAX_PROOF_NUMBERS), dtype=np.int32)
        zeros = np.append(-1, np.flatnonzero(log == 0))
        place, user = np.zeros((2, orders + len(zeros) + 1), dtype=np.int32)
        arrays = log, zeros, place, user, lemmas
        if len(log) > _PLAIN_BYTES:
            length = _trim.compiled(*arrays)
        else:
            length = _trim.plain(*(array.data for array in arrays))
        if length < 0:
            return None
        heads = np.append(0, np.flatnonzero(lemmas[:length] == 0) + 1)[:-1]
        lemmas[heads] = np.cumsum(user > 0)[lemmas[heads]]  # counted among the kept ones
        return lemmas[:length]

    def close(self) -> None:
        """After the solver's end."""
        self._flush()
        self._file.close()

    def _flush(self) -> None:
        import pysolvers

        pysolvers.flushpr(self._stream)


@Kernel
def _trim(log: Any, zeros: Any, place: Any, user: Any, lemmas: Any) -> int:
    """Write the lemmas, and return their length, or -1 if there is no room.

    `zeros` has -1 and the places of the log's zeros. Per clause, by its number: which of those ends
    its literals, if it is a learnt one, and the last clause that needs it.
    """
    i = 1
    while i < len(zeros):
        if log[zeros[i - 1] + 1] != _DELETION:
            clause = _read(log, zeros[i - 1] + 2)[0]
            if clause >= len(place):
                return -1
            place[clause] = i
            i += 1
        i += 1

    for clause in range(len(place) - 1, 0, -1):
        if place[clause] == 0:
            user[clause] = 0
            continue
        end = zeros[place[clause]]
        if user[clause] == 0 and _read(log, _literals(log, zeros, place[clause]))[1] == end:
            user[clause] = clause  # a unit
        at = end + 1
        while user[clause] and log[at]:
            reason, at = _read(log, at)
            if 0 < reason < clause and user[reason] == 0:
                user[reason] = clause

    length = 0
    for clause in range(len(place)):
        if user[clause]:
            at = _literals(log, zeros, place[clause])
            if length + zeros[place[clause]] - at + 1 >= len(lemmas):
                return -1
            lemmas[length] = user[clause]
            while lemmas[length]:
                length += 1
                lemmas[length], at = _read(log, at)
            length += 1
    return length


@lean
def _literals(log: Any, zeros: Any, place: int) -> int:
    """Where a clause's literals start: after the last zero, the "a" and its number."""
    return _read(log, zeros[place - 1] + 2)[1]


@lean
def _read(log: Any, at: int) -> tuple[int, int]:
    """The number that starts here, and where the next one does."""
    code = shift = 0
    while True:
        byte = int(log[at])
        code |= (byte & 127) << shift
        at, shift = at + 1, shift + 7
        if byte < 128:
            return -(code >> 1) if code & 1 else code >> 1, at
