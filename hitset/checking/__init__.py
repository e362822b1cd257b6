"""What all checkers share. Nothing here knows a problem or a solver."""
