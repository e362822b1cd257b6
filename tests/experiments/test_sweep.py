import gzip
import io
import shutil
import tarfile
from dataclasses import astuple
from pathlib import Path

import psutil
import pytest

import hitset
from hitset.experiments import folder
from hitset.experiments.cases import cases_of
from hitset.experiments.runs import Batch, rows_of
from hitset.experiments.spec import parse
from hitset.experiments.sweep import run_sweep
from hitset.experiments.tables import Report
from hitset.generators import MODELS, generate, planted
from hitset.model import Clock, InputError, LimitError, limits
from hitset.problems import PROBLEMS
from tests.experiments.helpers import SMALL, Fatal, timeless

VERSION_1 = Path(__file__).parent / "version-1"
FILES = '[instances]\n{}\n[[methods]]\nmethod = "greedy"'


def swept(out, text=SMALL, sources=(), **keywords):
    spec = parse(text)
    return run_sweep(spec, cases_of(spec, sources), out, **{"processes": 2} | keywords)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    return timeless(swept(tmp_path_factory.mktemp("whole")).rows)


def test_each_row_is_what_solving_that_instance_gives(whole):
    assert len(whole) == 16
    for row in whole:
        instance = generate("er", int(row["instance"][-4:]), n=12, m=row["point"])
        method = "greedy" if row["method"] == "Greedy" else "rules"
        result = hitset.solve(instance, method, seed=row["seed"])
        assert (row["objective"], row.get("bound")) == (result.size, result.lower_bound)
        assert sum(row["counts"].values()) == len(result.trace)


def test_a_stopped_sweep_with_a_torn_last_line_resumes(tmp_path, whole):
    clock = Clock()
    part = swept(tmp_path, clock=clock, progress=lambda done, _: done == 5 and clock.stop())
    assert len(part.rows) == 5
    with (tmp_path / "rows.jsonl").open("a") as file:
        file.write('{"instance":"er m=2')
    assert folder.load(tmp_path).rows == part.rows
    swept(tmp_path, 'title = "Renamed"' + SMALL, processes=1)
    rows = folder.load(tmp_path).rows
    assert rows[:5] == part.rows
    assert timeless(rows) == whole


def test_a_killed_worker_costs_no_row(tmp_path):
    def kill_workers(done, _):
        if done == 3:
            for child in psutil.Process().children():
                if child.status() != "zombie" and "serve()" in child.cmdline()[-1]:
                    child.kill()
                    killed.append(child)

    killed = []
    text = SMALL.replace("seeds = 2", "seeds = 15")
    experiment = swept(tmp_path, text, progress=kill_workers)
    assert killed
    assert len({(row["instance"], row["method"], row["seed"]) for row in experiment.rows}) == 120
    assert len(experiment.rows) == 120
    assert not experiment.failed


def test_an_instance_that_kills_its_worker_costs_only_its_own_row(tmp_path):
    spec = parse('[instances]\nmodel = "er"\ncount = 3\n[[methods]]\nmethod = "greedy"')
    first, second, third = cases_of(spec)
    experiment = run_sweep(spec, [first, Fatal(*astuple(second)), third], tmp_path, processes=1)
    assert ["error" in row for row in experiment.rows] == [False, True, False]
    assert "process ended" in experiment.warnings[0]


def test_folders_archives_and_uploads_agree_and_a_bad_file_costs_its_row(tmp_path):
    texts = {"a.txt": b"a b c\nc d\n", "bad.hgr": b"p hs 2 1\n1 9\n", "in/c.txt": b"a b c\nx y\n"}
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as tar:
        for name, data in texts.items():
            (path := tmp_path / "files" / name).parent.mkdir(exist_ok=True)
            path.write_bytes(data)
            tar.add(path, name)
    (tmp_path / "all.tgz").write_bytes(packed.getvalue())
    sources = (tmp_path / "files", tmp_path / "all.tgz", ("all.tgz", packed.getvalue()))
    found = [
        timeless(swept(tmp_path / str(i), FILES.format(""), [source]).rows)
        for i, source in enumerate(sources)
    ]
    assert found[0] == found[1] == found[2]
    assert [row.get("size") for row in found[0]] == [1, None, 2]
    assert "bad.hgr, line 2" in found[0][1]["error"]

    sample = cases_of(parse(FILES.format('pattern = "*.txt"\nevery = 2')), sources[:1])
    assert [case.name for case in sample] == ["a.txt"]
    assert len({case.name for case in cases_of(parse(FILES.format("")), sources)}) == 9
    (tmp_path / "files" / "a.txt").write_text("a b c\nd e\n")
    with pytest.raises(InputError, match="other instances"):
        swept(tmp_path / "0", FILES.format(""), sources[:1])


