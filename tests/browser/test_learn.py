from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from hitset.lessons.course import lessons
from hitset.lessons.lesson import Exercise
from tests.browser.answering import give
from tests.browser.board import click_at, marks, press, says
from tests.browser.driving import settled


def open_lesson(page, app, lesson, screen=1):
    page.goto(f"{app}/Learn?lesson={lesson}&screen={screen}")
    at_screen(page, lesson, screen)


def at_screen(page, lesson, screen):
    expect(page.locator(f'[data-lesson="{lesson}"][data-screen="{screen}"]')).to_be_visible()


def test_a_student_finishes_a_lesson(page, app):
    open_lesson(page, app, "vertex-domination")
    page.locator(".hs-turn").get_by_text("Next step").click()
    expect(page.locator(".hs-card")).to_contain_text("Erase x.")
    page.keyboard.press("End")
    press(page, "Next: Why it is safe")
    press(page, "Next point")
    assert marks(page)["pick"] == ["x", "c"]
    for _ in range(6):
        page.keyboard.press("ArrowRight")
    at_screen(page, "vertex-domination", 4)

    question = lessons()["vertex-domination"].screens[3].ask(0)
    x, y = question.answer
    stranger = next(v for v in question.figure.number if not question.mark([y, v]).right and v != y)
    click_at(page, y)
    click_at(page, stranger)
    says(page, f"holds {y} but not {stranger}")
    (trouble,) = marks(page)["bad"]
    assert y in trouble and stranger not in trouble
    link = page.get_by_role("link", name="Vertex domination")
    expect(link).not_to_contain_text("✓")
    click_at(page, x)
    click_at(page, y)
    says(page, "Right.")
    expect(link).to_contain_text("✓")
    assert not Axe().run(page, context=".hs-root").response["violations"]

    press(page, "Next: Change it")
    says(page.locator(".hs-side"), "The rule applies.")
    press(page, "Next: Edge domination")
    at_screen(page, "edge-domination", 1)
    assert page.url.endswith("?lesson=edge-domination")
    page.keyboard.press("PageUp")
    at_screen(page, "vertex-domination", 5)
    press(page, "A near miss")
    press(page, "Back")
    expect(page.locator(".hs-points button").last).to_have_attribute("aria-current", "true")
    at_screen(page, "vertex-domination", 2)
    page.reload()
    expect(link).to_contain_text("✓")


def test_an_exercise_by_keyboard_and_then_another(page, app):
    open_lesson(page, app, "hitting-sets", 3)
    first, second = map(lessons()["hitting-sets"].screens[2].ask, range(2))
    page.keyboard.type("".join(first.answer[1:]).lower())
    page.keyboard.press("Enter")
    says(page, "is not hit yet")
    page.keyboard.type(first.answer[0])
    page.keyboard.press("Enter")
    says(page, "It cannot be done with fewer")
    press(page, "Another question")
    expect(page.locator(".hs-tally")).to_contain_text("Picked: 0")
    press(page, "Show an answer")
    says(page, f"One answer: {', '.join(second.answer)}.")


_CRAMPED = """() => {
  const side = () => document.querySelector(".hs-side");
  const tabs = [...document.querySelectorAll(".hs-head-row .hs-tabs button")];
  return tabs
    .filter((tab) => tab.click() ?? side().scrollHeight > side().clientHeight)
    .map((tab) => `${location.search} ${tab.textContent}`);
}"""


def test_every_screen_fits_and_an_exercise_of_every_lesson_earns_its_tick(page, app):
    page.emulate_media(reduced_motion="reduce")
    page.goto(f"{app}/Learn?lesson=nonsense")
    expect(page.get_by_test_id("stAlert")).to_contain_text("There is no lesson")
    cramped = []
    for lesson in reversed(lessons().values()):
        link = page.locator(f'a[href="?lesson={lesson.id}"]')
        link.dispatch_event("click")
        at_screen(page, lesson.id, 1)
        cramped += page.evaluate(_CRAMPED)
        index = max(i for i, one in enumerate(lesson.screens) if isinstance(one, Exercise))
        question = lesson.screens[index].ask(0)
        page.locator(".hs-head-row .hs-tabs button").nth(index).dispatch_event("click")
        give(page, question, question.answer)
        says(page, "Right.")
        assert "✓" in link.text_content(), lesson.id
    settled(page)
    assert cramped == []


def test_a_small_screen_keeps_next_in_sight_and_terms_can_be_looked_up(page, app):
    open_lesson(page, app, "cover-lp", 2)
    for width, height in ((1024, 768), (390, 844)):
        page.set_viewport_size({"width": width, "height": height})
        expect(page.get_by_role("button", name="Next point")).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 1366, "height": 768})
    press(page, "Glossary")
    on_this_screen = page.get_by_role("dialog").locator("dl").first
    expect(on_this_screen).to_contain_text("matching")
    expect(on_this_screen).not_to_contain_text("predecessor")
    assert not Axe().run(page, context=".hs-root").response["violations"]
    page.keyboard.press("Escape")
    press(page, "Formally")
    expect(page.get_by_role("dialog")).to_contain_text("O(nm)")


def test_the_checker_stops_the_wrong_run(page, app):
    open_lesson(page, app, "wrong-bound")
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator(".hs-card")).to_contain_text("The checker stops here: y alone hits")
    expect(page.locator(".hs-play")).to_have_text("Play")


def test_the_worksheet_prints_with_or_without_its_solutions(page, app, tmp_path):
    open_lesson(page, app, "hitting-sets")
    page.get_by_role("button", name="Worksheet").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the worksheet").click()
    download.value.save_as(tmp_path / "sheet.html")
    page.goto((tmp_path / "sheet.html").as_uri())
    expect(page.locator("canvas")).to_have_count(18)
    assert page.locator("canvas").evaluate_all(
        "all => all.every((c) => c.getContext('2d').getImageData(0, c.height / 2, c.width, 1)"
        ".data.some(Boolean))"
    )
    expect(page.locator(".solutions")).to_contain_text("a ratio of")
    page.evaluate("window.print = () => {}")
    press(page, "Print the tasks")
    page.emulate_media(media="print")
    expect(page.locator(".solutions")).to_be_hidden()
