"""The kernel rules of vertex cover, one to a file.

They are those of Hespe, Lamm, Schulz and Strash, "WeGotYouCovered", in that paper's order. A rule's
place in the table is its precedence, and gives its colour.
"""

from hitset.cover.kernel.rule import GraphRule, VertexRule
from hitset.cover.kernel.rules.desk import DESK
from hitset.cover.kernel.rules.fold import FOLD
from hitset.cover.kernel.rules.funnel import FUNNEL
from hitset.cover.kernel.rules.lp import LP
from hitset.cover.kernel.rules.pendant import PENDANT
from hitset.cover.kernel.rules.twin import TWIN
from hitset.cover.kernel.rules.unconfined import UNCONFINED

RULES: dict[str, VertexRule | GraphRule] = {
    rule.id: rule for rule in (PENDANT, UNCONFINED, LP, FOLD, TWIN, FUNNEL, DESK)
}
