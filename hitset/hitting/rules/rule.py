"""A rule is one object: its definition on sets, its statement, its name and its words."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from hitset.hitting.rules.match import Match
from hitset.hitting.rules.move import Move, Objector
from hitset.hitting.rules.view import View
from hitset.model import Step
from hitset.model.words import RuleWords, count, edge, listed, names

Definition = Callable[[View, int], Iterable[Match]]
Teller = Callable[[Step], str]


@dataclass(eq=False)
class Rule:
    """Calling a rule gives its matches at one vertex, and changes nothing."""

    id: str
    name: str
    short: str
    statement: str
    definition: Definition
    proves: int | None = None  # what each step adds to the lower bound, if that never varies
    exact: bool = False  # whether it never picks more than it proves
    tell: Teller | None = None
    move: Move | None = None  # Play and the exercises offer the rules that have one

    def __call__(self, H: View, x: int) -> Iterable[Match]:
        return self.definition(H, x)

    @property
    def words(self) -> RuleWords:
        """What the player says about it."""
        tell = self.tell or tell_pick
        return RuleWords(self.id, self.name, self.short, self.statement, tell, self.exact)

    def told(self, tell: Teller) -> Teller:
        """Decorates the function that tells one step, given in labels, in a few sentences."""
        self.tell = tell
        return tell

    def played(self, *slots: Any, **fields: Any) -> Callable[[Objector], Objector]:
        """Decorates the function that explains a wrong move. The arguments are those of `Move`."""

        def keep(objection: Objector) -> Objector:
            self.move = Move(slots, objection, **fields)
            return objection

        return keep


def rule(
    name: str = "", short: str = "", *, proves: int | None = None, exact: bool = False
) -> Callable[[Definition], Rule]:
    """Makes a function a rule. Its name gives the id, and its first paragraph the statement."""

    def make(definition: Definition) -> Rule:
        parts = definition.__name__.strip("_").split("_")
        title = name or " ".join(parts).capitalize()
        initials = short or "".join(part[:1] for part in parts).upper()[:5]
        statement = " ".join((inspect.getdoc(definition) or "").partition("\n\n")[0].split())
        return Rule("-".join(parts), title, initials, statement, definition, proves, exact)

    return make


def tell_pick(step: Step) -> str:
    """The words for a step of any picking rule."""
    if not step.get("bound"):
        return f"Pick {names(step['pick'])}. That adds nothing to the lower bound."
    needs = count(step["bound"], "vertex", "vertices")
    return (
        f"For {witness_of(step)}, any solution spends {needs} that it can do without once we pick "
        f"{names(step['pick'])}."
    )


def witness_of(step: Step) -> str:
    """A step's witness, for use in a sentence."""
    return listed([edge(members) for members in step["witness"]])
