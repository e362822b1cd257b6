"""hitset info"""

import click

from hitset import formats
from hitset.cli import shared
from hitset.model.words import count
from hitset.problems import problem_named
from hitset.views.account import first_edges, sizes


@click.command()
@click.argument("file")
@shared.problem_option
@shared.format_option
@shared.json_option
def info(file: str, problem: str | None, format: str | None, as_json: bool) -> None:
    """Say what is understood of FILE. With a problem, count what that problem works on."""
    with shared.stoppable() as clock:
        reading = formats.read_file(file, format=format, problem=problem, clock=clock)
        problem = problem or reading.instance.problem
        question = problem_named(problem) if problem else None
        instance = board = reading.instance
        if question:
            instance = reading.taken_by(question)
            board = question.board(instance, clock)
    if as_json:
        graph = {} if board is instance else {"graph_edges": instance.m}
        counts = {
            "vertices": board.n,
            "edges": board.m,
            "largest_edge": board.largest_edge,
            **graph,
        }
        shared.print_json(
            {
                "format": reading.format,
                **counts,
                "weighted": instance.weights is not None,
                "changes": reading.changes,
                "notes": reading.notes,
                "warnings": reading.warnings,
                "alternatives": [
                    {"format": a.format, "about": a.about} for a in reading.alternatives
                ],
            }
        )
        return
    largest = "the commonest lies in" if problem == "set-cover" else "the largest edge holds"
    lines = [
        f"Read as {formats.FORMATS[reading.format].name} ({reading.format}).",
        f"{sizes(instance, question)}; {largest} {instance.largest_edge:,}.",
        first_edges(instance, question),
        f"For {problem}, that makes {count(board.m, question.edge_noun)} to hit."
        if question and board is not instance
        else "",
        *reading.remarks,
        *(f"WARNING: {warning}" for warning in reading.warnings),
    ]
    shared.say("\n".join(line for line in lines if line))
