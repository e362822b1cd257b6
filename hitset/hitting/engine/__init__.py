"""The engine: one loop over flat arrays, with a fast finder for each built-in rule."""

from hitset.hitting.engine.run import reduce_exactly, run_rules, solve, warm_up

__all__ = ["reduce_exactly", "run_rules", "solve", "warm_up"]
