"""A sweep is a small TOML file: which instances, which methods, and how many seeds."""

import tomllib
from dataclasses import dataclass, field, replace
from importlib.resources import files
from typing import Any

from hitset.api import checked_options
from hitset.generators import model_named
from hitset.hitting.own.loading import require_free_ids
from hitset.hitting.strategies import FALLBACKS, POLICIES, Strategy
from hitset.kernels.reducing import has_kernel
from hitset.model import InputError, OwnRule, Problem, Settings, limits
from hitset.problems import problem_named

MAX_RUNS = 2_000_000
MAX_SPEC_BYTES = 100_000
STATISTICS = ("mean", "std", "min", "median", "max")
KERNEL_SIZES = ("kernel_vertices", "kernel_edges")  # measured only on request
MEASURES = (
    "objective",
    "bound",
    "ratio",
    "unproven_bound",
    "unproven_ratio",
    "recovered",
    "seconds",
    *KERNEL_SIZES,
)
# The keys of `Settings`. At the top of a spec, they hold for every method.
_SETTINGS: dict[str, Any] = {
    "strategy": str | int,
    "fallback": str,
    "time_limit": int | float,
    "k": int,
    "p": int,
    "ignore_weights": bool,
}
_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", dict: "a table"}


@dataclass(frozen=True)
class Generated:
    """`count` random instances for each value of the swept parameter, if there is one."""

    model: str
    parameters: dict[str, Any]
    swept: str | None
    values: tuple[Any, ...]
    count: int

    def at(self, value: Any) -> dict[str, Any]:
        """The model's parameters at one value of the swept one."""
        return self.parameters if self.swept is None else self.parameters | {self.swept: value}


@dataclass(frozen=True)
class Files:
    """Instances in files, folders or archives. With no path, the user is asked for them."""

    paths: tuple[str, ...] = ()
    pattern: str = "*"  # which names in a folder or archive
    format: str | None = None
    every: int = 1  # a sample: every so-manyth file, by name
    separate: bool = False  # statistics for each file, and not for all together


@dataclass(frozen=True)
class Reference:
    """Published figures to show beside a method's: measure -> statistic -> figure."""

    method: str
    source: str
    figures: dict[str, dict[str, float]]


@dataclass(frozen=True)
class Spec:
    """A checked sweep. Each method runs on each instance with the seeds 0..seeds - 1."""

    title: str
    about: str
    problem: str
    instances: Generated | Files
    methods: dict[str, Settings]  # by the name that tables show
    seeds: int
    keep: str  # "all", or the "best" run of each method on each instance
    show: str  # the measure that the chart opens with
    references: tuple[Reference, ...]
    text: str = field(repr=False, compare=False)
    rules: tuple[OwnRule, ...] = ()  # the user's, which come beside the text
    check: bool = False  # whether the checker replays every run
    kernel: bool = False  # whether each instance's kernel is measured

    def runs_on(self, instances: int) -> int:
        """How many runs that many instances need; refused past the limit."""
        runs = instances * len(self.methods) * self.seeds
        limits.require_within(runs, MAX_RUNS, "runs")
        return runs


def presets() -> dict[str, Spec]:
    """The sweeps that come with hitset, by name."""
    found = sorted((files(__package__) / "presets").iterdir(), key=lambda file: file.name)
    return {
        file.name.removesuffix(".toml"): parse(file.read_text(encoding="utf-8"), file.name)
        for file in found
    }


def parse(text: str, name: str = "the spec", rules: tuple[OwnRule, ...] = ()) -> Spec:
    """Read and check a spec. `name` opens each error message."""
    try:
        limits.require_within(len(text), MAX_SPEC_BYTES, "characters")
        return _spec(tomllib.loads(text.removeprefix("\ufeff")), text, rules)
    except (ValueError, RecursionError) as error:  # TOML's errors and ours
        raise InputError(f"{name}: {error}") from None


