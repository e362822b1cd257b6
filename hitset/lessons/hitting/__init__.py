"""The hitting-set course."""
