"""The methods `best` and `exact`: local search, LP bounds and outside solvers."""
