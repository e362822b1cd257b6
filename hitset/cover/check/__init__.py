"""The checker of vertex-cover traces. It imports no rule and no search."""
