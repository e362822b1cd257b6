"""A worksheet as one HTML file, ready to print. The player's own code draws its pictures."""

import html
import json

from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.lessons.worksheet import RUN_COLUMNS, Worksheet
from hitset.ui.board.embed import FOLDER, figure_json, point_json
from hitset.ui.player import bundle

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>{title}</title>
<style>{styles}</style></head><body>
<script type="module">
{script}
document.body.append(worksheet({data}));
</script></body></html>
"""


def worksheet_page(sheet: Worksheet) -> str:
    """The tasks and a table of the rules, and then the solutions on pages of their own."""
    tasks = [
        {
            "prompt": task.prompt,
            "figure": figure_json(task.figure),
            "shown": point_json(task.figure, task.shown),
            "solution": point_json(task.figure, task.solution),
            "table": task.table,
        }
        for task in sheet.tasks
    ]
    rules = [(r.name, r.statement, str(r.proves)) for r in map(RULES.__getitem__, THESIS_RULES)]
    data = {"title": sheet.title, "tasks": tasks, "columns": RUN_COLUMNS, "rules": rules}
    return _PAGE.format(
        title=html.escape(sheet.title),
        styles=(FOLDER / "worksheet.css").read_text("utf-8"),
        script=bundle.script(FOLDER / "worksheet.js"),
        data=json.dumps(data).replace("<", r"\u003c"),
    )
