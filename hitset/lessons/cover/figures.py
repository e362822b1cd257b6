"""What the lessons on vertex cover are built from."""

from hitset.cover.kernel.rules import RULES
from hitset.lessons.cover.exercises import PROBLEM
from hitset.lessons.lesson import Figure, Watch, stated


def figure_of(edges: str, places: str) -> Figure:
    """The edge between a and b is written "ab"."""
    return Figure("; ".join(" ".join(edge) for edge in edges.split()), places, PROBLEM)


def rule_run(rule: str, figure: Figure, before: str, after: str, values: str = "") -> Watch:
    """A run that tries this rule first, with its statement between two paragraphs."""
    text = f"{before}\n\n> {stated(RULES[rule].statement)}\n\n{after}".strip()
    settings = {"method": "kernel", "options": {"first": rule}}
    return Watch("The rule", text, figure, settings, values=values)
