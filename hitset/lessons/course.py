"""The one table of lessons. Each module in it has a tuple `LESSONS`."""

from functools import cache
from importlib import import_module

from hitset.lessons.lesson import Lesson

# Module and chapter. The hitting-set course is in order; each further problem stands alone.
COURSE = {
    "hitting.basics": "The problem",
    "hitting.exact": "Exact rules",
    "hitting.bounds": "Proving a ratio",
    "hitting.approximate": "Approximate rules",
    "hitting.larger_witnesses": "Approximate rules",
    "hitting.fallback": "Approximate rules",
    "hitting.runs": "Whole runs",
    "hitting.graphs": "On graphs",
    "hitting.cliques": "On graphs",
    "kernels.decision": "What rules are for",
    "kernels.search_tree": "What rules are for",
    "kernels.buss": "What rules are for",
    "kernels.lp": "What rules are for",
    "kernels.sunflower": "What rules are for",
    "kernels.trade": "What rules are for",
    "kernels.weights": "What rules are for",
}
FURTHER = {
    "cover.low_degrees": "Vertex cover",
    "cover.kernel": "Vertex cover",
    "feedback.low_degrees": "Feedback vertex set",
    "feedback.two_way": "Feedback vertex set",
    "dense.introduction": "Dense parts",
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
