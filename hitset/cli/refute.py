"""hitset refute"""

import sys
from contextlib import redirect_stdout
from typing import Any
from urllib.parse import urlencode

import click

from hitset import formats
from hitset.cli import shared
from hitset.hitting.own import refuting
from hitset.hitting.own.loading import rules_given
from hitset.model import OwnRule, Stopped

_HEADLINES = {
    "false-bound": "refuted. Its bound is false.",
    "unproven": "its witness does not prove its bound. No false bound was found.",
}


@click.command()
@click.argument("file")
@click.option(
    "--tries",
    type=click.IntRange(1),
    default=refuting.TRIES,
    metavar="N",
    show_default=True,
    help="How many hypergraphs to try for each rule.",
)
@click.option(
    "--time-limit",
    type=click.FloatRange(0, min_open=True),
    default=refuting.SECONDS,
    metavar="SECONDS",
    show_default=True,
    help="For each rule.",
)
@click.option("--seed", default=0, metavar="S", show_default=True)
@shared.json_option
def refute(file: str, tries: int, time_limit: float, seed: int, as_json: bool) -> None:
    """Look for a counter-example to each rule in FILE (.py, or a drawn rule's .json).

    Exit status 1 means that one was found.
    """
    with shared.stoppable() as clock, redirect_stdout(sys.stderr):
        reports = [
            _as_json(rule, refuting.search(rule, clock.within(time_limit), seed, tries))
            for rule in rules_given(file)
        ]
    refuted = any(report["refuted"] for report in reports)
    if as_json:
        shared.print_json({"refuted": refuted, "rules": reports})
    else:
        shared.say("\n\n".join(map(_as_text, reports)))
    if clock.stopped and not refuted:
        raise Stopped
    raise SystemExit(int(refuted))


def _as_json(rule: OwnRule, search: refuting.Search) -> dict[str, Any]:
    report: dict[str, Any] = {"rule": rule.id, "refuted": search.found is not None}
    if found := search.found:
        link = urlencode(
            {"edges": formats.instance_text(found.instance, "text"), "method": "exact"}
        )
        report |= {"kind": found.kind, "reason": found.reason}
        report |= {"edges": list(found.instance.edges()), "link": f"http://localhost:8501/?{link}"}
    counts = {"tried": search.tried, "matched": search.matched}
    return report | {"searched": search.extent, "proven": search.is_proof} | counts


def _as_text(report: dict[str, Any]) -> str:
    if report["proven"]:
        return f"{report['rule']}: safe.\n{report['searched']}"
    if not report["refuted"]:
        return (
            f"{report['rule']}: no counter-example found, which is no proof.\n{report['searched']}"
        )
    return "\n".join(
        [
            f"{report['rule']}: {_HEADLINES[report['kind']]}",
            *(f"    {' '.join(edge)}" for edge in report["edges"]),
            report["reason"],
            report["searched"],
            f"With `hitset app` running, this opens it in Explore: {report['link']}",
        ]
    )
