"""One parser for each format that says what it is."""
