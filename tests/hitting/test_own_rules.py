"""Rules that a user writes: in the API, on the command line and in sweeps, and their refutation."""

import json
import pickle
import re
import shlex
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from click.testing import CliRunner

import hitset
from hitset import InputError, Pick, formats
from hitset.cli import main
from hitset.experiments import folder
from hitset.experiments.tables import Report
from hitset.hitting.own.loading import rules_given
from hitset.hitting.rules import RULES
from hitset.model.words import rules_told, unmarked
from hitset.views.playback import Playback
from tests.brute_force import smallest_hitting_set

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples/rules"
TRIANGLE = ["ab", "bc", "ca"]


@hitset.rule
def my_triangle(H, x):
    """If {x, y}, {y, z} and {x, z} are edges, pick x, y and z.

    This is not part of the statement.
    """
    for e, f in combinations(H.edges(x, size=2), 2):
        if e ^ f in H:
            yield Pick(e | f, witness=[e, f, e ^ f], bound=2)


def cli(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize(
    ("strategy", "fires"),
    [
        *((policy, "my-triangle") for policy in ("base", "1", "2", "3", "3:tiny-edge,small-edge")),
        ("3:small-triangle,my-triangle", "small-triangle"),
    ],
)
def test_its_turn_comes_before_the_inexact_rules_unless_it_is_named(strategy, fires):
    result = hitset.solve(TRIANGLE, "rules", strategy=strategy, rules=[my_triangle])
    assert [step["rule"] for step in result.trace] == [fires]
    told = rules_told("hitset.hitting.words", result.trace.settings)
    assert next(rule for rule in told if not told[rule].exact) == fires


def test_a_rule_does_not_outlive_its_call():
    hitset.solve(TRIANGLE, "rules", strategy="3:my-triangle", rules=[my_triangle])
    assert "my-triangle" not in [*RULES, *hitset.solve(TRIANGLE, "rules").counts]
    with pytest.raises(InputError, match="no rule 'my-triangle'"):
        hitset.solve(TRIANGLE, "rules", strategy="3:my-triangle")


def test_a_trace_is_checked_and_told_without_the_code(tmp_path):
    result = hitset.solve(TRIANGLE, "rules", rules=[my_triangle])
    hitset.save_trace(pickle.loads(pickle.dumps(result)), path := tmp_path / "run.jsonl")
    assert hitset.check(path).bound == 2
    trace = formats.read_trace(path)
    words = rules_told("hitset.hitting.words", trace.settings)["my-triangle"]
    assert words.name == "My triangle" and words.statement.endswith("pick x, y and z.")
    assert "z. Here it picks a, b and c," in unmarked(words.tell(trace.labelled(trace[0])))
    path.write_text(path.read_text().replace('"bound": 2', '"bound": 3'))
    assert hitset.check(path).step == 1
    path.write_text(path.read_text().replace('"My triangle"', "7"))
    with pytest.raises(InputError, match="header is damaged"):
        hitset.check(path)


@pytest.mark.parametrize(("bound", "guarantee"), [(2, True), (1, False)])
def test_the_player_shows_the_rule_and_only_a_guarantee_that_it_keeps(bound, guarantee):
    @hitset.rule("<b>Small</b>")
    def mine(H, x):
        return [Pick(match.vertices, match.witness, bound) for match in my_triangle(H, x)]

    playback = Playback(hitset.solve(TRIANGLE, "rules", strategy="3:small-edge", rules=[mine]))
    outline = playback.outline
    first = min(outline["rules"], key=lambda rule: rule["rank"])
    assert (first["name"], first["short"], first["total"]) == ("<b>Small</b>", "BSB", 1)
    assert outline["pseudocode"][1]["rules"] == ["mine", "small-edge"]
    assert "it picks" in playback.window(0)["frames"][1]["text"]
    assert ("at most 2" in outline["charts"][0]["title"]) == guarantee


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda e: Pick(e, [e], 2), "is refused in step 1: [abc] alone hits"),
        (lambda e: Pick([min(e)], [e], 1), "is still of use"),
        (lambda e: Pick(e, [range(3)], 1), "{a, b, c} is not an edge"),
        (lambda e: Pick("ab", [e], 1), "names '[ab]', which is no vertex"),
        (lambda e: Pick([-1], [e], 1), "names -1"),
        (lambda e: Pick(e, [e], 0.5), "whole number"),
        (lambda e: Pick(e, [e], "1"), "whole number"),
        (lambda e: Pick([], [e], 0), "at least one vertex"),
        (lambda e: Pick(e, e, 1), "raised TypeError"),
        (lambda e: e, "must yield a hitset.Pick, not frozenset"),
        (lambda e: 1 / 0, "raised ZeroDivisionError"),
    ],
)
def test_a_faulty_step_names_the_vertex_the_cause_and_the_line(make, message):
    @hitset.rule
    def faulty(H, x):
        yield make(H.edges(x)[0])

    with pytest.raises(InputError, match=message) as raised:
        hitset.solve(TRIANGLE, "rules", rules=[faulty])
    assert re.match("the rule faulty, at the vertex [abc],", str(raised.value))
    assert re.search(r"test_own_rules.py, line \d+: (yield make|\(lambda e)", str(raised.value))


def test_a_rule_may_return_a_list_of_numpy_numbers_and_have_a_name():
    @hitset.rule("Any edge")
    def listed(H, x):
        return [Pick(np.array([*e]), iter([iter(e)]), np.int64(1)) for e in H.edges(x)]

    result = hitset.solve(TRIANGLE, "rules", rules=[listed])
    assert result.counts["listed"] == 1 and hitset.check(result) and listed.name == "Any edge"


