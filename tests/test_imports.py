"""Imports point one way: each part may use only the layers below its own."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "hitset"
LAYERS = [
    {"model"},
    {"runtime"},
    {"formats", "generators"},
    {"checking", "search"},
    {
        "hitting",
        "cover",
        "clustering",
        "edge_deletion",
        "feedback",
        "dense",
    },
    {"problems"},
    {"api", "examples"},
    {"views"},
    {"experiments", "lessons"},
    {"ui"},
    {"cli"},
]
LEVEL = {part: level for level, parts in enumerate(LAYERS) for part in parts}
MODULES = [path for path in PACKAGE.rglob("*.py") if not path.match("hitset/__*__.py")]


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_point_down():
    wrong = []
    for path in MODULES:
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for name in imported(path):
            top, _, rest = name.partition(".")
            upward = top == "hitset" and LEVEL.get(rest.partition(".")[0], 0) > LEVEL[part]
            if upward or (top == "streamlit" and part not in ("ui", "cli")):
                wrong.append(f"{path.relative_to(PACKAGE)} imports {name}")
    assert wrong == []


@pytest.mark.parametrize("method", ["rules", "best"])
def test_a_small_solve_loads_no_app_and_no_compiler(method):
    script = (
        f"import sys, hitset; hitset.solve([[1, 2], [2, 3], [1, 3]], {method!r});"
        "print(*{'streamlit', 'plotly', 'numba'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert done.stdout.split() == []
