"""Reduction rules for hitting set and its relatives, with a proof of every answer's quality."""

from hitset.api import check, generate, kernel, read, refute, save_trace, solve, write
from hitset.experiments.request import sweep
from hitset.hitting.own.written import rule
from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.view import View
from hitset.model import HitsetError, Hypergraph, InputError, InputWarning, Result, Trace, Verdict
from hitset.model.version import __version__ as __version__

Hypergraph._read_object = "hitset.formats.objects:read_object"
Result._views = {
    "html": "hitset.ui.player.standalone:notebook_html",
    "steps": "hitset.views.scripted:steps",
    "charts": "hitset.views.scripted:charts",
}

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
    "generate",
    "kernel",
    "read",
    "refute",
    "rule",
    "save_trace",
    "solve",
    "sweep",
    "write",
]
