"""Traces from lists of steps, so that a test can write or tamper with one."""

from hitset.model import Recorder, Settings


def recorded(problem, instance, steps, settings=None, rules=()):
    recorder = Recorder(rules)
    for step in map(dict, steps):
        recorder.add(step.pop("rule"), **step)
    return recorder.trace(problem, instance, settings or Settings())


def rewritten(trace, steps):
    """The trace with other steps."""
    return recorded(trace.problem, trace.instance, steps, trace.settings, trace.rules)
