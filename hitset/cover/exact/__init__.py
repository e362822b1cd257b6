"""The searches that prove a minimum vertex cover."""
