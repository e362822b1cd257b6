"""What all solvers share: the compiler, random numbers, and a process for outside solvers."""
