"""Giving an answer to an exercise, in the app or in the static site."""

_CLICK = """(side, names) => {
  const named = (name) => [...side.querySelectorAll("button")].find((b) => b.innerText === name);
  for (const name of names) named(name).click();
  named("Check")?.click();
}"""


def give(page, question, answer):
    """Click the answer's parts in the list beside the picture, and Check if there is that."""
    kinds = [slot.kind for slot in question.slots] or ["vertex"] * len(answer)
    names = [
        f"{{{part.replace(' ', ', ')}}}" if kind == "edge" else part
        for kind, part in zip(kinds, answer, strict=True)
    ]
    page.locator(".hs-side").evaluate(_CLICK, names)
