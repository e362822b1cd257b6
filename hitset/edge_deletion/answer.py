"""From a set of kept edges to steps and a result."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from hitset.edge_deletion.claims import COLOURED, Claims
from hitset.model import Recorder, Result, Step, Trace, ragged
from hitset.model.exact import plain_bound, plain_number
from hitset.model.ragged import Flags, Ints


def number_repeats(
    claims: Claims, notes: dict[int, Step], key: str, steps: Ints, edges: Ints
) -> None:
    """Coloured edges may have equal vertices. A step that names one also gives edge numbers."""
    if claims.instance.edge_colours is None:
        return
    unclear = np.isin(steps, steps[claims.repeated[edges]])
    for step, edge in zip(steps[unclear].tolist(), edges[unclear].tolist(), strict=True):
        notes.setdefault(step, {}).setdefault(f"{key}_numbers", []).append(edge)


def start_over(claims: Claims, recorder: Recorder, rule: str, kept: Flags, **keys: Any) -> None:
    """One step that replaces the answer."""
    cut = np.flatnonzero(~kept)
    notes: dict[int, Step] = {0: {"undo": 0, "score": plain_number(claims.cost(kept))}}
    number_repeats(claims, notes, "cut", np.zeros_like(cut), cut)
    recorder.add(rule, cut=_rows(claims, cut, range(claims.instance.n)), **notes[0], **keys)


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
    if groups := _groups(claims, kept):
        names = [str(claims.names[claim]) for claim in groups]
        recorder.add("groups", groups=groups.values(), group_names=names, score=plain_number(cost))
        members = ([instance.labels[v] for v in group] for group in groups.values())
        details["groups"] = [
            {"name": name, "vertices": group} for name, group in zip(names, members, strict=True)
        ]
    if problem == COLOURED:
        details["edge_numbers"] = cut.tolist()
    optimal = bound is not None and bound >= cost
    return Result(
        recorder.trace(*claims.run),
        solution=_rows(claims, cut, instance.labels),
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


def _rows(claims: Claims, edges: Ints, labels: Any) -> list[list[Any]]:
    starts, members = ragged.take_rows(claims.starts, claims.members, edges)
    named = [labels[v] for v in members.tolist()]
    return [named[start:end] for start, end in pairwise(starts.tolist())]


def _groups(claims: Claims, kept: Flags) -> dict[int, list[int]]:
    """For each claim that a kept edge makes, the vertices that grant it."""
    if not claims.names:
        return {}
    granted = np.full(claims.instance.n, -1)
    stays = kept[claims.edge_of]
    granted[claims.members[stays]] = claims.claim[stays]
    groups: dict[int, list[int]] = {}
    for v, claim in enumerate(granted.tolist()):
        if claim >= 0:
            groups.setdefault(claim, []).append(v)
    return dict(sorted(groups.items()))
