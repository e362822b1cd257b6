"""The Invent page: draw a rule, and have it proved or refuted."""
