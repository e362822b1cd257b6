"""What a release gave, as small fixtures. On a release's commit, record its folder with

python -m tests.release.pinned tests/release/COMMIT
"""

import hashlib
import json
import sys
from dataclasses import asdict
from itertools import product
from pathlib import Path

from click.testing import CliRunner

import hitset
from hitset.cli import main
from hitset.examples import example_named, examples
from hitset.generators import MODELS, generate
from hitset.lessons import worksheet
from hitset.lessons.course import lessons
from hitset.lessons.hitting import exercises
from hitset.problems import PROBLEMS

EXAMPLES = Path(__file__).parents[2] / "examples"
RULE_INSTANCES = {
    "er": {"n": 200, "m": 500},
    "pa": {"n": 200, "d": 5},
    "mixed": {"n": 120, "m": 260},
}


def digest(value):
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def rules_run(key):
    """The steps of a seeded run, named "model strategy fallback seed"."""
    model, strategy, fallback, seed = key.split()
    graph = generate(model, 1, **RULE_INSTANCES[model])
    result = hitset.solve(graph, "rules", strategy=strategy, fallback=fallback, seed=int(seed))
    return [result.size, result.lower_bound, digest(list(result.trace))]


def generated(key):
    """An instance, named "model seed n"."""
    model, seed, n = key.split()
    graph = generate(model, int(seed), n=int(n))
    colours = graph.edge_colours
    return digest([list(graph.labels), graph.rows(), colours and list(map(str, colours))])


def printed(command):
    """The object that a command prints, less its times."""
    words = [str(EXAMPLES / word) if word.endswith(".txt") else word for word in command.split()]
    output = json.loads(CliRunner().invoke(main, [*words, "--json"]).stdout)
    if "seconds" in output:
        output["seconds"] = dict.fromkeys(output["seconds"])
    return output


def exercise(key):
    """The figure and the answer of a question, named "rule seed"."""
    rule, seed = key.split()
    ask = exercises.next_rule if rule == "next" else lambda seed: exercises.find_move(rule, seed)
    question = ask(int(seed))
    return digest([question.figure.instance.rows(), list(question.answer)])


def sheet(number):
    """The figures of a worksheet's tasks."""
    return digest([task.figure.instance.rows() for task in worksheet.for_course(int(number)).tasks])


def tasks(number):
    """A worksheet's tasks as they are drawn, and their answers."""
    found = []
    for task in worksheet.for_course(int(number)).tasks:
        answer = task.table[-1][-2:] if task.table else task.solution.text.partition("\n\n")[0]
        places = task.figure.positions.round().tolist()
        found.append([task.figure.instance.rows(), places, sorted(task.shown.pick), answer])
    return digest(found)


def lesson(name):
    """The kind of screen that each link to a lesson opens."""
    return {str(i): type(screen).__name__ for i, screen in enumerate(lessons()[name].screens, 1)}


MAKERS = {
    maker.__name__: maker
    for maker in (rules_run, generated, printed, exercise, sheet, tasks, lesson)
}


def _keys():
    strategies = ["base", "1", "2", "3", "random", "3:", "2:small-edge,tiny-edge,small-triangle"]
    rules = list(hitset.solve([[1]], "rules").counts)[:-1]
    commands = ["info on-call.txt", "info friend-groups.txt --problem cluster-deletion"]
    for problem in PROBLEMS.values():
        example = examples()[
            problem.example if problem.id != "triangle-deletion" else "friend-groups"
        ]
        value = f" --{problem.parameter} 4" if problem.parameter else ""
        method = problem.methods[0].id
        commands.append(f"solve {example.file} --problem {problem.id} --method {method}{value}")
    parts = {
        "rules_run": (RULE_INSTANCES, strategies, ["low-degree", "random"], "07"),
        "generated": (MODELS, "05", ["20", "300"]),
        "printed": (commands,),
        "exercise": ([*rules, "next"], "0123"),
        "sheet": (["1", "2", "42"],),
        "tasks": (map(str, [*range(1, 13), 42, 777, 9999]),),
        "lesson": (lessons(),),
    }
    return {name: [" ".join(key) for key in product(*lists)] for name, lists in parts.items()}


def _results():
    """A run of every method, and the kinds of step that only some instances bring."""
    for problem in PROBLEMS.values():
        for method in problem.methods:
            own = [
                problem.example,
                *(e.id for e in examples().values() if problem.id in e.problems),
            ]
            for name in own:
                instance = example_named(name).instance(problem.id)
                given = {problem.parameter: 4} if problem.parameter else {}
                try:
                    result = hitset.solve(instance, method.id, problem=problem.id, **given)
                except hitset.InputError:
                    continue
                yield f"{problem.id}.{method.id}", result
                break
            else:
                raise AssertionError(f"no example suits {method.id}")
    for name, problem, method in [
        ("every-rule", "hitting-set", "rules"),
        ("kernel-rules", "vertex-cover", "kernel"),
        ("dodecahedron", "vertex-cover", "branch-and-reduce"),
        ("arc-rules", "feedback-vertex-set", "best"),
    ]:
        instance = example_named(name).instance(problem)
        yield f"{problem}.{method}.{name}", hitset.solve(instance, method, problem=problem)
    for problem, model in [
        ("hitting-set", "er"),
        ("vertex-cover", "graph"),
        ("feedback-vertex-set", "digraph"),
        ("delete-to-matching", "graph"),
        ("dag-edge-deletion", "dag"),
        ("edge-colored-clustering", "coloured"),
    ]:
        instance = generate(model, 3, n=24, density=3.0)
        yield f"{problem}.exact.{model}", hitset.solve(instance, "exact", problem=problem)
    rows = generate("graph", 3, n=12).rows()
    weighted = hitset.Hypergraph(rows, weights={v: 1 + v % 4 / 2 for row in rows for v in row})
    for problem in ("hitting-set", "vertex-cover"):
        yield f"{problem}.best.weighted", hitset.solve(weighted, problem=problem)


def record(folder):
    (folder / "traces").mkdir(parents=True)
    values = {name: {key: MAKERS[name](key) for key in keys} for name, keys in _keys().items()}
    values["verdict"] = {}
    for name, result in _results():
        hitset.save_trace(result, folder / "traces" / f"{name}.jsonl")
        values["verdict"][name] = asdict(hitset.check(result))
    for name, table in values.items():
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
