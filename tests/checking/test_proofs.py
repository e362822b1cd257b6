"""The searches' proofs pass, and no damaged one proves more than brute force finds."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from click.testing import CliRunner

import hitset
from hitset import Hypergraph, cli, formats
from hitset.checking import propagation
from hitset.checking.proofs import Parts, numbers
from hitset.checking.refusal import TooLarge, Wrong
from hitset.cover.portfolio import proven_cover
from hitset.hitting.optimise import provers
from hitset.hitting.optimise.best import improve
from hitset.model import Clock, Graph, limits
from hitset.model.words import rules_of
from hitset.runtime.outside import Outside
from hitset.search import proof_log
from hitset.search.cliques import disjoint_cliques, neighbours_of
from hitset.search.maxsat import MaxSat, Status
from hitset.search.proofs import packed
from tests.brute_force import smallest_hitting_set
from tests.traces import recorded

PACKED = ("counters", "lemmas", "tree")


def random_instance(seed):
    draw = random.Random(seed)
    n = draw.randint(5, 10)
    sizes = draw.choice([(2,), (3,), (2, 3), (1, 2, 3, 4, 4, 4)])
    edges = [draw.sample(range(n), draw.choice(sizes)) for _ in range(draw.randint(n, 4 * n))]
    weights = [draw.choice((0, 1, 2, 7, 10**30 + 1)) if seed % 2 else 1 for _ in range(n)]
    return edges, weights


def by_maxsat(edges, weights, **way):
    with MaxSat(weights, edges, **way) as search:
        search.add_cliques(
            disjoint_cliques(
                neighbours_of(Hypergraph(edges, vertices=range(len(weights)))), 2, 0, Clock()
            )
        )
        while search.solve() is not Status.SATISFIABLE:
            pass
        return search.lower, search.model(len(weights)), search.proof()


def by_tree(seed, n=12):
    graph = nx.gnm_random_graph(n, random.Random(seed).randint(2 * n, 3 * n), seed)
    edges = [*graph.edges, *((v, (v + 1) % n) for v in nx.isolates(graph))]
    return edges, *proven_cover(Graph.from_pairs(range(n), edges), None, Clock())


def proven(proof, edges, weights=None):
    parts = Parts(lambda _: edges, Clock(), weights and (weights, 1))
    for step in proof:
        parts.take(step)
    return parts.total


def test_maxsat_and_its_proof_agree_with_brute_force(monkeypatch):
    for seed in range(300):
        monkeypatch.setattr("hitset.search.maxsat._LEAST_IN_ALL", 0 if seed % 5 < 2 else 1_000)
        edges, weights = random_instance(seed)
        lower, picked, proof = by_maxsat(edges, weights, exhaust=seed % 3 == 0)
        assert lower == smallest_hitting_set(edges, weights) == proven(proof, edges, weights), seed
        assert all(picked[edge].any() for edge in edges)
        assert sum(weights[v] for v in np.flatnonzero(picked)) == lower


def test_the_clauses_beneath_some_variables_say_of_them_what_all_clauses_say():
    verdicts = []
    for seed in range(40):
        edges, weights = random_instance(seed)
        with MaxSat(weights, edges) as search:
            while search.solve() is not Status.SATISFIABLE:
                some = list(search._cost)[-4:]
                doubtful = search._doubtful(some)
                for variable in some:
                    whole = search._call(set(some) - {variable}, None)
                    verdicts.append(variable in doubtful)
                    assert verdicts[-1] == (whole is Status.UNSATISFIABLE), seed
    assert 0.1 < np.mean(verdicts) < 0.9


def test_the_clique_search_and_its_proof_agree_with_brute_force():
    for seed in range(60):
        edges, cover, lower, proof = by_tree(seed)
        assert len(cover) == lower == smallest_hitting_set(edges) == proven(proof, edges), seed


def test_long_proofs_pass_both_plain_and_compiled(monkeypatch):
    draw = random.Random(1)
    edges = [draw.sample(range(45), 3) for _ in range(170)]
    found = []
    for most_plain in (0, 10**9):
        monkeypatch.setattr(proof_log, "_PLAIN_BYTES", most_plain)
        monkeypatch.setattr(propagation, "_PLAIN_LITERALS", most_plain)
        lower, _, proof = by_maxsat(edges, [1] * 45)
        assert proven(proof, edges) == lower and len(numbers(proof[0], "lemmas")) > 2000
        found.append(proof)
    assert found[0] == found[1]
    edges, _, lower, proof = by_tree(1, 90)
    assert proven(proof, edges) == lower and proof[0]["nodes"] > 5


def outcome(proof, edges, weights):
    """Whether it is refused. If it is not, it must prove nothing false."""
    try:
        bound = proven(proof, edges, weights)
    except (Wrong, LookupError, ValueError):  # the step loop tells the last two as a bad form
        return "refused"
    assert bound <= smallest_hitting_set(edges, weights)
    return "passed"


def test_a_proof_does_not_pass_for_an_instance_with_a_smaller_optimum():
    easier = 0
    for seed in range(60):
        edges, weights = random_instance(seed)
        _, picked, proof = by_maxsat(edges, weights)
        if seed % 3 == 0:
            edges, picked, _, proof = by_tree(seed)
            picked, weights = np.isin(range(12), picked), [1] * 12
        for v in np.flatnonzero(picked).tolist()[:3]:
            fewer = [edge for edge in edges if [u for u in edge if picked[u]] != [v]]
            lighter = [weight * (u != v) for u, weight in enumerate(weights)]
            if weights[v]:
                assert outcome(proof, fewer, weights) == outcome(proof, edges, lighter) == "refused"
                easier += 1
    assert easier > 100


def damaged(proof, draw):
    steps = [dict(step) for step in proof]
    step = draw.choice([steps[0], draw.choice(steps)])
    if keys := [key for key in PACKED if key in step]:
        flat = numbers(step, key := draw.choice(keys)).tolist()
        at = draw.randrange(len(flat) + 1)
        flat[at : at + draw.randrange(3)] = draw.choices(range(-3, 14), k=draw.randrange(3))
        step[key] = packed(np.array(flat))[0]
    else:
        step["of"] = draw.choice([step["of"][1:], [*step["of"], 3], draw.choice(steps[1:])["of"]])
    return steps


def test_no_damage_makes_a_proof_pass_for_an_instance_where_it_is_false():
    draw, seen = random.Random(0), Counter()
    for seed in range(0, 40, 2):
        edges, weights = random_instance(seed)
        _, picked, proof = by_maxsat(edges, weights)
        if seed % 4:
            edges, cover, _, proof = by_tree(seed, 10)
            picked, weights = np.isin(range(10), cover), [1] * 10
        picked[picked.argmax()] = False
        easier = [edge for edge in edges if picked[list(edge)].any()]
        for _ in range(50):
            seen[outcome(damaged(proof, draw), easier, weights)] += 1
    assert seen["refused"] > 900


TRIANGLE = list(combinations(range(3), 2))


def forged(counters, lemmas, *cores):
    texts = packed(np.array(counters), np.array(lemmas))
    opening = {"rule": "lemmas", "mark": [0, 1, 2], "counters": texts[0], "lemmas": texts[1]}
    return [opening, *({"rule": "core", "of": core, "adds": 1, "proves": 1} for core in cores)]


def test_a_proof_written_by_the_format_passes():
    counters = [1, 1, 2, 0, 2, 1, 2, 0, 1, 5, 3, 0]  # 4: a or b; 5: a and b; 6: that, or c
    assert proven(forged(counters, [1, 4, 0, 2, 6, 0], [1, 2], [5, 3]), TRIANGLE) == 2


@pytest.mark.parametrize(
    ("proof", "reason"),
    [
        (forged([], [1, 1, 0], [1]), "lemma 1 does not follow"),
        (forged([], [1, 0]), "lemma 1 does not follow"),
        (forged([], [1, 4, 0]), "unknown variable"),
        (forged([], [1, 1, 2]), "broken"),
        (forged([], [], [1]), "do not prove this core"),
        (forged([1, 1, 2, 0], [], [1, 2]), "do not prove this core"),
        (forged([1, 1, 4, 0], []), "earlier variables"),
        (forged([-1, 1, 2, 0], []), "earlier variables"),
        (forged([3, 1, 2, 0], []), "earlier variables"),
        (forged([1, -1, 1, 0], []), "earlier variables"),
        (forged([2, 1, 2, 3, 0], []), "two halves"),
        (forged([1, 1, 2, 0], [1, 4, 0], [1, 2], [1, 2]), "more than the core adds"),
        (forged([1, 1, 1, 0], [], [1, 1]), "different variables"),
        (forged([1, 1, 2, 0], [1, 4, 0], [1, 2])[1:], "must follow the lemmas"),
        ([forged([], [])[0] | {"lemmas": "AAAA"}], "cannot be unpacked"),
        ([forged([], [])[0] | {"lemmas": packed(np.arange(999))[0][:80]}], "cut short"),
        ([forged([], [])[0] | {"mark": [0, 0, 1]}], "different vertices"),
    ],
)
def test_a_forged_proof_is_refused_with_its_reason(proof, reason):
    with pytest.raises(Wrong, match=reason):
        proven(proof, TRIANGLE)


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        ([0, 1, 5, 0, 1, 2, 3, 4, 0, 0], "no clique"),
        ([1, 0, 0, 0, 0], "for no reason"),
        ([0, 1, 2, 0, 1, 0, 0], "leaves a vertex out"),
        ([0, 1, 2, 0, 1, 1, 2, 2, 1, 0, 0], "conflict that is none"),
        ([0, 2, 2, 0, 1, 2, 2, 3, 1, 4, 3, 2, 0, 1, 0], "proves only 3"),
        ([0, 1, 2, 0, 1, 0, 3, 2, 3, 4], "cut short"),
    ],
)
def test_a_forged_tree_is_refused_with_its_reason(tree, reason):
    step = {"rule": "search-tree", "mark": [*range(5)], "tree": packed(np.array(tree))[0]}
    with pytest.raises(Wrong, match=reason):
        proven([step | {"proves": 4}], list(nx.cycle_graph(5).edges))


def test_two_proofs_or_a_proof_and_a_certificate_do_not_count_the_same_vertices_twice():
    proof = by_maxsat(TRIANGLE, [1, 1, 1])[2]
    assert proven(proof + proof, TRIANGLE) == 2
    for earlier in ([0, 7], [7, 0]):
        parts = Parts(lambda _: TRIANGLE, Clock())
        parts.start_with([(earlier, 1)])
        with pytest.raises(Wrong, match="in two"):
            parts.take(proof[0])


def steiner(copies=1, weight=None):
    """The twelve lines of the affine plane of order 3: the LP proves 3 of the 5 that they need."""
    points = [(x, y) for x in range(3) for y in range(3)]
    lines = [line for line in combinations(points, 3) if not (np.sum(line, axis=0) % 3).any()]
    edges = [[f"{copy}{x}{y}" for x, y in line] for copy in "abc"[:copies] for line in lines]
    weights = weight and {v: weight for edge in edges for v in edge} | {"x": 0.1, "y": 0.7}
    return Hypergraph([*edges, ["x", "y"]], weights=weights)


def chvatal():
    return nx.disjoint_union(nx.chvatal_graph(), nx.mycielski_graph(5))


RUNS = {
    "hitting set": lambda: hitset.solve(steiner(2), "exact"),
    "weights": lambda: hitset.solve(steiner(2, 0.3), "best"),
    "improved": lambda: improve(hitset.solve(steiner(2), "rules"), Clock(30)),
    "clique": lambda: hitset.solve(chvatal(), "clique", problem="vertex-cover"),
    "maxsat": lambda: hitset.solve(chvatal(), "maxsat", problem="vertex-cover"),
    "feedback": lambda: hitset.solve(
        nx.gnm_random_graph(18, 80, 0, directed=True), "cycles", problem="feedback-vertex-set"
    ),
}


@pytest.mark.parametrize("run", RUNS.values(), ids=RUNS)
def test_a_saved_run_passes_a_strict_check_by_its_proof_alone(run, tmp_path):
    result = run()
    assert result.optimal and result.details["checked_bound"] == result.cost
    formats.write_trace(result.trace, tmp_path / "run.jsonl")
    done = CliRunner().invoke(cli.main, ["check", "--strict", str(tmp_path / "run.jsonl")])
    assert done.exit_code == 0, done.output

    trace = result.trace
    steps = list(trace)
    at = next(i for i, step in enumerate(steps) if step["rule"] in ("lemmas", "search-tree"))
    steps[at] |= dict.fromkeys(steps[at].keys() & {"lemmas", "tree"}, packed(np.zeros(0))[0])
    verdict = hitset.check(recorded(trace.problem, trace.instance, steps, trace.settings))
    assert not verdict and verdict.step > at


def test_a_proof_on_the_graph_before_the_rules_passes():
    on_input = 0
    for seed in range(3):
        graph = nx.gnm_random_graph(40, 130, seed)
        result = hitset.solve(graph, "maxsat", problem="vertex-cover")
        assert result.optimal and hitset.check(result, strict=True)
        on_input += any(step["rule"] == "core" and "on" in step for step in result.trace)
    assert on_input


def test_a_cycle_that_is_not_in_the_digraph_is_refused():
    trace = RUNS["feedback"]().trace
    steps = [
        step | {"family": packed(np.array([1, 0]))[0]} if "family" in step else step
        for step in trace
    ]
    verdict = hitset.check(recorded(trace.problem, trace.instance, steps, trace.settings))
    assert not verdict and "not in the graph" in verdict.reason


@pytest.mark.parametrize("run", ["hitting set", "clique", "feedback"])
def test_past_the_limit_a_bound_stays_trusted_and_says_why(run, monkeypatch):
    proved = RUNS[run]()
    monkeypatch.setattr(limits, "MAX_PROOF_NUMBERS", 5)
    result = RUNS[run]()
    assert result.optimal and "its proof is too long to keep" in result.details["proof"]
    assert hitset.check(result) and not hitset.check(result, strict=True)
    assert "too large to verify" in hitset.check(proved).reason


def test_a_log_past_its_limit_is_given_up(monkeypatch):
    monkeypatch.setattr(proof_log, "MOST_BYTES", 10)
    graph = steiner()
    lower, _, proof = by_maxsat(graph.rows(), [1] * graph.n)
    assert (lower, proof) == (6, [])
    monkeypatch.setattr(limits, "MAX_PROOF_NUMBERS", 10**6)
    bomb = {"lemmas": packed(np.zeros(10**6))[0]}
    monkeypatch.setattr(limits, "MAX_PROOF_NUMBERS", 10)
    with pytest.raises(TooLarge):
        numbers(bomb, "lemmas")


def test_a_search_that_is_told_of_an_answer_ends_with_the_proof_of_its_bound():
    draw = random.Random(0)
    edges = [draw.sample(range(300), 3) for _ in range(1500)]  # far too hard to solve
    with Outside(provers.by_maxsat, Hypergraph(edges, vertices=range(300))) as job:
        reports = job.results(Clock(60))
        next(report for report in reports if report.bound >= 5)
        job.tell(5)
        *_, last = reports
    assert job.finished and last.solution is None and proven(last.proof, edges) == last.bound


def test_each_core_is_told_with_what_it_adds():
    trace = RUNS["weights"]().trace
    tell = rules_of("hitset.hitting.words")["core"].tell
    told = [tell(trace.labelled(step)) for step in trace if step["rule"] == "core"]
    assert "is picked. That adds 0.3 to the cores' count: 0.3. The lower bound is" in told[0]
    assert "earlier core" in told[-1] and told[-1].endswith("count: 1.5.")
