"""A screen with a slider, as the browser gets it: with the runs for all of its values."""

from dataclasses import asdict

from hitset.lessons.slider import Slide
from hitset.ui.board.embed import figure_json, point_json
from hitset.views.scenes import Json


def slide_json(screen: Slide) -> Json:
    """What slider.js draws."""
    return {
        "kind": "slide",
        **{key: getattr(screen, key) for key in ("title", "text", "name", "start")},
        "figure": figure_json(screen.figure),
        "runs": [_run(screen, value) for value in screen.values],
    }


def _run(screen: Slide, value: int) -> Json:
    frames, diagram = screen.run(value)
    return {
        "value": value,
        "frames": [
            point_json(screen.figure, frame.point)
            | {"facts": [(name, str(fact)) for name, fact in frame.facts.items()]}
            for frame in frames
        ],
        "diagrams": [asdict(diagram)] if diagram else [],
    }
