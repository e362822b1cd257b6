"""The approximate methods for vertex cover, and the problems that they carry over to."""

from hitset.model import Method, Problem

VERTEX_COVER_METHODS: tuple[Method, ...] = ()
PROBLEMS: tuple[Problem, ...] = ()
