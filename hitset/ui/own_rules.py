"""The user's rules that a page may offer: those of `hitset app --rules`, and one drawn rule.

Python comes only from the files that the command line named. A link chooses among rules by id.
"""

import json
import os
from collections.abc import Collection

import streamlit as st

from hitset.hitting.own.drawn import Drawing
from hitset.hitting.own.loading import rules_given
from hitset.model import InputError, OwnRule


def from_files() -> tuple[OwnRule, ...]:
    """The files are read each time, so that an edit shows at the next click."""
    try:
        return rules_given(json.loads(os.environ.get("HITSET_RULES", "[]")))
    except InputError as error:
        st.error("Your rules cannot be loaded. Mend the file, and reload this page.")
        st.code(str(error), language=None, wrap_lines=True)
        st.stop()


def offered() -> dict[str, OwnRule]:
    """By id. The drawn rule is this visitor's alone."""
    drawn = st.session_state.get("drawn_rule")
    return {rule.id: rule for rule in (*from_files(), *filter(None, [drawn]))}


def offer(rule: OwnRule) -> None:
    """Make this the visitor's drawn rule."""
    st.session_state["drawn_rule"] = rule


def drawing_among(rules: Collection[OwnRule]) -> Drawing | None:
    """The visitor's drawing, if it is one of these rules."""
    drawn = st.session_state.get("drawn_rule")
    return drawn.definition if drawn and drawn in rules else None
