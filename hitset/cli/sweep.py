"""`hitset sweep`: many runs, saved as they finish, and their statistics."""

import sys
from pathlib import Path

import click

from hitset.cli import INTERRUPTED, shared
from hitset.experiments.request import planned
from hitset.hitting.own.loading import rules_given
from hitset.model import Clock, InputError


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
@click.option("--check", is_flag=True, help="Have the checker replay every run.")
@click.option("--workers", type=click.IntRange(1, 1024), help="Processes.  [default: all cores]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@shared.rules_option
def sweep(
    spec: str,
    out: Path,
    instances: tuple[Path, ...],
    seeds: int | None,
    check: bool,
    workers: int | None,
    scheduler: str | None,
    rules: tuple[str, ...],
) -> None:
    """Run methods over many instances and seeds.

    \b
    SPEC is a TOML file, or a preset:
      quick, fallbacks, er-density, attachment, planted, cliques-density, kernels;
      and, with --instances: rome, rome-lp, rome-lp-skip, network, cliques.
    """
    from tqdm import tqdm

    from hitset.experiments.sweep import run_sweep

    if workers and scheduler:
        raise InputError("a cluster brings its own workers. Give --workers or --scheduler.")
    plan, cases = planned(spec, instances, rules_given(rules), seeds=seeds, check=check)
    bars: list[tqdm] = []

    def progress(done: int, total: int) -> None:
        if not bars:
            if done:
                click.echo(f"{done:,} of {total:,} runs are already in {out}.", err=True)
            pause = 0.1 if sys.stderr.isatty() else 10  # a log needs few lines
            bars.append(tqdm(total=total, initial=done, unit=" runs", mininterval=pause))
        bars[0].update(done - bars[0].n)

    clock = Clock()
    with shared.on_interrupt(clock.stop):  # then the tables hold the rows so far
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
        raise SystemExit(INTERRUPTED)
