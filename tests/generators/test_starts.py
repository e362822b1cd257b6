"""The instances that the app starts with, and the smallest edge of preferential attachment."""

import pytest

import hitset
from hitset.generators import MODELS, generate
from hitset.hitting.rules import RULES
from hitset.problems import PROBLEMS

# On intervals the exact rules always suffice.
STARTS = [
    (model.id, problem)
    for model in MODELS.values()
    for problem in model.problems
    if PROBLEMS[problem].is_hitting_set and model.id != "intervals"
]


def approximate_rules(instance, problem="hitting-set"):
    counts = hitset.solve(instance, "rules", problem=problem).counts
    return {rule for rule in counts if counts[rule] and not RULES[rule].exact} - {"fallback"}


@pytest.mark.parametrize(("model", "problem"), STARTS)
def test_a_model_starts_on_a_run_with_several_approximate_rules(model, problem):
    used = approximate_rules(generate(model, **MODELS[model].start), problem)
    assert len(used) >= (2 if model == "graph" else 3)


@pytest.mark.parametrize(("smallest", "d"), [(2, 3), (3, 3), (3, 6), (5, 5), (9, 12)])
def test_attachment_keeps_to_its_sizes(smallest, d):
    for seed in range(5):
        sizes = generate("pa", seed, n=80, smallest=smallest, d=d).sizes
        assert (sizes.min(), sizes.max()) == (smallest, d)


def test_attachment_with_triples_needs_a_triangle_rule():
    used = approximate_rules(generate("pa", **MODELS["pa"].start))
    assert used & {"small-triangle", "extended-triangle"}


@pytest.mark.parametrize("given", [{"smallest": 4}, {"smallest": 6, "d": 6, "n": 6}])
def test_an_impossible_smallest_edge_is_refused(given):
    with pytest.raises(hitset.InputError, match="smallest edge"):
        generate("pa", **given)
