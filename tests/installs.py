"""Checks of the requirements that need a package index, and so are not among the usual tests.

python -m tests.installs lowest    install the lowest versions that are allowed, and try them
python -m tests.installs wheels    see that Windows and both kinds of Mac need no compiler
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
UV = (sys.executable, "-m", "uv")
OLDEST = "3.11"
# uv resolves as pip would on each system. pip itself would read the markers for this machine.
NEWEST = {
    "x86_64-pc-windows-msvc": "3.14",
    "aarch64-apple-darwin": "3.14",
    "x86_64-apple-darwin": "3.13",
}


def wheels():
    """An installer takes the newest version, wheel or not: forbidding builds must change none."""
    failed = False
    for platform, newest in NEWEST.items():
        for python in (OLDEST, newest):
            target = "--python-platform", platform, "--python-version", python
            command = *UV, "pip", "compile", "-q", "--no-header", *target, "requirements.txt"
            usual, binary = (
                set(subprocess.check_output([*command, "--no-annotate", *more], cwd=ROOT).split())
                for more in ((), ("--only-binary", ":all:"))
            )
            built = b", ".join(sorted(usual - binary)).decode()
            print(f"{platform}, Python {python}: {f'would build {built}' if built else 'wheels'}")
            failed |= bool(built)
    return failed


def lowest():
    with tempfile.TemporaryDirectory() as folder:
        python = Path(folder, "Scripts" if os.name == "nt" else "bin", "python")
        install = *UV, "pip", "install", "-q", "--python", python, "-r", ROOT / "requirements.txt"
        subprocess.check_call([*UV, "venv", "-q", "--python", sys.executable, folder])
        subprocess.check_call([*install, "--resolution", "lowest-direct", "--only-binary", ":all:"])
        environment = os.environ | {"HITSET_CACHE": str(Path(folder, "cache"))}
        return subprocess.call([python, "-m", "tests.installs", "smoke"], cwd=ROOT, env=environment)


def smoke():
    """Every method on an example, each outside solver, the compiler, a sweep and every page."""
    import warnings

    from streamlit.testing.v1 import AppTest

    import hitset
    from hitset import generators
    from hitset.examples import examples
    from hitset.problems import PROBLEMS

    warnings.simplefilter("error", RuntimeWarning)  # as when an outside solver fails
    for problem in PROBLEMS.values():
        for method in problem.methods:
            for example in (e for e in examples().values() if problem.id in e.problems):
                goal = {key: value for key, value in example.settings.items() if key in ("k", "p")}
                try:
                    instance = example.instance(problem.id)
                    result = hitset.solve(instance, method.id, problem=problem.id, **goal)
                except hitset.InputError:  # the method does not take this example
                    continue
                assert hitset.check(result), (problem.id, method.id, example.id)
    hard = {
        "hitting-set": generators.generate("er", n=50, m=150),
        "vertex-cover": generators.generate("graph", n=150, m=600),
        "feedback-vertex-set": generators.generate("digraph", n=50, m=250),
    }
    for problem, instance in hard.items():
        result = hitset.solve(instance, "exact", problem=problem, time_limit=120)
        assert result.optimal and hitset.check(result), problem
    large = hitset.solve(generators.generate("er", n=30_000, m=100_000), "rules")
    assert hitset.check(large) and "<iframe" in result._repr_html_()
    with tempfile.TemporaryDirectory() as folder:
        sweep = sys.executable, "-m", "hitset", "sweep", "quick", "--seeds", "1", "-o", folder
        subprocess.check_call(sweep, stdout=subprocess.DEVNULL)
    for page in (ROOT / "app.py", *sorted(ROOT.glob("pages/*.py"))):
        app = AppTest.from_file(ROOT / "app.py", default_timeout=120).run()
        app = app if page.name == "app.py" else app.switch_page(f"pages/{page.name}").run()
        assert not app.exception, (page.name, app.exception)
    print("The lowest versions pass.")


if __name__ == "__main__":
    sys.exit({"lowest": lowest, "wheels": wheels, "smoke": smoke}[sys.argv[1]]())
