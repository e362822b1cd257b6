import json
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

from hitset import generators
from hitset.cli import main
from hitset.formats import write_instance
from tests.brute_force import hits_all

EDGES = [["a", "b"], ["b", "c"], ["a", "c"], ["c", "007", "e"]]


def run(*arguments, **more):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **more)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "edges.txt"
    path.write_text("".join(" ".join(edge) + "\n" for edge in [*EDGES, ["b", "a"]]))
    return path


def test_solve_prints_one_json_object(file):
    answer = json.loads(run("solve", file, "--json").stdout)
    assert hits_all(answer["solution"], EDGES)
    assert [answer[key] for key in ("size", "lower_bound", "ratio", "optimal")] == [2, 2, 1, True]
    assert set(answer["seconds"]) == {"read", "solve"}
    greedy = json.loads(run("solve", file, "--method", "greedy", "--json").stdout)
    assert [greedy[key] for key in ("lower_bound", "ratio", "optimal")] == [None, None, False]


def test_solve_reads_standard_input_and_writes_the_solution(tmp_path):
    done = run("solve", "-", "--solution", tmp_path / "out.sol", input="p hs 3 2\n1 2\n2 3\n")
    assert "Solution: 2" in done.stdout
    assert (tmp_path / "out.sol").read_text().split() == ["1", "2"]


def test_info_tells_what_was_merged(file):
    told = json.loads(run("info", file, "--json").stdout)
    assert (told["vertices"], told["edges"], told["largest_edge"]) == (5, 4, 3)
    assert told["changes"] == {"repeated_edges": 1}
    assert "{c, 007, e}" not in run("info", file).stdout  # the first three alone


def test_check_accepts_a_trace_and_names_the_first_bad_step(file, tmp_path):
    trace = tmp_path / "run.jsonl"
    run("solve", file, "--method", "rules", "--trace", trace)
    assert run("check", trace).exit_code == 0
    header, *steps = map(json.loads, trace.read_text().splitlines())
    bad = next(i for i, step in enumerate(steps) if "bound" in step)
    steps[bad]["bound"] += 1
    trace.write_text("".join(json.dumps(line) + "\n" for line in (header, *steps)))
    checked = run("check", trace)
    assert checked.exit_code == 1
    assert f"step {bad + 1}:" in checked.stdout


@pytest.mark.parametrize("model", ["er", "pa", "mixed"])
def test_generate_is_repeatable(model, tmp_path):
    paths = [tmp_path / name for name in ("a.hgr", "b.hgr", "c.hgr")]
    for path, seed in zip(paths, (1, 1, 2), strict=True):
        assert run("generate", model, "--n", 30, "--seed", seed, "-o", path).exit_code == 0
    assert paths[0].read_text() == paths[1].read_text() != paths[2].read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.hgr"], "missing.hgr"),
        (["solve", "FILE", "--method", "magic"], "Choose one of: rules"),
        (["solve", "FILE", "--problem", "triangle-deletion"], "graph"),
        (["solve", "FILE", "--problem", "minimum-union"], "needs a value for p"),
        (["solve", "FILE", "--method", "rules", "--strategy", "9"], "no strategy '9'"),
        (["solve", "FILE", "--time-limit", "-1"], "time limit"),
        (["solve", "FILE", "--option", "speed=9"], "no option 'speed'"),
        (["solve", "FILE", "--trace", "FILE"], "is the input file"),
        (["check", "FILE"], "trace"),
        (["generate", "er", "--n", "4", "--m", "99", "-o", "-"], "4"),
        (["app", "missing.hgr"], "missing.hgr"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(arguments, message, file):
    done = run(*(file if word == "FILE" else word for word in arguments))
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr.splitlines()[-1]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_prints_the_best_answer_so_far(number, tmp_path):
    instance = generators.generate("er", n=300, m=900)
    write_instance(instance, tmp_path / "hard.txt")
    with (tmp_path / "hard.txt").open("a") as hard:
        hard.write(
            " ".join(map(str, next(instance.edges())))
        )  # a repeat, so that a note is printed
    command = [sys.executable, "-m", "hitset", "solve", tmp_path / "hard.txt", "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*command, "--time-limit", "600"], **pipes) as solving:
        assert solving.stderr.readline().startswith(b"note:")  # reading is over
        solving.send_signal(number)
        answer = json.loads(solving.communicate(timeout=120)[0])
    assert answer["ended_by"] == "stop"
    assert hits_all(answer["solution"], instance.edges())


@pytest.mark.parametrize("text", ["a a\na b\nb c\n", "a -> b\nb -> c\na -> a\n"])
def test_leaving_the_problem_out_is_naming_hitting_set(text):
    plain, named = (
        run("solve", "-", "--json", *flags, input=text)
        for flags in ([], ["--problem", "hitting-set"])
    )
    assert json.loads(plain.stdout)["solution"] == json.loads(named.stdout)["solution"]
    assert plain.stderr == named.stderr != ""


def test_a_flag_that_changes_nothing_is_pointed_out(file):
    assert "--k has no effect" in run("solve", file, "--k", 1).stderr
    assert "--strategy has no" in run("solve", file, "--method", "greedy", "--strategy", 1).stderr
    assert "no effect" not in run("solve", file, "--method", "rules", "--strategy", 1).stderr


@pytest.mark.parametrize("flags", [["--trace", "-"], ["--trace", "out", "--solution", "./out"]])
def test_outputs_that_would_be_lost_are_refused(file, monkeypatch, flags):
    monkeypatch.chdir(file.parent)
    assert run("solve", file, *flags).exit_code == 2
    assert list(file.parent.iterdir()) == [file]
