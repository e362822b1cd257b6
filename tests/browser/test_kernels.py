"""The chapter on kernels, changing a lesson's figure, and the exercises on the workbench."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from hitset.lessons.course import chapters
from tests.browser.board import click_at, marks, press, says
from tests.browser.test_learn import at_screen, open_lesson


def test_a_beginner_gets_from_the_first_screen_to_the_first_lesson(page, app):
    page.goto(app)
    page.get_by_role("link", name="New to this? Start here").click()
    at_screen(page, "hitting-sets", 1)


def test_the_slider_changes_the_run_and_each_exercise_can_be_finished(page, app):
    open_lesson(page, app, "search-tree", 2)
    press(page, "Next step")
    assert marks(page)["pick"] == ["A"]
    press(page, "Skip to the end")
    says(page, "the answer is no")
    expect(page.locator(".hs-diagrams g:not(.hs-unseen) circle")).to_have_count(1 + 3 + 9)
    page.get_by_role("slider", name="Budget k").fill("3")
    says(page, "the answer is yes")
    assert len(marks(page)["pick"]) == 3
    assert not Axe().run(page, context=".hs-root").response["violations"]

    for lesson in chapters()["What rules are for"]:
        link = page.locator(f'a[href="?lesson={lesson.id}"]')
        link.click()
        expect(page.locator(f'.hs-course[data-lesson="{lesson.id}"]')).to_be_visible()
        page.locator(".hs-tabs").get_by_text("Exercise").click()
        question = lesson.screens[-1].ask(0)
        for item in question.answer:
            press(page, f"{{{item.replace(' ', ', ')}}}" if question.slots else item)
        if not (question.choices or question.slots or question.clicks):
            press(page, "Check")
        says(page, "Right.")
        expect(link).to_contain_text("✓")


def test_a_rule_stops_and_starts_applying_as_its_figure_changes(page, app):
    open_lesson(page, app, "small-triangle", 5)
    verdict = page.locator(".hs-side .hs-note")
    expect(verdict).to_contain_text("The rule applies.")
    side = marks(page)["lit"][0]
    click_at(page, *side)
    page.keyboard.press("Delete")
    expect(verdict).to_contain_text("is not an edge")
    page.keyboard.type("".join(side))
    page.keyboard.press("Enter")
    expect(verdict).to_contain_text("The rule applies.")
    assert not Axe().run(page, context=".hs-root").response["violations"]
    expect(page.locator('a[href="?lesson=small-triangle"]')).not_to_contain_text("✓")

    page.locator('a[href="?lesson=feedback-loop"]').dispatch_event("click")
    at_screen(page, "feedback-loop", 1)
    press(page, "Change it")
    expect(verdict).to_contain_text("The rule applies.")
    (v,) = marks(page)["ring"]
    press(page, f"{v} → {v}")
    press(page, "Remove")
    expect(verdict).to_contain_text("The rule does not apply.")
    press(page, v)
    press(page, "Make an arc")
    expect(verdict).to_contain_text("The rule applies.")


def test_a_student_breaks_a_rule_and_invents_one(page, app):
    def join(*edges):
        for edge in edges:
            page.keyboard.type(edge)
            page.keyboard.press("Enter")

    page.goto(f"{app}/Invent?exercise=break-two-of-three")
    card = page.locator(".hs-task")
    expect(card).to_contain_text("Not yet. The optimum is 2")
    press(page, "Add a vertex")
    join("de")
    expect(card).to_contain_text("Solved.")
    page.reload()
    expect(card).to_contain_text("Solved.")
    assert not Axe().run(page, context=".hs-root").response["violations"]

    press(page, "Next exercise")
    expect(card).to_contain_text("Invent: an exact rule")
    page.keyboard.type("+++")
    join("ab", "bc", "ac")
    page.locator('[data-step="picks"]').click()
    page.keyboard.type("ab")
    expect(card).to_contain_text("Solved.")
    assert "exercise=invent-exact" in page.url
