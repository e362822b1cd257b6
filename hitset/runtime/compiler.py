"""Hot loops are plain Python functions. Numba compiles them only when an instance is large."""

import hashlib
import inspect
import sys
import tempfile
import threading
from collections.abc import Callable
from functools import cache, cached_property
from importlib import metadata
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeVar

from hitset.runtime.folders import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_lock = threading.RLock()
_registered: set[FunctionType] = set()
_jit_options: dict[Callable[..., Any], dict[str, Any]] = {}


def lean(function: Function) -> Function:
    """Mark a helper that makes no array. Compiled, it skips reference counting: much faster."""
    _jit_options[function] = {"_nrt": False}
    return function


class Kernel:
    """Decorates the entry to a hot loop. `plain` runs it as written, `compiled` through Numba.

    The functions that it calls need no decorator: they are found and compiled with it. Compiled
    code releases the interpreter's lock but cannot be interrupted, so run it in short slices.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self.plain = function

    def choose(self, compiled: bool) -> Callable[..., Any]:
        """The compiled function or the plain one. Both must give the same answers."""
        return self.compiled if compiled else self.plain

    @property
    def ready(self) -> bool:
        """Whether `compiled` has run here or is in the cache, and so costs no long wait."""
        loaded = "compiled" in vars(self) and bool(self.compiled.signatures)
        return loaded or any(self._folder.glob("*/*.nbc"))

    @cached_property
    def compiled(self) -> Any:
        """The Numba function. Its first call compiles it, or loads it from the cache."""
        import numba
        from numba.extending import register_jitable

        with _lock:
            for helper in self._reach[0][1:]:
                if helper not in _registered:
                    register_jitable(**{"inline": "never"} | _jit_options.get(helper, {}))(helper)
                    _registered.add(helper)
            config: Any = numba.config
            before, config.CACHE_DIR = config.CACHE_DIR, str(self._folder)
            try:
                return numba.njit(nogil=True, cache=_writable(self._folder))(self.plain)
            finally:
                config.CACHE_DIR = before

    @cached_property
    def _folder(self) -> Path:
        """Numba notices changes only in the entry's own file, so the folder names all sources."""
        functions, constants = self._reach
        digest = hashlib.sha256(repr((sys.version, _numba_version(), sorted(constants))).encode())
        for path in sorted({inspect.getfile(function) for function in functions}):
            digest.update(f"{path} {Path(path).stat().st_mtime_ns}".encode())
            digest.update(Path(path).read_bytes())
        return cache_folder() / "compiled" / f"{self.plain.__name__}-{digest.hexdigest()[:16]}"

    @cached_property
    def _reach(self) -> tuple[list[Any], set[str]]:
        """The entry and every function of ours that it reaches, and the constants they read."""
        functions: list[Any] = [self.plain]
        constants = set()
        for function in functions:
            names = _names(function.__code__)
            scopes = [function.__globals__]
            scopes += [
                vars(found) for name in names if _is_our_module(found := scopes[0].get(name))
            ]
            for name, found in ((n, scope[n]) for scope in scopes for n in names if n in scope):
                if isinstance(found, FunctionType) and not found.__module__.startswith("num"):
                    if found not in functions:
                        functions.append(found)
                elif isinstance(found, int | float | tuple):
                    constants.add(f"{name}={found!r}")
        return functions, constants


@cache
def _numba_version() -> str:
    """One version cannot use what another compiled. Asking Numba itself would take a second."""
    return metadata.version("numba")


def _names(code: CodeType) -> list[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return [*code.co_names, *(name for names in inner for name in names)]


def _is_our_module(found: object) -> bool:
    return isinstance(found, ModuleType) and found.__name__.startswith("hitset.")


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
