"""Reduction rules for hitting set and its relatives, with a proof of every answer's quality."""

from hitset.api import check, read, refute, save_trace, solve
from hitset.hitting.own.written import rule
from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.view import View
from hitset.model import HitsetError, Hypergraph, InputError, InputWarning, Result, Trace, Verdict
from hitset.model.version import __version__ as __version__

Hypergraph._read_object = "hitset.formats.objects:read_object"
Result._html_view = "hitset.ui.player.standalone:notebook_html"

__all__ = [
    "HitsetError",
    "Hypergraph",
    "InputError",
    "InputWarning",
    "Pick",
    "Result",
    "Trace",
    "Verdict",
    "View",
    "check",
    "read",
    "refute",
    "rule",
    "save_trace",
    "solve",
]
