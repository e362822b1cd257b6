"""The problems of this package, and their methods."""

from hitset.model import Problem

PROBLEMS: tuple[Problem, ...] = ()
