"""Words for densest k-subhypergraph and minimum p-union."""

from hitset.dense.diagrams import interval_table, scoreboard
from hitset.model import Step, Trace
from hitset.model.diagram import Diagram
from hitset.model.words import RuleWords, count, edge, name, names, vertices


def diagrams(trace: Trace) -> list[Diagram]:
    """The intervals with their table, and the candidates' scores, where the trace has them."""
    steps = list(trace)
    return [found for draw in (interval_table, scoreboard) if (found := draw(trace, steps))]


def _holds(step: Step) -> str:
    return f"The set holds {count(step['inside'], 'edge')}."


def _joins(step: Step) -> str:
    new = step.get("pick", [])
    return f"{names(new)} {'joins' if len(new) == 1 else 'join'}" if new else "no new vertex joins"


def _leaves(step: Step) -> str:
    gone = step.get("unpick", [])
    return f"{names(gone)} {'leaves' if len(gone) == 1 else 'leave'}" if gone else "none leaves"


def _so(step: Step, reason: str) -> str:
    return f"{reason}, so {_joins(step)}. {_holds(step)}"


def _degree_bound(step: Step) -> str:
    share = "Share each edge equally among its vertices, and add up the largest shares."
    if "k" in step:
        most = count(step["upper_bound"], "edge")
        return f"{share} No set of {vertices(step['k'])} can hold more than {most}."
    return (
        f"{share} It takes at least {vertices(step['bound'])} to hold {count(step['p'], 'edge')}."
    )


def _third(step: Step, which: str, rule: str) -> str:
    if not step["size"]:
        return f"{which} would be the vertices {rule}, but it stays empty. {_holds(step)}"
    again = step["size"] - len(step.get("pick", []))
    overlap = f" Of these, {again:,} {'was' if again == 1 else 'were'} chosen already." * (
        again > 0
    )
    return (
        f"{which} is the {vertices(step['size'])} {rule}.{overlap} Now {_joins(step)}. "
        f"{_holds(step)}"
    )


def _centre(step: Step) -> str:
    if "vertex" not in step:
        return "No neighbourhood was searched: there was no edge, no room or no time."
    v = name(step["vertex"])
    pruned = f", once those of degree below {step['least']} are pruned" * (step["least"] > 1)
    return (
        f"The best of {count(step['tried'], 'try', 'tries')} has the centre {v}. Without {v}, its "
        f"edges are pairs: a graph, its link. The link has {vertices(step['link'])}{pruned}."
    )


def _peel(step: Step) -> str:
    if "degree" not in step:
        gone = vertices(len(step.get("unpick", [])))
        return f"Round by round, the vertices of least degree leave: {gone} in all. {_holds(step)}"
    most = "at most " * (len(step["unpick"]) > 1)
    return (
        f"The least degree inside the set is {most}{step['degree']:,}, so {_leaves(step)}. "
        f"{_holds(step)}"
    )


def _table_row(step: Step) -> str:
    others = step["contains"] - 1
    free = f"It contains {count(others, 'earlier interval')}, at no further cost. " * (others > 0)
    return (
        f"Row {step['row']} is for {edge(step['edge'])}. {free}Cell j is the fewest vertices that "
        "hold j intervals, with this one as the last."
    )


def _take_interval(step: Step) -> str:
    skipped = f"After {count(step['skipped'], 'more cell')}, the way back ends here. "
    return (
        f"{skipped * (step['skipped'] > 0)}Row {step['row']:,}, column {step['column']:,} says "
        f"{step['cell']:,}. Its interval is {edge(step['edge'])}, so {_joins(step)}. {_holds(step)}"
    )


def _winner(step: Step) -> str:
    who = f"The candidate {name(step['winner'])}" if "winner" in step else "The swap search"
    size = vertices(len(step["pick"]))
    return f"{who} has the best set so far: {size} with {count(step['inside'], 'edge')} inside."


def _swap(step: Step) -> str:
    skipped = step.get("skipped")
    before = f"This step leaves out {count(skipped, 'improvement')}. " if skipped else ""
    return (
        f"{before}Swaps lead to a better set: {_joins(step)}, and {_leaves(step)}. {_holds(step)}"
    )


