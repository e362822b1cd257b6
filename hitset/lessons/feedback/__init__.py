"""The chapter on directed feedback vertex set."""
