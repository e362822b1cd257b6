"""Worksheets for paper: tasks, each with a picture and a worked solution."""

import hashlib
import secrets
from dataclasses import dataclass
from typing import NamedTuple

from hitset.hitting.engine import run_rules
from hitset.hitting.rules import RULES
from hitset.lessons.hitting import exercises
from hitset.lessons.lesson import Figure, Point, Question
from hitset.lessons.shapes import lattices
from hitset.model import Result, words
from hitset.views.summary import ratio_text

SHORTEST_KEY = 20
RUN_COLUMNS = ("Step", "Rule", "What it does", "Picked", "Bound")
_RULES = ("vertex-domination", "edge-domination", "approx-vertex-domination", "extended-triangle")


class Task(NamedTuple):
    """A question and one right answer. A run's answer has a `table`, with a row for each step."""

    prompt: str
    figure: Figure
    shown: Point
    solution: Point
    table: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Worksheet:
    """The title may be a user's text."""

    title: str
    tasks: tuple[Task, ...]


def new_key() -> str:
    """For private sheets: 128 random bits."""
    return secrets.token_hex(16)


def for_course(seed: int, key: str | None = None) -> Worksheet:
    """Eight of the course's exercises, and a whole run. Another seed gives another sheet.

    With a `key` the sheet is private: what is printed on it does not lead to its solutions.
    """
    title = f"Hitting sets, {'private ' if key else ''}sheet {seed}"
    if key:
        seed = int(hashlib.sha256(f"{seed} {key.strip()}".encode()).hexdigest(), 16)
    questions = [
        exercises.hit_every_edge(seed, fewest=True),
        *(exercises.find_move(rule, seed) for rule in _RULES),
        exercises.separate_edges(seed),
        exercises.next_rule(seed),
        exercises.ratio_now(seed, by_name=True),
    ]
    figure = next(f for f in lattices(seed, 4, 8) if _worth_doing(Result.of(run_rules(f.board))))
    return Worksheet(title, (*map(_task, questions), _whole_run(figure)))


def for_instance(title: str, figure: Figure) -> Worksheet:
    """One whole run on a given instance."""
    return Worksheet(title, (_whole_run(figure),))


def _worth_doing(run: Result) -> bool:
    return run.size != run.lower_bound and 6 <= len(run.trace) <= 8


def _task(question: Question) -> Task:
    why = question.mark(list(question.answer)).why
    if question.choices:
        answer = f"**{question.answer[0]}**"
    else:
        kinds = [slot.kind for slot in question.slots] or ["vertex"] * len(question.answer)
        named = zip(kinds, question.answer, strict=True)
        answer = ", ".join(
            words.edge(v.split()) if k == "edge" else words.name(v) for k, v in named
        )
    solution = Point(f"{answer}\n\n{why.text}", why.pick, why.ring, why.lit, why.bad, why.arrow)
    return Task(question.prompt, question.figure, question.shown, solution)


def _whole_run(figure: Figure) -> Task:
    run = Result.of(run_rules(figure.board))
    rows, picked, bound = [], 0, 0
    for time, step in enumerate(run.trace, 1):
        rule = RULES[step["rule"]].words
        picked, bound = picked + len(step.get("pick", ())), bound + step.get("bound", 0)
        told = rule.tell(run.trace.labelled(step))
        rows.append((str(time), rule.name, told, str(picked), str(bound)))
    prompt = (
        "Apply the rules until every edge is hit: exact rules first, and else the first other rule "
        "that applies. After each step, note how many vertices are picked and the lower bound. "
        "What ratio have you proven?"
    )
    text = (
        f"This run picks {run.size} and proves {bound}, a ratio of {ratio_text(run.ratio or 1)}. "
        "Where a rule applies in several places, other runs are just as right."
    )
    return Task(prompt, figure, Point(""), Point(text, run.trace.picked.tolist()), tuple(rows))
