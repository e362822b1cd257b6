"""A Plotly figure on a page."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

_CONFIG = {"displayModeBar": False, "showSendToCloud": False}


def show_chart(figure: go.Figure, key: str, **selecting: Any) -> Any:
    """Show a figure in the page's theme. Returns what `st.plotly_chart` does."""
    return st.plotly_chart(figure, key=key, config=_CONFIG, **selecting)
