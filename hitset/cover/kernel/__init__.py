"""The exact reduction rules of vertex cover, and the loop that applies them."""
