"""Kernels to take away: what the exact rules leave, and how a solution of it is lifted."""
