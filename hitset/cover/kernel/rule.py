"""What a kernel rule of vertex cover consists of. The rules themselves are in `rules`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from hitset.cover.kernel.residual import Neighbours, Reduction, Residual
from hitset.model import Clock, Step
from hitset.model.words import RuleWords


@dataclass(frozen=True, kw_only=True)
class KernelRule(RuleWords):
    """An exact rule: the minimum cover falls by just the cost of each reduction that it finds."""

    tell_lift: Callable[[Step], str] | None = None  # why a choice that it put off falls as it does
    exact: bool = True


@dataclass(frozen=True, kw_only=True)
class VertexRule(KernelRule):
    """It looks at one vertex, returns what it found there, and changes nothing."""

    find: Callable[[Neighbours, int], Reduction | None]


@dataclass(frozen=True, kw_only=True)
class GraphRule(KernelRule):
    """It reads the whole graph. The caller applies each reduction before asking for the next."""

    find: Callable[[Residual, Clock], Iterator[Reduction]]
