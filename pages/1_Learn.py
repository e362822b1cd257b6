"""Learn: a short course on the rules, why they are safe, and what they prove."""

from hitset.ui import learn
from hitset.ui.board.embed import asked
from hitset.ui.page import start_page

actions = start_page("Learn")
request = asked("Course")
lesson = learn.pick_lesson(request)
learn.show_lesson(lesson, request)
with actions:
    learn.show_worksheet_button()
