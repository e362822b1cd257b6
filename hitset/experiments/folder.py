"""The experiment folder: a sweep's spec and its rows, safe against being killed at any moment.

experiment.json   format, version, how many runs there are to be, a fingerprint of them, and the
                  words of the user's rules
spec.toml         the spec, as it was given
rows.jsonl        one line for each finished run, appended as it finishes
"""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from filelock import FileLock, Timeout

from hitset.experiments.runs import Row
from hitset.experiments.spec import Spec, parse
from hitset.formats import write_whole
from hitset.model import InputError
from hitset.model.own_rule import rules_from_json

FORMAT, VERSION = "hitset-experiment", 1
HEADER, SPEC, ROWS, LOCK = "experiment.json", "spec.toml", "rows.jsonl", ".lock"


@dataclass(frozen=True)
class Experiment:
    """A sweep as far as it has come."""

    spec: Spec
    rows: list[Row]
    planned: int
    fingerprint: str

    @property
    def failed(self) -> list[Row]:
        """The runs that gave an error and no answer."""
        return [row for row in self.rows if "error" in row]

    @property
    def warnings(self) -> list[str]:
        """What a reader of the statistics should know, in plain text."""
        warnings = []
        if failed := self.failed:
            warnings.append(
                f"{len(failed):,} of {len(self.rows):,} runs failed and are left out. The first, "
                f"{failed[0]['method']} on {failed[0]['instance']}: {failed[0]['error']}"
            )
        if rejected := [row for row in self.rows if "rejection" in row]:
            warnings.append(
                f"The checker rejects {len(rejected):,} runs. The first, {rejected[0]['method']} "
                f"on {rejected[0]['instance']}, at {rejected[0]['rejection']}"
            )
        elif checked := sum("checked" in row for row in self.rows):
            warnings.append(f"The checker accepts all {checked:,} runs.")
        if warned := next((row for row in self.rows if "warning" in row), None):
            warnings.append(f"{warned['method']} on {warned['instance']}: {warned['warning']}")
        if unsure := next((row for row in self.rows if "other_format" in row), None):
            warnings.append(
                f"{unsure['instance']} was read as {unsure['format']}, but could be "
                f"{unsure['other_format']}. To settle it, set format under [instances]."
            )
        if doubted := next((row for row in self.rows if "doubt" in row), None):
            warnings.append(f"{doubted['instance']}: {doubted['doubt']}")
        if own := ", ".join(rule.id for rule in self.spec.rules):
            users = ", ".join(name for name, each in self.spec.methods.items() if each.rules)
            warnings.append(f"Rules of your own ({own}) ran in: {users}.")
        if cut := sum("ended_by" in row for row in self.rows):
            warnings.append(f"A time limit ended {cut:,} runs, so a repeat may differ.")
        if any("unproven_bound" in row for row in self.rows):
            warnings.append("The unproven figures come from an unsound rule, and bound nothing.")
        return warnings


def load(folder: Path) -> Experiment:
    """Read an experiment folder, even while a sweep writes to it."""
    return replace(header(folder), rows=_rows(folder / ROWS))


def stamp(folder: Path) -> tuple[int, int] | None:
    """Changes whenever the rows do; None while there are none."""
    try:
        found = (folder / ROWS).stat()
    except OSError:
        return None
    return (found.st_size, found.st_mtime_ns) if found.st_size else None


def header(folder: Path) -> Experiment:
    """An experiment without its rows."""
    try:
        found = json.loads((folder / HEADER).read_bytes())
        if found["format"] != FORMAT:
            raise ValueError(found["format"])
        version, planned, fingerprint = found["version"], found["runs"], found["fingerprint"]
        rules = rules_from_json(found.get("rules", []))
        text = (folder / SPEC).read_text(encoding="utf-8")
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(
            f"{folder} is not an experiment folder: it needs the {HEADER} and {SPEC} of a sweep."
        ) from None
    if version != VERSION:
        raise InputError(
            f"{folder} has version {version} of the experiment format, and this hitset reads "
            f"version {VERSION}. Upgrade hitset."
        )
    return Experiment(parse(text, str(folder / SPEC), rules), [], planned, fingerprint)


def _rows(path: Path) -> list[Row]:
    """What follows the last line end was cut off by a kill, and does not count."""
    lines = path.read_bytes().split(b"\n")[:-1] if path.exists() else []
    rows = []
    for number, line in enumerate(lines, 1):
        try:
            row = json.loads(line)
        except ValueError:
            row = None
        if not isinstance(row, dict) or not row.keys() >= {"instance", "method", "seed"}:
            raise InputError(
                f"{path}, line {number}: this is not a row. Delete the line, and the sweep will "
                "repeat that run."
            )
        rows.append(row)
    return rows


@contextmanager
def resumed(
    folder: Path, spec: Spec, planned: int, fingerprint: str
) -> Iterator[tuple[Experiment, Callable[[Row], None]]]:
    """Start or reopen a folder for this sweep alone. Gives what is there, and a way to add rows."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = FileLock(folder / LOCK).acquire(blocking=False)
    except Timeout:
        raise InputError(
            f"another sweep is writing to {folder}. Wait for it, or choose another folder."
        ) from None
    except OSError as error:
        raise InputError(f"{folder}: cannot be written ({error.strerror}).") from None
    with lock:
        experiment = Experiment(spec, _rows_so_far(folder, spec, fingerprint), planned, fingerprint)
        about = {"format": FORMAT, "version": VERSION, "runs": planned, "fingerprint": fingerprint}
        if spec.rules:
            about["rules"] = [rule.to_json() for rule in spec.rules]
        write_whole(folder / SPEC, spec.text.encode())
        write_whole(folder / HEADER, json.dumps(about, indent=2).encode() + b"\n")
        with (folder / ROWS).open("a+b") as file:
            file.seek(0)
            file.truncate(file.read().rfind(b"\n") + 1)

            def add(row: Row) -> None:
                file.write(json.dumps(row, separators=(",", ":")).encode() + b"\n")
                file.flush()
                experiment.rows.append(row)

            yield experiment, add


def _rows_so_far(folder: Path, spec: Spec, fingerprint: str) -> list[Row]:
    if (folder / HEADER).exists():
        before = load(folder)
        if before.fingerprint != fingerprint:
            if len(before.failed) == len(before.rows):  # nothing is lost by starting afresh
                (folder / ROWS).unlink(missing_ok=True)
                return []
            raise InputError(
                f"{folder} holds a sweep with other instances, methods or seeds, or other "
                "rules. Choose another folder, or delete this one to start afresh."
            )
        return before.rows
    for path in folder.iterdir():  # nothing of the user's may be overwritten
        is_ours = path.name == SPEC and path.read_bytes() == spec.text.encode()
        if path.name in (SPEC, ROWS, "runs.csv", "summary.csv", "summary.tex") and not is_ours:
            raise InputError(f"{path} is there, and no sweep wrote it. Choose another folder.")
    return []
