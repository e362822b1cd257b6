"""Reduction rules for hitting set and its relatives, with a proof of every answer's quality."""

from hitset.api import check, read, save_trace, solve
from hitset.model import HitsetError, Hypergraph, InputError, Result, Trace, Verdict
from hitset.model.version import __version__ as __version__

Result._html_view = "hitset.ui.player.standalone:notebook_html"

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
