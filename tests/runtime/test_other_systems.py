"""What Windows does differently, as far as it can be acted out here."""

import os
import subprocess
import sys

import pytest

import hitset
from hitset import formats
from hitset.model import Clock, Graph, clock
from hitset.runtime import compiler, outside
from hitset.ui.text import for_spreadsheet


def standard_input():
    yield os.path.samestat(os.fstat(0), os.stat(os.devnull))


def test_a_childs_standard_input_is_the_null_device():
    with outside.Outside(standard_input) as job:
        assert list(job.results(Clock(60))) == [True]


def test_on_windows_a_child_gets_a_process_group_of_its_own(monkeypatch):
    monkeypatch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0x200, raising=False)
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **options: options)
    assert outside._start("serve", subprocess.PIPE)["creationflags"] == 0x200


def test_redirected_output_is_utf_8_under_any_code_page(tmp_path):
    (tmp_path / "in.txt").write_text("Łódź 東京\nŁódź x\n", "utf-8")
    command = sys.executable, "-m", "hitset", "solve", tmp_path / "in.txt", "--method", "greedy"
    output = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert "Łódź" in output.decode()


def test_a_short_run_takes_some_time_where_monotonic_is_coarse(monkeypatch):
    monkeypatch.setattr(clock.time, "monotonic", lambda: 1.0)
    assert hitset.solve([[1, 2]], "greedy").seconds > 0


def test_a_download_for_excel_has_a_byte_order_mark():
    assert for_spreadsheet("é\n") == b"\xef\xbb\xbf\xc3\xa9\n"


def test_another_numba_has_another_cache(monkeypatch):
    before = compiler.Kernel(standard_input)._folder
    monkeypatch.setattr(compiler, "_numba_version", lambda: "0.1")
    assert compiler.Kernel(standard_input)._folder != before


@pytest.mark.parametrize("weights", [None, {"a": 3, "z": 2}])
def test_a_graph_file_is_written_as_metis(tmp_path, weights):
    graph = Graph([["a", "b"], ["b", "c"], ["a", "c"]], vertices=["z"], weights=weights)
    formats.write_instance(graph, tmp_path / "g.graph")
    lines = (tmp_path / "g.graph").read_text().splitlines()
    assert lines[4:7] == (["4 3 010", "2", "3 3 4"] if weights else ["4 3", "", "3 4"])
    again = hitset.read(tmp_path / "g.graph")
    assert (again.labels, sorted(again.edges())) == (graph.labels, sorted(graph.edges()))
    with pytest.raises(hitset.InputError, match="do not have two vertices"):
        formats.write_instance(hitset.Hypergraph([[1, 2, 3]]), tmp_path / "h.graph")
