import os
from dataclasses import dataclass

from hitset.experiments.cases import Drawn

SMALL = """
seeds = 2

[instances]
model = "er"
n = 12
m = [10, 20]
count = 2

[[methods]]
strategy = 3

[[methods]]
method = "greedy"
"""


def timeless(rows):
    """Rows in a fixed order, without what may differ between two sweeps."""
    rows = sorted(rows, key=lambda row: (row["instance"], row["method"], row["seed"]))
    return [{key: value for key, value in row.items() if key != "seconds"} for row in rows]


@dataclass(frozen=True)
class Fatal(Drawn):
    """An instance that takes its worker down with it."""

    def opened(self, problem):
        os._exit(1)
