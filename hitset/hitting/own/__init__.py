"""A user's own rules: written in Python or drawn, asked for their matches, and refuted."""
