"""What the benchmarks share: their arguments, a stopwatch, and tables in Markdown."""

import argparse
import os
import platform
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

DATA = Path(__file__).parents[2] / "shared" / "data"


def parser(about: str | None) -> argparse.ArgumentParser:
    """The arguments of every benchmark: `--data` and `--out`."""
    arguments = argparse.ArgumentParser(description=about)
    arguments.add_argument("--data", type=Path, default=DATA, help="the public data sets")
    arguments.add_argument("--out", type=Path, help="append the tables to this file too")
    return arguments


class Timed(NamedTuple):
    """What a call returned, and its seconds: by the wall clock, and of this process's CPU."""

    value: Any
    wall: float
    cpu: float


def timed(work: Callable[[], Any], best_of: int = 1) -> Timed:
    """Run `work`, and keep the least of each time."""
    value, wall, cpu = None, float("inf"), float("inf")
    for _ in range(best_of):
        value = None  # free the last answer before the clock starts
        began = time.perf_counter(), time.process_time()
        value = work()
        wall = min(wall, time.perf_counter() - began[0])
        cpu = min(cpu, time.process_time() - began[1])
    return Timed(value, wall, cpu)


def machine() -> str:
    """The hardware and how busy it is, to stand beside the figures."""
    load = f", load {os.getloadavg()[0]:.1f}" if hasattr(os, "getloadavg") else ""
    return f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}{load}"


class Table:
    """Prints each row as it comes, so that a run cut short keeps what it has measured."""

    def __init__(self, title: str, *columns: str, out: Path | None = None) -> None:
        self._out = out
        self._write(f"\n{title} ({machine()})\n")
        self.row(*columns)
        self._write("|" + "---|" * len(columns))

    def row(self, *cells: object) -> None:
        self._write("| " + " | ".join(map(_shown, cells)) + " |")

    def _write(self, line: str) -> None:
        print(line, flush=True)
        if self._out:
            with self._out.open("a", encoding="utf-8") as file:
                print(line, file=file)


def _shown(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:,.1f}" if abs(cell) >= 100 else f"{cell:.3g}"
    if isinstance(cell, int) and not isinstance(cell, bool):
        return f"{cell:,}"
    return "" if cell is None else str(cell)
