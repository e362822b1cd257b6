"""Densest k-subhypergraph and minimum p-union."""
