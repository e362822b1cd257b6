"""The ladder of puzzles. The rules can reach each one's goal, and later ones need foresight."""

from dataclasses import dataclass

from hitset.hitting.rules import THESIS_RULES
from hitset.hitting.strategies import EXACT_RULES, STRATEGIES
from hitset.lessons.lesson import Figure
from hitset.lessons.shapes import chained_cliques, on_lattice, wreath


@dataclass(frozen=True)
class Puzzle:
    """Its link is /Play?puzzle=id."""

    id: str
    title: str
    about: str
    figure: Figure
    goal: int  # so few vertices are enough, with the right moves
    needs: tuple[str, ...] = THESIS_RULES  # the page starts with the first, and dims other rules

    @property
    def rules(self) -> tuple[str, ...]:
        """The rules on offer, in the order of the hints: the thesis's, unless it needs more."""
        return THESIS_RULES if set(self.needs) <= set(THESIS_RULES) else self.needs


_LADDER = (
    Puzzle(
        "first-steps",
        "First steps",
        "Tiny edges and vertex domination are all you need. The ring round `F` is a tiny edge.",
        on_lattice("ADE BCF CG AB EF F", "ABC DEFG"),
        3,
        ("tiny-edge", "vertex-domination"),
    ),
    Puzzle(
        "edges-in-edges",
        "Edges in edges",
        "The three exact rules solve this one. Nothing is dominated until an edge is dropped.",
        on_lattice("CDF ACD DEG BE AB FG DF AC", ".AB. .CDE. .FG."),
        3,
        EXACT_RULES,
    ),
    Puzzle(
        "first-guess",
        "The first guess",
        "No exact rule applies. One well-placed approximate step is enough.",
        on_lattice("BEF ABE BCF CG GI FH AD DE HI", "ABC DEFG .HI"),
        4,
    ),
    Puzzle(
        "stuck",
        "Stuck",
        "Only the fallback applies. After it, you need not give anything more away.",
        wreath(4),
        6,
    ),
    Puzzle(
        "pairs",
        "Nothing but pairs",
        "The rule that comes first is not always the one that picks the fewest.",
        on_lattice("EF CG GH DH AC HI EI FI BD AB BE DE CD", "AB. CDEF GHI"),
        5,
    ),
    Puzzle(
        "crossroads",
        "Crossroads",
        "Several rules apply. Look for picks that an optimal solution would make too.",
        on_lattice("DEH EFI FIJ ABE BC AD CG HI GJ FG CF BF", "ABC DEFG HIJ"),
        5,
    ),
    Puzzle(
        "triangles",
        "No more triangles",
        "Each triangle of this graph is an edge to hit.",
        on_lattice(
            "CH AF FJ BG CD BC DI EF FK LM JK GK IM EJ BF CG AE DH AB GL HL FG GH",
            "ABCD EFGHI JKLM",
            "triangle-deletion",
        ),
        3,
    ),
    Puzzle(
        "foresight",
        "Foresight",
        "Here, always taking the first rule that applies can cost two vertices too many.",
        on_lattice(
            "JKN EFJ CGH KLO HIM GHL LMP AF CD NO FK OP BG DH AE BF AB FG DI",
            "ABCD EFGHI JKLM NOP",
        ),
        7,
    ),
    Puzzle(
        "summit",
        "The summit",
        "Twenty vertices, and half of them are enough.",
        on_lattice(
            "HMN FGL JOP HIN NOS LMQ INO JKP NRS ABG CHI BC IJ CD EJ EK OT ST GM DE QR DJ DI MR "
            "AF GH BH PT",
            "ABCDE FGHIJK LMNOP QRST",
        ),
        10,
    ),
    Puzzle(
        "cliques",
        "Three cliques",
        "A new rule: click three members of a clique, and the rest are found for you. Start at "
        "an end.",
        chained_cliques(6, 5, 4),
        7,
        (*STRATEGIES["4"].rules, "fallback"),
    ),
)
PUZZLES = {puzzle.id: puzzle for puzzle in _LADDER}
