"""The tree of a branching search, drawn from three plain keys of its steps.

- `node`: any number. The first step that has it opens the node; later ones happen inside it.
- `parent`: on that first step, the node above. A root has none, and there may be several roots.
- `outcome`: a few characters, such as "≥ 12" or "", on the step that ends a node with no children.
  It is written beside the node, after the name of that step's rule and in the rule's colour.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from hitset.model import Step, Trace
from hitset.model.diagram import Diagram, Mark
from hitset.model.words import RuleWords, unmarked

MOST_NODES = 600
_ROW, _HEIGHT, _INDENT, _MARGIN, _LEAST_WIDTH = 26, 20, 18, 6, 270
_LETTER, _MOST_LETTERS = 6.6, 14


@dataclass
class _Node:
    label: str
    depth: int
    y: float
    parent: "_Node | None"
    times: list[int] = field(default_factory=list)  # its steps, counted from 1
    end: tuple[int, Step] | None = None


def search_tree(
    trace: Trace, words: Mapping[str, RuleWords], label: Callable[[Step], str]
) -> list[Diagram]:
    """The tree of a depth-first search, one node a row, or no diagram if no step has a `node`.

    `label` gets a node's first step, in the input's labels, and names the decision: "a in".
    """
    nodes, left_out = _nodes(trace, label)
    if not nodes:
        return []

    def tip(time: int) -> str:
        step = trace.labelled(trace[time - 1])
        try:
            return unmarked(words[step["rule"]].tell(step))
        except (KeyError, TypeError, ValueError, IndexError):  # a trace from elsewhere
            return ""

    marks, width = [], 0.0
    for node in nodes:
        x, y, since = _MARGIN + node.depth * _INDENT, node.y, node.times[0]
        box = 12 + _LETTER * len(node.label)
        if node.parent:
            stem, top = x - _INDENT / 2, node.parent.y + _HEIGHT / 2
            marks.append(Mark("line", stem, top, stem, y, tone="muted", since=since))
            marks.append(Mark("line", stem, y, x, y, tone="muted", since=since))
        corners = x, y - _HEIGHT / 2, x + box, y + _HEIGHT / 2
        lit = tuple(node.times)
        marks.append(Mark("box", *corners, node.label, since=since, lit=lit, tip=tip(since)))
        why = ""
        if node.end:
            time, step = node.end
            rule = step["rule"]
            why = f"{words[rule].name if rule in words else ''} {step['outcome']}".strip()[:40]
            shown = Mark(
                "text",
                x + box + 6,
                y,
                text=why,
                tone=rule,
                since=time,
                tip=tip(time),
                align="start",
            )
            marks.append(shown)
        width = max(width, x + box + 6 + _LETTER * len(why))
    title = f"Search tree (its first {len(nodes):,} nodes)" if left_out else "Search tree"
    return [Diagram(title, max(width + _MARGIN, _LEAST_WIDTH), len(nodes) * _ROW + _MARGIN, marks)]


def _nodes(trace: Trace, label: Callable[[Step], str]) -> tuple[list[_Node], bool]:
    """The nodes in the order of their opening, and whether there were more."""
    nodes: dict[object, _Node] = {}
    for index, notes in sorted(trace.notes.items()):
        if not isinstance(number := notes.get("node"), int):
            continue
        if number not in nodes:
            if len(nodes) == MOST_NODES:
                return list(nodes.values()), True
            parent = nodes.get(above) if isinstance(above := notes.get("parent"), int) else None
            text = unmarked(label(trace.labelled(trace[index])))
            if len(text) > _MOST_LETTERS:
                text = f"{text[: _MOST_LETTERS - 5]}…{text[-4:]}"
            y = _MARGIN + len(nodes) * _ROW + _HEIGHT / 2
            nodes[number] = _Node(text, parent.depth + 1 if parent else 0, y, parent)
        nodes[number].times.append(index + 1)
        if "outcome" in notes:
            nodes[number].end = index + 1, trace[index]
    return list(nodes.values()), False
