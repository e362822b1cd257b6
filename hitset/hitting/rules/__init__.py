"""The table of hitting-set rules. Each file here holds one rule, and a new file is found by itself.

`rule.py`, `view.py`, `match.py` and `move.py` say what a rule is made of.
"""

from importlib import import_module
from pkgutil import iter_modules

from hitset.hitting.rules.rule import Rule

# The rules of Le's thesis, in order of precedence. This list is frozen: the released strategies,
# the exercises' seeds and the colours rest on it.
THESIS_RULES = (
    "vertex-domination",
    "tiny-edge",
    "edge-domination",
    "approx-vertex-domination",
    "approx-double-vertex-domination",
    "small-edge-degree-2",
    "small-edge-degree-2-star",
    "small-triangle",
    "extended-triangle",
    "small-edge",
    "fallback",
)


def _table() -> dict[str, Rule]:
    modules = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]
    found = {x.id: x for module in modules for x in vars(module).values() if isinstance(x, Rule)}
    return {name: found[name] for name in THESIS_RULES} | found


RULES = _table()  # by id: the thesis's rules, and then the others
