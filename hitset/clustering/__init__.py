"""Correlation clustering: Pivot, and its reading as a hitting set of the open wedges."""
