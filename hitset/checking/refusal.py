"""How a checker refuses a step. Its loop over the steps turns `Wrong` into a `BadStep`."""

from collections.abc import Iterable, Sequence


class Wrong(Exception):
    """The current step is not valid, for the reason given."""


class TooLarge(Wrong):
    """The current step is past a limit of its test, so nothing is known about it."""

    def __str__(self) -> str:
        return f"the step is too large to verify, which is not the same as wrong: {self.args[0]}"


def require(holds: object, reason: str) -> None:
    """Refuse the current step unless `holds`."""
    if not holds:
        raise Wrong(reason)


def named(vertices: Iterable[int], labels: Sequence[object]) -> str:
    """Vertices as "{a, b}", in the user's labels."""
    names = [str(labels[v]) for v in sorted(vertices)]
    return "{" + ", ".join(names if len(names) <= 12 else [*names[:10], "…"]) + "}"
