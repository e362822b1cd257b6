"""hitset solve"""

import sys
import time
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from hitset import api, formats
from hitset.cli import shared
from hitset.hitting.own.loading import rules_given
from hitset.model import Problem, Result, Settings, choices
from hitset.views.summary import outcome

_UNSET = ParameterSource.DEFAULT


@click.command()
@click.argument("file")
@shared.problem_option
@click.option(
    "--method",
    default="best",
    metavar="M",
    show_default=True,
    help="Every problem has best; an unknown name lists its others. With --rules, it is rules.",
)
@click.option(
    "--strategy",
    default="3",
    metavar="S",
    show_default=True,
    help="base, 1, 2, 3 or random; or with a list of rules, as in 3:tiny-edge,small-edge.",
)
@click.option(
    "--fallback",
    default="low-degree",
    type=click.Choice(["low-degree", "random"]),
    show_default=True,
)
@click.option("--seed", default=0, metavar="S", show_default=True)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Each search has a default.")
@click.option("--k", type=int, metavar="K", help="For densest-subhypergraph: how many vertices.")
@click.option("--p", type=int, metavar="P", help="For minimum-union: how many edges.")
@click.option("--ignore-weights", is_flag=True, help="Let every vertex and edge weigh 1.")
@click.option("--option", "options", multiple=True, metavar="NAME=VALUE", help="A method's own.")
@click.option("--must-pick", multiple=True, metavar="V", help="A vertex; may be repeated.")
@click.option("--never-pick", multiple=True, metavar="V", help="A vertex; may be repeated.")
@shared.rules_option
@shared.format_option
@click.option("--trace", metavar="OUT", help="Save the run, for `hitset check` and the app.")
@click.option(
    "--solution", metavar="OUT", help="Save the answer: .sol is PACE's form, .csv a table."
)
@shared.json_option
def solve(
    file: str,
    problem: str | None,
    options: tuple[str, ...],
    rules: tuple[str, ...],
    must_pick: tuple[str, ...],
    never_pick: tuple[str, ...],
    format: str | None,
    trace: str | None,
    solution: str | None,
    as_json: bool,
    **fields: Any,
) -> None:
    """Solve FILE (- is standard input). Ctrl-C prints the best answer so far."""
    shared.require_places(file, trace=trace, solution=solution)
    if rules and click.get_current_context().get_parameter_source("method") is _UNSET:
        fields["method"] = "rules"
    with shared.stoppable() as clock, redirect_stdout(sys.stderr):  # a user's rule may print
        fields["rules"] = rules_given(rules)
        started = time.perf_counter()
        reading, question = shared.open_file(file, format, problem, clock)
        read_seconds = time.perf_counter() - started
        kinds = {o.name: type(o.default) for o in question.method(fields["method"]).options}
        settings = Settings(**fields, options=shared.assignments(options, kinds))
        instance = choices.with_choices(reading.taken_by(question), must_pick, never_pick)
        shared.say_notes(reading, question, *_idle_flags(question, settings.method))
        result = api.run(question.id, instance, settings, clock)
    if "warning" in result.details:
        shared.say(f"warning: {result.details['warning']}", err=True)
    if as_json:
        shared.print_json(_as_json(question, result, read_seconds) | {"warnings": reading.warnings})
    else:
        shared.say(_as_text(question, result))
    shared.warn(reading.warnings)
    if trace:
        formats.write_trace(result.trace, trace)
    if solution:
        form = {".sol": "pace", ".csv": "csv"}.get(Path(solution).suffix.lower(), "text")
        formats.write_whole(solution, formats.solution_text(result, form))


def _idle_flags(problem: Problem, method: str) -> list[str]:
    """A sentence for each flag that was given and changes nothing."""
    source_of = click.get_current_context().get_parameter_source
    read = (problem.parameter, *problem.method(method).reads)
    return [
        f"--{name} has no effect on the method {method} of {problem.id}."
        for name in ("k", "p", "strategy", "fallback")
        if name not in read and source_of(name) is ParameterSource.COMMANDLINE
    ]


def _as_json(problem: Problem, result: Result, read_seconds: float) -> dict[str, Any]:
    answer: dict[str, Any] = {"solution": result.solution, "size": result.size}
    if result.weight is not None:
        answer["weight"] = result.weight
    if problem.maximises:
        answer |= {"value": result.value, "upper_bound": result.upper_bound}
    else:
        answer["lower_bound"] = result.lower_bound
    return answer | {
        "ratio": result.ratio,
        "optimal": bool(result.optimal),
        "ended_by": result.ended_by,
        "counts": result.counts,
        "seconds": {"read": round(read_seconds, 6), "solve": round(result.seconds, 6)},
        "problem": problem.id,
        "method": result.trace.settings.method,
        "details": result.details,
    }


def _as_text(problem: Problem, result: Result) -> str:
    counts = ", ".join(f"{rule} {count:,}" for rule, count in result.counts.items() if count)
    lines = formats.solution_text(result, "text").splitlines()
    return "\n".join(
        [
            outcome(problem, result),
            *([result.details["proof"]] if result.details["trusted"] else []),
            *filter(None, map(result.details.get, ("guarantee", "note"))),
            f"Steps: {counts or 'none'} ({result.seconds:.2f} s)",
            f"Solution: {(' ' if problem.answer == 'vertices' else '; ').join(lines)}",
        ]
    )
