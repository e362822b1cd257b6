"""The Learn page: the table of contents, and one lesson at a time."""

from functools import cache, lru_cache

import streamlit as st

from hitset import api
from hitset.lessons import worksheet
from hitset.lessons.course import FURTHER, chapters, lessons
from hitset.lessons.formal import FORMAL
from hitset.lessons.glossary import GLOSSARY
from hitset.lessons.lesson import Exercise, Lesson, Look, Question, Watch
from hitset.lessons.sandbox import sandbox_of
from hitset.lessons.slider import Slide
from hitset.problems import problem_named
from hitset.ui.board.embed import asked, figure_json, point_json, show
from hitset.ui.learn.sandbox import sandbox_json, verdict_json
from hitset.ui.learn.slider import slide_json
from hitset.ui.learn.worksheet import worksheet_page
from hitset.ui.page import PAGES
from hitset.ui.text import plain
from hitset.views.colours import rule_colours
from hitset.views.playback import Playback
from hitset.views.scenes import Json

state = st.session_state


def pick_lesson(request: Json | None) -> Lesson:
    """The lesson that the student asked for, or the link's, or the one last open."""
    wanted = asked("Contents") or request or {}
    if wanted.get("open") == "Play":
        st.switch_page(PAGES["Play"])
    name = wanted.get("open") or st.query_params.get("lesson") or state.get("lesson")
    if name not in lessons():
        if name:
            st.error(f"There is no lesson “{plain(name[:40])}”. Here is the first.")
        name = next(iter(lessons()))
    state["lesson"] = name
    if wanted.get("open"):
        st.query_params.from_dict({"lesson": name})
    with st.sidebar:
        show("Contents", {"groups": contents(), "current": name, "book": "lessons"})
    return lessons()[name]


def show_lesson(lesson: Lesson, request: Json | None) -> None:
    """The browser turns the screens. It comes back for a new question, or to have one marked."""
    seeds: dict[tuple[str, int], int] = state.setdefault("question_seeds", {})
    answer, sandbox = None, sandbox_of(lesson)
    if request and request.get("lesson") == lesson.id:
        place = lesson.id, request["screen"]
        answer = {"sent": request["sent"], "screen": request["screen"]}
        if request["do"] == "another":
            seeds[place] = seeds.get(place, 0) + 1
        elif request["do"] == "change" and sandbox:
            answer |= verdict_json(sandbox, request["given"])
        else:
            question = _question(*place, seeds.get(place, 0))
            given = list(question.answer) if request["do"] == "reveal" else request["given"]
            mark = question.mark(given)
            answer |= {"right": mark.right, "why": point_json(question.figure, mark.why)}
            answer |= {"given": given, "revealed": request["do"] == "reveal"}
    data = lesson_json(lesson, seeds)
    if sandbox:
        data["screens"].append(sandbox_json(sandbox))
    show("Course", data | {"answer": answer})


def lesson_json(lesson: Lesson, seeds: dict[tuple[str, int], int]) -> Json:
    """What course.js shows, here and in the static site. "Change it" is not among the screens."""
    screens = [
        _screen(lesson.id, i, seeds.get((lesson.id, i), 0)) for i in range(len(lesson.screens))
    ]
    data: Json = {"id": lesson.id, "title": lesson.title, "screens": screens}
    data |= {"formal": FORMAL.get(lesson.id), "glossary": GLOSSARY}
    return data | {"preceding": _preceding(lesson), "following": _following(lesson)}


def show_worksheet_button() -> None:
    """A sheet for paper, with its solution on pages of its own."""
    with st.popover("Worksheet"):
        st.caption("Nine tasks to print, with their solutions on separate pages.")
        seed = st.number_input("Sheet number", 1, 9999, help="Each number gives other tasks.")
        key = None
        if st.toggle("Private", help="Anyone can get a public sheet's solutions from its number."):
            key = st.text_input("Key", state.setdefault("sheet_key", worksheet.new_key()))
            st.caption("The key is not on the sheet. Keep it, to get the same sheets again.")
            if len(key.strip()) < worksheet.SHORTEST_KEY:
                st.error(f"A key needs {worksheet.SHORTEST_KEY} characters, or it can be guessed.")
                return
        st.download_button(
            "Download the worksheet",
            lambda: worksheet_page(worksheet.for_course(seed, key)),
            f"hitset-worksheet-{'private-' if key else ''}{seed}.html",
            on_click="ignore",
        )


