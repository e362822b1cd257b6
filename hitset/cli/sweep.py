"""`hitset sweep`: many runs, saved as they finish, and their statistics."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from hitset.cli import shared
from hitset.hitting.own.loading import rules_given
from hitset.model import Clock, InputError, OwnRule

if TYPE_CHECKING:
    from hitset.experiments.spec import Spec

_STOPPED = 130  # as a shell reports Ctrl-C


@click.command()
@click.argument("spec")
@click.option(
    "-o",
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The experiment folder. If it holds a part of this sweep, the rest is added.",
)
@click.option(
    "--instances",
    multiple=True,
    type=click.Path(exists=True, path_type=Path),
    help="A file, folder or archive, in place of the spec's path. May be repeated.",
)
@click.option("--seeds", type=click.IntRange(1), help="In place of the spec's number of seeds.")
@click.option("--workers", type=click.IntRange(1, 1024), help="Processes.  [default: all cores]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@shared.rules_option
def sweep(
    spec: str,
    out: Path,
    instances: tuple[Path, ...],
    seeds: int | None,
    workers: int | None,
    scheduler: str | None,
    rules: tuple[str, ...],
) -> None:
    """Run methods over many instances and seeds.

    \b
    SPEC is a TOML file, or a preset:
      quick, fallbacks, er-density, attachment, planted, cliques-density;
      and, with --instances: rome, rome-lp, rome-lp-skip, network, cliques.
    """
    from tqdm import tqdm

    from hitset.experiments.cases import cases_of
    from hitset.experiments.spec import Files, edited, parse
    from hitset.experiments.sweep import run_sweep

    if workers and scheduler:
        raise InputError("a cluster brings its own workers. Give --workers or --scheduler.")
    plan = _spec_named(spec, rules_given(rules))
    if seeds:
        plan = parse(edited(plan.text, seeds=seeds), spec, plan.rules)
    sources = list(instances)
    if isinstance(plan.instances, Files) and not sources:
        sources = [Path(spec).parent / Path(path).expanduser() for path in plan.instances.paths]
        if not sources:
            raise InputError(f"{spec} needs a file, folder or archive: add --instances PATH.")
    cases = cases_of(plan, sources)
    bars: list[tqdm] = []

    def progress(done: int, planned: int) -> None:
        if not bars:
            if done:
                click.echo(f"{done:,} of {planned:,} runs are already in {out}.", err=True)
            pause = 0.1 if sys.stderr.isatty() else 10  # a log needs few lines
            bars.append(tqdm(total=planned, initial=done, unit=" runs", mininterval=pause))
        bars[0].update(done - bars[0].n)

    with _stopped_by_signals() as clock:
        try:
            experiment = run_sweep(
                plan,
                cases,
                out,
                processes=workers,
                scheduler=scheduler,
                clock=clock,
                progress=progress,
            )
        finally:
            for bar in bars:
                bar.close()

    from hitset.experiments.tables import Report

    report = Report(experiment)
    report.save(out)
    if len(experiment.failed) == experiment.planned:
        raise InputError(f"every run failed. The first: {experiment.failed[0]['error']}")
    if len(report.counted):
        click.echo(report.text())
    for warning in experiment.warnings:
        click.echo(warning, err=True)
    click.echo(f"Tables are in {out}: runs.csv, summary.csv and summary.tex.", err=True)
    if (done := len(experiment.rows)) < experiment.planned:
        click.echo(
            f"Stopped after {done:,} of {experiment.planned:,} runs. The same command goes on.",
            err=True,
        )
        raise SystemExit(_STOPPED)


def _spec_named(name: str, rules: tuple[OwnRule, ...]) -> "Spec":
    from hitset.experiments.spec import MAX_SPEC_BYTES, parse, presets

    if not Path(name).is_file() and name in presets():
        return parse(presets()[name].text, name, rules)
    try:
        with open(name, encoding="utf-8") as file:
            return parse(file.read(MAX_SPEC_BYTES + 1), name, rules)
    except OSError as error:
        known = ", ".join(presets())
        raise InputError(
            f"{name}: cannot be read ({error.strerror}). Give a TOML file, or a preset: {known}."
        ) from None
    except UnicodeDecodeError:
        raise InputError(f"{name}: a spec is a TOML file in UTF-8, and this is not.") from None


@contextmanager
def _stopped_by_signals() -> Iterator[Clock]:
    """Ctrl-C ends the sweep in good order, with tables of the rows so far."""
    clock = Clock()
    kinds = (signal.SIGINT, signal.SIGTERM)
    before = {kind: signal.signal(kind, lambda *_: clock.stop()) for kind in kinds}
    try:
        yield clock
    finally:
        for kind, handler in before.items():
            signal.signal(kind, handler)
