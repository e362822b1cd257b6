"""hitset generate"""

from collections.abc import Callable
from typing import Any

import click

from hitset import formats, generators
from hitset.cli import shared
from hitset.generators import MODELS
from hitset.views.account import sizes


def _parameter_options(command: Callable[..., None]) -> Callable[..., None]:
    """A flag for every parameter of any model."""
    users: dict[str, list[str]] = {}
    for model in MODELS.values():
        for parameter in model.parameters:
            users.setdefault(parameter.name, []).append(model.id)
    for name, models in reversed(users.items()):
        first = next(p for p in MODELS[models[0]].parameters if p.name == name)
        about = f"{first.label} ({', '.join(models)})."
        command = click.option(f"--{name.replace('_', '-')}", type=first.type, help=about)(command)
    return command


@click.command(epilog="\n\n".join(f"{model.id}: {model.about}" for model in MODELS.values()))
@click.argument("model", type=click.Choice(list(MODELS)), metavar="MODEL")
@_parameter_options
@click.option("--seed", default=0, show_default=True)
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="FILE",
    help="Its extension decides the format; - is standard output.",
)
def generate(model: str, seed: int, output: str, **parameters: Any) -> None:
    """Draw a random instance."""
    given = {name: value for name, value in parameters.items() if value is not None}
    with shared.stoppable() as clock:
        instance = generators.generate(model, seed, clock, **given)
    if output == "-":
        click.echo(formats.instance_text(instance, "text"), nl=False)
        return
    formats.write_instance(instance, output)
    shared.say(f"{output}: {sizes(instance)}.", err=True)
