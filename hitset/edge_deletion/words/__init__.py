"""The words of the three edge-deletion problems."""
