"""Imports point one way: each part may use only the layers below its own, and none form a circle.

An import inside a function counts, and so does a module's name in a string.
"""

import ast
import subprocess
import sys
from fnmatch import fnmatchcase
from importlib.util import resolve_name
from pathlib import Path

import networkx as nx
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
    {"kernels"},
    {"api", "examples"},
    {"views"},
    {"experiments", "lessons"},
    {"homework"},
    {"ui"},
    {"cli"},
]
LEVEL = {part: level for level, parts in enumerate(LAYERS) for part in parts}


def name_of(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


def spelt(node, constants):
    """The text of a string, with * for what is known only at run time."""
    match node:
        case ast.Constant(str(text)):
            return text
        case ast.Name(name):
            return constants.get(name, "*")
        case ast.FormattedValue(value):
            return spelt(value, constants)
        case ast.JoinedStr(values):
            return "".join(spelt(value, constants) for value in values)
        case ast.BinOp(left, ast.Add(), right):
            return spelt(left, constants) + spelt(right, constants)
    return "*"


def imported(source, package, modules):
    """The modules that a source file of `package` imports or names."""
    constants = {"__package__": package, "__name__": package}
    for node in ast.walk(ast.parse(source)):  # breadth first, so a file's constants come early
        match node:
            case ast.Import(aliases):
                yield from (alias.name for alias in aliases)
            case ast.ImportFrom(module, aliases, level):
                origin = resolve_name("." * level + (module or ""), package)
                for name in (f"{origin}.{alias.name}" for alias in aliases):
                    yield name if name in modules else origin
            case ast.Assign([ast.Name(name)], ast.Constant(str(text))):
                constants[name] = text
            case ast.Call(ast.Name("import_module"), [argument]):
                if (pattern := spelt(argument, constants)) != "*":
                    yield from (name for name in modules if fnmatchcase(name, pattern))
            case ast.Constant() | ast.JoinedStr() | ast.BinOp():
                name = spelt(node, constants).partition(":")[0]
                if "." in name:  # in full, or from its own package on
                    yield from {name, f"{package}.{name}"}.intersection(modules)


@pytest.fixture(scope="module")
def imports():
    """An arc from each module to each that it uses."""
    paths = {name_of(path): path for path in PACKAGE.rglob("*.py")}
    return nx.DiGraph(
        (name, used)
        for name, path in paths.items()
        for used in imported(path.read_text("utf-8"), name_of(path.parent), paths)
        if used != name
    )


@pytest.mark.parametrize(
    "source",
    [
        "def f():\n    import hitset.a.b.c",
        "def f():\n    from hitset.a.b import c",
        "from .b.c import f",
        "run('hitset.a.b.c:f')",
        "HERE = 'hitset.a'\nrun(f'{HERE}.b.c:f')",
        "PARSERS = ['b.c:parse']",
        "import_module(f'{__package__}.{name}')",
    ],
)
def test_hidden_imports_are_seen(source):
    assert set(imported(source, "hitset.a", ["hitset.a.b.c", "hitset.d"])) == {"hitset.a.b.c"}


def test_imports_point_down(imports):
    wrong = []
    for name, used in imports.edges:
        if name in ("hitset", "hitset.__main__"):
            continue
        part, (top, used_part, *_) = name.split(".")[1], f"{used}.".split(".")
        upward = top == "hitset" and LEVEL.get(used_part, 0) > LEVEL[part]
        if upward or (top == "streamlit" and part not in ("ui", "cli")):
            wrong.append(f"{name} imports {used}")
    assert wrong == []


@pytest.mark.parametrize("depth", [None, 2], ids=["modules", "rooms"])
def test_there_is_no_import_circle(imports, depth):
    arcs = [[".".join(name.split(".")[:depth]) for name in arc] for arc in imports.edges]
    graph = nx.DiGraph((a, b) for a, b in arcs if a != b)
    knots = [part for part in nx.strongly_connected_components(graph) if len(part) > 1]
    assert [nx.find_cycle(graph.subgraph(knot)) for knot in knots] == []


@pytest.mark.parametrize("method", ["rules", "best"])
def test_a_small_solve_loads_no_app_and_no_compiler(method):
    script = (
        f"import sys, hitset; hitset.solve([[1, 2], [2, 3], [1, 3]], {method!r});"
        "print(*{'streamlit', 'plotly', 'numba'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert done.stdout.split() == []
