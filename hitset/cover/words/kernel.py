"""Words for the kernel rules of vertex cover, and for lifting."""

from hitset.model import Step
from hitset.model.words import RuleWords, count, name, names


def _pendant(step: Step) -> str:
    v, u = name(step["vertex"]), names(step["pick"])
    return f"{v} has one edge left, to {u}. {u} covers that edge as well as {v} would. Pick {u}."


def _unconfined(step: Step) -> str:
    v, (u, partner) = name(step["vertex"]), map(name, step["witness"][-1])
    if "mark" not in step:
        return (
            f"Every other neighbour of {u} is a neighbour of {v} too. A cover without {v} holds "
            f"them all and {u}, and could trade {u} for {v}. Pick {v}."
        )
    return (
        f"Suppose that no minimum cover holds {v}. That keeps {names(step['mark'])} out too. Yet "
        f"then {u} can be traded for {partner}, its only neighbour that is out. So pick {v}."
    )


def _lp(step: Step) -> str:
    return (
        f"The LP gives 0 to {names(step['mark'])}, and 1 to their neighbours. Each of those is "
        f"matched to its own vertex at 0, and each matched edge needs a pick. "
        f"Pick {names(step['pick'])}."
    )


def _merged(step: Step, inner: list[object]) -> tuple[str, str]:
    outer = [v for v in (step["into"], *step["merge"]) if v not in inner]
    return names(outer), name(step["into"])


def _fold(step: Step) -> str:
    v, (outer, into) = name(step["vertex"]), _merged(step, [step["vertex"]])
    return (
        f"{v} has two neighbours, {outer}, with no edge between them. Some minimum cover holds "
        f"either {v} or both of those. Merge all three into {into}, and decide later."
    )


def _twin(step: Step) -> str:
    twins = [step["vertex"], *step["mark"]]
    if "pick" in step:
        return (
            f"{names(twins)} have the same three neighbours, and two of those are adjacent. "
            f"Taking the twins would cost three as well. Pick {names(step['pick'])}."
        )
    outer, into = _merged(step, twins)
    return (
        f"{names(twins)} have the same neighbours, {outer}. Some minimum cover holds either the "
        f"twins or all three of those. Merge all five into {into}, and decide later."
    )


def _alternatives(step: Step) -> str:
    shared = f" Pick {names(step['pick'])}, next to both." if "pick" in step else ""
    edges = count(len(step.get("add", ())), "new edge")
    return f"Remove them, join the neighbours of one to those of the other ({edges}).{shared}"


def _funnel(step: Step) -> str:
    v, u = map(name, step["erase"])
    return (
        f"Apart from {u}, the neighbours of {v} form a clique, so some minimum cover holds just "
        f"one of {v} and {u}. {_alternatives(step)}"
    )


def _desk(step: Step) -> str:
    one, other = names(step["erase"][:2]), names(step["erase"][2:])
    return (
        f"A 4-cycle with few ways out: some minimum cover holds either {one} or {other}, and not "
        f"the other pair. {_alternatives(step)}"
    )


def _lift(step: Step) -> str:
    undo, choice = f"Undo the {step['of']}.", f"pick {names(step['pick'])}"
    choice += f", and leave out {names(step['unpick'])}."
    if step["of"] in ("fold", "twin"):
        fate = "is in the cover" if step["covered"] else "stayed out of the cover"
        return f"{undo} The merged vertex {fate}. So {choice}"
    if step["covered"]:
        return f"{undo} All other neighbours of {names(step['unpick'])} are picked. So {choice}"
    return f"{undo} Not all of {names(step['mark'])} are picked. So {choice}"


def _kernel(step: Step) -> str:
    pieces = f", in {step['pieces']:,} pieces that are solved apart" if step["pieces"] > 1 else ""
    size = f"{count(step['vertices'], 'vertex', 'vertices')} and {count(step['edges'], 'edge')}"
    return f"No rule applies here. What is left is the kernel: {size}{pieces}."


RULES = (
    RuleWords(
        "pendant", "Pendant", "Pend", "If v has one neighbour, pick that neighbour.", _pendant, True
    ),
    RuleWords(
        "unconfined",
        "Unconfined",
        "Unc",
        "If a cover that leaves v out can always be traded for one that holds it, pick v.",
        _unconfined,
        True,
    ),
    RuleWords(
        "lp",
        "LP (crown)",
        "LP",
        "Pick the vertices that the LP sets to 1, and leave out those that it sets to 0.",
        _lp,
        True,
    ),
    RuleWords(
        "fold",
        "Fold",
        "Fold",
        "If v has two neighbours and they are not adjacent, merge the three.",
        _fold,
        True,
    ),
    RuleWords(
        "twin",
        "Twin",
        "Twin",
        "If u and v have the same three neighbours, pick those or, if they share no edge, merge "
        "all five.",
        _twin,
        True,
    ),
    RuleWords(
        "funnel",
        "Funnel",
        "Funl",
        "If all neighbours of v but u form a clique, remove both and join their neighbourhoods.",
        _funnel,
        True,
    ),
    RuleWords(
        "desk",
        "Desk",
        "Desk",
        "If each opposite pair of a chordless 4-cycle has at most two neighbours off it, and they "
        "share none, remove the cycle and join those neighbours.",
        _desk,
        True,
    ),
    RuleWords("kernel", "Kernel", "Kern", "What is left when no rule applies.", _kernel),
)
LIFT = RuleWords(
    "lift",
    "Lifting",
    "Lift",
    "Undo the rules, last first, and make the choices they put off.",
    _lift,
)