def test_a_path_in_a_spec_is_not_read_unless_the_caller_passes_it_on(tmp_path):
    (tmp_path / "a.txt").write_text("a b c")
    with pytest.raises(InputError, match="needs instances"):
        cases_of(parse(FILES.format(f"path = '{tmp_path}'")))


def test_too_much_to_hold_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 15)
    with pytest.raises(LimitError, match="in a folder"):
        cases_of(parse(FILES.format("")), [("a", b"a b c d e\n"), ("b", b"a b c d e\n")])


def test_another_sweep_or_other_files_in_the_folder_are_left_alone(tmp_path):
    spec = parse(SMALL)
    with folder.resumed(tmp_path, spec, 16, "x"), pytest.raises(InputError, match="is writing"):
        swept(tmp_path)
    swept(tmp_path)
    with pytest.raises(InputError, match="other instances, methods or seeds"):
        swept(tmp_path, SMALL.replace("strategy = 3", 'name = "Strategy 3"\nstrategy = 2'))
    (tmp_path / "experiment.json").unlink()
    with pytest.raises(InputError, match="no sweep wrote it"):
        swept(tmp_path)
    assert len((tmp_path / "rows.jsonl").read_text().splitlines()) == 16


def test_a_folder_of_version_1_opens_and_resumes(tmp_path):
    old = folder.load(VERSION_1)
    assert (len(old.rows), old.planned) == (12, 16)
    assert len(Report(old).overview()) == 4
    out = shutil.copytree(VERSION_1, tmp_path / "copy")
    rows = swept(out, old.spec.text).rows
    assert (rows[:12], len(rows)) == (old.rows, 16)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("experiment.json", '"version": 1', '"version": 2', "Upgrade"),
        ("experiment.json", "hitset-experiment", "other", "not an experiment folder"),
        ("rows.jsonl", '"seed":1', "?", "line 3: this is not a row"),
    ],
)
def test_a_folder_that_cannot_be_read_says_why(tmp_path, name, old, new, message):
    path = shutil.copytree(VERSION_1, tmp_path / "copy") / name
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        folder.load(path.parent)


def rows_here(text):
    spec = parse(text)
    runs = tuple((name, 0) for name in spec.methods)
    batches = (Batch(spec.problem, case, spec.methods, runs) for case in cases_of(spec))
    return spec, [row for batch in batches for row in rows_of(batch)]


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_every_problem_can_be_swept(problem):
    model = next(model.id for model in MODELS.values() if problem.id in model.problems)
    parameter = f"{problem.parameter} = 5" if problem.parameter else ""
    spec, rows = rows_here(
        f'problem = "{problem.id}"\n{parameter}\ntime_limit = 0.2\n'
        f'[instances]\nmodel = "{model}"\nn = 10\ncount = 2\n'
        '[[methods]]\nname = "First"\n[[methods]]\nmethod = "best"'
    )
    report = Report(folder.Experiment(spec, rows, 4, ""))
    assert not report.experiment.failed
    assert report.overview()["Runs"].tolist() == ["2", "2"]
    assert ("Value" in report.latex()) == problem.maximises


def test_the_share_of_a_planted_part_that_was_found():
    _, (row,) = rows_here(
        'problem = "densest-subhypergraph"\nk = 6\n[instances]\nmodel = "planted"\n'
        '[[methods]]\nmethod = "trivial"'
    )
    result = hitset.solve(
        generate("planted", 1001), "trivial", problem="densest-subhypergraph", k=6
    )
    assert row["recovered"] == len(set(result.solution) & set(planted.part(1001, 24, 6))) / 6
    assert row["objective"] == result.value


def test_an_unsound_bound_never_counts_as_a_bound():
    _, (row,) = rows_here(
        '[instances]\nmodel = "er"\n[[methods]]\noptions.unsound-extended-triangle = true'
    )
    assert not {"bound", "ratio"} & set(row)
    assert row["unproven_ratio"] == row["size"] / row["unproven_bound"]


def test_a_damaged_file_in_a_folder_is_called_damaged(tmp_path):
    (tmp_path / "files").mkdir()
    (tmp_path / "files" / "a.txt.gz").write_bytes(gzip.compress(b"a b c\n" * 99)[:-12])
    (row,) = swept(tmp_path / "out", FILES.format(""), [tmp_path / "files"]).rows
    assert "damaged" in row["error"]
