"""Follow a run step by step: python examples/read_a_trace.py"""

from pathlib import Path

import hitset

result = hitset.solve(hitset.read(Path(__file__).with_name("on-call.txt")), "rules")
for number, step in enumerate(result.trace, start=1):
    print(number, result.trace.labelled(step))
print(f"{result.size} people are on call, and no fewer than {result.lower_bound} would do.")
