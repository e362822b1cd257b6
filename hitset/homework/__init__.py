"""Homework: assignments, each student's questions, hand-ins and marks. See docs/homework.md."""
