"""The loop over a trace's steps, which may be malformed."""

import math
import time
from collections.abc import Callable, Mapping

from hitset.checking.refusal import Wrong, require
from hitset.model import BadStep, Clock, HitsetError, Step, Trace

Take = Callable[[int, Step], object]  # checks the step with this number, counted from 1

REPORT_EVERY = 0.05  # seconds


def replay(trace: Trace, clock: Clock, take: Take) -> None:
    """Hand each step to `take`. Raises `BadStep` for the first that it refuses or cannot read."""
    next_report = -math.inf
    for number, step in enumerate(trace, 1):
        if (now := time.monotonic()) >= next_report:
            clock.checkpoint("Checking the proof", (number - 1) / len(trace))
            next_report = now + REPORT_EVERY
        try:
            take(number, step)
        except Wrong as wrong:
            raise BadStep(number, str(wrong)) from None
        except HitsetError:
            raise
        except (LookupError, TypeError, ValueError, ArithmeticError):
            raise BadStep(number, f"it does not have the form of a {step['rule']} step.") from None


def by_rule(rules: Mapping[str, tuple[Callable[[Step], object], str]]) -> Take:
    """Take each step by its rule's function. The string lists the keys that it may have."""
    allowed = {rule: {"rule", *keys.split()} for rule, (_, keys) in rules.items()}

    def take(_: int, step: Step) -> None:
        rule = step["rule"]
        require(rule in rules, f"this method has no rule {rule!r}.")
        if stray := step.keys() - allowed[rule]:
            raise Wrong(f"a {rule} step cannot have the key {min(stray)!r}.")
        require(0 <= step.get("bound", 0) < math.inf, "a bound is a number from 0 up.")
        rules[rule][0](step)

    return take
