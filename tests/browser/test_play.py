import json
from pathlib import Path
from urllib.parse import parse_qs, quote, urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from hitset import formats
from tests.browser.board import click_at, marks, press, says
from tests.browser.driving import button, settled


def at_move(page, step):
    expect(page.locator(".hs-game")).to_have_attribute("data-step", str(step))


def score(page, row):
    return page.locator(".hs-scores tr").nth(row).locator("td")


def test_a_wrong_move_a_right_one_undo_and_redo(page, app):
    page.goto(f"{app}/Play?puzzle=edges-in-edges")
    at_move(page, 0)
    click_at(page, "B")
    click_at(page, "A")
    says(page, "{B, E} holds B but not A.")
    assert marks(page)["bad"] == [["B", "E"]]
    at_move(page, 0)

    press(page, "Edge domination")
    click_at(page, "A", "C", "D")  # inside the triangle
    click_at(page, "A", "C")  # on the bar along its side
    says(page, "Drop {A, C, D}.")
    press(page, "Small edge")
    click_at(page, "F")
    click_at(page, "G")
    expect(score(page, 1)).to_have_text(["2", "1", "2.00"])
    expect(score(page, 3).first).to_have_text("3")
    assert not Axe().run(page, context=".hs-root").response["violations"]

    press(page, "Undo")
    press(page, "Undo")
    at_move(page, 0)
    press(page, "Redo")
    at_move(page, 1)
    press(page, "Let the solver finish")
    expect(page.locator(".hs-ending")).to_contain_text("The solver finished for you")
    press(page, "See the proof")
    says(page, "no solution has fewer than 3")
    expect(page.locator(".hs-proof li").first).to_contain_text("The optimum stays the same")
    press(page, "Undo")
    at_move(page, 1)

    page.reload()
    at_move(page, 1)
    press(page, "Redo")
    expect(page.locator(".hs-ending")).to_contain_text("The solver finished for you")


def test_a_game_kept_in_version_1_opens_and_a_phone_shows_the_goal(page, app):
    page.set_viewport_size({"width": 390, "height": 844})
    kept = (Path(__file__).parents[1] / "lessons" / "games-version-1.json").read_text("utf-8")
    page.add_init_script(f"localStorage.setItem('hitset.games', {json.dumps(kept)})")
    page.goto(f"{app}/Play?puzzle=edges-in-edges")
    at_move(page, 2)
    expect(page.get_by_text("Goal: at most 3")).to_be_in_viewport(ratio=1)
    page.goto(f"{app}/Play?problem=vertex-cover")
    expect(page.get_by_test_id("stAlert")).to_contain_text("Vertex cover cannot be played")


def test_a_puzzle_by_keyboard_with_hints(page, app):
    page.goto(f"{app}/Play")
    at_move(page, 0)
    expect(button(page, "Tiny edge")).to_have_attribute("aria-pressed", "true")
    for stage in ("applies somewhere", "start at D", "choose D, then A"):
        page.keyboard.press("?")
        says(page, stage)
    page.keyboard.type("da")
    at_move(page, 1)
    page.keyboard.press("Control+z")
    at_move(page, 0)
    press(page, "Start over")  # or the hint would limit the stars
    expect(button(page, "Start over")).to_be_disabled()
    page.locator(".hs-game").focus()
    page.keyboard.type("dagc")
    at_move(page, 2)
    page.keyboard.press("Tab")
    for _ in range(10):
        if page.evaluate("document.activeElement.textContent") != "Vertex domination":
            page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    page.keyboard.type("fc")
    at_move(page, 4)
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Enter")
    page.keyboard.type("baea")
    at_move(page, 6)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    page.keyboard.type("a")
    expect(page.locator(".hs-ending")).to_contain_text("You reached the goal")
    expect(page.get_by_role("link", name="First steps")).to_contain_text("★★★")
    expect(page.get_by_role("button", name="Next puzzle")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".hs-game h2")).to_have_text("Edges in edges")


def test_a_drawing_is_played_and_explored(page, app):
    page.goto(f"{app}/Play?mode=draw")
    says(page, "Click the empty paper")
    for spot in ((450, 200), (650, 180), (560, 330), (760, 380)):
        page.mouse.click(*spot)
    press(page, "Add a vertex")
    for v in "abc":
        click_at(page, v)
    page.keyboard.press("Enter")
    for edge in ("cd", "bd", "de"):
        page.keyboard.type(edge)
        page.keyboard.press("Enter")
    click_at(page, "b", "d")
    page.keyboard.press("Delete")
    page.keyboard.press("e")
    page.keyboard.press("Delete")
    edges = page.get_by_role("toolbar", name="Edges").get_by_role("button")
    expect(edges).to_have_text(["{a, b, c}", "{c, d}", "{d}"])
    press(page, "Clear")
    press(page, "Undo")

    press(page, "Play")
    at_move(page, 0)
    (text,) = parse_qs(urlsplit(page.url).query)["edges"]
    assert list(formats.read_text(text).instance.edges()) == [tuple("abc"), tuple("cd"), ("d",)]
    expect(score(page, 3).first).to_have_text("2")
    page.get_by_text("Draw", exact=True).click()
    expect(edges).to_have_count(3)
    press(page, "Explore")
    expect(page.locator(".hs-card")).to_contain_text("4 vertices and 3 edges")
    page.locator(".st-key-top").get_by_text("Play").click()
    page.get_by_text("Your own", exact=True).click()
    expect(page.locator(".hs-game h2")).to_have_text("Your instance")


def test_labels_stay_text_and_a_large_instance_is_refused(page, app):
    label = "<img src=x>**`b`**"
    edges = quote(f'a "{label}"\na c')
    page.goto(f"{app}/Play?edges={edges}&format=lines")
    at_move(page, 0)
    press(page, label)
    press(page, "a")
    says(page, f"Erase {label}.")
    expect(page.locator(".hs-root img")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("button", name="Worksheet").click()
    assert "<img" not in download.value.path().read_text("utf-8")
    page.goto(f"{app}/Play?example=thesis-er")
    expect(page.get_by_test_id("stAlert")).to_contain_text("too large to play by hand")


def test_the_back_button_retraces_lessons_puzzles_and_modes(page, app):
    title = page.locator(".hs-root h2")
    page.goto(f"{app}/Learn")
    expect(title).to_have_text("What a hitting set is")
    visits = [
        ("Small triangle", "Small triangle"),
        ("Play", "First steps"),
        ("Stuck", "Stuck"),
        ("Your own", "Who must be on call?"),
        ("Draw", "Draw your own"),
    ]
    for link, shown in visits:
        page.locator(".st-key-top, [data-testid=stSidebar]").get_by_text(link, exact=True).click()
        expect(title).to_have_text(shown)
        settled(page)
    for shown in [*(shown for _, shown in visits[-2::-1]), "What a hitting set is"]:
        page.go_back()
        expect(title).to_have_text(shown)
        settled(page)


def test_the_clique_rule_is_played_by_three_members(page, app):
    page.goto(f"{app}/Play?puzzle=cliques")
    at_move(page, 0)
    press(page, "Clique")
    for step, members in enumerate(["AIM", "DEL", "BCF"], 1):
        page.keyboard.type(members)
        at_move(page, step)
    expect(score(page, 1)).to_have_text(["7", "7", "1.00"])
    press(page, "See the proof")
    says(page, "no solution has fewer than 7")