def test_what_cannot_run_is_refused():
    @hitset.rule
    def packing(H, x):
        return ()

    for keys, message in [
        ({"rules": [packing]}, "built-in"),
        ({"rules": [my_triangle] * 2}, "two of your rules"),
        ({"rules": [my_triangle], "options": {"unsound-extended-triangle": True}}, "unsound"),
        ({"rules": [combinations]}, "combinations is not a rule"),
        ({"rules": [my_triangle], "method": "best"}, "takes no rules"),
        ({"rules": [my_triangle], "problem": "correlation-clustering"}, "takes no rules"),
    ]:
        with pytest.raises(InputError, match=message):
            hitset.solve(TRIANGLE, **{"method": "rules"} | keys)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("r.py", b"x = 1\ndef (", "r.py, line 2: this is not valid Python"),
        ("r.py", b"\nimport no_such_module", "r.py, line 2: import no_such_module"),
        ("r.py", b"raise SystemExit(0)", "cannot be loaded"),
        ("r.py", b"def f(H, x): pass", "holds no rule"),
        ("r.py", b"\n\n\xff\xfe", "UTF-8"),
        ("r.txt", b"", "a .py file"),
        ("r.json", b"import os", "not valid JSON"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, name, text, message):
    (tmp_path / name).write_bytes(text)
    done = cli("refute", tmp_path / name)
    assert done.exit_code == 2 and message in done.stderr


def test_the_guide_leads_from_an_empty_file_to_a_run(tmp_path, monkeypatch):
    guide = (ROOT / "docs/own-rules.md").read_text("utf-8")
    code = re.findall(r"```python\n(from .*?)```", guide, re.DOTALL)[0]
    monkeypatch.chdir(tmp_path)
    Path("my_rules.py").write_text(code + 'print("noise")\n')
    for command in re.findall(r"^\$ hitset (.*)", guide, re.MULTILINE):
        assert cli(*shlex.split(command.replace("refute", "refute --tries 400"))).exit_code == 0
    assert formats.read_trace("run.jsonl").counts["four-clique"]
    Path("my_rules.py").write_text(code.replace("bound=3", "bound=4") + 'print("noise")\n')
    assert json.loads(cli("refute", "my_rules.py", "--json").stdout)["refuted"]


def test_a_sweep_runs_rules_in_its_workers_and_its_folder_opens_without_them(tmp_path):
    rules, spec, out = (tmp_path / name for name in ("rules.py", "spec.toml", "out"))
    rules.write_bytes((EXAMPLES / "five_cycle.py").read_bytes())
    spec.write_text(
        'instances = {model = "graph", n = 20, m = 60}\n'
        'methods = [{strategy = "3:five-cycle"}, {rules = []}, {method = "greedy"}]'
    )
    assert cli("sweep", spec, "-o", out, "--rules", rules, "--workers", 1).exit_code == 0
    fired = {row["method"]: "five-cycle" in row["counts"] for row in folder.load(out).rows}
    assert fired == {"Custom strategy": True, "Strategy 3": False, "Greedy": False}
    report = Report(folder.load(out))
    (rule,) = report.spec.rules
    assert rule.name in report.in_full("", "Custom strategy").columns and rule.name != rule.id
    report.spec = replace(report.spec, rules=(replace(rule, name="Size"),))
    assert report.name_of("rule:five-cycle") == "Size (five-cycle)"
    rules.write_text(rules.read_text().replace("bound=3", "bound=2"))
    assert "other instances" in cli("sweep", spec, "-o", out, "--rules", rules).stderr
    sent = pickle.dumps(rules_given(rules))
    rules.unlink()  # as on another machine
    assert hitset.solve(["ab", "bc", "cd", "de", "ea"], "rules", rules=pickle.loads(sent)).size == 5


@pytest.mark.parametrize("listing", ["printed_double_domination", "printed_extended_triangle"])
def test_the_unsound_listings_are_refuted(listing):
    done = cli("refute", EXAMPLES / f"{listing}.py", "--json")
    (report,) = json.loads(done.stdout)["rules"]
    edges = list(map(set, report["edges"]))
    assert (done.exit_code, report["kind"]) == (1, "false-bound") and len(edges) <= 4
    picks, claim = re.search(r"picks {(.*?)}.* by (\d)", report["reason"]).groups()
    left = [edge for edge in edges if edge.isdisjoint(picks.split(", "))]
    assert smallest_hitting_set(edges) - smallest_hitting_set(left) < int(claim)
    (text,) = parse_qs(urlsplit(report["link"]).query)["edges"]
    assert list(map(set, formats.read_text(text).instance.edges())) == edges


def test_a_true_bound_with_a_weak_witness_is_not_called_false():
    @hitset.rule
    def weak(H, x):
        for match in my_triangle(H, x):
            yield Pick(match.vertices, match.witness[:2], 2)

    found = hitset.refute(weak, tries=400)
    assert (found.kind, found.instance.m) == ("unproven", 3)
    assert hitset.refute(my_triangle, tries=400) is None


def test_a_fruitless_search_says_how_far_it_went():
    done = cli("refute", EXAMPLES / "five_cycle.py", "--tries", 200)
    assert done.exit_code == 0 and "no proof" in done.stdout and "Tried 200" in done.stdout
    with pytest.warns(UserWarning, match="applied in none"):
        hitset.refute(hitset.rule(lambda H, x: ()), tries=10)
    with pytest.raises(InputError, match=r"(?s)IndexError.*The hypergraph was: {a}"):
        hitset.refute(hitset.rule(lambda H, x: [Pick(H.edges(x)[1], [], 0)]))
