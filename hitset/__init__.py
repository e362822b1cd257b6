"""Reduction rules for hitting set and its relatives, with a proof of every answer's quality."""

from hitset.api import check, read, save_trace, solve
from hitset.model import HitsetError, Hypergraph, InputError, Result, Trace, Verdict

Result._html_view = "hitset.ui.player.standalone:notebook_html"

__version__ = "0.1.0"
__all__ = [
    "HitsetError",
    "Hypergraph",
    "InputError",
    "Result",
    "Trace",
    "Verdict",
    "check",
    "read",
    "save_trace",
    "solve",
]
