"""Directed feedback vertex set."""
