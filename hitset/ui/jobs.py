"""Long work runs in a thread, with progress and Stop. Its results are shared in a bounded cache."""

import threading
import time
import zlib
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache

from hitset.model import Clock, HitsetError, Stopped

Value = TypeVar("Value")

CACHE_BYTES = 2 * 2**30
_SMALLEST_ENTRY = 2**21  # so that at most a thousand results are kept
_QUIET_SECONDS = 0.6  # shorter work shows no progress bar
_ABANDONED_SECONDS = 4
_MOST_PER_VISITOR = 4

_cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(CACHE_BYTES, getsizeof=lambda item: item[1])
_lock = threading.Lock()


class Job:
    """`work(clock)` in a thread. If it is `watched`, it stops once nobody waits for it."""

    def __init__(self, work: Callable[[Clock], Any], doing: str, watched: bool = True) -> None:
        self.stage: tuple[str, float | None] = doing, None
        self.clock = Clock(progress=self._note)
        self.value: Any = None
        self.error: BaseException | None = None
        self.abandoned = False
        self._done = threading.Event()
        self._seen = time.monotonic()
        threading.Thread(target=self._run, args=(work,), daemon=True).start()
        if watched:
            threading.Thread(target=self._watch, daemon=True).start()

    def wait(self, seconds: float) -> bool:
        """Whether the work is done, after waiting at most so long."""
        self._seen = time.monotonic() + seconds
        return self._done.wait(seconds)

    def _note(self, stage: str, share: float | None) -> None:
        self.stage = stage[:1].upper() + stage[1:], share

    def _run(self, work: Callable[[Clock], Any]) -> None:
        try:
            self.value = work(self.clock)
        except MemoryError:
            self.error = HitsetError("the machine's memory ran out. Try a smaller instance.")
        except BaseException as error:  # raised again in the thread that waits
            self.error = error
        finally:
            self._done.set()

    def _watch(self) -> None:
        while not self._done.wait(1):
            if time.monotonic() - self._seen > _ABANDONED_SECONDS:
                self.abandoned = True
                self.clock.stop()


def compute(
    key: Hashable,
    work: Callable[[Clock], Value],
    doing: str,
    size: Callable[[Value], int] = lambda _: 0,
) -> Value:
    """The result of `work`, which `key` must determine; `size` estimates its bytes.

    Raises what the work raises. After a stop, that is `Stopped`, until "Start again" is pressed.
    """
    slot = st.empty()
    with _lock:
        if key in _cache:
            return _cache[key][0]
    jobs: dict[Hashable, Job] = st.session_state.setdefault("jobs", {})
    if key not in jobs or jobs[key].abandoned:
        jobs[key] = Job(work, doing)
        while len(jobs) > _MOST_PER_VISITOR:
            jobs.pop(next(iter(jobs))).clock.stop()
    job = jobs[key]
    name = f"{zlib.crc32(repr(key).encode()):x}"
    if not job.wait(_QUIET_SECONDS):
        with slot.container(key=f"progress_{name}", border=True):
            bar = st.progress(0.0, doing)
            st.button("Stop", key=f"stop_{name}", on_click=job.clock.stop)
        while not job.wait(0.2):
            stage, share = ("Stopping", None) if job.clock.stopped else job.stage
            elapsed = job.clock.elapsed
            filled = elapsed / (elapsed + 10) if share is None else min(max(share, 0.0), 1.0)
            bar.progress(filled, f"{stage}… {elapsed:.0f} s")
        slot.empty()
    if job.clock.stopped:  # a result that was cut short is for this visitor alone
        slot.button("Start again", key=f"again_{name}", on_click=_forget, args=(key,))
        if isinstance(job.error, Stopped):
            raise Stopped("stopped, as you asked.")
    if job.error is not None:
        raise job.error
    weight = max(size(job.value), _SMALLEST_ENTRY)
    if not job.clock.stopped and weight <= CACHE_BYTES:
        with _lock:
            _cache[key] = jobs.pop(key).value, weight
    return job.value


def _forget(key: Hashable) -> None:
    st.session_state["jobs"].pop(key, None)
