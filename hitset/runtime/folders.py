"""Where hitset keeps files of its own. The package's folder may be read-only."""

import os
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    """For what can be made again, such as compiled code. HITSET_CACHE overrules it."""
    return Path(os.environ.get("HITSET_CACHE") or user_cache_path("hitset", appauthor=False))