def _proof(step: Step) -> str:
    if "upper_bound" in step:
        claim = f"no set of this size holds more than {count(step['proven'], 'edge')}"
    else:
        claim = f"p edges need at least {vertices(step['proven'])}"
    solver = {"HiGHS": "HiGHS"}.get(step["trusted"], f"The {step['trusted']}")
    return f"{solver} proves that {claim}. The checker takes this on trust."


RULES = (
    RuleWords(
        "k1",
        "K1: top degree",
        "K1",
        "Take the k/3 vertices of largest degree.",
        lambda step: _so(step, "K1 is the k/3 vertices of largest degree"),
    ),
    RuleWords(
        "k2",
        "K2: edges with K1",
        "K2",
        "Take the k/3 vertices with most edges that have another end in K1.",
        lambda step: _third(step, "K2", "with the most edges that have another end in K1"),
    ),
    RuleWords(
        "k3",
        "K3: edges with both",
        "K3",
        "Take the k/3 vertices with most edges whose other ends lie in K1 and K2.",
        lambda step: _third(
            step, "K3", "with the most edges that have one other end in K1 and one in K2"
        ),
    ),
    RuleWords(
        "k1-vertices",
        "Vertices for K1",
        "K1+v",
        "Add the vertices that make most edges with two vertices of K1.",
        lambda step: _so(step, "Vertices are ranked by the edges that they make with two of K1"),
    ),
    RuleWords(
        "k1-pairs",
        "Pairs for K1",
        "K1+p",
        "Add a dense part of the graph of pairs that make an edge with a vertex of K1.",
        lambda step: _so(
            step,
            f"Edges with one vertex in K1 leave a graph of {count(step['pairs'], 'pair')}. "
            "The routine looks for its densest part",
        ),
    ),
    RuleWords(
        "try-centre",
        "Try a centre",
        "Try",
        "Try each vertex as a centre, with a dense part of its neighbourhood.",
        lambda step: (
            f"The centre {name(step['vertex'])} gives the best try so far, with "
            f"{count(step['inside'], 'edge')} inside. A later one will beat it."
        ),
    ),
    RuleWords(
        "centre",
        "Best centre",
        "Ctr",
        "Keep the centre whose neighbourhood gave most edges.",
        _centre,
    ),
    RuleWords(
        "link-s",
        "S: top of the link",
        "S",
        "Take the (k − 1)/2 vertices of highest degree in the centre's link.",
        lambda step: _so(
            step, f"S is the vertices of highest degree in the link of {name(step['vertex'])}"
        ),
    ),
    RuleWords(
        "link-t",
        "T: neighbours of S",
        "T",
        "Take the (k − 1)/2 vertices with most neighbours in S.",
        lambda step: _so(
            step, "T is the link's vertices with the most neighbours in S, whether in S or not"
        ),
    ),
    RuleWords(
        "link-subgraph",
        "Subgraph of the link",
        "Link",
        "Take a dense subgraph of k − 1 vertices in the centre's link.",
        lambda step: _so(
            step, f"The routine looks for the densest part of the link of {name(step['vertex'])}"
        ),
    ),
    RuleWords(
        "whole-edge",
        "Whole edge",
        "Edge",
        "Take all vertices of an edge that still fits.",
        lambda step: _so(step, f"The edge {edge(step['edge'])} still fits"),
    ),
    RuleWords(
        "small-edges",
        "Smallest edges",
        "Small",
        "Take the smallest of the edges that are left.",
        lambda step: _so(
            step, f"This step takes {step['edges']:,} of the smallest edges that are left"
        ),
    ),
    RuleWords(
        "high-degree",
        "High degree",
        "Deg",
        "Take half the vertices by degree, and half by the edges that they complete.",
        lambda step: _so(step, "Half the places go by degree, and half by the edges completed"),
    ),
    RuleWords(
        "walks",
        "Walks",
        "Walk",
        "Take half the vertices by short walks from one vertex, and half by the edges that "
        "they complete.",
        lambda step: _so(
            step,
            "Half the places go to the vertices that most two-step walks from "
            f"{name(step['vertex'])} reach, and half by the edges completed",
        ),
    ),
    RuleWords(
        "take-all",
        "Take everything",
        "All",
        "Peeling starts from every vertex that could be of use.",
        lambda step: (
            f"Peeling starts from all {vertices(len(step.get('pick', [])))} that could be "
            f"of use. {_holds(step)}"
        ),
    ),
    RuleWords(
        "peel",
        "Peel",
        "Peel",
        "Remove a vertex that lies in the fewest edges inside the set.",
        _peel,
    ),
    RuleWords(
        "least-expansion",
        "Least expansion",
        "Exp",
        "Add the edges that have the most edges per vertex of their union.",
        lambda step: _so(
            step,
            f"Round {step['round']:,}: a minimum cut finds {count(step['edges'], 'edge')} "
            f"on {vertices(step['union'])}. No set of the edges left has more per vertex",
        ),
    ),
    RuleWords(
        "dense-part",
        "Dense part",
        "Part",
        "Add the part that brings the most new edges per new vertex.",
        lambda step: _so(
            step,
            f"Round {step['round']:,}: guessing k = {step['guess']:,}, "
            f"{name(step['source'])} offers {count(step['edges'], 'new edge')}. "
            "That is the best rate per new vertex",
        ),
    ),
    RuleWords(
        "ask-union",
        "Ask for a union",
        "Union",
        "Guess p, and ask whether p edges fit in k vertices.",
        lambda step: (
            f"The smallest union found for {count(step['guess'], 'edge')} has "
            f"{vertices(len(step['pick']))}. If that is more than k, it is peeled down, "
            "and the next guess is lower."
        ),
    ),
    RuleWords(
        "ask-densest",
        "Ask for a dense set",
        "Dense",
        "Guess k, and ask whether k vertices hold p edges.",
        lambda step: (
            f"The densest set found of up to {vertices(step['guess'])} holds "
            f"{count(step['inside'], 'edge')}. If that is fewer than p, the next guess is higher."
        ),
    ),
    RuleWords(
        "line",
        "Line",
        "Line",
        "Put the vertices on a line, so that every edge is an interval.",
        lambda step: (
            f"In the order {names(step['order'])}, every edge is an interval. The table has "
            f"a row for each of the {step['intervals']:,}, by right end, the shorter first."
        ),
    ),
    RuleWords(
        "table-row",
        "Table row",
        "Row",
        "Extend the best rows above by one more interval, and those that it contains.",
        _table_row,
        exact=True,
    ),
    RuleWords(
        "more-rows",
        "More rows",
        "Rows",
        "The rest of the table is filled in the same way.",
        lambda step: (
            f"The rest of the table is filled in the same way: {count(step['skipped'], 'row')}."
        ),
        exact=True,
    ),
    RuleWords(
        "take-interval",
        "Take an interval",
        "Take",
        "From the best cell, go back through the cells that gave it its value.",
        _take_interval,
        exact=True,
    ),
    RuleWords(
        "window",
        "Window",
        "Win",
        "Where the table would take too long, take the best run of consecutive vertices.",
        lambda step: _so(step, "This is the best run of consecutive vertices on the line"),
    ),
    RuleWords(
        "fill",
        "Fill spare places",
        "Fill",
        "Give places that are left to the vertices that complete most edges.",
        lambda step: _so(
            step,
            "The set has fewer than k vertices. The spare places go to those that complete "
            "most edges",
        ),
    ),
    RuleWords(
        "trim",
        "Trim",
        "Trim",
        "Remove vertices for as long as p edges stay inside.",
        lambda step: f"The set has more than p edges need, so {_leaves(step)}. {_holds(step)}",
    ),
    RuleWords(
        "winner", "Best candidate", "Best", "Go back to the candidate with the best score.", _winner
    ),
    RuleWords(
        "swap",
        "Swap",
        "Swap",
        "Exchange vertices, one in and one out, until a better set turns up.",
        _swap,
    ),
    RuleWords(
        "mip",
        "Integer programme",
        "MIP",
        "Let HiGHS search all sets by branch and bound.",
        lambda step: (
            "HiGHS solves the integer programme, and its best set has "
            f"{vertices(len(step.get('pick', [])))}. {_holds(step)}"
        ),
    ),
    RuleWords(
        "degree-bound",
        "Degree bound",
        "Bound",
        "k vertices hold no more edges than their degrees allow.",
        _degree_bound,
        exact=True,
    ),
    RuleWords(
        "proof", "Proof", "Proof", "A search or a solver proves a better bound.", _proof, exact=True
    ),
)
