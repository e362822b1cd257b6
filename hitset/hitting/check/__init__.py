"""The checker of hitting-set traces. It imports no rule, no engine and no search."""
