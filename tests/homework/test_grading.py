import csv
import io
import json
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

from hitset.cli import main
from hitset.homework.assignment import linked_assignment, read_assignment
from hitset.homework.grading import Row, by_topic
from hitset.homework.hand_in import read_hand_in
from hitset.homework.topics import topics
from hitset.lessons.lesson import Exercise
from tests.homework.students import hand_in, homework

WEEK = homework()
FULL = ["1", "1", "1", "3"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    Path("week.json").write_bytes(WEEK.file())


def run(*arguments):
    return CliRunner().invoke(main, ["grade", *map(str, arguments)], catch_exceptions=False)


def graded(files, assignment="week.json", hand_ins="in"):
    """The rows, each with its questions' cells under "each"."""
    for name, data in files.items():
        Path("in", name).write_bytes(data)
    done = run(assignment, hand_ins, "-o", "marks.csv")
    assert done.exit_code == 0, done.output
    assert Path("marks.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    rows = csv.DictReader(io.StringIO(Path("marks.csv").read_text("utf-8-sig")))
    return [row | {"each": [row[key] for key in row if key[0].isdigit()]} for row in rows]


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def edited(change, name="Ada", wrong=()):
    fields = json.loads(hand_in(WEEK, name, wrong=wrong))
    change(fields)
    return json.dumps(fields).encode()


def test_a_folder_is_marked_in_the_order_of_the_names():
    ada, li = graded({"1": hand_in(WEEK, "李雷", wrong=[0, 2]), "2": hand_in(WEEK, "Ada", "007")})
    assert (ada["Name"], ada["Student number"], ada["each"]) == ("Ada", "007", FULL)
    assert (li["Name"], li["Points"], li["Out of"], li["each"]) == ("李雷", "4", "6", list("0103"))
    assert ada["Notes"] == li["Notes"] == ""


def test_a_topics_share_counts_only_the_marked_answers():
    student = read_hand_in(hand_in(WEEK, "Ada"), WEEK)
    rows = [Row("a", student, [None, 1, 1, 3]), Row("b", student, [None, 0, None, 0]), Row("c")]
    shares = [topic[1:] for topic in by_topic(WEEK, rows)]
    assert shares == [("2, 3", pytest.approx(200 / 3)), ("4", 50)]


def test_the_link_will_do_and_our_own_files_are_no_hand_ins():
    files = {"a.json": hand_in(WEEK, "Ada")}
    assert graded(files, f"/Homework?assignment={WEEK.code()}")[0]["each"] == FULL
    assert [row["File"] for row in graded({}, hand_ins=".")] == ["./in/a.json"]


def test_a_zip_from_a_learning_platform():
    archive = zipped(
        {
            "Ada L_12_assignsubmission_file/hand-in (1).json": hand_in(WEEK, "Ada"),
            "Zoe_13_assignsubmission_file/mine.zip": zipped({"x/h.txt": hand_in(WEEK, "Zoë")}),
            "Week 1_bo_attempt_2026-01-31-10-00-00.txt": b"Name: Bo",
            "Week 1_bo_attempt_2026-01-31-10-00-00_h.json": hand_in(WEEK, "Bo"),
            "__MACOSX/._h.json": b"\0",
            "Jurgen_/h.json": hand_in(WEEK, "Jürgen"),
        }
    ).replace(b"Jurgen_", "Jürgen".encode())  # UTF-8, and no flag that says so
    rows = graded({"all.zip": archive}, hand_ins="in/all.zip")
    assert [(row["Name"], row["Points"]) for row in rows] == [
        (name, "6") for name in ("Ada", "Bo", "Jürgen", "Zoë")
    ]
    assert rows[2]["File"] == "in/all.zip/Jürgen/h.json"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_has_saved_again(encoding):
    text = hand_in(WEEK, "Zoë").decode().replace("\n", "\r\n")
    assert graded({"a": text.encode(encoding)})[0]["each"] == FULL


def test_a_damaged_file_costs_only_its_own_row():
    good = hand_in(WEEK, "Ada")
    bad = {
        "cut": (good[:200], "cut short"),
        "empty": (b"", "cut short"),
        "deep": (b"[" * 100_000, "not a hand-in"),
        "huge": (b" \n" * 2**20, "larger than"),
        "pdf": (b"%PDF-1.4\xff", "not a hand-in"),
        "task": (WEEK.file(), "an assignment, and not a hand-in"),
        "old": (hand_in(homework("Week 0"), "Bo"), "Bo's hand-in for another assignment"),
        "newer": (edited(lambda f: f.update(version=2)), "Upgrade"),
        "nameless": (edited(lambda f: f.update(name=" - ")), "no name"),
        "list": (edited(lambda f: f.update(answers=[])), "“answers”"),
        "cut.zip": (zipped({"h.json": good})[:-30], "cannot be unpacked"),
        "none.zip": (zipped({}), "not a hand-in"),
    }
    first, *rest = graded({"good": good} | {name: data for name, (data, _) in bad.items()})
    assert (first["each"], first["Notes"]) == (FULL, "")
    assert [row["File"] for row in rest] == sorted(f"in/{name}" for name in bad)
    for row in rest:
        assert row["Points"] == "" and bad[row["File"].removeprefix("in/")][1] in row["Notes"]


def test_editing_a_hand_in_earns_nothing():
    def change(fields):
        fewest, first, second, puzzle = fields["answers"].values()
        fields["points"] = second["points"] = 6
        second["right"] = True
        fewest["given"] = [" ".join(fewest["given"])]
        first["given"] += ["A"]
        puzzle["given"] = puzzle["given"][-1:] * 2

    (row,) = graded({"a": edited(change, wrong=[2])})
    assert (row["Points"], row["Not marked"]) == ("0", "0")
    assert row["Notes"].startswith("Questions 1, 2, 4: no points")


def test_a_friends_file_under_ones_own_name_earns_nothing():
    def with_own_fingerprints(fields):
        fields["name"] = "Cy"
        for item in WEEK.items("Cy"):
            fields["answers"][item.id]["question"] = item.fingerprint

    bo, cy = graded(
        {"b": edited(lambda f: f.update(name="Bo")), "c": edited(with_own_fingerprints)}
    )
    assert (bo["Points"], bo["Not marked"]) == ("0", "4") and "edited" in bo["Notes"]
    assert cy["each"][-1] == "0" and int(cy["Points"]) <= 1


def test_repeats_are_all_listed_and_noted():
    ada = hand_in(WEEK, "Ada", "1")
    rows = graded({"a": ada, "b": ada, "c": hand_in(WEEK, "ADA", wrong=[0])})
    assert [row["Points"] for row in rows] == ["6", "6", "5"]
    assert all("3 files have this name" in row["Notes"] for row in rows)
    assert ["very same answers" in row["Notes"] for row in rows] == [True, True, False]
    assert "this student number" in graded({"d": hand_in(WEEK, "Bo", "1")})[-1]["Notes"]


def test_names_stay_text_in_a_spreadsheet():
    (row,) = graded({"a": hand_in(WEEK, '=SUM(A1;"x")\r\n\ud800', "@1")})
    assert (row["Name"], row["Student number"], row["Points"]) == ('\'=SUM(A1;"x")', "'@1", "6")


@pytest.mark.parametrize("upgrade", ["changes", "removes"])
def test_after_an_upgrade_an_answer_is_left_unmarked(upgrade, monkeypatch):
    files, name = {"a": hand_in(WEEK, "Ada")}, "vertex-domination/4"
    old = topics()[name]
    monkeypatch.setitem(topics(), name, replace(old, exercise=Exercise(lambda s: old.ask(s + 1))))
    if upgrade == "changes":
        files["b"] = hand_in(WEEK, "Bo")  # who worked after the upgrade
    else:
        upgraded = {key: topic for key, topic in topics().items() if key != name}
        monkeypatch.setattr("hitset.homework.assignment.topics", lambda: upgraded)
    ada, *later = graded(files)
    assert (ada["each"], ada["Not marked"]) == (["1", "", "", "3"], "2")
    assert "the exercise has changed" in ada["Notes"]
    assert [row["each"] for row in later] == [FULL] * (upgrade == "changes")
    assert "WARNING: This hitset does not ask" in run("week.json", "in", "-o", "m.csv").stderr


def test_bad_arguments_are_refused():
    for arguments, said in [
        (("week.json", "in", "-o", "m.csv"), "no hand-ins in in"),
        (("nothing.json", "in", "-o", "m.csv"), "nothing.json: cannot be read"),
        (("week.json", "nowhere", "-o", "m.csv"), "does not exist"),
        (("week.json", "in", "-o", "week.json"), "is no .csv file"),
    ]:
        done = run(*arguments)
        assert done.exit_code == 2 and said in done.stderr


def test_the_files_of_version_1_open_whole():
    """They are never made anew. A topic that has changed since must be left unmarked."""
    folder = Path(__file__).parent / "version-1"
    assignment = read_assignment((folder / "assignment.json").read_bytes(), "assignment.json")
    assert linked_assignment((folder / "link.txt").read_text("utf-8")) == assignment
    (row,) = graded({}, folder / "assignment.json", folder / "hand-in.json")
    changed = [item.task.changed for item in assignment.items("")]
    assert not all(changed)
    assert row["each"] == ["" if gone else was for gone, was in zip(changed, "1103", strict=True)]
    assert (row["Name"], row["Student number"], row["Out of"]) == ("Zoë 李", "007", "6")
