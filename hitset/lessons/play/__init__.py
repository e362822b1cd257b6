"""The student as the solver: moves, the game, its puzzles and drawings."""
