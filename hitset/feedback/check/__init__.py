"""The checker of feedback-vertex-set traces. It imports no rule and no search."""
