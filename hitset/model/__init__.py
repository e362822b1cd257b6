"""Instances, traces and results. This package imports no other part of hitset."""

from hitset.model.clock import Clock
from hitset.model.errors import BadStep, HitsetError, InputError, InputWarning, LimitError, Stopped
from hitset.model.graph import Digraph, Graph, as_digraph, as_graph, as_hypergraph
from hitset.model.hypergraph import Hypergraph, Label
from hitset.model.own_rule import OwnRule
from hitset.model.problem import Method, Option, Problem
from hitset.model.recorder import Recorder
from hitset.model.result import Result, Verdict
from hitset.model.settings import Settings
from hitset.model.trace import Step, Trace

__all__ = [
    "BadStep",
    "Clock",
    "Digraph",
    "Graph",
    "HitsetError",
    "Hypergraph",
    "InputError",
    "InputWarning",
    "Label",
    "LimitError",
    "Method",
    "Option",
    "OwnRule",
    "Problem",
    "Recorder",
    "Result",
    "Settings",
    "Step",
    "Stopped",
    "Trace",
    "Verdict",
    "as_digraph",
    "as_graph",
    "as_hypergraph",
]
