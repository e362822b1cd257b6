"""Each rule as a paper would state it, with its guarantee and running time, by lesson."""

_HITTING = (
    "E is the set of edges, and E(v) the set of those that hold v, so deg(v) = |E(v)|. OPT is the "
    "optimum before the step, and OPT′ the optimum after it. Picking v removes all of E(v). The "
    "times are for edges of bounded size."
)
_COVER = (
    "N(v) is the set of neighbours of v, and N(S) that of the vertices outside S with a neighbour "
    "in S. The graph has n vertices and m edges. OPT is the size of a minimum cover before the "
    "step, and OPT′ after it."
)
_FEEDBACK = (
    "N⁻(v) is the set of predecessors of v, and N⁺(v) that of its successors. N₁⁻ and N₁⁺ count "
    "only one-way arcs. The graph has n vertices and m arcs. OPT is the optimum before the step, "
    "and OPT′ after it."
)
_BUDGET = (
    "The input has n vertices, m edges and a budget k. It is a yes-instance if at most k vertices "
    "hit every edge. OPT is the optimum."
)
_CYGAN = "Cygan et al., Parameterized Algorithms"
_DENSE = "The hypergraph has n vertices and m edges, and deg(v) edges hold the vertex v."
_CHLAMTAC = "Chlamtáč and others, “The Densest k-Subhypergraph Problem”,"
_LE = "Khoa Le's bachelor's thesis, rule"
_XIAO = "Xiao and Nagamochi."


def _formal(notation: str, rule: str, guarantee: str, time: str, source: str) -> dict[str, str]:
    parts = {"Rule": rule, "Guarantee": guarantee, "Running time": time}
    return parts | {"Notation": notation, "Source": source}


def _approximate(cost: int, proves: int) -> str:
    return f"OPT′ ≤ OPT − {proves}, at a cost of {cost}: a local ratio of {cost / proves:g}."


