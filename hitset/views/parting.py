"""Where runs on one instance differ."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hitset.model import Trace
from hitset.model.words import names

MOST_RINGED = 200


def first_difference(traces: Sequence[Trace]) -> int | None:
    """The first step, from 1, that is not the same in all runs; None if there is none."""
    for time, steps in enumerate(zip(*traces, strict=False), start=1):
        if any(step != steps[0] for step in steps):
            return time
    lengths = {len(trace) for trace in traces}
    return min(lengths) + 1 if len(lengths) > 1 else None


def own_picks(traces: Sequence[Trace]) -> list[dict[str, Any]]:
    """For each run, the vertices that no other run picked, and a sentence that says so."""
    pickers = np.bincount(np.concatenate([trace.picked for trace in traces]))
    found = []
    for trace in traces:
        own = trace.picked[pickers[trace.picked] == 1].tolist()
        text = f"Only this run picked {names(trace.instance.shown_labels[v] for v in own)}."
        if not own:
            text = "This run picked no vertex that the others did not." if len(trace.picked) else ""
        found.append({"vertices": own[:MOST_RINGED], "text": text})
    return found