@cache
def contents() -> list[Json]:
    """The chapters and their lessons, as contents.js takes them."""
    return [
        {
            "title": title,
            "folded": title in FURTHER.values(),
            "items": [
                {"id": one.id, "title": one.title, "colour": _colour(one)} for one in chapter
            ],
        }
        for title, chapter in chapters().items()
    ]


def _colour(lesson: Lesson) -> str | None:
    watched = next((one for one in lesson.screens if isinstance(one, Watch)), None)
    if lesson.rule is None or watched is None:
        return None
    return rule_colours(problem_named(watched.figure.problem).words).get(lesson.rule)


def _preceding(lesson: Lesson) -> str | None:
    leads_to = {one.id: (_following(one) or {}).get("open") for one in lessons().values()}
    return next((name for name, later in leads_to.items() if later == lesson.id), None)


def _following(lesson: Lesson) -> Json | None:
    """The course leads on to Play. A further problem ends with its own last lesson."""
    parts = chapters().items()
    course = [one for title, chapter in parts if title not in FURTHER.values() for one in chapter]
    for series in (course, *chapters().values()):
        if (name := lesson.id) in (ids := [one.id for one in series]):
            if later := series[ids.index(name) + 1 :]:
                return {"open": later[0].id, "title": later[0].title}
            return {"open": "Play", "title": "Play the puzzles"} if series is course else None
    return None


@lru_cache(maxsize=512)
def _question(lesson: str, index: int, seed: int) -> Question:
    exercise = lessons()[lesson].screens[index]
    assert isinstance(exercise, Exercise)
    return exercise.ask(seed)


@lru_cache(maxsize=512)
def _screen(lesson: str, index: int, seed: int) -> Json:
    screen = lessons()[lesson].screens[index]
    if isinstance(screen, Watch):
        return {"kind": "watch", "title": screen.title, "text": screen.text, **_run(screen)}
    if isinstance(screen, Slide):
        return slide_json(screen)
    if isinstance(screen, Look):
        return {
            "kind": "look",
            "title": screen.title,
            "text": screen.text,
            "figure": figure_json(screen.figure),
            "points": [point_json(screen.figure, point) for point in screen.points],
        }
    return question_json(_question(lesson, index, seed)) | {"title": screen.title, "seed": seed}


def question_json(question: Question) -> Json:
    """What an `ExerciseScreen` shows. It gives no answer away."""
    return {
        "kind": "exercise",
        "text": question.prompt,
        "figure": figure_json(question.figure),
        "shown": point_json(question.figure, question.shown),
        "slots": [slot._asdict() for slot in question.slots],
        **{key: getattr(question, key) for key in ("clicks", "choices", "picking")},
    }


def _run(screen: Watch) -> Json:
    """What the player needs. Where the checker stops the run, that step says so."""
    playback = Playback(screen.result, places=screen.figure.positions)
    window, verdict = playback.window(0), api.check(screen.result)
    if verdict.step is not None:
        window["frames"][verdict.step]["text"] = f"The checker stops here: {verdict.reason}"
    run = playback.outline_without_charts
    for v, value in screen.figure.values(screen.values).items():
        run["scene"]["nodes"][v]["values"] = [(0, value)]
    if not screen.proving:
        run["names"] = run["names"] | {"bound": None, "ratio": None}
        for frame in window["frames"]:
            frame["price"] = ""
            if witness := frame["cues"].pop("witness", None):
                frame["cues"]["edge"] = witness[0]
    return {"run": run, "window": window, "stop": verdict.step}
