"""Compare the strategies on one network: python examples/compare_strategies.py"""

from statistics import mean

import networkx as nx

import hitset

graph = nx.les_miserables_graph()
for strategy in ("base", "1", "2", "3"):
    runs = [
        hitset.solve(graph, "rules", problem="triangle-deletion", strategy=strategy, seed=seed)
        for seed in range(5)
    ]
    assert all(hitset.check(run) for run in runs)
    size, bound = mean(run.size for run in runs), mean(run.lower_bound or 0 for run in runs)
    print(f"strategy {strategy:4}  size {size:.1f}  bound {bound:.1f}")
best = hitset.solve(graph, problem="triangle-deletion")
print(f"best           size {best.size}    bound {best.lower_bound}")
