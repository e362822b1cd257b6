"""The one table of lessons. A chapter is a module of this package with a tuple `LESSONS`."""

from functools import cache
from importlib import import_module

from hitset.lessons.lesson import Lesson

# Module and title. The hitting-set course is in order; each further problem stands alone.
COURSE: dict[str, str] = {}
FURTHER: dict[str, str] = {"feedback": "Feedback vertex set"}


@cache
def chapters() -> dict[str, tuple[Lesson, ...]]:
    """Each chapter's lessons, by its title."""
    return {
        title: import_module(f"{__package__}.{module}").LESSONS
        for module, title in (COURSE | FURTHER).items()
    }


@cache
def lessons() -> dict[str, Lesson]:
    """All lessons, in order, by id."""
    return {lesson.id: lesson for chapter in chapters().values() for lesson in chapter}
