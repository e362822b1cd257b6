"""hitset site"""

from pathlib import Path

import click

from hitset import api, formats
from hitset.cli import shared
from hitset.examples import examples
from hitset.model import Clock, InputError, LimitError, Settings
from hitset.problems import problem_named
from hitset.views.playback import Playback
from hitset.views.reopening import result_of
from hitset.views.summary import proof_text

MOST_BYTES = 25 * 10**6


@click.command()
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="The folder to write.",
)
@click.option(
    "--run",
    "runs",
    multiple=True,
    metavar="RUN",
    help="A run to add: an example's id, or a trace from `solve --trace`. May be repeated.",
)
@click.option(
    "--questions",
    type=click.IntRange(1, 30),
    default=8,
    show_default=True,
    help="The most questions of each exercise.",
)
def site(output: Path, runs: tuple[str, ...], questions: int) -> None:
    """Write the course as static pages, which need no Python and no server."""
    from hitset.ui.site.pages import GENERATOR, site_files

    pages = [path for path in (output / "index.html", output / "learn.html") if path.exists()]
    if other := [path for path in pages if GENERATOR.encode() not in path.read_bytes()]:
        raise InputError(f"{other[0]} is not from hitset, and would be lost. Choose a new folder.")
    files, size = {}, 0
    with shared.stoppable() as clock:
        for name, text in site_files([_run(run, clock) for run in runs], questions, clock):
            files[name] = text.encode()
            if (size := size + len(files[name])) > MOST_BYTES:
                raise LimitError(
                    f"the site would be larger than {MOST_BYTES // 10**6} MB. Name fewer or "
                    "shorter runs, or lower --questions."
                )
    for page in output.glob("run-*.html"):  # a run that is no longer named must not stay public
        if GENERATOR.encode() in page.read_bytes():
            page.unlink()
            (output / "runs" / f"{page.stem.removeprefix('run-')}.js").unlink(missing_ok=True)
    for name, content in files.items():
        (output / name).parent.mkdir(parents=True, exist_ok=True)
        formats.write_whole(output / name, content)
    shared.say(f"Wrote {len(files)} files, {size / 10**6:.1f} MB. Open {output / 'index.html'}.")


def _run(name: str, clock: Clock) -> tuple[str, Playback]:
    """An example's run as Explore first shows it, or a trace that passes the checker."""
    from hitset.ui.player.standalone import fits_offline

    if Path(name).is_file():
        title, trace = Path(name).stem, formats.read_trace(name)
        if not (verdict := api.verify(trace, clock)).ok:
            raise InputError(f"{name}: {proof_text(verdict)}")
        result = result_of(problem_named(trace.problem), trace, verdict)
    elif example := examples().get(name):
        title, problem = example.title, problem_named(example.problems[0])
        settings = Settings(**{"method": problem.methods[0].id, **example.settings})
        result = api.run(problem.id, example.instance(), settings, clock)
    else:
        raise InputError(f"{name} is no file, and none of the examples: {', '.join(examples())}.")
    if not fits_offline(playback := Playback(result)):
        raise LimitError(f"{name}: its {len(result.trace):,} steps are too many for a static page.")
    return title, playback
