"""A sweep as the command line and a script ask for it.

`import hitset` loads this module, so it loads the rest only when it is called.
"""

import os
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hitset.hitting.own.loading import rules_given
from hitset.model import InputError, OwnRule

if TYPE_CHECKING:
    import pandas as pd

    from hitset.experiments.cases import Case
    from hitset.experiments.spec import Spec

FilePath = str | os.PathLike[str]


def planned(
    spec: FilePath | Mapping[str, Any],
    instances: Iterable[FilePath],
    rules: tuple[OwnRule, ...],
    **changes: Any,
) -> "tuple[Spec, list[Case]]":
    """The spec, with those of the `changes` that are set, and its instances."""
    from hitset.experiments.cases import cases_of
    from hitset.experiments.spec import Files, edited, parse

    name = "the spec" if isinstance(spec, Mapping) else os.fspath(spec)
    plan = parse(_as_toml(spec) if isinstance(spec, Mapping) else _text_of(name), name, rules)
    if changes := {key: value for key, value in changes.items() if value not in (None, False)}:
        plan = parse(edited(plan.text, **changes), name, plan.rules)
    sources = list(map(Path, instances))
    if isinstance(plan.instances, Files) and not sources:
        sources = [Path(name).parent / Path(path).expanduser() for path in plan.instances.paths]
        if not sources:
            raise InputError(
                f"{name} needs a file, folder or archive: add --instances PATH (in Python, "
                "instances=[PATH])."
            )
    return plan, list(cases_of(plan, sources))


def _as_toml(spec: Mapping[str, Any]) -> str:
    import tomlkit

    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: plain(item) for key, item in value.items() if item is not None}
        if isinstance(value, list | tuple | range):
            return list(map(plain, value))
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        return value.tolist() if hasattr(value, "tolist") else value  # NumPy's

    try:
        return tomlkit.dumps(plain({"instances": {}, **spec}))
    except (TypeError, ValueError) as error:
        raise InputError(f"the spec holds what TOML cannot: {error}") from None


def _text_of(name: str) -> str:
    from hitset.experiments.spec import MAX_SPEC_BYTES, presets

    if not Path(name).is_file() and name in presets():
        return presets()[name].text
    try:
        with open(name, encoding="utf-8") as file:
            return file.read(MAX_SPEC_BYTES + 1)
    except OSError as error:
        known = ", ".join(presets())
        raise InputError(
            f"{name}: cannot be read ({error.strerror}). Give a TOML file, or a preset: {known}."
        ) from None
    except UnicodeDecodeError:
        raise InputError(f"{name}: a spec is a TOML file in UTF-8, and this is not.") from None


def sweep(
    spec: FilePath | Mapping[str, Any],
    *,
    instances: FilePath | Iterable[FilePath] = (),
    seeds: int | None = None,
    check: bool = False,
    rules: Iterable[OwnRule | FilePath] = (),
    out: FilePath | None = None,
    workers: int | None = None,
) -> "pd.DataFrame":
    """Run methods over many instances and seeds. The table has a line for each run.

    `spec` is a preset's name, a TOML file, or a dict with that file's keys. With `out`, the runs
    are kept in that experiment folder, and a sweep that was interrupted goes on from there.
    """
    from tqdm import tqdm

    from hitset.experiments.sweep import run_sweep
    from hitset.experiments.tables import Report

    paths = [instances] if isinstance(instances, str | os.PathLike) else list(instances)
    if not all(isinstance(path, str | os.PathLike) for path in paths):
        raise InputError("a sweep's instances are paths. hitset.write saves an instance as a file.")
    if workers is not None and not (isinstance(workers, int) and 1 <= workers <= 1024):
        raise InputError(f"workers is a whole number from 1 to 1024, not {workers!r}.")
    plan, cases = planned(spec, paths, rules_given(rules), seeds=seeds, check=check)
    bar = tqdm(total=plan.runs_on(len(cases)), unit=" runs", delay=3, mininterval=1, leave=False)

    def progress(done: int, _: int) -> None:
        bar.update(done - bar.n)

    with bar, tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch if out is None else out)
        report = Report(run_sweep(plan, cases, folder, processes=workers, progress=progress))
        if out is not None:
            report.save(folder)
    if report.experiment.failed:
        warnings.warn(report.experiment.warnings[0], RuntimeWarning, stacklevel=2)
    return report.runs
