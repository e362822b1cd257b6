"""From a set of kept edges to steps and a result."""

from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hitset.edge_deletion.claims import COLOURED, Claims
from hitset.model import Hypergraph, Label, Recorder, Result, Step, Trace, ragged
from hitset.model.exact import plain_bound, plain_number
from hitset.model.ragged import Flags, Ints, Ragged


def number_repeats(
    claims: Claims, notes: dict[int, Step], key: str, steps: Ints, edges: Ints
) -> None:
    """Coloured edges may have equal vertices. A step that names one also gives edge numbers."""
    if claims.instance.edge_colours is None or not claims.repeated.any():
        return
    unclear = np.isin(steps, steps[claims.repeated[edges]])
    steps, edges = steps[unclear], edges[unclear]
    firsts = np.flatnonzero(np.diff(steps, prepend=-1))
    numbers = ragged.as_lists(np.append(firsts, len(steps)), edges)
    for step, named in zip(steps[firsts].tolist(), numbers, strict=True):
        notes.setdefault(step, {})[f"{key}_numbers"] = named


def start_over(claims: Claims, recorder: Recorder, rule: str, kept: Flags, **keys: Any) -> None:
    """One step that replaces the answer."""
    cut = np.flatnonzero(~kept)
    notes: Step = {"undo": 0, "score": plain_number(claims.cost(kept))}
    if claims.instance.edge_colours is not None and (claims.repeated & ~kept).any():
        notes["cut_numbers"] = cut.tolist()
    recorder.add(rule, cut=_rows(claims.instance, cut), **notes, **keys)


def result_of(
    claims: Claims,
    recorder: Recorder,
    kept: Flags,
    bound: Fraction | None,
    ended_by: str | None = None,
) -> Result:
    """End the trace with the vertices' groups, where the problem has any."""
    problem, instance, _ = claims.run
    cost = claims.cost(kept)
    cut = np.flatnonzero(~kept)
    details: dict[str, Any] = {}
    granted, groups = _groups(claims, kept)
    if names := [str(claims.names[claim]) for claim in granted]:
        recorder.add("groups", groups=groups, group_names=names, score=plain_number(cost))
        members = ragged.as_lists(*groups, instance.labels)
        details["groups"] = [
            {"name": name, "vertices": group} for name, group in zip(names, members, strict=True)
        ]
    if problem == COLOURED:
        details["edge_numbers"] = cut.tolist()
    optimal = bound is not None and bound >= cost
    listing: Any = partial(_listed, instance, cut)
    return Result(
        recorder.trace(*claims.run),
        solution=listing,
        size=len(cut),
        weight=None if instance.edge_weights is None else plain_number(cost),
        lower_bound=None if bound is None else plain_bound(bound, cost),
        optimal=optimal,
        ended_by=None if optimal else ended_by,
        details=details,
    )


def continued(trace: Trace) -> Recorder:
    """A recorder that holds the trace's steps."""
    recorder = Recorder()
    recorder.extend(trace)
    return recorder


def _rows(instance: Hypergraph, edges: Ints) -> Ragged:
    return Ragged(*ragged.take_rows(instance.starts, instance.members, edges))


def _listed(instance: Hypergraph, edges: Ints) -> list[list[Label]]:
    return ragged.as_lists(*_rows(instance, edges), instance.labels)


def _groups(claims: Claims, kept: Flags) -> tuple[list[int], Ragged]:
    """The claims that kept edges make, and for each the vertices that grant it."""
    granted = np.full(claims.instance.n, -1)
    if claims.names:
        stays = ragged.places_of(claims.starts, np.flatnonzero(kept))
        granted[claims.members[stays]] = claims.claim[stays]
    vertices = np.flatnonzero(granted >= 0)
    sizes = np.bincount(granted[vertices])
    by_claim = vertices[ragged.stable_order(granted[vertices])]
    return np.flatnonzero(sizes).tolist(), Ragged(ragged.starts_of(sizes[sizes > 0]), by_claim)
