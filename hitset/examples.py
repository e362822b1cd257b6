"""The examples that come with hitset. The TOML files in examples/ describe them."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from hitset import formats, generators
from hitset.model import Hypergraph, InputError, as_graph
from hitset.runtime.folders import app_folder


@dataclass(frozen=True)
class Example:
    """An instance from a file, a generator or one of networkx's named graphs."""

    id: str
    title: str
    about: str
    problems: list[str]
    file: str | None = None
    generator: Mapping[str, Any] | None = None
    networkx: str | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)  # those that show it best

    def instance(self, problem: str | None = None) -> Hypergraph:
        """Load it."""
        if self.generator is not None:
            return generators.generate(**self.generator)
        if self.networkx is not None:
            import networkx as nx

            return as_graph(nx.Graph(list(getattr(nx, self.networkx)().edges)))
        path = app_folder() / "examples" / str(self.file)
        return formats.read_file(path, problem=problem or self.problems[0]).instance


@cache
def examples() -> dict[str, Example]:
    """All examples, by id."""
    lists = sorted(
        (app_folder() / "examples").glob("*.toml"), key=lambda path: (path.stem != "hitting", path)
    )
    tables = (tomllib.loads(path.read_text("utf-8")) for path in lists)
    return {name: Example(name, **entry) for table in tables for name, entry in table.items()}


def example_named(name: str) -> Example:
    """The example with this id."""
    if name not in examples():
        raise InputError(f"there is no example {name!r}. Choose one of: {', '.join(examples())}.")
    return examples()[name]
