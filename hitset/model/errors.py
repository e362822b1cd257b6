"""The errors that hitset raises on purpose. Each message is fit to show to a user as it is."""


class HitsetError(Exception):
    """Anything that hitset refuses or cannot finish."""


class InputError(HitsetError, ValueError):
    """A file, an instance or a setting cannot be used. The message names place and cause."""


class LimitError(InputError):
    """The input is past one of the limits in `hitset.model.limits`."""


class InputWarning(UserWarning):
    """The input was taken, but it may not be the instance that the user means."""


class BadStep(InputError):
    """A step of a trace is malformed or wrong. Steps count from 1."""

    def __init__(self, step: int, reason: str) -> None:
        super().__init__(step, reason)
        self.step = step
        self.reason = reason

    def __str__(self) -> str:
        return f"step {self.step}: {self.reason}"


class Stopped(HitsetError):
    """The user stopped the work before it had any answer to give."""
