"""The reduction rules, one to a file. A place in the table is a rule's precedence and its colour.

No rule loses the optimum, and lifting is a union: the vertices that the rules picked, together
with any feedback vertex set of what is left, are a feedback vertex set of the input.
"""

from hitset.feedback.rule import GraphRule, VertexRule
from hitset.feedback.rules.chord import CHORD
from hitset.feedback.rules.degree_0 import IN0, OUT0
from hitset.feedback.rules.degree_1 import IN1, OUT1
from hitset.feedback.rules.dome import DOME
from hitset.feedback.rules.domination import DOMINATION
from hitset.feedback.rules.loop import LOOP
from hitset.feedback.rules.pie import PIE

RULES: dict[str, VertexRule | GraphRule] = {
    rule.id: rule for rule in (LOOP, IN0, OUT0, IN1, OUT1, PIE, DOME, DOMINATION, CHORD)
}
