"""What the benchmarks share: their arguments, a stopwatch, and tables in Markdown."""

import argparse
import os
import platform
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import hitset
from hitset import Result, Verdict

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
        return f"{cell:,.0f}" if abs(cell) >= 10 else f"{cell:.2g}"
    if isinstance(cell, int) and not isinstance(cell, bool):
        return f"{cell:,}"
    return "" if cell is None else str(cell)


def checked(result: Result) -> Verdict:
    """The checker's verdict. A rejected run ends the benchmark."""
    verdict = hitset.check(result)
    if not verdict:
        raise SystemExit(f"The checker refuses step {verdict.step}: {verdict.reason}")
    return verdict


class Proven:
    """Counts the optima that the runs on a set of files prove."""

    def __init__(self) -> None:
        self._runs = self._strict = 0
        self._seconds: list[float] = []
        self._slowest_check = 0.0

    def add(self, result: Result) -> tuple[Verdict, str]:
        """Checks and counts a run, and says when and how it was proven."""
        verdict, seconds, _ = timed(lambda: checked(result))
        self._runs += 1
        if not result.optimal:
            return verdict, ""
        self._slowest_check = max(self._slowest_check, seconds)
        strict = verdict.bound == verdict.cost
        self._strict += strict
        self._seconds.append(result.seconds)
        return verdict, f"{result.seconds:.1f} s" + ("" if strict else ", trusted")

    def show(self, files: str, out: Path | None) -> None:
        """The counts, as a table of one row."""
        columns = "files", "proven", "to the checker", "slowest proof, s", "slowest check, s"
        proven = f"{len(self._seconds)} of {self._runs}"
        slowest = max(self._seconds, default=None), self._slowest_check
        Table("In all", *columns, out=out).row(files, proven, self._strict, *slowest)
