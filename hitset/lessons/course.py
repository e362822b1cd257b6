"""The one table of lessons. Each module in it has a tuple `LESSONS`."""

from functools import cache
from importlib import import_module

from hitset.lessons.lesson import Lesson

# Module and chapter. The hitting-set course is in order; each further problem stands alone.
COURSE = {
    "basics": "The problem",
    "exact": "Exact rules",
    "bounds": "Proving a ratio",
    "approximate": "Approximate rules",
    "larger_witnesses": "Approximate rules",
    "fallback": "Approximate rules",
    "runs": "Whole runs",
    "graphs": "On graphs",
}
FURTHER = {
    "cover": "Vertex cover",
    "feedback": "Feedback vertex set",
    "feedback_two_way": "Feedback vertex set",
    "dense": "Dense parts",
}


@cache
def chapters() -> dict[str, tuple[Lesson, ...]]:
    """Each chapter's lessons, by its title."""
    found: dict[str, tuple[Lesson, ...]] = {}
    for module, title in (COURSE | FURTHER).items():
        found[title] = (*found.get(title, ()), *import_module(f"{__package__}.{module}").LESSONS)
    return found


@cache
def lessons() -> dict[str, Lesson]:
    """All lessons, in order, by id."""
    return {lesson.id: lesson for chapter in chapters().values() for lesson in chapter}
