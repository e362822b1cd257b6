"""What the thesis compares itself with: greedy, and two LP roundings."""
