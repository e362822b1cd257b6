"""The player as one HTML file that needs no Python and no network; also for notebooks."""

import html
import json
import re

from plotly.offline import get_plotlyjs

from hitset.model import Result, words
from hitset.ui.player import bundle
from hitset.views.map import MAP_VERTICES
from hitset.views.network import NETWORK_LIBRARY
from hitset.views.playback import Playback
from hitset.views.scenes import Json
from hitset.views.summary import outcome

MOST_STEPS = 50_000
MOST_CLOSE_UPS = 4_000  # a longer run is saved with its whole view alone

_NOTEBOOK_BYTES = 1_300_000  # of a notebook's output, past which it does without close-ups
_NOTEBOOK_CLOSE_UPS = 500  # steps; more would not fit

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
{header}
<main><div class="hs-root" tabindex="-1"></div></main>
<script>{libraries}</script>
<script type="module">
{script}
window.hitsetPlotly = window.Plotly;
const data = {data};
const root = document.querySelector(".hs-root");
root.player = new Player(root, data, null);
root.player.update(data);
{then}
</script></body></html>
"""


# In a notebook the frame follows the player's height, and not the other way round.
_IN_FRAME = "body { margin: 0; padding: 4px; } .hs-main { height: 540px; }"
_FIT_FRAME = """new ResizeObserver(() => {
  if (window.frameElement) frameElement.style.height = `${document.body.offsetHeight}px`;
}).observe(document.body);"""


def fits_offline(playback: Playback) -> bool:
    """Whether all frames of the run make a file of a sensible size."""
    mapped = playback.trace.instance.n <= MAP_VERTICES
    return len(playback.trace) <= (MOST_STEPS if mapped else MOST_CLOSE_UPS)


def offline_data(playback: Playback) -> Json:
    """What the player needs, when it cannot ask for more."""
    return _data(playback, playback.outline, len(playback.trace) <= MOST_CLOSE_UPS)


def offline_page(playback: Playback, title: str) -> str:
    """A page that holds the libraries and every frame."""
    about = html.escape(playback.problem.about)
    return _page(
        offline_data(playback),
        title=html.escape(title),
        header=f"<header><h1>{html.escape(title)}</h1><p>{about}</p></header>",
        libraries=f"{NETWORK_LIBRARY.read_text('utf-8')}\n;{get_plotlyjs()}",
    )


def notebook_html(result: Result) -> str:
    """The player in a frame of its own, and the answer as text, for where scripts do not run.

    It has no charts: Plotly alone would add 5 MB to every output.
    """
    playback = Playback(result)
    text = outcome(playback.problem, result)
    if result.solution:
        text += f" The solution: {words.listed([str(item)[:60] for item in result.solution])}."
    if not fits_offline(playback):
        return (
            f"<p>{html.escape(text)} The run's {len(result.trace):,} steps are too many for a "
            "notebook; <code>hitset app</code> plays them.</p>"
        )
    mapped = playback.trace.instance.n <= MAP_VERTICES
    page = _framed_page(playback, len(result.trace) <= _NOTEBOOK_CLOSE_UPS or not mapped)
    if len(page) > _NOTEBOOK_BYTES and mapped:
        page = _framed_page(playback, False)
    return (
        f"<iframe title='hitset player' srcdoc='{page}' allowfullscreen "
        f"style='width: 100%; height: 560px; border: 0'></iframe><p>{html.escape(text)}</p>"
    )


def without_source_map(library: str) -> str:
    """A browser would ask for the file that the library names."""
    return re.sub(r"//# sourceMappingURL=\S+", "", library)


def _framed_page(playback: Playback, close_ups: bool) -> str:
    """A page as the value of an attribute in single quotes, which JSON's own quotes do not end."""
    page = _page(
        _data(playback, playback.outline_without_charts, close_ups),
        title=html.escape(playback.problem.name),
        libraries=NETWORK_LIBRARY.read_text("utf-8"),
        styles=_IN_FRAME,
        then=_FIT_FRAME,
    )
    return html.escape(page, quote=False).replace("'", "&#39;")


def _data(playback: Playback, outline: Json, close_ups: bool) -> Json:
    firsts = range(0, len(playback.trace) + 1, playback.window_size)
    windows = [playback.window(first, close_ups) for first in firsts]
    return {"runs": [outline], "windows": [windows], "compact": False}


def _page(
    data: Json, title: str, libraries: str, header: str = "", styles: str = "", then: str = ""
) -> str:
    return _PAGE.format(
        title=title,
        header=header,
        styles=bundle.styles() + styles,
        libraries=without_source_map(libraries).replace("</script", r"<\/script"),
        script=bundle.script(bundle.FOLDER / "player.js"),
        data=json.dumps(data, separators=(",", ":")).replace("<", r"\u003c"),
        then=then,
    )
