"""hitset grade"""

from pathlib import Path

import click

from hitset import formats
from hitset.cli import shared
from hitset.homework import grading
from hitset.homework.assignment import Assignment, linked_assignment, read_assignment
from hitset.homework.files import MOST_BYTES
from hitset.model import InputError
from hitset.ui.text import for_spreadsheet


@click.command()
@click.argument("assignment")
@click.argument("handins", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The CSV file to write.",
)
def grade(assignment: str, handins: tuple[Path, ...], output: Path) -> None:
    """Mark homework. ASSIGNMENT is its file or its link; HANDINS are files, folders or zips."""
    if output.suffix.lower() != ".csv" and output.is_file():
        raise InputError(
            f"{output} exists, and is no .csv file. Choose another name for the marks."
        )
    homework = _assignment(assignment)
    own = {output.resolve(), *([] if _is_link(assignment) else [Path(assignment).resolve()])}
    files = (
        (name, data)
        for path in dict.fromkeys(handins)
        for name, data in grading.files_in(path, path.as_posix())
        if Path(name).resolve() not in own
    )
    with shared.stoppable() as clock:
        rows = grading.grade(homework, files, clock)
    if not rows:
        raise InputError(f"there are no hand-ins in {', '.join(map(str, handins))}.")
    formats.write_whole(output, for_spreadsheet(formats.csv_text(grading.table(homework, rows))))
    for row in rows:
        for note in row.notes:
            shared.say(f"note: {row.file}: {note}", err=True)
    shared.say(f"{grading.summary(rows)} The marks are in {output}.")
    shared.warn(list(filter(None, [grading.change_warning(homework)])))


def _is_link(given: str) -> bool:
    return "?" in given and "assignment=" in given


def _assignment(given: str) -> Assignment:
    if _is_link(given):
        return linked_assignment(given)
    try:
        with open(given, "rb") as file:
            return read_assignment(file.read(MOST_BYTES + 1), given)
    except OSError as error:
        raise InputError(f"{given}: cannot be read ({error.strerror}).") from None
