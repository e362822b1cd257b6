"""Giving an answer to an exercise, in the app or in the static site."""


def give(page, question, answer):
    """Click the answer's parts in the list beside the picture."""
    kinds = [slot.kind for slot in question.slots] or ["vertex"] * len(answer)
    for kind, part in zip(kinds, answer, strict=True):
        name = f"{{{part.replace(' ', ', ')}}}" if kind == "edge" else part
        page.locator(".hs-side").get_by_role("button", name=name, exact=True).click()
