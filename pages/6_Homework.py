"""Homework: do an assignment, set one, or mark the hand-ins."""

from hitset.ui.homework import lecturer, student
from hitset.ui.page import start_page

start_page("Homework")
if assignment := student.linked():
    student.show_assignment(assignment)
elif (mode := lecturer.pick_mode()) == "set":
    lecturer.show_setting()
elif mode == "mark":
    lecturer.show_marking()
else:
    student.show_opening()
