"""Clicking in the picture of the Learn and Play pages."""

from playwright.sync_api import expect

_WHERE = """(labels) => {
  const { player } = document.querySelector(".hs-course, .hs-game");
  const board = player.board ?? player.screen.board;
  const nodes = [...board.moment.nodes.values()].filter(({ name }) => labels.includes(name));
  const spots = nodes.map(({ id }) => board.network.canvasToDOM(board.places.get(id)));
  const box = board.holder.getBoundingClientRect();
  const mean = (axis) => spots.reduce((sum, spot) => sum + spot[axis], 0) / labels.length;
  return [box.x + mean("x"), box.y + mean("y")];
}"""


def click_at(page, *labels):
    """Click a vertex or, with several labels, the middle of their edge."""
    page.evaluate("new Promise((r) => requestAnimationFrame(() => requestAnimationFrame(r)))")
    page.mouse.click(*page.evaluate(_WHERE, labels))


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def says(page, text):
    expect(page.locator(".hs-note")).to_contain_text(text)


def marks(page):
    """What the picture points out, in labels."""
    return page.evaluate("""() => {
      const { player } = document.querySelector(".hs-course, .hs-game");
      const board = player.board ?? player.screen.board;
      const name = (v) => (Array.isArray(v) ? v.map(name) : board.moment.nodes.get(v).name);
      const kinds = ["pick", "ring", "lit", "bad"];
      return Object.fromEntries(kinds.map((kind) => [kind, name(board.marks[kind] ?? [])]));
    }""")
