"""hitset lift"""

import sys
from pathlib import Path

import click

from hitset.cli import shared
from hitset.formats.tables.text_writer import quoted
from hitset.kernels import files
from hitset.model import InputError
from hitset.model.exact import exactly, plain_number
from hitset.model.weights import cost_of


@click.command()
@click.argument("map_file", metavar="MAP")
@click.argument("solution")
@shared.json_option
def lift(map_file: str, solution: str, as_json: bool) -> None:
    """Turn a SOLUTION of a kernel (- is standard input) into one of the original."""
    kernel = files.parse_map(_text_of(map_file), map_file)
    picked = set(files.parse_solution(_text_of(solution), solution, kernel))
    try:
        whole = kernel.lift(picked)
    except InputError as error:
        raise InputError(f"{solution}: {error}") from None
    if as_json:
        cost = exactly(kernel.offset) + cost_of(kernel.instance, [v - 1 for v in picked])
        weight = {} if cost == len(whole) else {"weight": plain_number(cost)}
        shared.print_json(
            {"solution": whole, "size": len(whole), **weight, "offset": kernel.offset}
        )
    else:
        click.echo("".join(f"{quoted(str(label))}\n" for label in whole), nl=False)


def _text_of(name: str) -> str:
    data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return data.decode(encoding, errors="replace")
