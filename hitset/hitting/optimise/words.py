"""Words for the steps beyond the rules: greedy, the LP roundings, swaps and better bounds."""

from hitset.model import Step
from hitset.model.words import RuleWords, bound_text, count, edge, figure, name, names, vertices
from hitset.search.proofs import CORE_RULES, TREE_RULE


def _greedy(step: Step) -> str:
    return (
        f"{names(step['pick'])} hits {count(step['hits'], 'edge')} not yet hit. No vertex hits "
        "more for its cost, so greedy picks it. That proves nothing about the optimum."
    )


def _lp_solve(step: Step) -> str:
    return (
        "The LP may pick a fraction of a vertex, as long as each edge gets at least 1 in all. "
        f"The cheapest way, shown on the vertices, costs {bound_text(step.get('bound', 0))}. "
        "No real hitting set can cost less."
    )


def _lp_zero(step: Step) -> str:
    return f"The LP gives nothing to {names(step['erase'])}, so the rounding leaves that out."


def _lp_whole(step: Step) -> str:
    return f"The LP gives a whole 1 to {names(step['pick'])}. There is nothing to round: picked."


def _lp_large(step: Step) -> str:
    return (
        f"The LP gives at least {bound_text(step['threshold'])} to {names(step['pick'])}. "
        "That is enough to be picked with no lot."
    )


def _lp_lot(step: Step) -> str:
    picks = step.get("pick", [])
    if "folded" in step:
        return (
            f"{count(step['folded'], 'more lot')}, in one step. They pick {vertices(len(picks))}."
        )
    return (
        f"{name(step['vertex'])} has the value {figure(step['value'])}, which gives it a chance "
        f"of {step['chance']:.0%}. The lot says {'yes, so it is picked' if picks else 'no'}."
    )


def _lp_repair(step: Step) -> str:
    if "folded" in step:
        return f"{count(step['folded'], 'more repair')}, in one step: {names(step['pick'])}."
    return f"The lots missed {edge(step['edge'])}. Picking {names(step['pick'])} repairs that."


def _start(step: Step) -> str:
    picks = step.get("pick", [])
    source = {"rules": "the rules' solution", "greedy": "greedy's solution"}.get(
        str(step.get("source"))
    )
    told = f"{source or 'the solution so far'}, with {vertices(len(picks))}"
    if "undo" in step:
        return f"The search takes up the whole instance again, and tries to beat {told}."
    return f"For the edges that are left, the search starts from {told}: {names(picks)}."


def _redundant(step: Step) -> str:
    gone = step["unpick"]
    if len(gone) == 1:
        return f"Every edge of {names(gone)} holds another picked vertex, so it can leave."
    return f"The other picked vertices hit every edge without {names(gone)}, so these leave."


def _exchange(step: Step) -> str:
    came = f", {names(step['pick'])} in" if step.get("pick") else ""
    return f"{names(step['unpick'])} out{came}."


def _swap(step: Step) -> str:
    several = f"{count(step['folded'], 'improvement')} in one step. " if "folded" in step else ""
    return f"{several}The search swaps {_exchange(step)} Every edge is still hit, at a lower cost."


def _solver_answer(step: Step) -> str:
    return (
        f"The solver {name(step['solver'])} finds a cheaper solution: {_exchange(step)} "
        "Every edge is still hit."
    )


def _proven(step: Step) -> float:
    """A certificate says what it `proves` only where earlier steps have proven more."""
    return step["proves" if "proves" in step else "total"]


def _packing(step: Step) -> str:
    edges = step["witness"]
    members = [v for one in edges for v in one]
    if len(edges) == 1:
        why = f"The edge {edge(edges[0])} needs a vertex."
    elif len(set(members)) == len(members):
        why = f"No two of these {len(edges):,} edges share a vertex, so each needs one of its own."
    else:
        why = f"Each of these {len(edges):,} edges has a price, paid out of its vertices' weights."
    return f"{why} In all, the optimum is at least {bound_text(_proven(step))}."


def _dual(step: Step) -> str:
    rows, needs = step["rows"], step["needs"]
    need, row = max(zip(needs, rows, strict=True), key=lambda pair: pair[0])
    clique = f" {edge(row)} is so full of edges that it needs {need} picks." if need > 1 else ""
    return (
        f"The LP puts a price on {count(len(rows), 'set')} of vertices that each must be hit, and "
        f"charges no vertex more than it costs.{clique} The prices add up to a proof that the "
        f"optimum is at least {bound_text(_proven(step))}."
    )


def _branch(step: Step) -> str:
    return (
        f"Can {vertices(step['picks'])} do? A smallest edge needs one of its {step['branches']}. "
        f"With {name(step['vertex'])}, and none of those tried before, the search finds no way, in "
        f"{count(step['nodes'], 'node')}."
    )


def _solver_bound(step: Step) -> str:
    found = "the optimum is" if step.get("closed") else "the optimum is at least"
    return (
        f"By an exhaustive search, {name(step['trusted'])} finds that {found} "
        f"{bound_text(step['total'])}. It gives no proof that we can check, "
        "so this is taken on trust."
    )


RULES = (
    RuleWords(
        "greedy",
        "Greedy pick",
        "Gre",
        "Pick the vertex that hits the most new edges for its cost.",
        _greedy,
    ),
    RuleWords(
        "lp-solve",
        "Solve the LP",
        "LP",
        "Find the cheapest solution made of fractions of vertices; its cost is a lower bound.",
        _lp_solve,
    ),
    RuleWords("lp-zero", "Value 0", "x=0", "Leave out the vertices with value 0.", _lp_zero),
    RuleWords("lp-whole", "Value 1", "x=1", "Pick the vertices with value 1.", _lp_whole),
    RuleWords(
        "lp-large", "Large value", "Large", "Pick the vertices with a large value.", _lp_large
    ),
    RuleWords(
        "lp-lot",
        "Draw a lot",
        "Lot",
        "Pick a vertex with a chance that grows with its value.",
        _lp_lot,
    ),
    RuleWords(
        "lp-repair", "Repair", "Fix", "Pick a vertex of an edge that the lots missed.", _lp_repair
    ),
    RuleWords("start", "Starting solution", "Start", "Begin with a quick hitting set.", _start),
    RuleWords(
        "redundant",
        "Redundant vertex",
        "Spare",
        "A picked vertex leaves if each of its edges holds another one.",
        _redundant,
    ),
    RuleWords(
        "swap",
        "Swap",
        "Swap",
        "Exchange picked vertices for cheaper ones that still hit every edge.",
        _swap,
    ),
    RuleWords(
        "solver-answer",
        "Solver's solution",
        "Solve",
        "Take a cheaper hitting set from an exact solver.",
        _solver_answer,
    ),
    RuleWords(
        "packing",
        "Disjoint edges",
        "Pack",
        "Edges that share no vertex each need a vertex of their own.",
        _packing,
    ),
    RuleWords(
        "dual",
        "LP bound",
        "Dual",
        "Prices on edges and cliques that overcharge no vertex add up to a lower bound.",
        _dual,
    ),
    RuleWords(
        "solver-bound",
        "Solver's bound",
        "Trust",
        "An exact solver rules out all cheaper solutions; the checker cannot verify this.",
        _solver_bound,
    ),
    RuleWords(
        "branch",
        "Branch",
        "Bra",
        "Try each vertex of an edge in turn, and give up where the best picks cannot hit enough.",
        _branch,
    ),
    *CORE_RULES,
    TREE_RULE,
)
