"""The site's files. Scripts are classic ones, since a browser loads no module from disk."""

import base64
import html
import json
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from plotly.offline import get_plotlyjs

from hitset.lessons.course import lessons
from hitset.lessons.lesson import Exercise, Lesson
from hitset.model import Clock
from hitset.ui.board.embed import styles
from hitset.ui.learn.page import contents, lesson_json
from hitset.ui.player import bundle, standalone
from hitset.ui.site.stock import stock
from hitset.views.network import NETWORK_LIBRARY
from hitset.views.playback import Playback
from hitset.views.scenes import Json

FOLDER = Path(__file__).parent
GENERATOR = '<meta name="generator" content="hitset site">'

_NEEDS_PYTHON = "This exercise **needs Python**, so it works only in the hitset app."
_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">{generator}
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>{title}</title><link rel="stylesheet" href="assets/hitset.css"></head>
<body class="hs-site-{kind}">
{body}
<noscript>The lessons need JavaScript.</noscript>
{scripts}
</body></html>
"""
_INDEX = """<main class="hs-root">
<header><h1>Reduction rules: a course</h1>
<p>How to shrink a hard problem step by step, and prove how good the solution is. Each lesson takes
a few minutes, and most end in an exercise. You need no graph theory.</p>
<a class="hs-start" href="learn.html">Start with the first lesson</a></header>
<div class="hs-chapters">{chapters}</div>
<footer>Your ticks stay in this browser. The hitset app has more: puzzles, homework, figures to
change, and rules and instances of your own.</footer>
</main>"""
_LEARN = """<details class="hs-site-contents" open><summary>Lessons</summary>
<header><a class="hs-home" href="index.html">hitset</a></header>
<div class="hs-root"></div></details>
<main><h1 class="hs-unseen-words">Reduction rules: a course</h1>
<div class="hs-root" tabindex="-1"></div></main>"""
_RUN = """<header><a class="hs-home" href="index.html">hitset</a><h1>{title}</h1></header>
<main><div class="hs-root" tabindex="-1"></div></main>"""


def site_files(
    runs: Sequence[tuple[str, Playback]], questions: int, clock: Clock
) -> Iterator[tuple[str, str]]:
    """Each file's path and text. `runs` have titles; an exercise gets up to so many `questions`."""
    script = bundle.script(FOLDER / "site.js")
    css = (FOLDER / "site.css").read_text("utf-8")
    yield "assets/hitset.js", f'(() => {{\n"use strict";\n{script}\n}})();\n'
    yield "assets/hitset.css", bundle.styles() + styles() + css
    yield "assets/vis-network.js", standalone.without_source_map(NETWORK_LIBRARY.read_text("utf-8"))
    if runs:
        yield "assets/plotly.js", standalone.without_source_map(get_plotlyjs())
    for number, (title, playback) in enumerate(runs, 1):
        clock.checkpoint(f"Run {number}")
        yield f"runs/{number}.js", _call("run", standalone.offline_data(playback))
        scripts = "assets/vis-network", "assets/plotly", "assets/hitset", f"runs/{number}"
        body = _RUN.format(title=html.escape(title))
        yield f"run-{number}.html", _page("run", title, body, *scripts)
    for done, lesson in enumerate(lessons().values()):
        clock.checkpoint(lesson.title, done / len(lessons()))
        # The marks of thousands of answers are much alike, and shrink to a tenth.
        packed = zlib.compress(json.dumps(static_lesson(lesson, questions, clock)).encode())
        yield f"lessons/{lesson.id}.js", _call("lesson", base64.b64encode(packed).decode())
    yield "assets/contents.js", _call("learn", contents())
    assets = "assets/vis-network", "assets/hitset", "assets/contents"
    yield "learn.html", _page("learn", "Learn", _LEARN, *assets)
    yield "index.html", _page("index", "A course", _index(runs), "assets/hitset")


def static_lesson(lesson: Lesson, questions: int, clock: Clock) -> Json:
    """The lesson as the app shows it, with a stock of questions for each exercise."""
    data = lesson_json(lesson, {})
    stocks = {
        index: stock(screen, questions, clock)
        for index, screen in enumerate(lesson.screens)
        if isinstance(screen, Exercise)
    }
    data["screens"] = [
        _still(screen) if stocks.get(index) == [] else screen
        for index, screen in enumerate(data["screens"])
    ]
    if data["following"] and data["following"]["open"] not in lessons():
        data["following"] = {"open": None, "title": "All lessons"}
    return data | {"stocks": stocks}


def _still(screen: Json) -> Json:
    """In place of an exercise with too many answers to store: its picture and its text."""
    point = {"text": _NEEDS_PYTHON, **{key: [] for key in ("pick", "ring", "arrow", "lit", "bad")}}
    return {"kind": "look", "points": [point]} | {k: screen[k] for k in ("title", "text", "figure")}


def _index(runs: Sequence[tuple[str, Playback]]) -> str:
    def link(address: str, title: str, colour: str | None = None, lesson: str = "") -> str:
        dot = f'<i style="background:{colour}"></i>' if colour else "<i></i>"
        score = f'<span class="hs-score" data-lesson="{lesson}"></span>' if lesson else ""
        return f'<li><a href="{address}">{dot}<span>{html.escape(title)}</span>{score}</a></li>'

    groups = {
        chapter["title"]: [
            link(f"learn.html?lesson={one['id']}", one["title"], one["colour"], one["id"])
            for one in chapter["items"]
        ]
        for chapter in contents()
    }
    groups["Runs to watch"] = [link(f"run-{i}.html", run[0]) for i, run in enumerate(runs, 1)]
    sections = (
        f'<section class="hs-contents"><h2>{html.escape(title)}</h2><ol>{"".join(links)}</ol>'
        "</section>"
        for title, links in groups.items()
        if links
    )
    return _INDEX.format(chapters="\n".join(sections))


def _page(kind: str, title: str, body: str, *scripts: str) -> str:
    return _PAGE.format(
        generator=GENERATOR,
        kind=kind,
        title=html.escape(f"{title} · hitset"),
        body=body,
        scripts="\n".join(f'<script charset="utf-8" src="{one}.js"></script>' for one in scripts),
    )


def _call(function: str, data: Any) -> str:
    """A script that hands data to site.js. A page on disk may not fetch a JSON file."""
    return f"hitset.{function}({json.dumps(data, separators=(',', ':'))});\n"
