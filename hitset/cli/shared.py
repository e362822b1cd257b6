"""What several commands have in common."""

import json
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click
from tqdm import tqdm

from hitset.formats import FORMATS, Reading, read_file
from hitset.model import Clock, InputError, Problem
from hitset.model.settings import parsed
from hitset.problems import PROBLEMS, problem_named

_DEFAULT = "hitting-set"

problem_option = click.option(
    "--problem",
    type=click.Choice(list(PROBLEMS)),
    metavar="P",
    help=f"One of: {', '.join(PROBLEMS)}. Left out, it is the file's own or hitting-set.",
)
format_option = click.option(
    "--format",
    type=click.Choice(list(FORMATS)),
    metavar="F",
    help=f"The input's format, to overrule what the file suggests: {', '.join(FORMATS)}.",
)
rules_option = click.option(
    "--rules",
    multiple=True,
    metavar="FILE",
    help="Your own rules: a .py file, which is run, or a drawn rule's .json. May be repeated.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")


@contextmanager
def stoppable() -> Iterator[Clock]:
    """A clock that shows progress on a terminal. Ctrl-C or SIGTERM stops it; a second one quits."""
    shape = "{desc} |{bar:24}| {elapsed}"
    bar = tqdm(total=1, bar_format=shape, delay=1, leave=False, disable=None, miniters=0)

    def show(stage: str, share: float | None) -> None:
        bar.set_description_str(stage, refresh=False)
        bar.update((share or 0) - bar.n)

    def stop() -> None:
        if clock.stopped:
            raise KeyboardInterrupt
        clock.stop()

    clock = Clock(progress=show)
    with on_interrupt(stop), bar:
        yield clock


@contextmanager
def on_interrupt(action: Callable[[], None]) -> Iterator[None]:
    """Within the block, Ctrl-C and SIGTERM call `action`."""
    numbers = signal.SIGINT, signal.SIGTERM
    before = {number: signal.signal(number, lambda *_: action()) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def assignments(given: tuple[str, ...], kinds: dict[str, type]) -> dict[str, Any]:
    """NAME=VALUE pairs as values of the right types. A bare NAME switches it on."""
    values = {}
    for pair in given:
        name, equals, text = pair.partition("=")
        try:
            values[name] = parsed(text if equals else "true", kinds.get(name, str))
        except ValueError:
            raise InputError(f"{name} cannot be {text!r}.") from None
    return values


def print_json(value: dict[str, Any]) -> None:
    """One object on standard output, in ASCII so that any terminal can take it."""
    click.echo(json.dumps(value, default=str))


def open_file(
    file: str, format: str | None, problem: str | None, clock: Clock
) -> tuple[Reading, Problem]:
    """What a file holds, and the problem: the one asked for, the file's own, or hitting set."""
    reading = read_file(file, format=format, problem=problem or _DEFAULT, clock=clock)
    return reading, problem_named(problem or reading.problem or _DEFAULT)


def say_notes(reading: Reading, problem: Problem, *more: str) -> None:
    """How the file was understood, and whether its header names a problem."""
    notes = list(reading.remarks)
    if (own := reading.instance.problem) is not None:
        taken = "which is taken" if own == problem.id else f"but {problem.id} was asked for"
        notes.append(f"The file's header names the problem {own}, {taken}.")
    for note in (*notes, *more):
        say(f"note: {note}", err=True)


def warn(warnings: list[str]) -> None:
    """Why the instance may not be the one that the user means. It comes last, to be seen."""
    for warning in warnings:
        say(click.style(f"WARNING: {warning}", fg="red", bold=True), err=True)


def say(text: str, err: bool = False) -> None:
    """Print text that may hold a user's labels, whatever the terminal's encoding."""
    encoding = getattr(sys.stderr if err else sys.stdout, "encoding", None) or "utf-8"
    click.echo(text.encode(encoding, "backslashreplace").decode(encoding), err=err)


def require_places(source: str, **outputs: str | None) -> None:
    """Refuse places that cannot be written, or one named twice: before the work, not after it."""
    seen: dict[Path, str] = {}
    for what, name in outputs.items():
        if name:
            _require_place(Path(name), Path(source))
            if (first := seen.setdefault(Path(name).resolve(), what)) != what:
                raise InputError(
                    f"{name} is named for both the {first} and the {what}. Choose two names."
                )


def _require_place(output: Path, source: Path) -> None:
    if str(output) == "-":
        raise InputError("standard output holds the answer. Name a file to write, in place of -.")
    if not output.parent.is_dir() or output.is_dir():
        raise InputError(f"{output} cannot be written: name a file in a folder that exists.")
    if output.exists() and source.exists() and output.samefile(source):
        raise InputError(f"{output} is the input file. Choose another name for the output.")
