"""Searches that several problems share, and the adapters for outside solvers."""
