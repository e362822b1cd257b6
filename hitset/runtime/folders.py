"""Where hitset keeps files of its own. The package's folder may be read-only."""

import os
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    """For what can be made again, such as compiled code. HITSET_CACHE overrules it."""
    return Path(os.environ.get("HITSET_CACHE") or user_cache_path("hitset", appauthor=False))


def app_folder() -> Path:
    """Where app.py, pages/ and examples/ are: inside an installed package, or else the checkout."""
    package = Path(__file__).parents[1]
    return package / "_app" if (package / "_app").is_dir() else package.parent
