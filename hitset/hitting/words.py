"""Words for the eleven hitting-set rules."""

from hitset.hitting.optimise import words as improvement
from hitset.model import Step
from hitset.model.words import RuleWords, count, edge, listed, name, names


def _vertex_domination(step: Step) -> str:
    x, y = name(step["vertex"]), name(step["by"])
    return f"Every edge of {x} also holds {y}, so {y} does all that {x} can. Erase {x}."


def _tiny_edge(step: Step) -> str:
    x = names(step["pick"])
    return f"The edge {edge(step['pick'])} has one vertex, so every solution holds {x}. Pick {x}."


def _edge_domination(step: Step) -> str:
    large, small = edge(step["edge"]), edge(step["by"])
    return f"{small} lies inside {large}, so whatever hits the one hits the other. Drop {large}."


def _approx_vertex_domination(step: Step) -> str:
    (witness,), picked = step["witness"], step["pick"]
    x = names(v for v in witness if v not in picked)
    return (
        f"Every edge of {x} also holds {names(picked, 'or')}. Pick those two, and {x} is of no "
        f"more use. Any solution needs one vertex of {edge(witness)}."
    )


def _approx_double_vertex_domination(step: Step) -> str:
    (witness,), picked = step["witness"], step["pick"]
    pair = [v for v in witness if v not in picked]
    return (
        f"Every edge of {names(pair, 'or')} also holds {names(picked, 'or')}. Pick those two, and "
        f"{names(pair)} are of no more use. Any solution needs one vertex of {edge(witness)}."
    )


def _small_edge_degree_2(step: Step) -> str:
    (small, other), picked = step["witness"], step["pick"]
    v = names(v for v in small if v not in picked)
    return (
        f"{v} lies in just two edges, and picking {names(picked)} hits both. {edge(small)} and "
        f"{edge(other)} share no vertex, so any solution needs two for them."
    )


def _small_triangle(step: Step) -> str:
    return (
        f"{_witness(step)} form a triangle. One vertex hits only two of them, so any solution "
        f"needs two. Pick {names(step['pick'])}."
    )


def _extended_triangle(step: Step) -> str:
    if set.intersection(*map(set, step["witness"])):
        return (
            f"The printed test takes {_witness(step)} for an extended triangle and claims two. "
            f"But one vertex hits them all, so the claim is unproven. Pick {names(step['pick'])}."
        )
    return (
        f"No one vertex hits all of {_witness(step)}, so any solution needs two of their four "
        f"vertices. Pick {names(step['pick'])}."
    )


def _small_edge(step: Step) -> str:
    return f"Any solution needs {names(step['pick'], 'or')}, and we cannot tell which. Pick both."


def _fallback(step: Step) -> str:
    aim = f" That lowers the degree of {name(step['vertex'])}." if "vertex" in step else ""
    return (
        f"No other rule applies. Any solution needs one vertex of {edge(step['pick'])}; pick "
        f"its {count(len(step['pick']), 'vertex', 'vertices')}.{aim}"
    )


def _witness(step: Step) -> str:
    return listed([edge(members) for members in step["witness"]])


_SED2 = "If v has just the edges {x, v} and {v, y, z}, pick x and "

RULES = (
    RuleWords(
        "vertex-domination",
        "Vertex domination",
        "VD",
        "If every edge of x also holds y, erase x from its edges.",
        _vertex_domination,
        exact=True,
    ),
    RuleWords(
        "tiny-edge",
        "Tiny edge",
        "Tiny",
        "If an edge has one vertex, pick it.",
        _tiny_edge,
        exact=True,
    ),
    RuleWords(
        "edge-domination",
        "Edge domination",
        "ED",
        "If one edge lies inside another, drop the larger.",
        _edge_domination,
        exact=True,
    ),
    RuleWords(
        "approx-vertex-domination",
        "Approx. domination",
        "AVD",
        "If {x, y, z} is an edge and every edge of x holds y or z, pick y and z.",
        _approx_vertex_domination,
    ),
    RuleWords(
        "approx-double-vertex-domination",
        "Double domination",
        "ADVD",
        "If {x, y, a} is an edge and every edge of x or y holds a or b, pick a and b.",
        _approx_double_vertex_domination,
    ),
    RuleWords(
        "small-edge-degree-2",
        "Small edge, degree 2",
        "SED2",
        _SED2 + "another edge, of three vertices, that holds y or z but not x.",
        _small_edge_degree_2,
    ),
    RuleWords(
        "small-edge-degree-2-star",
        "Small edge, degree 2*",
        "SED2*",
        _SED2 + "another edge, of two vertices, that holds y or z but not x.",
        _small_edge_degree_2,
    ),
    RuleWords(
        "small-triangle",
        "Small triangle",
        "Tri",
        "If {x, y}, {y, z} and {x, z} are edges, pick x, y and z.",
        _small_triangle,
    ),
    RuleWords(
        "extended-triangle",
        "Extended triangle",
        "ETri",
        "If {y, z} and {y, v, x} are edges, and a third holds z and otherwise only v or x, "
        "pick v, x, y and z.",
        _extended_triangle,
    ),
    RuleWords(
        "small-edge",
        "Small edge",
        "Small",
        "If an edge has two vertices, pick both.",
        _small_edge,
    ),
    RuleWords(
        "fallback",
        "Fallback",
        "F3",
        "If no other rule applies, pick all of one smallest edge.",
        _fallback,
    ),
    *improvement.RULES,
)
