"""The rules' definitions on a plain set of edges, to hold the engine's fast finders against."""

from hitset.hitting.rules import RULES
from hitset.hitting.rules.view import View
from hitset.model.trace import renamed


def vertices(edges):
    return set().union(*edges)


def at(edges, x):
    return [e for e in edges if x in e]


def sized(edges, k):
    return [e for e in edges if len(e) == k]


def matches(rule, edges):
    """(x, y) or (e, f) for a domination, and otherwise (picked, witness)."""
    labels = sorted(vertices(edges))
    view = View.of(([labels.index(v) for v in e] for e in edges), labels)
    steps = (match.step(rule) for x in view.vertices() for match in RULES[rule](view, x))
    return [as_match(renamed(step, labels.__getitem__)) for step in steps]


def as_match(step):
    if step["rule"] == "vertex-domination":
        return step["vertex"], step["by"]
    if step["rule"] == "edge-domination":
        return frozenset(step["edge"]), frozenset(step["by"])
    return set(step["pick"]), set(map(frozenset, step["witness"]))


def after(step, edges):
    if step["rule"] == "vertex-domination":
        return {e - {step["vertex"]} for e in edges}
    if step["rule"] == "edge-domination":
        return edges - {frozenset(step["edge"])}
    return {e for e in edges if e.isdisjoint(step["pick"])}