def edited(text: str, **keys: Any) -> str:
    """A valid spec with other values for some keys at its top. Its comments stay."""
    import tomlkit

    document = tomlkit.parse(text.removeprefix("\ufeff"))
    document.update(keys)
    return tomlkit.dumps(document)


def _spec(data: dict[str, Any], text: str, rules: tuple[OwnRule, ...]) -> Spec:
    own = {"title": str, "about": str, "problem": str, "seeds": int, "keep": str, "show": str}
    parts = {"instances": dict, "methods": list, "references": list, "check": bool, "kernel": bool}
    _check(data, "the top", own | parts | _SETTINGS)
    if not data.get("methods") or "instances" not in data:
        raise InputError("a sweep needs an [instances] table and at least one [[methods]] table.")
    if (keep := data.get("keep", "all")) not in ("all", "best"):
        raise InputError(f'keep is "all" or "best", not {keep!r}.')
    if (show := data.get("show", "objective")) not in MEASURES:
        raise InputError(f"show is one of {', '.join(MEASURES)}, not {show!r}.")
    problem = data.get("problem", "hitting-set")
    shared = {key: data[key] for key in _SETTINGS if key in data}
    methods = _methods(problem, data["methods"], shared, rules)
    require_free_ids(rules)
    if rules and not any(settings.rules for settings in methods.values()):
        raise InputError("none of its methods would run your rules. Add the method rules.")
    spec = Spec(
        title=data.get("title", "Sweep"),
        about=" ".join(data.get("about", "").split()),
        problem=problem,
        instances=_instances(data["instances"]),
        methods=methods,
        seeds=_positive(data, "seeds"),
        keep=keep,
        show=show,
        references=tuple(_reference(table, methods) for table in data.get("references", ())),
        text=text,
        rules=rules,
        check=data.get("check", False),
        kernel=data.get("kernel", False) or show in KERNEL_SIZES,
    )
    if spec.kernel and not has_kernel(problem_named(problem)):
        raise InputError(f"hitset has no kernel for {problem}.")
    source = spec.instances
    spec.runs_on(len(source.values) * source.count if isinstance(source, Generated) else 1)
    return spec


def _instances(table: dict[str, Any]) -> Generated | Files:
    if "model" not in table:
        kinds = {"pattern": str, "format": str, "every": int, "separate": bool}
        _check(table, "[instances] with no model", {"path": str | list} | kinds)
        paths = table.get("path", [])
        paths = [paths] if isinstance(paths, str) else paths
        if not all(isinstance(path, str) for path in paths):
            raise InputError("path is text in quotes, or a list of such.")
        _positive(table, "every")
        return Files(tuple(paths), **{key: table[key] for key in kinds if key in table})
    parameters = dict(table)
    own: dict[str, Any] = {key: parameters.pop(key) for key in ("model", "count") if key in table}
    _check(own, "[instances]", {"model": str, "count": int})
    lists = [name for name, value in parameters.items() if isinstance(value, list)]
    if len(lists) > 1:
        raise InputError(f"{' and '.join(lists)} are lists, but one parameter is swept at a time.")
    swept = lists[0] if lists else None
    values = tuple(parameters.pop(swept)) if swept else (None,)
    source = Generated(own["model"], parameters, swept, values, _positive(own, "count"))
    for value in values:
        model_named(source.model).estimate(**source.at(value))
    if not values or len(set(values)) < len(values):
        raise InputError(f"the list for {swept} needs at least one value, and none twice.")
    return source


def _methods(
    problem_id: str, tables: list[Any], shared: dict[str, Any], rules: tuple[OwnRule, ...]
) -> dict[str, Settings]:
    methods: dict[str, Settings] = {}
    for number, table in enumerate(tables, 1):
        place = f"[[methods]] number {number}"
        given = shared | table if isinstance(table, dict) else table
        settings = settings_from(problem_named(problem_id), given, place, rules)
        # Where all methods have all rules, the names stay those that [[references]] know.
        named = settings if "rules" in table else replace(settings, rules=())
        name = table.get("name") or name_for(problem_id, named)
        if name in methods:
            raise InputError(f"two methods are called {name!r}. Give {place} a name of its own.")
        methods[name] = settings
    return methods


