import functools
import http.server
import threading

import pytest
from axe_playwright_python.sync_playwright import Axe
from click.testing import CliRunner
from playwright.sync_api import expect

from hitset.cli import main
from hitset.lessons.course import lessons
from hitset.lessons.lesson import Exercise
from hitset.model.words import unmarked
from tests.browser.answering import give
from tests.browser.board import marks, press, says
from tests.browser.driving import at_step
from tests.homework.students import wrong_answer

_TURN_TO = """(index) => {
  const tabs = [...document.querySelectorAll(".hs-head-row .hs-tabs button")];
  const [exercise] = tabs.splice(index, 1);
  for (const tab of [...tabs.slice(1), exercise]) tab.click();
  return document.querySelector(".hs-course").player.screen.screen.seed;
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "my course" / "week 1"
    arguments = ["site", "-o", str(folder), "--questions", "2", "--run", "every-rule"]
    assert CliRunner().invoke(main, arguments, catch_exceptions=False).exit_code == 0
    return folder


def at_lesson(page, lesson):
    expect(page.locator(f'.hs-course[data-lesson="{lesson}"]')).to_be_visible()


def test_an_exercise_of_every_lesson_is_finished_from_disk(page, site):
    page.emulate_media(reduced_motion="reduce")
    page.goto((site / "index.html").as_uri())
    links = page.locator('a[href^="learn.html?lesson="]')
    assert links.all_inner_texts() == [lesson.title for lesson in lessons().values()]
    assert not Axe().run(page).response["violations"]
    links.first.click()
    for lesson in lessons().values():
        page.locator(f'a[href="?lesson={lesson.id}"]').dispatch_event("click")
        at_lesson(page, lesson.id)
        exercises = [(i, one) for i, one in enumerate(lesson.screens) if isinstance(one, Exercise)]
        for index, exercise in exercises[-1:]:
            question = exercise.ask(page.evaluate(_TURN_TO, index))
            give(page, question, question.answer)
            says(page, "Right.")
    page.get_by_role("link", name="hitset").click()
    expect(page.get_by_role("link", name="Vertex domination").first).to_contain_text("✓")
    page.get_by_role("link", name="Every rule").click()
    at_step(page, 0)
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    expect(page.locator(".js-plotly-plot").first).to_be_visible()


def test_a_wrong_answer_gets_the_reason_that_python_gives(page, site):
    page.goto(f"{(site / 'learn.html').as_uri()}?lesson=hitting-sets&screen=3")
    first, second = map(lessons()["hitting-sets"].screens[2].ask, range(2))
    given = list(first.answer)[:0:-1]
    give(page, first, given)
    says(page, unmarked(first.mark(given).why.text))
    assert sorted(marks(page)["pick"]) == sorted(given) and marks(page)["bad"]
    assert not Axe().run(page).response["violations"]
    press(page, "Another question")
    press(page, "Show an answer")
    says(page, f"One answer: {', '.join(second.answer)}.")
    press(page, "Another question")
    says(page, "the first question again")


def test_on_a_web_host_in_a_frame_without_storage(page, site):
    root = site.parents[1]
    (root / "platform.html").write_text(
        '<iframe sandbox="allow-scripts" width="900" height="700" '
        'src="my%20course/week%201/"></iframe>'
    )
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=root)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            page.goto(f"http://127.0.0.1:{server.server_port}/platform.html")
            frame = page.frame_locator("iframe")
            frame.get_by_role("link", name="Edge domination").click()
            at_lesson(frame, "edge-domination")
            assert page.frames[1].evaluate("() => { try { localStorage } catch { return true } }")
            press(frame, "Exercise")
            question = lessons()["edge-domination"].screens[3].ask(0)
            give(frame, question, wrong_answer(question))
            says(frame, "Not quite.")
            give(frame, question, question.answer)
            says(frame, "Right.")
            frame.get_by_text("Lessons", exact=True).click()
            expect(frame.get_by_role("link", name="Edge domination")).to_contain_text("✓")
        finally:
            server.shutdown()


def test_the_site_is_small_and_has_each_library_once(site):
    texts = [path.read_text("utf-8") for path in site.rglob("*") if path.is_file()]
    for mark in ("* vis-network", "* plotly.js v", "class Player"):
        assert sum(mark in text for text in texts) == 1
    # Even with the usual eight questions in place of two, it stays under the limit.
    lesson_bytes = sum(path.stat().st_size for path in site.glob("lessons/*"))
    assert sum(map(len, texts)) + 3 * lesson_bytes < 25 * 10**6
