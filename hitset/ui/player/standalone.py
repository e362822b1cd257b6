"""The player as one HTML file that needs no Python and no network; also for notebooks."""

import html
import json
import re

from plotly.offline import get_plotlyjs

from hitset.model import Result
from hitset.ui.player import bundle
from hitset.views.map import MAP_VERTICES
from hitset.views.network import NETWORK_LIBRARY
from hitset.views.playback import Playback
from hitset.views.summary import outcome

MOST_STEPS = 50_000
MOST_CLOSE_UPS = 4_000  # a longer run is saved with its whole view alone

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>{title}</title>
<style>
body {{ margin: 14px 20px; font-family: system-ui, sans-serif; color: #1d2530; background: #fff; }}
@media (prefers-color-scheme: dark) {{ body {{ color: #eef2f7; background: #0e1117; }} }}
h1 {{ margin: 0; font-size: 20px; }} header p {{ margin: 4px 0 12px; }}
{styles}
</style></head><body>
<header><h1>{title}</h1><p>{about}</p></header>
<main><div class="hs-root" tabindex="-1"></div></main>
<script>{libraries}</script>
<script type="module">
{script}
window.hitsetPlotly = window.Plotly;
const data = {data};
const root = document.querySelector(".hs-root");
root.player = new Player(root, data, null);
root.player.update(data);
</script></body></html>
"""


def fits_offline(playback: Playback) -> bool:
    """Whether all frames of the run make a file of a sensible size."""
    mapped = playback.trace.instance.n <= MAP_VERTICES
    return len(playback.trace) <= (MOST_STEPS if mapped else MOST_CLOSE_UPS)


def offline_page(playback: Playback, title: str) -> str:
    """A page that holds the libraries and every frame."""
    firsts = range(0, len(playback.trace) + 1, playback.window_size)
    windows = [playback.window(t, len(playback.trace) <= MOST_CLOSE_UPS) for t in firsts]
    data = {"runs": [playback.outline], "windows": [windows]}
    libraries = f"{NETWORK_LIBRARY.read_text('utf-8')}\n;{get_plotlyjs()}"
    return _PAGE.format(
        title=html.escape(title),
        about=html.escape(playback.problem.about),
        styles=bundle.styles(),
        libraries=re.sub(r"//# sourceMappingURL=\S+", "", libraries).replace(
            "</script", r"<\/script"
        ),
        script=bundle.script(bundle.FOLDER / "player.js"),
        data=json.dumps(data | {"compact": False}).replace("<", r"\u003c"),
    )


def notebook_html(result: Result) -> str:
    """The player in a frame of its own, so that it cannot disturb the notebook's page."""
    playback = Playback(result)
    if not fits_offline(playback):
        return (
            f"<p>{html.escape(outcome(playback.problem, result))} The run's {len(result.trace):,} "
            "steps are too many for a notebook; <code>hitset app</code> plays them.</p>"
        )
    page = html.escape(offline_page(playback, playback.problem.name))
    return (
        f'<iframe title="hitset player" srcdoc="{page}" allowfullscreen '
        'style="width: 100%; height: 720px; border: 0"></iframe>'
    )
