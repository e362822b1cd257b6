"""The chapter on vertex cover."""
