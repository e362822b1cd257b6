#!/usr/bin/env python3
"""Start hitset from a checkout, with nothing installed but Python.

python3 run.py [FILE] [--port N] …    set up a private environment and start the app
python3 run.py test [pytest's …]      set up, then lint, check types and run all tests
"""

import contextlib
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(TOOLS / "python")
BROWSERS = (os.environ.get("HITSET_BROWSER", "chromium"), "chromium-browser", "google-chrome")


def succeeds(*command: str, timeout: "float | None" = None) -> bool:
    """Run a command in the checkout."""
    print("$", Path(command[0]).name, *command[1:], flush=True)
    with contextlib.suppress(OSError, subprocess.TimeoutExpired):
        return subprocess.run(command, cwd=ROOT, timeout=timeout).returncode == 0
    return False


def set_up(extras: str) -> None:
    """Install hitset into .venv, unless that was done for these very requirements."""
    wanted = b"".join((ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml"))
    digest = hashlib.sha256(wanted + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / "hitset-installed"
    if stamp.exists() and stamp.read_text() in (digest + extras, f"{digest}[test]"):
        return
    print("Setting up a private environment in .venv. This takes a minute, once.", flush=True)
    if not shutil.which("pip", path=TOOLS):
        try:
            venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError, SystemExit):
            sys.exit("Python could not make .venv. On Debian and Ubuntu, install python3-venv.")
    pip = PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"
    if not succeeds(*pip, "--editable", f".{extras}"):
        sys.exit("The packages could not be installed; pip's message is above.")
    stamp.write_text(digest + extras)


def have_browser() -> bool:
    """Use a Chromium on PATH, or else install the system's (as root) or Playwright's."""
    if any(map(shutil.which, BROWSERS)):
        return True
    if shutil.which("apt-get") and os.geteuid() == 0:
        os.environ["DEBIAN_FRONTEND"] = "noninteractive"
        succeeds("apt-get", "update", "-qq")
        if succeeds("apt-get", "install", "-qq", "-y", "--no-install-recommends", "chromium"):
            return True
    return succeeds(PYTHON, "-m", "playwright", "install", "chromium", timeout=600)


def test(arguments: "list[str]") -> int:
    """Run every check, also after one has failed."""
    set_up("[test]")
    browser = have_browser()
    checks = [
        (PYTHON, "-m", "ruff", "check", "."),
        (PYTHON, "-m", "ruff", "format", "--check", "."),
        (str(TOOLS / "biome"), "check", "--error-on-warnings"),
        (PYTHON, "-m", "mypy"),
        (PYTHON, "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile", *arguments),
    ]
    failed = [" ".join(check[1:4]) for check in checks if not succeeds(*check)]
    if not browser:
        print("\n!!! NO BROWSER COULD BE FOUND OR INSTALLED: THE PAGES WERE NOT TESTED !!!")
        failed += ["browser tests"] if os.environ.get("CI") else []
    if failed:
        print("Failed:", "; ".join(failed))
    return 1 if failed else 0


def main(arguments: "list[str]") -> int:
    """Test, or start the app."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("hitset needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        return test(arguments[1:])
    set_up("")
    command = [PYTHON, "-m", "hitset", "app", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that a signal reaches the app itself
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