FORMAL = {
    "search-tree": _formal(
        _BUDGET,
        "With no edge, answer yes. Else, with k = 0, answer no. Else take an edge e, and answer "
        "yes if, for some v ∈ e, the edges without v are a yes-instance for k − 1.",
        "The answer is right. With edges of at most d vertices, the tree has at most dᵏ leaves.",
        "O(3ᵏ · m) for d = 3.",
        f"{_CYGAN}, chapter 3.",
    ),
    "buss-kernel": _formal(
        _BUDGET,
        "In a graph, while k > 0 and some v has deg(v) > k, pick v and lower k by 1. Then answer "
        "no if more than k² edges are left.",
        "The answer does not change. At most k² edges are left, with at most 2k² vertices in them.",
        "O(k · m), if the degrees are counted anew after each pick.",
        f"Buss and Goldsmith; {_CYGAN}, chapter 2.",
    ),
    "lp-kernel": _formal(
        _BUDGET,
        "In a graph, minimise Σ x(v), where x(u) + x(v) ≥ 1 for every edge and each x(v) is 0, ½ "
        "or 1. Answer no if Σ x(v) > k. Else pick the vertices at 1, lower k by their number, and "
        "erase those at 0.",
        "The answer does not change, and at most 2k vertices are left.",
        "O(m · √n), by one maximum matching with Hopcroft and Karp's method.",
        f"Nemhauser and Trotter; {_CYGAN}, chapter 2.",
    ),
    "sunflower-kernel": _formal(
        _BUDGET,
        "Let k + 1 edges have e ∩ f = C for every two of them. If C is empty, answer no. Else "
        "replace all edges that hold C by the edge C.",
        "The sets of at most k vertices that hit every edge do not change. With edges of at most "
        "d vertices, at most d! · kᵈ edges are left: 6k³ for d = 3.",
        "O(k · m²) to find one sunflower, by collecting petals for each possible core.",
        f"The lemma is Erdős and Rado's; {_CYGAN}, chapter 2.",
    ),
    "size-for-ratio": _formal(
        "The graph has m edges. Its optimum is k, and it is a kernel of at most 2k vertices.",
        "Pick both ends of t edges that share no vertex. Solve the rest exactly.",
        "The rest has at most 2(k − t) vertices, and the cover has at most k + t.",
        "O(2ᵏ⁻ᵗ · m), with the search tree.",
        "Fellows, Kulik, Rosamond and Shachnai, on fidelity preserving transformations.",
    ),
    "weighted-local-ratio": _formal(
        "w(v) is the weight that v has left. There are m edges, each of at most d vertices.",
        "For each edge e in turn, let ε be the least w(v) with v ∈ e, and subtract ε from w(v) for "
        "all v ∈ e. Pick the vertices with w(v) = 0.",
        "Σ ε is a lower bound, and the picks weigh at most d · Σ ε.",
        "O(d · m).",
        "Bar-Yehuda and Even.",
    ),
    "tiny-edge": _formal(
        _HITTING,
        "If {x} ∈ E, pick x.",
        "OPT′ = OPT − 1, at a cost of 1. The rule is exact.",
        "O(1) to test a vertex x.",
        f"{_LE} Tiny.",
    ),
    "vertex-domination": _formal(
        _HITTING,
        "If x ≠ y and ∅ ≠ E(x) ⊆ E(y), replace each e ∈ E(x) by e ∖ {x}.",
        "OPT′ = OPT, at no cost. The rule is exact.",
        "O(deg(x)) to test a vertex x: intersect its edges.",
        f"{_LE} VD.",
    ),
    "edge-domination": _formal(
        _HITTING,
        "If e, f ∈ E and f ⊊ e, remove e from E.",
        "The hitting sets stay the same, so OPT′ = OPT. The rule is exact.",
        "O(deg(x)²) to compare all edges at a vertex x.",
        f"{_LE} ED.",
    ),
    "small-edge": _formal(
        _HITTING,
        "If {x, y} ∈ E, pick x and y.",
        _approximate(2, 1),
        "O(deg(x)) to test a vertex x.",
        f"{_LE} Small.",
    ),
    "approx-vertex-domination": _formal(
        _HITTING,
        "If {x, y, z} ∈ E and E(x) ⊆ E(y) ∪ E(z), pick y and z.",
        _approximate(2, 1),
        "O(deg(x)²) to test a vertex x.",
        f"{_LE} AVD.",
    ),
    "approx-double-vertex-domination": _formal(
        _HITTING,
        "If e = {x, y, a} ∈ E, b ∉ e, E(x) ∪ E(y) ⊆ E(a) ∪ E(b), and neither E(x) nor E(y) is a "
        "subset of E(a), pick a and b.",
        _approximate(2, 1),
        "O(deg(x) + deg(y)) to test an edge e with a choice of a.",
        f"{_LE} ADVD.",
    ),
    "small-edge-degree-2": _formal(
        _HITTING,
        "If E(v) = {{x, v}, {v, y, z}}, and g ∈ E has |g| = 3, g ∩ {y, z} ≠ ∅ and g ∩ {x, v} = ∅, "
        "pick x and all of g. Where no smaller g exists, a larger one counts too.",
        f"{_approximate(4, 2)} A larger g costs |g| + 1.",
        "O(deg(y) + deg(z)) to test a vertex v.",
        f"{_LE} SED2.",
    ),
    "small-edge-degree-2-star": _formal(
        _HITTING,
        "If E(v) = {{x, v}, {v, y, z}}, and g ∈ E has |g| = 2, g ∩ {y, z} ≠ ∅ and g ∩ {x, v} = ∅, "
        "pick x and all of g.",
        _approximate(3, 2),
        "O(deg(y) + deg(z)) to test a vertex v.",
        f"{_LE} SED2*.",
    ),
    "small-triangle": _formal(
        _HITTING,
        "If {x, y}, {y, z}, {x, z} ∈ E, pick x, y and z.",
        _approximate(3, 2),
        "O(deg(x)²) to test a vertex x.",
        f"{_LE} Tri.",
    ),
    "extended-triangle": _formal(
        _HITTING,
        "If v, x, y, z are different, {y, z}, {y, v, x} ∈ E, and some g ∈ E has z ∈ g ⊆ {z, v, x}, "
        "pick v, x, y and z.",
        _approximate(4, 2),
        "O(deg(y) · deg(z)) to test an edge {y, z}.",
        f"{_LE} ETri.",
    ),
    "fallback": _formal(
        _HITTING,
        "If no other rule applies, take an edge e ∈ E of least size, and pick all its vertices.",
        "OPT′ ≤ OPT − 1, at a cost of |e|: a local ratio of |e|.",
        "O(1) to find an edge, if the edges are kept by size.",
        f"{_LE} F3.",
    ),
    "clique": _formal(
        _HITTING,
        "Let t be 2 or 3, and K a set of k > t vertices in which every t contain an edge. Pick all "
        "of K, except for members whose edges the picked ones hit.",
        "OPT′ ≤ OPT − (k − t + 1), at a cost of at most k. With t − 1 members spared, the step is "
        "exact.",
        "O(k^t) to test a set K. A largest clique is hard to find, so only a few are grown.",
        "This project. The rule is not in the thesis.",
    ),
    "cover-pendant": _formal(
        _COVER,
        "If N(v) = {u}, pick u.",
        "OPT′ = OPT − 1.",
        "O(1) to test a vertex v.",
        "Hespe, Lamm, Schulz and Strash, “WeGotYouCovered”, section 4.1.",
    ),
    "cover-fold": _formal(
        _COVER,
        "If N(v) = {u, w}, and u and w are not adjacent, replace u, v and w by one vertex v′ with "
        "N(v′) = N({u, v, w}).",
        "OPT′ = OPT − 1. To lift a cover: if it holds v′, replace that by u and w; if not, add v.",
        "O(1) to test a vertex v, and O(deg(u) + deg(w)) to merge.",
        "Chen, Kanj and Jia.",
    ),
    "cover-twin": _formal(
        _COVER,
        "Let u ≠ v and N(u) = N(v) = T with |T| = 3. If two vertices of T are adjacent, pick T. "
        "If not, replace T, u and v by one vertex v′ with N(v′) = N(T) ∖ {u, v}.",
        "OPT′ = OPT − 3 after picking, and OPT − 2 after merging. To lift a cover: if it holds "
        "v′, replace that by T; if not, add u and v.",
        "Linear in the degrees of T, to test a vertex v and to merge.",
        _XIAO,
    ),
    "cover-funnel": _formal(
        _COVER,
        "If u ∈ N(v) and N(v) ∖ {u} is a clique, pick C = N(u) ∩ N(v), remove u and v, and join "
        "all of A = N(v) ∖ C ∖ {u} to all of B = N(u) ∖ C ∖ {v}.",
        "OPT′ = OPT − 1 − |C|. To lift a cover: add u if it holds all of A, and else v.",
        "O(deg(v)²) to test a vertex v, and O(deg(u) · deg(v)) to add the edges.",
        _XIAO,
    ),
    "cover-desk": _formal(
        _COVER,
        "Let a, b, c, d be a 4-cycle with no chord and no degree below 3. Let A = N({a, c}) ∖ "
        "{b, d} and B = N({b, d}) ∖ {a, c}. If |A| ≤ 2, |B| ≤ 2 and A ∩ B = ∅, remove the cycle, "
        "and join all of A to all of B.",
        "OPT′ = OPT − 2. To lift a cover: add b and d if it holds all of A, and else a and c.",
        "O(1) to test a vertex a, since each corner has at most four neighbours.",
        _XIAO,
    ),
    "cover-lp": _formal(
        _COVER,
        "Minimise the sum of all x(v), where 0 ≤ x(v) ≤ 1, and x(u) + x(v) ≥ 1 for each edge "
        "{u, v}. Take an optimum with all values in {0, ½, 1}. Pick the set H of vertices at 1, "
        "and remove those at 0.",
        "OPT′ = OPT − |H|. At most 2 · OPT′ vertices are left.",
        "O(nm) for the whole graph, by one maximum matching between two copies of its vertices.",
        "Nemhauser and Trotter, as improved by Iwata, Oka and Yoshida.",
    ),
    "cover-unconfined": _formal(
        _COVER,
        "Let S = {v}. Look for u ∈ N(S) with |N(u) ∩ S| = 1 and W = N(u) ∖ N(S) ∖ S as small as "
        "possible. If W = ∅, pick v. If W = {w}, add w to S and look again. Otherwise, or if there "
        "is no such u, the rule does not apply.",
        "OPT′ = OPT − 1.",
        "Linear in the edges at S and N(S), apart from sorting, to test a vertex v.",
        "Xiao and Nagamochi, in the form of Akiba and Iwata.",
    ),
    "feedback-degree-0": _formal(
        _FEEDBACK,
        "If N⁻(v) = ∅ or N⁺(v) = ∅, remove v and its arcs.",
        "The cycles stay the same, so OPT′ = OPT.",
        "O(1) to test a vertex v.",
        "Levy and Low, rules IN0 and OUT0.",
    ),
    "feedback-degree-1": _formal(
        _FEEDBACK,
        "If N⁻(v) = {u} and u ≠ v, remove v, and add an arc u → w for each w ∈ N⁺(v). The same "
        "holds with all arcs reversed.",
        "OPT′ = OPT, and every solution of what is left is a solution of the input.",
        "O(1) to test a vertex v, and O(deg(v)) to merge, apart from sorting.",
        "Levy and Low, rules IN1 and OUT1.",
    ),
    "feedback-loop": _formal(
        _FEEDBACK,
        "If v ∈ N⁺(v), pick v.",
        "OPT′ = OPT − 1.",
        "O(1) to test a vertex v.",
        "Levy and Low, rule LOOP.",
    ),
    "feedback-pie": _formal(
        _FEEDBACK,
        "Let G₁ be the graph of the one-way arcs. Remove each arc u → v of G₁ for which G₁ has no "
        "path from v to u.",
        "The solutions stay the same, so OPT′ = OPT.",
        "O(n + m) for the whole graph, apart from sorting: find the groups of vertices that all "
        "reach one another in G₁ (its strongly connected components).",
        "Lin and Jou, rule PIE.",
    ),
    "feedback-dome": _formal(
        _FEEDBACK,
        "If u → v is one-way, and N₁⁻(u) ⊆ N⁻(v) or N₁⁺(v) ⊆ N⁺(u), remove u → v.",
        "The solutions stay the same, so OPT′ = OPT.",
        "O(deg(u) + deg(v)) to test an arc.",
        "Lin and Jou, rule DOME.",
    ),
    "feedback-domination": _formal(
        _FEEDBACK,
        "Let v have no loop, and let T = N⁻(u) ∩ N⁺(u) hold v. If N⁻(v) ∖ {u} ⊆ T or "
        "N⁺(v) ∖ {u} ⊆ T, pick u.",
        "OPT′ = OPT − 1.",
        "O(deg(v)²) to test a vertex v.",
        "It includes Lin and Jou's rule CORE.",
    ),
    "feedback-chord": _formal(
        _FEEDBACK,
        "If u → v is one-way, and every path of one-way arcs from v to u holds a vertex of "
        "(N⁺(u) ∪ N⁻(v)) ∖ {u, v}, remove u → v.",
        "The solutions stay the same, so OPT′ = OPT.",
        "O(n + m) to test an arc, by one search from v. The solver gives a search up after about "
        "40 vertices, and then keeps the arc.",
        "It extends Lin and Jou's rule DOME.",
    ),
    "dense-bound": _formal(
        _DENSE,
        "If every edge has three vertices, add up the k largest degrees, and divide by 3.",
        "No k vertices have more edges inside. The solver first lowers each degree to at most "
        "(k − 1)(k − 2) ÷ 2, the most edges that a vertex can have inside k vertices.",
        "O(m + n log n).",
        "A standard counting argument.",
    ),
    "dense-peeling": _formal(
        _DENSE,
        "Let S be all vertices. While |S| > k, remove a vertex that lies in fewest edges e ⊆ S.",
        "None.",
        "O(m) for each removal, if the degrees are counted anew.",
        "A standard heuristic.",
    ),
    "dense-thirds": _formal(
        _DENSE,
        "K1 is the k/3 vertices of largest degree. K2 is the k/3 vertices v with the most edges "
        "{v, x, y} that have x ∈ K1. K3 is the k/3 vertices v with the most edges {v, x, y} that "
        "have x ∈ K1 and y ∈ K2. Pick all three sets.",
        "None alone. With four other methods, a factor of O(n^(4/5)).",
        "O(m + n log n).",
        f"{_CHLAMTAC} Algorithm 2.",
    ),
    "minimum-union": _formal(
        _DENSE,
        "While fewer than p − √m edges are taken, take a set F of the other edges with the "
        "largest |F| ÷ |∪F|. Then take the smallest other edges, until there are p.",
        "The union is at most 2√m times the optimum.",
        "Polynomial: at most p rounds, each of which finds F by a sequence of minimum cuts.",
        f"{_CHLAMTAC} Algorithm 1.",
    ),
}
