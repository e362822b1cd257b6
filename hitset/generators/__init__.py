"""Seeded random instances. The same model, parameters and seed give the same instance."""

from pkgutil import resolve_name
from typing import Any

from hitset.generators.catalog import MODELS
from hitset.generators.model import Model, Parameter
from hitset.model import Clock, Hypergraph, InputError

__all__ = ["MODELS", "Model", "Parameter", "generate", "model_named"]


def model_named(name: str) -> Model:
    """The model with this id."""
    if name not in MODELS:
        raise InputError(f"there is no model {name!r}. Choose one of: {', '.join(MODELS)}.")
    return MODELS[name]


def generate(
    model: str, seed: int = 0, clock: Clock | None = None, **parameters: Any
) -> Hypergraph:
    """Draw an instance whose vertices are 1..n. `MODELS` tells the parameters.

    >>> generate("er", n=10, m=25)
    <Hypergraph with 10 vertices and 25 edges>
    """
    chosen = model_named(model)
    chosen.estimate(**parameters)
    return resolve_name(chosen.code)(seed, clock or Clock(), **chosen.complete(parameters))
