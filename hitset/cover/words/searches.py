"""Words for the bounds and searches of vertex cover."""

from hitset.model import Step
from hitset.model.words import RuleWords, count, name, names, vertices


def _greedy(step: Step) -> str:
    done = " The bound shows that none is smaller." if step["solved"] else ""
    return (
        "Go through the vertices by rising degree, and leave out each one that may stay out. "
        f"That gives a first cover, of {vertices(step['size'])} in all.{done}"
    )


def _bound(step: Step, why: str) -> str:
    """At the top it raises the lower bound; in a search tree it cuts a branch."""
    if "node" not in step:
        where = "In the graph as it was before the rules: " if "on" in step else ""
        return f"{where}{why} Together they need {step['needs']:,}."
    return (
        f"{why} So the rest needs {step['needs']}, on top of {step['spent']} spent. "
        f"That cannot beat {step['best']}: cut this branch."
    )


def _cliques(step: Step) -> str:
    cliques = count(len(step.get("groups", ())), "disjoint clique")
    return _bound(step, f"The colours show {cliques}; a cover holds all but one vertex of each.")


def _cycles(step: Step) -> str:
    cycles = count(len(step["groups"]), "disjoint cycle or edge", "disjoint cycles and edges")
    return _bound(step, f"The colours show {cycles}; a cover holds half of each, rounded up.")


def _lp_bound(step: Step) -> str:
    return _bound(step, "Even the LP, which may take half vertices, needs half of those left.")


def _free(step: Step) -> str:
    return f"All neighbours of {names(step['unpick'])} are in the cover, so it can leave."


def _swap(step: Step) -> str:
    x, two = names(step["pick"]), names(step["unpick"])
    return (
        f"{two} are in the cover only for their edges to {x}, and not adjacent. Swap both for {x}."
    )


def _perturb(step: Step) -> str:
    if "pick" not in step or "unpick" not in step:  # a second vertex forced the first one back
        return f"No swap is left, so shake the cover around {name(step['vertex'])}."
    return (
        f"No swap is left, so shake the cover: force {names(step['unpick'])} out, which brings "
        f"{names(step['pick'])} in."
    )


def _revert(step: Step) -> str:
    return f"That shake led to a larger cover. Go back to the one of {vertices(step['size'])}."


def _found(step: Step) -> str:
    saves = f", {step['saves']:,} fewer than before" if step.get("saves") else ""
    return f"best cover has {vertices(step['size'])}{saves}"


def _iterated(step: Step) -> str:
    return f"After {count(step['rounds'], 'round')} of shaking and swapping, the {_found(step)}."


def _weighting(step: Step) -> str:
    return (
        f"Another local search adds weight to edges while they are not covered. Its {_found(step)}."
    )


def _root(step: Step) -> str:
    return f"Put the cover of {vertices(step['size'])} aside, and search for a smaller one."


def _branch_in(step: Step) -> str:
    v, mirrors = name(step["vertex"]), step.get("mark", ())
    too = f" It is only worth it together with its mirrors: {names(mirrors)}." if mirrors else ""
    return f"No rule applies, so branch on {v}, of highest degree. First try with {v} picked.{too}"


def _branch_out(step: Step) -> str:
    v, satellites = name(step["vertex"]), step.get("mark", ())
    too = f" Its satellites stay out with it: {names(satellites)}." if satellites else ""
    return f"Go back, and try with {v} left out.{too} That forces {names(step['pick'])}."


def _constraint(step: Step) -> str:
    return (
        f"A cover can only be new and better here if {names(step['mark'], 'or')} stays out. "
        f"Whichever way, that forces {names(step['pick'])}."
    )


def _broken(_: Step) -> str:
    return (
        "All vertices of a packing constraint are now picked. One swap would turn any cover here "
        "into a smaller one, or one that was seen before: cut this branch."
    )


def _leaf(step: Step) -> str:
    return f"No edge is left, at a cost of {step['size']} in all. That is the new best."


