"""What every page starts with: its frame, and the links to the other pages."""

import os
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

PAGES = {
    "Explore": "app.py",
    "Learn": "pages/1_Learn.py",
    "Play": "pages/2_Play.py",
    "Invent": "pages/5_Invent.py",
    "Compare": "pages/3_Compare.py",
    "Experiments": "pages/4_Experiments.py",
}
_CSS = (Path(__file__).parent / "page.css").read_text("utf-8")
_SCRIPT = (Path(__file__).parent / "page.js").read_text("utf-8")
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="M16 7 7 25h18z" '
    'fill="#9db8dd" stroke="#9db8dd" stroke-width="11" stroke-linejoin="round"/>'
    '<circle cx="16" cy="9" r="6" fill="#d55e00"/></svg>'
)


def start_page(name: str) -> DeltaGenerator:
    """Set the page up. Returns the top row's right end, for a page's own few buttons."""
    st.set_page_config(f"{name} · hitset", _ICON, layout="wide", initial_sidebar_state=290)
    st.html(f"<style>{_CSS}</style>")
    st.html(f"<script>(() => {{{_SCRIPT}}})()</script>", unsafe_allow_javascript=True)
    st.session_state["came_from"] = st.session_state.get("page")
    st.session_state["page"] = name
    with st.container(key="top", horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.title("hitset", anchor=False, width="content")
        for label, path in PAGES.items():
            st.page_link(path, label=label)
        return st.container(
            key="actions",
            horizontal=True,
            horizontal_alignment="right",
            vertical_alignment="center",
            gap="xsmall",
        )


def is_local() -> bool:
    """Whether the visitor started this app, and so may name files on its machine.

    `hitset app` says so when it listens on loopback. A proxy in front makes it a hosted app.
    """
    headers = st.context.headers
    host = urlsplit(f"//{headers.get('Host', '')}").hostname
    proxied = any(name in headers for name in ("Forwarded", "X-Forwarded-For", "X-Real-Ip"))
    near = host in ("localhost", "127.0.0.1", "::1")
    return os.environ.get("HITSET_LOCAL") == "1" and near and not proxied
