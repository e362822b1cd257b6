"""Words for correlation clustering, and a table of the open wedges that its mistakes hit."""

from collections import defaultdict
from dataclasses import replace

from hitset.clustering.wedges import open_wedges
from hitset.edge_deletion.words import shared
from hitset.hitting import words as hitting
from hitset.hitting.rules import THESIS_RULES
from hitset.model import Label, Step, Trace, as_graph
from hitset.model.diagram import Diagram, Mark
from hitset.model.words import RuleWords, count, listed, name, names

MOST_WEDGES_DRAWN = 90
MOST_WEDGES_LISTED = 100_000
_CELL, _ROW, _LETTERS = 96, 19, 6


def _pair(ends: list[Label]) -> str:
    return "–".join(map(name, ends))


def _pairs(row: list[Label]) -> str:
    return "{" + ", ".join(_pair(row[i : i + 2]) for i in range(0, len(row), 2)) + "}"


def _founds(step: Step) -> str:
    pivot = step["vertex"]
    others = [v for v in step["groups"][0] if v != pivot]
    company = f"takes {names(others)} into its cluster" if others else "has no free neighbour"
    return f"The pivot {name(pivot)} {company}."


def _mistakes(step: Step) -> str:
    cut = count(len(step.get("cut", [])), "edge")
    if "missing" not in step:
        return f"cuts {cut}"
    return f"cuts {cut} and joins {count(step['missing'], 'pair')} with no edge"


def _pivot(step: Step) -> str:
    hits = " Every open wedge that touches the cluster now holds a mistake."
    return (
        f"{_founds(step)} That {_mistakes(step)}.{hits if 'cut' in step or 'add' in step else ''}"
    )


def _flipped_pivot(step: Step) -> str:
    return f"Now Pivot runs on the graph with the picked pairs flipped. {_founds(step)}"


def _tally(step: Step) -> str:
    return (
        f"Back on the graph as given, the clustering {_mistakes(step)}: "
        f"{count(step['score'], 'mistake')}. The rules had hit all open wedges with "
        f"{count(step['flipped'], 'pair')}."
    )


def _answer(step: Step) -> str:
    finder = name(step["solver"]) if "solver" in step else "local search"
    return (
        f"A better clustering comes from {finder}. It has {count(len(step['groups']), 'cluster')}, "
        f"{_mistakes(step)}: {count(step['score'], 'mistake')}."
    )


def _star(step: Step) -> str:
    mistakes = count(step["bound"], "more mistake")
    if len(step["rows"]) > 1:
        return f"{len(step['rows']):,} further stars share no pair. They force {mistakes}."
    centre, *leaves = step["rows"][0]
    return (
        f"{name(centre)} is adjacent to {names(leaves)}, which have no edge among them. No earlier "
        f"star uses these pairs, so any clustering makes {mistakes} here."
    )


def _flips(step: Step) -> str:
    weak, new = (listed([_pair(ends) for ends in step.get(key, [])]) for key in ("cut", "add"))
    return "; ".join(filter(None, (weak and f"call {weak} weak", new and f"add {new}")))


def _many_rules(step: Step) -> str:
    return (
        f"The rules hit all open wedges in {count(step['steps'], 'step')}, too many to show. Any "
        f"clustering makes {count(step['total'], 'mistake')} or more; the checker takes that "
        "on trust."
    )


def _on_wedges(step: Step) -> str:
    """A hitting-set rule, where vertices are pairs and edges are what is left of wedges."""
    rows = step["rows"]
    if step["rule"] == "vertex-domination":
        x, y = map(_pair, rows)
        return (
            f"Every wedge left that holds the pair {x} also holds {y}. So {x} need not be picked."
        )
    if step["rule"] == "edge-domination":
        large, small = map(_pairs, rows)
        return f"Whatever hits the wedge with the pairs {small} also hits {large}. Drop the larger."
    return (
        f"Hitting {listed([_pairs(row) for row in rows])} takes {count(step['bound'], 'pair')}, so "
        f"any clustering makes {count(step['bound'], 'more mistake')}. The rule picks pairs: "
        f"{_flips(step)}."
    )


RULES = (
    RuleWords(
        "pivot",
        "Pivot",
        "Pivot",
        "A random unclustered vertex and its unclustered neighbours form a cluster.",
        _pivot,
    ),
    *(replace(rule, tell=_on_wedges) for rule in hitting.RULES if rule.id in THESIS_RULES),
    RuleWords(
        "many-rules", "Many rules", "Rules", "A long run of rules, in one step.", _many_rules
    ),
    RuleWords(
        "flipped-pivot",
        "Pivot after flips",
        "Flip",
        "Run Pivot on the graph without its weak edges, and with the added ones.",
        _flipped_pivot,
    ),
    RuleWords("tally", "Tally", "Tally", "Count the mistakes on the graph as given.", _tally),
    RuleWords(
        "local-search", "Local search", "LS", "Move single vertices between clusters.", _answer
    ),
    RuleWords(
        "star",
        "Star",
        "Star",
        "A vertex with k neighbours that have no edge among them forces k − 1 mistakes.",
        _star,
    ),
    RuleWords(
        "solver-answer", "Solver's solution", "Exact", "An exact solver does better.", _answer
    ),
    RuleWords(
        "solver-bound",
        "Solver's bound",
        "Bound",
        "An exact solver proves more.",
        shared.solver_bound,
    ),
)


def diagrams(trace: Trace) -> list[Diagram]:
    """Each open wedge as its three pairs. A pair is filled while it is picked, or a mistake."""
    graph = as_graph(trace.instance)
    if (graph.degrees * (graph.degrees - 1) // 2).sum() > MOST_WEDGES_LISTED or len(trace) > 5000:
        return []
    hypergraph, pairs, _ = open_wedges(graph)
    spells = _spells(trace)
    marks = []
    drawn = min(hypergraph.m, MOST_WEDGES_DRAWN)
    for wedge in range(drawn):
        for place, (u, v) in enumerate(pairs[hypergraph.edge(wedge)].tolist()):
            x, y = place * _CELL, wedge * _ROW
            ends = [str(graph.labels[end]) for end in (u, v)]
            text = "–".join(end[:_LETTERS] for end in ends)
            box = Mark("box", x, y, x + _CELL - 1, y + _ROW - 3, text, "muted", tip="–".join(ends))
            marks.append(box)
            for since, until in spells[u, v]:
                marks.append(replace(box, tone="picked", since=since, until=until, lit=(since,)))
    share = "" if drawn == hypergraph.m else f" ({drawn} of {hypergraph.m:,})"
    title = f"Open wedges{share}: each needs a mistake on one of its pairs"
    return [Diagram(title, 3 * _CELL, drawn * _ROW, marks)] if drawn else []


def _spells(trace: Trace) -> dict[tuple[int, int], list[tuple[int, int | None]]]:
    """For each pair, from which step until which it is cut or added."""
    restarts = sorted(index + 1 for index, notes in trace.notes.items() if "undo" in notes)
    spells = defaultdict(list)
    for number, step in enumerate(trace, 1):
        until = next((restart for restart in restarts if restart > number), None)
        for u, v in (*step.get("cut", []), *step.get("add", [])):
            spells[u, v].append((number, until))
    return spells
