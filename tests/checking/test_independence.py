"""A checker runs no solver code, so one mistake cannot both make a wrong step and accept it."""

import ast
import re
from pathlib import Path

import pytest

from hitset.problems import PROBLEMS

ROOT = Path(__file__).parents[2]
CHECKERS = sorted({problem.checker.partition(":")[0] for problem in PROBLEMS.values()})
NO_SOLVER = re.compile(r"hitset\.(model|checking|\w+\.check)(\..+)?|.+\.(catalog|compiler|folders)")


def source_of(module):
    path = ROOT.joinpath(*module.split("."))
    found = [file for file in (path / "__init__.py", path.with_suffix(".py")) if file.is_file()]
    # A class is not its module, also where the file system ignores case.
    return ast.parse(found[0].read_text("utf-8")) if found and module.islower() else None


def reached(module):
    """Our modules with any code that importing or running this one can load, and their trees."""
    trees, waiting = {}, [module]
    while waiting:
        name = waiting.pop()
        if name in trees or not name.startswith("hitset."):
            continue
        trees[name] = source_of(name)
        waiting.append(name.rpartition(".")[0])
        for node in ast.walk(trees[name]) if trees[name] else ():
            if isinstance(node, ast.Import):
                waiting += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{name} has a relative import"
                waiting += [f"{node.module}.{alias.name}" for alias in node.names]
    return {name: tree for name, tree in trees.items() if tree and len(tree.body) > 1}


def solver_code(module):
    return [name for name in reached(module) if not NO_SOLVER.fullmatch(name)]


@pytest.mark.parametrize("checker", CHECKERS)
def test_a_checker_imports_no_solver_code(checker):
    assert "hitset.checking.replay" in reached(checker)
    assert solver_code(checker) == []


@pytest.mark.parametrize("checker", CHECKERS)
def test_a_checker_loads_no_code_by_name(checker):
    for name, tree in reached(checker).items():
        used = {getattr(node, "attr", getattr(node, "id", None)) for node in ast.walk(tree)}
        if not name.startswith("hitset.model"):
            assert not used & {"board", "resolve_name", "import_module"}, name


def test_a_solver_would_be_noticed():
    assert "hitset.edge_deletion.claims" in solver_code("hitset.edge_deletion.votes")
