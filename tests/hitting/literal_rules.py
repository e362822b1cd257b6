"""The rules word for word, as searches through sets. They share nothing with the engine.

Each yields its matches: (x, y) or (e, f) for a domination, and otherwise (picked, witness).
"""

from itertools import permutations


def vertices(edges):
    return set().union(*edges)


def at(edges, x):
    return [e for e in edges if x in e]


def sized(edges, k):
    return [e for e in edges if len(e) == k]


def vertex_domination(edges):
    for x, y in permutations(vertices(edges), 2):
        if all(y in e for e in at(edges, x)):
            yield x, y


def tiny_edge(edges):
    return ((e, {e}) for e in sized(edges, 1))


def edge_domination(edges):
    return ((e, f) for e in edges for f in edges if f < e)


def approx_vertex_domination(edges):
    for e in sized(edges, 3):
        for x, y, z in permutations(e):
            if all(y in h or z in h for h in at(edges, x)):
                yield {y, z}, {e}


def approx_double_vertex_domination(edges):
    for e in sized(edges, 3):
        for x, y, a in permutations(e):
            without_a = [[h for h in at(edges, v) if a not in h] for v in (x, y)]
            for b in vertices(edges) - e:
                if all(rest and all(b in h for h in rest) for rest in without_a):
                    yield {a, b}, {e}


def degree_2_situations(edges):
    for v in vertices(edges):
        if sorted(map(len, at(edges, v))) == [2, 3]:
            e, f = sorted(at(edges, v), key=len)
            (x,) = e - {v}
            yield x, e, [g for g in edges if g != f and g & (f - {v}) and x not in g and len(g) > 1]


def small_edge_degree_2(edges):
    for x, e, choices in degree_2_situations(edges):
        for g in choices:
            if len(g) == 3 or 3 < len(g) == min(map(len, choices)):
                yield g | {x}, {e, g}


def small_edge_degree_2_star(edges):
    for x, e, choices in degree_2_situations(edges):
        yield from ((g | {x}, {e, g}) for g in sized(choices, 2))


def small_triangle(edges):
    for e, f in permutations(sized(edges, 2), 2):
        if e & f and e ^ f in edges:
            yield e | f, {e, f, e ^ f}


def extended_triangle(edges):
    for e in sized(edges, 2):
        for y, z in permutations(e):
            for f in sized(at(edges, y), 3):
                for g in at(edges, z):
                    if z not in f and y not in g and g - {z} <= f:
                        yield e | f, {e, f, g}


def small_edge(edges):
    return ((e, {e}) for e in sized(edges, 2))


def fallback(edges):
    return ((e, {e}) for e in sized(edges, min(map(len, edges), default=0)))


def matches(rule, edges):
    return list(globals()[rule.replace("-", "_")](edges))


def as_match(step):
    if step["rule"] == "vertex-domination":
        return step["vertex"], step["by"]
    if step["rule"] == "edge-domination":
        return frozenset(step["edge"]), frozenset(step["by"])
    return set(step["pick"]), set(map(frozenset, step["witness"]))


def after(step, edges):
    if step["rule"] == "vertex-domination":
        return {e - {step["vertex"]} for e in edges}
    if step["rule"] == "edge-domination":
        return edges - {frozenset(step["edge"])}
    return {e for e in edges if e.isdisjoint(step["pick"])}
