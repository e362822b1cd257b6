"""Vertex cover and its relatives."""
