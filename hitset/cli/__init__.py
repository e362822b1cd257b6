"""The command line. Exit status: 0 done, 1 a check failed or a rule was refuted, 2 bad input."""

import atexit
import gc
import io
import os
import sys
from pkgutil import resolve_name
from typing import Any

import click

from hitset.model import HitsetError, Stopped
from hitset.model.version import __version__

COMMANDS = (
    "app",
    "generate",
    "info",
    "solve",
    "check",
    "kernel",
    "lift",
    "refute",
    "sweep",
    "grade",
    "site",
)
INTERRUPTED = 130  # as a shell reports Ctrl-C


class Commands(click.Group):
    """Loads a command only when it is used, and turns our errors into one plain message."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return resolve_name(f"{__name__}.{cmd_name}:{cmd_name}") if cmd_name in COMMANDS else None

    def main(self, *arguments: Any, **options: Any) -> Any:
        """Output that goes to a file or a pipe is UTF-8, whatever the system's code page."""
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                encoding = stream.encoding if stream.isatty() else "utf-8"
                stream.reconfigure(encoding=encoding, errors="backslashreplace")
        return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:  # as after `| head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except (Stopped, KeyboardInterrupt):
            click.echo("hitset: stopped before there was an answer.", err=True)
            ctx.exit(INTERRUPTED)
        except (HitsetError, OSError, MemoryError) as error:
            click.echo(f"hitset: {str(error) or 'the memory ran out.'}", err=True)
            ctx.exit(2)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="hitset")
def main() -> None:
    """Reduction rules for hitting set and its relatives: explore, solve, check and compare."""
    # At exit Python would search all objects for cycles: a quarter of a second after Numba.
    atexit.register(gc.freeze)
