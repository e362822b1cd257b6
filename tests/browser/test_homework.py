import csv
import io
import zipfile

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from hitset.hitting.rules import RULES
from hitset.homework.assignment import read_assignment
from tests.browser.answering import give
from tests.browser.board import press, says
from tests.browser.driving import button, settled
from tests.homework.students import hand_in, right_answer, wrong_answer


def saved(page, label):
    with page.expect_download() as download:
        press(page, label)
    return download.value.path().read_bytes()


def file(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def at_question(page, number):
    expect(page.locator(f'[data-question="{number}"]')).to_be_visible()


def test_an_assignment_goes_from_the_lecturer_to_the_marks(page, app):
    page.goto(f"{app}/Learn")
    page.get_by_role("link", name="Homework").click()
    page.get_by_role("radio", name="Set homework").click()
    for topic, total in [("Use the fewest", 2), ("Edge domination", 4), ("First steps", 5)]:
        page.get_by_role("button", name=topic).click()
        expect(page.get_by_text(f"{total} questions")).to_be_visible()
    settled(page)
    link = page.get_by_test_id("stCode").inner_text()
    page.get_by_role("radio", name="Mark hand-ins").click()
    expect(page.get_by_label("Or its link")).to_be_visible()
    page.get_by_role("radio", name="Set homework").click()
    expect(page.get_by_test_id("stCode")).to_have_text(link)
    assignment_file = saved(page, "Save the assignment")
    assignment = read_assignment(assignment_file, "the download")
    name = "Zoë <b>李</b>"
    *exercises, puzzle = assignment.items(name)

    page.goto(link)
    press(page, "Start")
    says(page, "Type your name first.")
    page.get_by_label("Your full name").fill(name)
    page.get_by_label("Student number").fill("42")
    press(page, "Start")
    for i, item in enumerate(exercises[:3]):
        at_question(page, i + 1)
        give(page, item.question, wrong_answer(item.question) if i == 1 else right_answer(item))
        says(page, "It is noted.")
        expect(button(page, "Show an answer")).to_have_count(0)
        press(page, "Next")
    at_question(page, 4)
    assert not Axe().run(page, context=".hs-homework").response["violations"]
    press(page, "Question 5, not answered")
    for step, (rule, *parts) in enumerate(right_answer(puzzle), 1):
        press(page, RULES[rule].name)
        for part in parts:
            page.locator(".hs-chooser").get_by_role("button", name=part, exact=True).click()
        expect(page.locator(".hs-game")).to_have_attribute("data-step", str(step))
        expect(button(page, "Hint")).to_have_count(0)
    expect(button(page, "Question 5, answered")).to_be_visible()

    other_tab = page.context.new_page()
    other_tab.goto(link)
    press(other_tab, "Continue")
    expect(page.get_by_label("Your full name")).to_have_value(name)
    other_tab.close()
    press(page, "Continue")
    says(page, f"Your answer: {', '.join(right_answer(exercises[0]))}")
    press(page, "Hand in")
    expect(page.locator(".hs-sheet")).to_contain_text(f"{name}: 4 of 5 answered")
    handed_in = saved(page, "Save the hand-in")

    # On another computer, the two files are enough to go on.
    page.evaluate("localStorage.clear()")
    page.goto(f"{app}/Homework")
    page.locator("input[type=file]").set_input_files(file("a.json", assignment_file))
    page.locator(".hs-sheet input[type=file]").set_input_files(file("h.json", handed_in))
    expect(page.locator('[data-status="answered"]')).to_have_count(4)

    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("zoe/h.json", handed_in)
        archive.writestr("ada/h.json", hand_in(assignment, "Ada"))
        archive.writestr("bo/h.json", handed_in[:99])
    page.goto(f"{app}/Homework?mode=mark")
    page.locator("input[type=file]").first.set_input_files(file("a.json", assignment_file))
    expect(page.get_by_test_id("stAlert")).to_contain_text("no hand-ins")
    page.locator("input[type=file]").last.set_input_files(
        [file("all.zip", content.getvalue()), file(".DS_Store", b"\0")]
    )
    expect(page.get_by_test_id("stAlert")).to_contain_text("damaged")
    marks = csv.reader(saved(page, "Save the marks as CSV").decode("utf-8-sig").splitlines())
    assert [(*row[:4], "".join(row[6:11])) for row in marks][1:] == [
        ("Ada", "", "7", "7", "11113"),
        (name, "42", "5", "7", "10103"),
        ("", "", "", "", ""),
    ]
