"""The settings of the vis-network picture, built with pyvis, and the library file that it ships."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

# pyvis's own page template would fetch the library from a CDN.
_PYVIS = Path(getattr(find_spec("pyvis"), "origin", "")).parent
NETWORK_LIBRARY = _PYVIS / "templates" / "lib" / "vis-9.1.2" / "vis-network.min.js"


@cache
def network_options() -> dict[str, Any]:
    """Physics is off, because the positions are ours and vertices must stay where they are."""
    from pyvis.options import Options

    options = Options(layout=None)
    options.physics.enabled = False
    chosen = json.loads(options.to_json())
    chosen["interaction"].update(hover=True, selectConnectedEdges=False, zoomSpeed=0.6)
    return {key: chosen[key] for key in ("physics", "interaction")}


def network_node(v: int, label: str) -> dict[str, Any]:
    """A vertex as vis-network takes it. Its shape is drawn by the player."""
    from pyvis.node import Node

    return Node(v, shape="custom", label=label).options
