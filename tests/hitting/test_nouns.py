"""Steps and rules, told in the words of the problems that reduce to hitting set."""

import re

import pytest

import hitset
from hitset.generators import generate
from hitset.model.words import edge, name, rules_of, unmarked, with_noun
from hitset.problems import PROBLEMS

WORDS = rules_of("hitset.hitting.words")


@pytest.mark.parametrize(
    ("text", "noun", "told"),
    [
        (f"Every edge of {name('an edge')} holds y.", "path", "Every path with an edge holds y."),
        (
            f"The edge {edge('a')} has one vertex.",
            "triangle",
            "The shrunk triangle {a} has one vertex left.",
        ),
        (
            f"The edge {edge('abc')} needs a vertex.",
            "triangle",
            "The triangle {a, b, c} needs a vertex.",
        ),
        (
            "An edge, an edge, 2 edges.",
            "neighbourhood",
            "A neighbourhood, a neighbourhood, 2 neighbourhoods.",
        ),
        (
            f"Every edge of {name('vertex')} also holds {name('hit')}.",
            "element",
            "Every element of vertex also lies in hit.",
        ),
        ("Pick a vertex that hits an edge.", "element", "Pick a set that covers an element."),
    ],
)
def test_the_noun_changes_and_labels_stay(text, noun, told):
    assert unmarked(with_noun(text, noun)) == told


@pytest.mark.parametrize(
    "problem", ["triangle-deletion", "cluster-deletion", "dominating-set", "set-cover"]
)
@pytest.mark.parametrize("method", ["rules", "greedy", "lp-ouali", "best"])
def test_no_sentence_says_edge(problem, method):
    noun = PROBLEMS[problem].edge_noun
    instance = generate("sets", n=40) if problem == "set-cover" else generate("graph", density=3)
    trace = hitset.solve(instance, method, problem=problem).trace
    texts = [WORDS[step["rule"]].tell(trace.labelled(step)) for step in trace]
    for text in [*texts, *(rule.statement for rule in WORDS.values())]:
        told = with_noun(text, noun)
        assert not re.search(r"(?i)\bedge|\ban [tpn]|\ba el", told)
        assert re.findall("\x02.*?\x03", told) == re.findall("\x02.*?\x03", text)
