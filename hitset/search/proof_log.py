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
_PLAIN_BYTES = 2**21  # for a shorter log, loading compiled code does not pay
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

    def lemmas(self) -> Ints | None:
        """The unit clauses and all that they follow from, or None if these are too many.

        Each is the number of the last lemma that needs it, counted from 1, its literals, and 0.
        """
        self._flush()
        self.keep_within_limit()
        if not self._whole:
            return None
        self._file.seek(0)
        log = np.frombuffer(self._file.readall(), dtype=np.uint8)
        most = len(log) // 4 + 1  # of the learnt clauses
        lemmas = np.zeros(min(len(log), limits.MAX_PROOF_NUMBERS), dtype=np.int32)
        arrays = log, *np.zeros((3, most), dtype=np.int32), lemmas
        if len(log) > _PLAIN_BYTES:
            length = _trim.compiled(*arrays)
        else:
            length = _trim.plain(*(array.data for array in arrays))
        return lemmas[:length] if length >= 0 else None

    def close(self) -> None:
        """After the solver's end."""
        self._flush()
        self._file.close()

    def _flush(self) -> None:
        import pysolvers

        pysolvers.flushpr(self._stream)


@Kernel
def _trim(log: Any, place: Any, number: Any, user: Any, lemmas: Any) -> int:
    """Write the lemmas, and return their length, or -1 if there is no room.

    Per learnt clause: where its literals are, its number, and the last clause that needs it.
    """
    learnt = at = 0
    while at < len(log):
        if log[at] != _DELETION:
            number[learnt], place[learnt] = _read(log, at + 1)
            learnt += 1
            at = _after_zero(log, at)
        at = _after_zero(log, at)

    for clause in range(learnt - 1, -1, -1):
        at = _read(log, place[clause])[1]
        if user[clause] == 0 and log[at] == 0:  # a unit
            user[clause] = clause + 1
        if user[clause]:
            at = _after_zero(log, at)
            while log[at]:
                reason, at = _read(log, at)
                earlier = _find(number, clause, reason)
                if number[earlier] == reason and user[earlier] == 0:
                    user[earlier] = clause + 1

    kept = 0
    for clause in range(learnt):
        kept += user[clause] > 0
        number[clause] = kept
    length = 0
    for clause in range(learnt):
        if user[clause]:
            at = place[clause]
            if length + _after_zero(log, at) - at >= len(lemmas):
                return -1
            lemmas[length] = number[user[clause] - 1]
            while lemmas[length]:
                length += 1
                lemmas[length], at = _read(log, at)
            length += 1
    return length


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


@lean
def _after_zero(log: Any, at: int) -> int:
    while log[at]:
        at += 1
    return at + 1


@lean
def _find(rising: Any, end: int, wanted: int) -> int:
    """The first place before `end` that holds at least `wanted`, or else `end`."""
    start = 0
    while start < end:
        middle = (start + end) // 2
        if rising[middle] < wanted:
            start = middle + 1
        else:
            end = middle
    return start