def _no_better(step: Step) -> str:
    return f"No edge is left. Lifted, that costs {step['spent']}, and does not beat {step['best']}."


def _take(step: Step) -> str:
    return (
        f"Try with {name(step['vertex'])} left out. Its neighbours are picked, as are the vertices "
        "tried here before it, and the neighbours of pendants."
    )


def _colouring(step: Step) -> str:
    cliques = count(len(step.get("groups", ())), "coloured clique")
    text = f"To win, {step['wanted']} more must stay out; {cliques} can spare one each."
    if step["absorbed"]:
        text += f" {count(step['absorbed'], 'other')} would just block a clique."
    if "mark" in step:
        return f"{text} So {names(step['mark'], 'or')} must stay out: try each."
    return f"{text} That is too few: cut this branch."


def _searched(step: Step) -> str:
    where = " of the graph before the rules" if "on" in step else ""
    shown = f" (the first {step['shown']:,} are shown)" if 0 < step["shown"] < step["nodes"] else ""
    end = "Nothing does better here." if step["solved"] else "A smaller one may still exist."
    return f"After {count(step['nodes'], 'node')}{where}{shown}, the {_found(step)}. {end}"


def _maxsat(step: Step) -> str:
    where = ", in the graph before the rules" if "on" in step else ""
    asks = f"A MaxSAT solver tries to leave out one vertex of each clique{where}."
    if step["solved"]:
        return f"{asks} The {_found(step)}, and nothing does better here."
    return f"{asks} Each set of cliques where that fails raises the bound."


_TABLE = (
    ("clique-bound", "Cliques", "Cliq", "A clique needs all its vertices but one.", _cliques),
    ("cycle-bound", "Cycles", "Cyc", "A cycle needs half its vertices, rounded up.", _cycles),
    ("lp-bound", "LP bound", "LP ≥", "No cover is smaller than the LP's value.", _lp_bound),
    ("greedy-cover", "Greedy cover", "Start", "Leave out vertices of low degree.", _greedy),
    ("free-vertex", "Spare vertex", "Spare", "Drop a vertex that covers no edge alone.", _free),
    ("two-for-one", "(1,2)-swap", "Swap", "Swap two vertices of the cover for one.", _swap),
    ("perturb", "Shake", "Shake", "Force a random vertex out of the cover.", _perturb),
    ("revert", "Go back", "Back", "Take back a shake that led to a larger cover.", _revert),
    ("iterated-search", "Local search", "ILS", "Shake and swap, again and again.", _iterated),
    ("edge-weighting", "Edge weighting", "Wt", "Swap towards long-uncovered edges.", _weighting),
    ("root", "Start a search", "Root", "Look for a cover that beats the best one.", _root),
    ("branch-in", "Branch: in", "In", "Try with a vertex and its mirrors picked.", _branch_in),
    ("branch-out", "Branch: out", "Out", "Try with it and its satellites left out.", _branch_out),
    ("constraint", "Packing constraint", "Pack", "One vertex of a set must stay out.", _constraint),
    ("constraint-cut", "Broken constraint", "Broke", "Cut if that whole set is picked.", _broken),
    ("take", "Leave out", "Take", "Try with one more vertex left out.", _take),
    ("colouring", "Colouring", "Col", "A clique can leave out one vertex at most.", _colouring),
    ("conflict-bound", "Conflicts", "Confl", "Not all cliques can leave one out.", _colouring),
    ("leaf", "New best", "Best", "A branch ends in the smallest cover so far.", _leaf),
    ("no-better", "No better", "Tie", "A branch ends in a cover that is no smaller.", _no_better),
    ("branch-and-reduce", "Branch-and-reduce", "B&R", "What that search found.", _searched),
    ("clique-search", "Clique search", "MoMC", "What that search found.", _searched),
    ("maxsat", "MaxSAT", "SAT", "What the MaxSAT solver found.", _maxsat),
)

# A weighted graph is solved as a hitting set, and told in those words.
RULES = tuple(RuleWords(*row) for row in _TABLE)
