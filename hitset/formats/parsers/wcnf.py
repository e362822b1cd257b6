"""A hitting set as weighted MaxSAT: a hard clause for each edge, a soft one for each vertex."""

import re
from fractions import Fraction

from hitset.formats import building
from hitset.formats.parsers import integers
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph, Label
from hitset.model.exact import as_weights

_HEADER = re.compile(r"p wcnf ([0-9]{1,30}) ([0-9]{1,30})(?: ([0-9]{1,30}))?")
_CLAUSE = re.compile(r"(h|[0-9]{1,30}(?:\.[0-9]{1,30})?)(?: -?[1-9][0-9]{0,17})*+ 0")
_FORM = "In a hitting set, hard clauses are like 1 2 3, and soft ones like -1."


def parse(source: Source) -> Hypergraph:
    """With a `p wcnf` line or, as since 2022, with `h` for hard. All signs may be reversed.

    A variable with no soft clause costs nothing.
    """
    edges, costs = building.Edges(source), dict[Label, Fraction]()
    header, header_line, sign, clauses = None, 0, 0, 0
    for line, text in enumerate(source.lines(), 1):
        text = " ".join(words := text.split())
        if not text or text[0] in "c#%":
            continue
        if not clauses and (found := _HEADER.fullmatch(text)):
            header, header_line = found, line
            integers.require_sizes(source, int(header[1]), 0, line)
            continue
        if not _CLAUSE.fullmatch(text):
            raise source.error(
                line, f'expected a weight or h, literals and 0, not "{shown(text)}".'
            )
        clauses += 1
        literals = [int(word) for word in words[1:-1]]
        top = header and header[3]
        hard = words[0] == "h" or bool(top and int(words[0].partition(".")[0]) >= int(top))
        # The sign of a literal that picks its vertex.
        signs = {1 if (literal > 0) == hard else -1 for literal in literals}
        sign = sign or max(signs, default=0)
        if signs - {sign} or (not hard and len(literals) != 1):
            raise source.error(line, f"this MaxSAT formula is no hitting set. {_FORM}")
        variables = [abs(literal) for literal in literals]
        if header and max(variables, default=0) > int(header[1]):
            raise source.error(line, f"variable {max(variables)} is not in 1..{header[1]}.")
        if hard:
            edges.add(variables, line)
        else:
            costs[variables[0]] = costs.get(variables[0], 0) + Fraction(words[0])
    if header:
        integers.require_count(source, int(header[2]), clauses, "clauses", header_line)
    if not costs or not len(edges):
        raise source.error(None, f"there is no {'hard' if costs else 'soft'} clause. {_FORM}")
    if sign < 0:
        source.note("The signs are reversed, so the answer lists the variables that are false.")
    if free := len(edges.numbers.keys() - costs.keys()):
        source.warn(f"Variables that have no soft clause, and so weigh 0: {free:,}.")
    for variable in costs:
        edges.vertex(variable)
    labels, place = building.in_order(list(edges.numbers))
    weights = as_weights([costs.get(variable, 0) for variable in labels])
    return building.cover(source, labels, edges.starts, place[edges.members], weights)
