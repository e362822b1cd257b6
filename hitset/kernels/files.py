"""The map file, and solutions as solvers write them. In files, a kernel's vertices are 1..n."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

from hitset.formats.labels import json_labels
from hitset.kernels.lifting import Kernelization, Lift
from hitset.model import Digraph, Hypergraph, InputError, ragged
from hitset.model.exact import in_full, plain_number

FORMAT, VERSION = "hitset-kernel-map", 1
_PROBLEMS = ("hitting-set", "vertex-cover", "feedback-vertex-set")


def numbered(kernel: Kernelization) -> Kernelization:
    """With the vertices 1..n, which every solver takes and gives back unchanged."""
    old = kernel.instance
    new = type(old).from_arrays(range(1, old.n + 1), old.starts, old.members, weights=old.weights)
    return replace(kernel, instance=new)


def map_text(kernel: Kernelization) -> str:
    """All that lifting needs. Vertices of the original count from 0, as places in `labels`."""
    weights = kernel.instance.weights
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "problem": kernel.problem,
        "offset": kernel.offset,
        "labels": list(json_labels(kernel.labels)),
        "kept": kernel.kept,
        "edges": kernel.instance.rows(),
        "weights": None if weights is None else [str(in_full(w)) for w in weights.tolist()],
        "lifts": [[[int(v) for v in part] for part in lift] for lift in kernel.lifts],
    }
    lines = (
        f'"{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in fields.items()
    )
    return "{" + ",\n ".join(lines) + "}\n"


def parse_map(text: str, name: str) -> Kernelization:
    """The kernel of a map file, with the vertices 1..n."""
    try:
        fields = json.loads(text)
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise InputError(f"{name}: this is no map file. `hitset kernel --map` writes one.")
    if fields.get("version") != VERSION:
        raise InputError(f"{name}: its version is {fields.get('version')!r}. Upgrade hitset.")
    try:
        return _kernel(fields)
    except (KeyError, TypeError, ValueError, ArithmeticError) as error:
        raise InputError(f"{name}: the map is damaged ({error}). Make the kernel again.") from None


def _kernel(fields: dict[str, Any]) -> Kernelization:
    labels, kept, edges = fields["labels"], fields["kept"], fields["edges"]
    lifts = [Lift(*lift) for lift in fields["lifts"]]
    named = [*kept, *(v for lift in lifts for part in lift for v in part)]
    if not all(type(v) is int and 0 <= v < len(labels) for v in named):
        raise ValueError("it names a vertex that it does not have")
    if fields["problem"] not in _PROBLEMS or not all(type(v) in (int, str) for v in labels):
        raise ValueError("its problem or its labels are of the wrong kind")
    instance = (Digraph if fields["problem"] == _PROBLEMS[-1] else Hypergraph).from_arrays(
        range(1, len(kept) + 1),
        ragged.starts_of(list(map(len, edges))),
        [v for edge in edges for v in edge],
        weights=fields["weights"] and list(map(Fraction, fields["weights"])),
    )
    offset = plain_number(fields["offset"])
    return Kernelization(instance, offset, fields["problem"], labels, kept, lifts)


def parse_solution(text: str, name: str, kernel: Kernelization) -> list[int]:
    """Vertex numbers from a list, a 0/1 vector, PACE's form, MaxSAT's `v` lines, CSV or JSON."""
    if text.lstrip().startswith(("{", "[")):
        numbers = _from_json(text, name)
        return _ones(numbers) if _is_vector(numbers, kernel.instance.n) else numbers
    lines: list[list[int]] = []
    for place, line in enumerate(text.splitlines(), 1):
        cells = re.findall(r"[^\s,;\"]+", line)
        if not cells or cells[0] in ("c", "s", "o", "vertex") or cells[0][0] in "#%":
            continue
        if cells[0] == "v":
            cells = _true_variables(cells[1:], kernel.instance.n)
        if bad := [cell for cell in cells if _whole(cell) is None]:
            raise InputError(
                f"{name}, line {place}: {bad[0][:40]!r} is no vertex of the kernel, whose "
                f"vertices are the numbers 1 to {kernel.instance.n:,}."
            )
        lines.append([_whole(cell) or 0 for cell in cells])
    numbers = [v for line in lines for v in line]
    if _is_vector(numbers, kernel.instance.n):
        return _ones(numbers)
    return numbers[_opens_with_its_size(lines, name, kernel) :]


def _whole(number: str | float) -> int | None:
    """NumPy saves 7 as 7.000e+00, and a MIP solver may give 0.9999999 or -0.0."""
    try:
        value = float(number)
    except (ValueError, OverflowError):
        return None
    return round(value) if -0.5 < value < 1e12 and abs(value - round(value)) <= 1e-5 else None


def _is_vector(numbers: list[int], n: int) -> bool:
    """A 0 or 1 for each vertex. With under three vertices, "1 1" may be PACE's form."""
    return len(numbers) == n > 2 and set(numbers) <= {0, 1}


def _ones(vector: list[int]) -> list[int]:
    return [v for v, value in enumerate(vector, 1) if value]


def _true_variables(cells: list[str], n: int) -> list[str]:
    if len(cells) == 1 and re.fullmatch("[01]+", cells[0]) and len(cells[0]) >= n:
        return [str(v) for v, value in enumerate(cells[0][:n], 1) if value == "1"]
    return [cell for cell in cells if cell != "0" and not cell.startswith("-")]


def _opens_with_its_size(lines: list[list[int]], name: str, kernel: Kernelization) -> bool:
    """PACE 2025 does. In a plain list, the first vertex can equal that count by chance."""
    rest = [v for line in lines[1:] for v in line]
    if not lines or lines[0] != [len(rest)]:
        return False
    if not rest or len(rest) in rest:
        return True
    if kernel.problem != "hitting-set":
        return False
    return name.lower().endswith(".sol") or not kernel.fault({v - 1 for v in rest})


def _from_json(text: str, name: str) -> list[int]:
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        found = None
    found = found.get("solution") if isinstance(found, dict) else found
    if not isinstance(found, list) or not all(
        type(v) in (int, float) and _whole(v) is not None for v in found
    ):
        raise InputError(
            f'{name}: JSON must be a list of vertex numbers, or have one as "solution".'
        )
    return [round(v) for v in found]
