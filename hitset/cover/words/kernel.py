"""Words for the kernel of vertex cover, and for lifting. Each kernel rule has its own."""

from hitset.cover.kernel.rules import RULES
from hitset.model import Step
from hitset.model.words import RuleWords, count, names


def _kernel(step: Step) -> str:
    pieces = f", in {step['pieces']:,} pieces that are solved apart" if step["pieces"] > 1 else ""
    size = f"{count(step['vertices'], 'vertex', 'vertices')} and {count(step['edges'], 'edge')}"
    return f"No rule applies here. What is left is the kernel: {size}{pieces}."


def _lift(step: Step) -> str:
    rule = RULES.get(step["of"])
    why = f" {rule.tell_lift(step)}" if rule and rule.tell_lift else ""
    choice = f"pick {names(step['pick'])}, and leave out {names(step['unpick'])}"
    return f"Undo the {step['of']}.{why} So {choice}."


KERNEL = RuleWords("kernel", "Kernel", "Kern", "What is left when no rule applies.", _kernel)
LIFT = RuleWords(
    "lift",
    "Lifting",
    "Lift",
    "Undo the rules, last first, and make the choices they put off.",
    _lift,
)
