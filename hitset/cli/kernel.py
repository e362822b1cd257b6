"""hitset kernel"""

import click

from hitset import formats
from hitset.cli import shared
from hitset.kernels import files
from hitset.kernels.reducing import kernel_of
from hitset.model.words import count, figure
from hitset.views.account import sizes


@click.command()
@click.argument("file")
@shared.problem_option
@click.option("-o", "--output", required=True, metavar="KERNEL", help="Its extension tells how.")
@click.option("--map", "map_file", required=True, metavar="MAP", help="For `hitset lift`.")
@click.option("--ignore-weights", is_flag=True, help="Let every vertex weigh 1.")
@click.option("--time-limit", type=click.FloatRange(0), metavar="SECONDS", help="For the rules.")
@shared.format_option
@shared.json_option
def kernel(
    file: str,
    problem: str | None,
    output: str,
    map_file: str,
    ignore_weights: bool,
    time_limit: float | None,
    format: str | None,
    as_json: bool,
) -> None:
    """Reduce FILE by exact rules alone, for another solver. Ctrl-C keeps what is done."""
    shared.require_places(file, kernel=output, map=map_file)
    with shared.stoppable() as clock:
        reading, question = shared.open_file(file, format, problem, clock)
        instance = reading.taken_by(question)
        shared.say_notes(reading, question)
        instance = instance.without_weights() if ignore_weights else instance
        found = files.numbered(
            kernel_of(question, instance, rules_clock := clock.within(time_limit))
        )
        ended_by = rules_clock.ended_by
    formats.write_instance(found.instance, output)
    formats.write_whole(map_file, files.map_text(found))
    if as_json:
        counts = {"vertices": found.instance.n, "edges": found.instance.m, "offset": found.offset}
        about = {"problem": found.problem, "ended_by": ended_by, "warnings": reading.warnings}
        shared.print_json(counts | about)
    else:
        cut = " The rules were cut short, so it could be smaller." if ended_by else ""
        before, after = sizes(instance, question), sizes(found.instance)
        if question.reduction:
            before += f", which make {count(question.board(instance).m, question.edge_noun)} to hit"
        shared.say(f"Of {before}, the kernel keeps {after}.{cut}")
        offset = figure(found.offset)
        if found.instance.m:
            shared.say(f"Solve it as {found.problem}; the optimum is then {offset} more.")
        else:
            shared.say(f"The optimum is {offset}. Lift an empty file to get a solution.")
    shared.warn(reading.warnings)
