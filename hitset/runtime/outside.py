"""Outside solvers run in a child process, where they can be ended and cannot spoil our output.

A SAT call cannot be interrupted, and HiGHS can print to standard output.
"""

import atexit
import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Self

from hitset.model import Clock, HitsetError
from hitset.runtime.compiler import Kernel
from hitset.runtime.folders import cache_folder

_POLL_SECONDS = 0.05
_MOST_IDLE = 2

told: list[Any] = []  # in a child, what the caller has told the present job


class Outside:
    """Runs the generator `function(*arguments)` in a child, and hands over what it yields.

    The function must be importable, and should yield each improvement as it finds it: leaving
    the `with` block ends the child if it is still at work. A child that finished is used again.

        with Outside(prove, edges) as job:
            for bound in job.results(clock):
                ...
    """

    def __init__(self, function: Callable[..., Iterator[Any]], *arguments: Any) -> None:
        self.finished = False
        self._child = _idle_child() or _Child()
        self._child.send((function, arguments))

    def results(self, clock: Clock) -> Iterator[Any]:
        """All that the child yields until it is finished or the clock is over."""
        while not self.finished:
            try:
                kind, item = self._child.messages.get(timeout=min(clock.left, _POLL_SECONDS))
            except queue.Empty:
                if clock.over:
                    return
                continue
            if kind == "failed":
                raise HitsetError(f"an outside solver failed: {item}")
            self.finished = kind == "finished"
            if not self.finished:
                yield item

    def so_far(self) -> Iterator[Any]:
        """What has arrived, without waiting: for a caller that has work of its own meanwhile."""
        return self.results(Clock(0))

    def tell(self, news: object) -> None:
        """Once the job has yielded something: hand it a small value, which it reads from `told`."""
        self._child.write(pickle.dumps((None, news)))

    def close(self) -> None:
        """End the child, or keep it for the next job if it is finished."""
        if self.finished and self._child.process.poll() is None and len(_idle) < _MOST_IDLE:
            _idle.append(self._child)
        else:
            self._child.end()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Attempt(Outside):
    """For a caller that holds an answer already. If the child fails, as for want of memory, its
    results just end, and the cause is kept in `clock.failures`.
    """

    def __init__(
        self, clock: Clock, function: Callable[..., Iterator[Any]], *arguments: Any
    ) -> None:
        super().__init__(function, *arguments)
        self._failures = clock.failures

    def results(self, clock: Clock) -> Iterator[Any]:
        """All that the child yields until it is finished, it fails, or the clock is over."""
        try:
            yield from super().results(clock)
        except HitsetError as error:
            self._failures.append(str(error))
            self._child.end()
            self.finished = True


def streamed(work: Callable[[Callable[[Any], None]], None]) -> Iterator[Any]:
    """For a solver that reports by callback: run `work(tell)` in a thread, yield what it tells."""
    items: queue.SimpleQueue[Any] = queue.SimpleQueue()
    with ThreadPoolExecutor(1) as pool:
        done = pool.submit(work, items.put)
        done.add_done_callback(items.put)
        while (item := items.get()) is not done:
            yield item
        done.result()


_compiling: dict[Kernel, subprocess.Popen[bytes]] = {}


def compiled_meanwhile(kernel: Kernel, warm_up: Callable[[], None]) -> bool:
    """Whether `kernel.compiled` can be used with no long wait. If not, a child compiles it.

    The compiler cannot be interrupted, so work under a time limit runs `kernel.plain` in slices
    and asks again between them. `warm_up` is importable, and calls the compiled kernel once.
    The child finishes even if we exit first; otherwise short runs would never fill the cache.
    """
    if kernel not in _compiling:
        if kernel.ready:
            return True
        _compiling[kernel] = child = _start("compile_one", subprocess.DEVNULL)
        assert child.stdin is not None
        with contextlib.suppress(OSError), child.stdin:
            pickle.dump(warm_up, child.stdin)
    # If the child failed, this process compiles, and shows the error if there is one.
    return _compiling[kernel].poll() is not None


if hasattr(os, "register_at_fork"):  # a forked process would never hear from these children
    os.register_at_fork(after_in_child=_compiling.clear)


def compile_one() -> None:
    """A compiling child's life. Of several for one kernel, the first compiles and the rest wait."""
    from filelock import FileLock

    warm_up = pickle.load(sys.stdin.buffer)
    function = getattr(warm_up, "func", warm_up)
    with FileLock(cache_folder() / "compiled" / f"{function.__module__}.lock"):
        warm_up()


def _start(function: str, output: int) -> subprocess.Popen[bytes]:
    """A new process that calls one function of this module.

    It is out of reach of Ctrl-C, which the SAT solvers would catch: on Windows by having a process
    group of its own, and elsewhere a session.
    """
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import {function}; {function}()"],
        stdin=subprocess.PIPE,
        stdout=output,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
    )


class _Child:
    def __init__(self) -> None:
        self.owner = os.getpid()
        self.process = _start("serve", subprocess.PIPE)
        self.messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, job: object) -> None:
        """In a thread, because a child that is still starting would keep the caller waiting."""
        threading.Thread(target=self.write, args=(pickle.dumps(job),), daemon=True).start()

    def write(self, data: bytes) -> None:
        assert self.process.stdin is not None
        with contextlib.suppress(OSError, ValueError):  # `_listen` reports a child's death
            self.process.stdin.write(data)
            self.process.stdin.flush()

    def _listen(self) -> None:
        assert self.process.stdout is not None
        with self.process.stdout as pipe, contextlib.suppress(EOFError, pickle.UnpicklingError):
            while True:
                self.messages.put(pickle.load(pipe))
        self.messages.put(("failed", "its process ended, perhaps for want of memory."))

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        assert self.process.stdin is not None
        with contextlib.suppress(OSError):
            self.process.stdin.close()


_idle: list[_Child] = []


def _idle_child() -> _Child | None:
    with contextlib.suppress(IndexError):
        while child := _idle.pop():
            if child.owner == os.getpid() and child.process.poll() is None:
                return child
    return None


@atexit.register
def _end_idle_children() -> None:
    while child := _idle_child():
        child.end()


def serve() -> None:
    """The child's life: take a job, send what it yields, and wait for the next."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows, OpenBLAS does not load while a thread waits on standard input (numpy issue 24290).
    orders = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    jobs: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def take_jobs() -> None:
        try:
            while True:
                function, content = pickle.load(orders)
                if function is None:
                    told.append(content)
                else:
                    told.clear()
                    jobs.put((function, content))
        finally:
            os._exit(0)  # the parent is gone

    def reply(kind: str, item: object = None) -> None:
        pickle.dump((kind, item), replies)
        replies.flush()

    threading.Thread(target=take_jobs, daemon=True).start()
    while True:
        function, arguments = jobs.get()
        try:
            for item in function(*arguments):
                reply("yielded", item)
            reply("finished")
        except Exception as error:
            reply("failed", f"{type(error).__name__}: {error}")
