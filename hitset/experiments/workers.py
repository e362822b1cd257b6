"""Where batches run: in child processes here, or on a Dask cluster. Both give a stream of rows."""

import os
import queue
import threading
from collections.abc import Generator, Iterable
from dataclasses import replace
from typing import Any

from hitset.experiments.runs import Batch, Row, failure, rows_of
from hitset.model import Clock, HitsetError, InputError
from hitset.runtime.outside import Outside

_POLL_SECONDS = 0.1
_CONNECT_SECONDS = 10
_DIED = "its process ended, perhaps for want of memory."


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def locally(batches: Iterable[Batch], workers: int, clock: Clock) -> Generator[Row, None, None]:
    """Rows as they finish. Each worker is a child process, with a thread here to tend it."""
    waiting, turn = iter(batches), threading.Lock()
    finished: queue.SimpleQueue[Row | Exception | None] = queue.SimpleQueue()
    shift = Clock()  # stopping it ends the children

    def tend() -> None:
        try:
            while not shift.over:
                with turn:
                    batch = next(waiting, None)
                if batch is None:
                    break
                for row in _in_a_child(batch, shift):
                    finished.put(row)
        except Exception as error:
            finished.put(error)
        finished.put(None)

    threads = [threading.Thread(target=tend, daemon=True) for _ in range(workers)]
    for thread in threads:
        thread.start()
    try:
        while workers and not clock.over:
            try:
                item = finished.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if isinstance(item, Exception):
                raise item
            if item is None:
                workers -= 1
            else:
                yield item
    finally:
        shift.stop()
        for thread in threads:
            thread.join()


def _in_a_child(batch: Batch, clock: Clock) -> Iterable[Row]:
    """A run whose process dies is tried once more. If that dies too, it costs only its own row."""
    deaths = 0
    while batch.runs and not clock.over:
        try:
            with Outside(rows_of, batch) as job:
                for row in job.results(clock):
                    batch, deaths = replace(batch, runs=batch.runs[1:]), 0
                    yield row
        except HitsetError:
            deaths += 1
            if deaths == 2:
                yield failure(batch.case, *batch.runs[0], _DIED)
                batch, deaths = replace(batch, runs=batch.runs[1:]), 0


def on_dask(batches: Iterable[Batch], address: str, clock: Clock) -> Generator[Row, None, None]:
    """Rows as their batches finish. Dask repeats the work of a worker that it loses."""
    with _client(address) as client:
        from distributed import KilledWorker

        waiting = iter(batches)
        running: dict[Any, Batch] = {}
        finished: queue.SimpleQueue[Any] = queue.SimpleQueue()

        def submit(batch: Batch) -> None:
            future = client.submit(_all_rows_of, batch, pure=False)
            running[future] = batch
            future.add_done_callback(finished.put)

        ahead = 4 * sum(client.nthreads().values()) + 16  # batches hold files: send only some
        while not clock.over:
            while len(running) < ahead and (batch := next(waiting, None)):
                submit(batch)
            if not running:
                return
            try:
                future = finished.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            batch = running.pop(future)
            try:
                rows = future.result()
            except KilledWorker:  # find the run that is to blame
                rows = [failure(batch.case, *batch.runs[0], _DIED)] if len(batch.runs) == 1 else []
                for run in () if rows else batch.runs:
                    submit(replace(batch, runs=(run,)))
            except Exception as error:
                raise HitsetError(
                    f"the cluster at {address} failed ({type(error).__name__}: {error}). It needs "
                    "this version of hitset on the scheduler and on every worker. The rows so "
                    "far are saved: run the same command to go on."
                ) from None
            yield from rows


def _client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            'a scheduler needs Dask. Install it with: pip install "dask[distributed]"'
        ) from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address} ({error}). Give the address that "
            "`dask scheduler` prints."
        ) from None


def _all_rows_of(batch: Batch) -> list[Row]:
    return list(rows_of(batch))
