"""A Plotly figure on a page, with a bar to enlarge and save it."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

# Streamlit adds Fullscreen to a chart's bar, and page.js adds SVG and PNG.
_UNUSED = (
    "toImage",
    "zoom",
    "pan",
    "select",
    "lasso",
    "zoomIn",
    "zoomOut",
    "autoScale",
    "resetScale",
)
_CONFIG = {
    "displayModeBar": True,
    "showSendToCloud": False,
    "displaylogo": False,
    "modeBarButtonsToRemove": _UNUSED,
}


def show_chart(figure: go.Figure, key: str, **selecting: Any) -> Any:
    """Show a figure in the page's theme. Returns what `st.plotly_chart` does."""
    return st.plotly_chart(figure, key=key, config=_CONFIG, **selecting)
