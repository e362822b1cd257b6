"""The tree of a branching search, drawn from three plain keys of its steps.

- `node`: any number. The first step that has it opens the node; later ones happen inside it.
- `parent`: on that first step, the node above. A root has none, and there may be several roots.
- `outcome`: a few characters, such as "≥ 12" or "", on the step that ends a node with no children.
  It is written beside the node, after the name of that step's rule and in the rule's colour.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from hitset.model import Step, Trace
from hitset.views.diagram import Diagram, Mark
from hitset.views.words import RuleWords, unmarked

MOST_NODES = 600
_ROW, _HEIGHT, _GAP, _MARGIN = 26, 20, 16, 6
_LETTER, _MOST_LETTERS = 6.6, 14


@dataclass
class _Node:
    label: str
    depth: int
    parent: "_Node | None"
    times: list[int] = field(default_factory=list)  # its steps, counted from 1
    end: tuple[int, Step] | None = None
    children: list["_Node"] = field(default_factory=list)
    y: float = 0


def search_tree(
    trace: Trace, words: Mapping[str, RuleWords], label: Callable[[Step], str]
) -> list[Diagram]:
    """The tree, growing to the right, or no diagram if no step has a `node`.

    `label` gets a node's first step, in the input's labels, and names the decision: "a in".
    """
    nodes, left_out = _nodes(trace, label)
    if not nodes:
        return []
    leaves = [leaf for root in nodes if not root.parent for leaf in _leaves(root)]
    for row, leaf in enumerate(leaves):
        leaf.y = _MARGIN + row * _ROW + _HEIGHT / 2
    for node in reversed(nodes):
        if node.children:
            node.y = (node.children[0].y + node.children[-1].y) / 2
    box = 10 + _LETTER * max(len(node.label) for node in nodes)

    def tip(time: int) -> str:
        step = trace.labelled(trace[time - 1])
        try:
            return unmarked(words[step["rule"]].tell(step))
        except (KeyError, TypeError, ValueError, IndexError):  # a trace from elsewhere
            return ""

    marks, width = [], 0.0
    for node in nodes:
        x, y, since = _MARGIN + node.depth * (box + _GAP), node.y, node.times[0]
        if node.parent:
            marks.append(Mark("line", x - _GAP, node.parent.y, x, y, tone="muted", since=since))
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
    return [Diagram(title, width + _MARGIN, len(leaves) * _ROW + _MARGIN, marks)]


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
            nodes[number] = _Node(text, parent.depth + 1 if parent else 0, parent)
            if parent:
                parent.children.append(nodes[number])
        nodes[number].times.append(index + 1)
        if "outcome" in notes:
            nodes[number].end = index + 1, trace[index]
    return list(nodes.values()), False


def _leaves(root: _Node) -> list[_Node]:
    leaves, stack = [], [root]
    while stack:
        node = stack.pop()
        stack += reversed(node.children)
        if not node.children:
            leaves.append(node)
    return leaves
