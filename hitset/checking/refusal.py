"""How a checker refuses a step. Its loop over the steps turns `Wrong` into a `BadStep`."""


class Wrong(Exception):
    """The current step is not valid, for the reason given."""


def require(holds: object, reason: str) -> None:
    """Refuse the current step unless `holds`."""
    if not holds:
        raise Wrong(reason)
