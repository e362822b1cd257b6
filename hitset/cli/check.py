"""hitset check"""

from dataclasses import asdict

import click

from hitset import api
from hitset.cli import shared
from hitset.views.summary import proof_text


@click.command()
@click.argument("trace")
@click.option("--strict", is_flag=True, help="Fail also if any part of the bound is trusted.")
@shared.json_option
def check(trace: str, strict: bool, as_json: bool) -> None:
    """Replay TRACE and verify its answer and bound. Exit status 1 names the first bad step."""
    with shared.stoppable() as clock:
        verdict = api.verify(trace, clock, strict=strict)
    if as_json:
        shared.print_json(asdict(verdict))
    else:
        shared.say(proof_text(verdict))
    raise SystemExit(0 if verdict.ok else 1)
