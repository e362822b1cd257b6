"""hitset app"""

import importlib
import ipaddress
import json
import os
import threading
from functools import cache
from pathlib import Path

import click

from hitset import formats
from hitset.cli import shared
from hitset.hitting.own.loading import require_free_ids, rules_given
from hitset.runtime.folders import app_folder


@click.command()
@click.argument("file", required=False)
@shared.problem_option
@shared.rules_option
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    metavar="N",
    help="[default: 8501, or the next free one]",
)
@click.option(
    "--address", default="127.0.0.1", metavar="A", show_default=True, help="0.0.0.0 serves a class."
)
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.option(
    "--hosted", is_flag=True, help="Behind a proxy: let no visitor name this machine's files."
)
def app(
    file: str | None,
    problem: str | None,
    rules: tuple[str, ...],
    port: int | None,
    address: str,
    no_browser: bool,
    hosted: bool,
) -> None:
    """Open the explorer, on FILE if one is given."""
    from streamlit import net_util
    from streamlit.web import cli

    if file:
        reading = formats.read_file(file, problem=problem)  # a bad file is better refused here
        problem = problem or reading.instance.problem or "hitting-set"
        os.environ.update(HITSET_FILE=str(Path(file).resolve()), HITSET_PROBLEM=problem)
    require_free_ids(rules_given(rules))
    os.environ["HITSET_RULES"] = json.dumps(rules)
    os.environ["HITSET_LOCAL"] = "1" if _is_loopback(address) and not hosted else "0"
    flags = {
        "server.address": address,
        "server.port": port,
        "server.headless": "true" if no_browser else None,
        "browser.serverAddress": "localhost" if address in ("0.0.0.0", "::") else address,
    }
    # Streamlit would ask an outside service for this machine's public address.
    net_util.get_external_ip = cache(lambda: None)
    # Plotly uses pandas as soon as any thread has begun to import it, and fails on half a module.
    importlib.import_module("pandas")
    threading.Thread(target=_warm_up, daemon=True).start()
    arguments = [f"--{name}={value}" for name, value in flags.items() if value is not None]
    cli.main(["run", str(app_folder() / "app.py"), *arguments], prog_name="streamlit")


def _warm_up() -> None:
    """While the server and the browser start, load what the first page will need.

    A child compiles the rules, unless the cache has them, so that a large instance need not wait.
    """
    from hitset.api import solve
    from hitset.hitting.engine import loop, run
    from hitset.runtime.outside import compiled_meanwhile
    from hitset.views.playback import Playback

    _ = Playback(solve([[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]], "exact")).outline
    compiled_meanwhile(loop.advance, run.warm_up)


def _is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address == "localhost"
