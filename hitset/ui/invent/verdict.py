"""What the page says about a drawing, and the counter-example that it draws."""

from hitset.hitting.own import refuting
from hitset.hitting.own.drawn import Drawing
from hitset.model.words import edge, listed, names
from hitset.views.scenes import Json


def verdict_on(drawing: Drawing) -> Json:
    """`mood` is "plain" while the rule is unfinished, and then "right" or "wrong"."""
    if not drawing.edges:
        text = "A rule needs at least one. Together they are what the rule looks for."
        return {"mood": "plain", "lead": "Draw some edges.", "text": text}
    if not drawing.picks:
        text = "They go into the hitting set whenever the rule finds these edges."
        return {"mood": "plain", "lead": "Choose the picks.", "text": text}
    picks, proves, claim = len(drawing.picks), drawing.proves, drawing.bound
    facts = {"statement": drawing.statement, "picks": picks, "proves": proves, "claim": claim}
    if claim > proves:
        return facts | {"mood": "wrong", "lead": "Refuted."} | _refutation(drawing)
    if not proves:
        text = "In some surrounding, the optimum does not fall at all. Pick other vertices."
        return facts | {"mood": "plain", "lead": "It proves nothing.", "text": text}
    text = f"Whatever surrounds these edges, your picks lower the optimum by at least {proves}. "
    if claim < proves:
        text += "You could claim more."
    elif picks == proves:
        text += "The rule is **exact**: it never wastes a pick."
    else:
        than = (
            "better than" if picks < 2 * proves else "worse than" if picks > 2 * proves else "like"
        )
        ratio = f"{picks} ÷ {proves} = {picks / proves:.3g}".replace(" ", "\N{NO-BREAK SPACE}")
        text += f"Its ratio is {ratio}, {than} Small edge's 2."
    return facts | {"mood": "right", "lead": "Proved.", "text": text}


def _refutation(drawing: Drawing) -> Json:
    further, labels = refuting.worst_surrounding(drawing)
    before, after = refuting.optima([*drawing.pattern.edges, *further], drawing.pattern.picks)
    added = [[labels[v] for v in sorted(members)] for members in further]
    solution = [labels[v] for v in sorted(before)]
    where = f"Add {listed(list(map(edge, added)))}, in red. Then" if added else "Here"
    text = (
        f"{where} the optimum is {len(before)}: the ringed {names(solution)} "
        f"{'hits' if len(before) == 1 else 'hit'} every edge. What your picks leave needs "
        f"{len(after)}. So the optimum falls by {len(before) - len(after)}, not by {drawing.bound}."
    )
    return {"text": text, "counter": {"edges": added, "solution": solution}}
