"""The words that the three edge-deletion problems share. Each says what a conflict is."""

from collections.abc import Callable, Iterable

from hitset.model import Label, Step
from hitset.model.words import RuleWords, bound_text, count, figure, listed, name, names

Edge = list[Label]


def solver_bound(step: Step) -> str:
    """An exact solver's bound."""
    return (
        f"According to {name(step['trusted'])}, no solution costs less than "
        f"{bound_text(step['total'])}. The checker takes that on trust."
    )


def rules(
    show: Callable[[Iterable[Label]], str],
    conflict: Callable[[Edge, Edge], str],
    fits: str,
    needs: str,
    noun: str = "edge",
) -> tuple[RuleWords, ...]:
    """`conflict` tells why two edges cannot both stay, `fits` why one can, `needs` of a vertex."""

    def keep(step: Step) -> str:
        return f"{show(step['edge'])} is drawn. {fits}, so it is kept."

    def delete(step: Step) -> str:
        (drawn,), kept = step["cut"], step["by"]
        return f"{conflict(drawn, kept)} {show(kept)} is kept already, so delete {show(drawn)}."

    def pay(step: Step) -> str:
        return (
            f"{conflict(*step['witness'])} Each pays {figure(step.get('bound', 0))}, all that the "
            "poorer has left. "
            f"Delete {listed([show(gone) for gone in step['cut']])}, now paid in full."
        )

    def vote(step: Step) -> str:
        return (
            f"Each {noun} spreads its weight as votes over its contested vertices. {needs}, so all "
            f"other votes there are lost. That proves a cost of "
            f"{bound_text(step['total'])} or more."
        )

    def answer(step: Step) -> str:
        finder = name(step["solver"]) if "solver" in step else "local search"
        return (
            f"A cheaper solution comes from {finder}: it deletes "
            f"{count(len(step.get('cut', [])), noun)}, at a cost of {figure(step['score'])}."
        )

    def first_fit(step: Step) -> str:
        return (
            f"The run must end, so one quick pass starts over. It keeps each {noun} that fits "
            f"with those kept so far, and deletes {count(len(step.get('cut', [])), noun)}."
        )

    def groups(step: Step) -> str:
        return (
            f"No conflict is left. The {noun}s that stay sort their vertices into "
            f"{count(len(step['groups']), 'group')}: {names(step['group_names'])}."
        )

    return (
        RuleWords(
            "keep-edge", "Keep", "Keep", f"Keep a drawn {noun} if it fits with the kept.", keep
        ),
        RuleWords(
            "delete-edge",
            "Delete",
            "Del",
            f"Delete a drawn {noun} if it conflicts with a kept one.",
            delete,
        ),
        RuleWords(
            "conflict",
            "Pay for a conflict",
            "Pay",
            f"Two {noun}s in conflict pay what the poorer has left. Delete who has nothing left.",
            pay,
        ),
        RuleWords(
            "first-fit",
            "First fit",
            "Fit",
            f"With no time left, keep each {noun} that fits.",
            first_fit,
        ),
        RuleWords("vote-bound", "Count of votes", "Votes", f"{needs}; other votes are lost.", vote),
        RuleWords(
            "local-search",
            "Local search",
            "LS",
            f"Bring a deleted {noun} back in place of its rivals, and see whether that pays.",
            answer,
        ),
        RuleWords(
            "solver-answer", "Solver's solution", "Exact", "An exact solver does better.", answer
        ),
        RuleWords(
            "solver-bound", "Solver's bound", "Bound", "An exact solver proves more.", solver_bound
        ),
        RuleWords("groups", "Groups", "End", f"The {noun}s that stay group the vertices.", groups),
    )