def settings_from(
    problem: Problem, table: Any, place: str, rules: tuple[OwnRule, ...] = ()
) -> Settings:
    """One method's table. What would make every run fail is refused before the first.

    Its key `rules` chooses among the user's rules by id. Without it, all of them run.
    """
    own = {"name": str, "method": str, "options": dict, "rules": list | tuple}
    _check(table, place, own | _SETTINGS)
    given = {"method": problem.methods[0].id} | table
    given.pop("name", None)
    if "strategy" in given:
        given["strategy"] = str(given["strategy"])
    known = {rule.id: rule for rule in rules if "rules" in problem.method(given["method"]).reads}
    ids = tuple(dict.fromkeys(map(str, given.pop("rules", known))))
    if unknown := [name for name in ids if name not in known]:
        raise InputError(f"{place} has no rule {unknown[0]!r}. Give its file with --rules.")
    settings = Settings(**given, rules=tuple(known[name] for name in ids))
    checked_options(problem.method(settings.method), settings.options)
    Strategy.parse(settings.strategy, ids)
    if settings.fallback not in FALLBACKS:
        raise InputError(f"fallback is {' or '.join(FALLBACKS)}, not {settings.fallback!r}.")
    if problem.parameter and getattr(settings, problem.parameter) is None:
        raise InputError(f"{problem.id} needs a value for {problem.parameter}.")
    return settings


def name_for(problem: str, settings: Settings) -> str:
    """A short name for a method with its settings, such as "Strategy 2, random fallback"."""
    method, usual = problem_named(problem).method(settings.method), Settings()
    parts = [method.name]
    if "strategy" in method.reads:
        is_id = settings.strategy in POLICIES
        parts = [f"Strategy {settings.strategy}" if is_id else "Custom strategy"]
    parts[0] = " + ".join([parts[0], *(rule.name for rule in settings.rules)])
    if "fallback" in method.reads and settings.fallback != usual.fallback:
        parts.append(f"{settings.fallback} fallback")
    for option in method.options:
        if (value := settings.options.get(option.name, option.default)) != option.default:
            parts.append(option.name if value is True else f"{option.name} {value}")
    return ", ".join(parts)


def _reference(table: Any, methods: dict[str, Settings]) -> Reference:
    _check(table, "[[references]]", {"method": str, "source": str, "figures": dict})
    if table.get("method") not in methods:
        raise InputError(f"the method of a [[references]] table is one of: {', '.join(methods)}.")
    figures = {}
    for measure, given in table.get("figures", {}).items():
        numbers = given if isinstance(given, list) else [given]
        if len(numbers) not in (1, 5) or not all(type(x) in (int, float) for x in numbers):
            raise InputError(f"the figure {measure} is a mean, or [{', '.join(STATISTICS)}].")
        figures[measure] = dict(zip(STATISTICS, numbers, strict=False))
    return Reference(table["method"], table.get("source") or "Reference", figures)


def _check(table: Any, place: str, kinds: dict[str, Any]) -> None:
    """A misspelt key must not be passed over: the sweep would measure something else."""
    if not isinstance(table, dict):
        raise InputError(f"{place} must be a table of keys and values, not {table!r}.")
    for key, value in table.items():
        if key not in kinds:
            raise InputError(f"{place} has no key {key!r}. It takes: {', '.join(kinds)}.")
        if not isinstance(value, kinds[key]) or isinstance(value, bool) != (kinds[key] is bool):
            kind = f"[[{key}]] tables" if kinds[key] is list else _KINDS.get(kinds[key])
            should = f"must be {kind}, not" if kind else "cannot be"
            raise InputError(f"{place}: {key} {should} {value!r}.")


def _positive(table: dict[str, Any], key: str) -> int:
    if (value := table.get(key, 1)) < 1:
        raise InputError(f"{key} must be 1 or more, not {value}.")
    return value
