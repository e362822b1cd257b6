"""The course's terms. A comma parts the forms of one term."""

GLOSSARY = {
    # Hitting set
    "vertex, vertices": "One of the things that can be picked. It is drawn as a labelled circle.",
    "edge": "A set of vertices. An edge of one is drawn as a ring, an edge of two as a bar or a "
    "line, and a larger edge as a shaded web with a corner at each of its vertices.",
    "hypergraph": "Some vertices, and some edges made of them.",
    "degree": "The number of edges that hold a vertex.",
    "pick": "To put a vertex into the solution.",
    "hit": "A vertex hits every edge that holds it.",
    "hitting set": "A set of vertices that hits every edge.",
    "solution": "A set of vertices that does what the problem asks, whether or not it is a best "
    "one.",
    "optimum, optimal": "The optimum is the best value that any solution has, usually the least "
    "size. A solution with that value is optimal.",
    "reduction rule": "A test for a small pattern, and a way to make the input smaller wherever "
    "that pattern is found.",
    "step, run": "A step is one use of a rule. A run is a sequence of steps that ends with a "
    "solution.",
    "exact": "A rule is exact if an optimal solution can still be reached after each of its steps.",
    "approximate": "A rule is approximate if it may pick more vertices than an optimal solution "
    "would, but only by a known factor.",
    "safe": "A rule is safe if its promise always holds: an exact rule keeps an optimal solution "
    "within reach, and an approximate rule lowers the optimum by at least what it proves.",
    "dominate, domination": "In a hypergraph, `y` dominates `x` if every edge that holds `x` also "
    "holds `y`. In general, one thing dominates another if it makes the other needless.",
    "erase": "To decide that a vertex will not be picked, and take it out of the input.",
    "drop": "To take an edge or an arc out of the input, without picking anything.",
    "lower bound": "A number that is proven to be no larger than the optimum.",
    "upper bound": "A number that is proven to be no smaller than the optimum.",
    "ratio": "The size of a solution, divided by a lower bound. With a ratio of 1.5, the solution "
    "is at most 1.5 times as large as an optimal one.",
    "witness, witnesses": "The edges that justify a step: every solution needs a certain number "
    "of vertices to hit them.",
    "cost": "What a step adds to the size of the solution.",
    "prove": "A step proves b if the optimum of what is left is at least b below the optimum "
    "before the step. These numbers add up to the run's lower bound.",
    "local-ratio": "The argument that if no step costs more than r times what it proves, then the "
    "whole run has a ratio of at most r.",
    "self-monitoring": "Said of an algorithm that works out a lower bound as it goes, and so "
    "knows the ratio of each of its runs.",
    "precedence": "The fixed order in which the rules are tried.",
    "strategy": "A plan that says which rule is tried next, and how often in a row.",
    "fallback": "The rule that picks a whole edge when no other rule applies.",
    "greedy": "Said of a method that always takes what looks best at the moment. For hitting "
    "set, that is a vertex that hits the most edges not yet hit.",
    "checker": "A short program, apart from the solver, that tests the proof of every step.",
    # Graphs
    "graph": "A hypergraph in which every edge has two vertices, its ends.",
    "adjacent, neighbour": "Two vertices are adjacent if an edge joins them. Each is then a "
    "neighbour of the other.",
    "triangle": "Three vertices of which every two are adjacent.",
    "clique": "A set of vertices of which every two are adjacent.",
    "induced path": "Here, three vertices of which one is adjacent to the other two, while those "
    "two are not adjacent.",
    # What rules are for
    "budget": "The largest number k of vertices that a solution may have.",
    "decision problem": "A problem whose answer is yes or no. Here: is there a hitting set of at "
    "most k vertices?",
    "certificate": "Evidence for a yes that can be checked fast, such as a hitting set within the "
    "budget.",
    "brute force": "Trying every candidate for a solution, one after the other.",
    "polynomial time": "A number of steps that is at most some fixed power of the input's size.",
    "NP-hard": "A problem is NP-hard if solving it in polynomial time would do the same for every "
    "problem whose yes always has a short certificate. No such algorithm is known.",
    "parameter": "A number that comes with the input, such as the budget k. The running time is "
    "measured against it, as well as against the input's size.",
    "3-Hitting-Set": "Hitting set where no edge has more than three vertices.",
    "branch": "To try each of a few choices in turn, where one of them must be right.",
    "search tree": "A drawing of all tries of a search. Each try hangs below the one it continues.",
    "leaf, leaves": "A try in a search tree that is not continued.",
    "fixed-parameter tractable": "Said of a problem that can be solved in polynomial time "
    "multiplied by a factor that depends on the parameter alone, such as 3ᵏ.",
    "sunflower, core, petal": "A sunflower is a group of edges of which every two share the same "
    "vertices, its core. The rest of each edge is a petal. The core may be empty.",
    "sunflower lemma": "Among more than 6k³ edges of at most three vertices, there is always a "
    "sunflower with k + 1 petals.",
    "weight": "The price of picking a vertex. With weights, the optimum is the least total weight "
    "of a solution.",
    # Vertex cover
    "vertex cover, cover": "A set of vertices that holds at least one end of every edge of a "
    "graph. A vertex covers the edges that end in it.",
    "minimum cover": "A vertex cover with as few vertices as possible.",
    "kernel": "The smaller input that is left when no exact rule applies any more. In the "
    "strict sense, it is made in polynomial time, and its size has a limit that depends on k "
    "alone.",
    "pendant": "A vertex with exactly one neighbour.",
    "independent": "A set of vertices is independent if no two of them are adjacent.",
    "matching": "A set of edges of which no two share a vertex. Each needs a pick of its own.",
    "linear programme, LP": "A problem that asks for numbers, fractions allowed, that meet some "
    "inequalities between sums and have the best total. It can be solved quickly.",
    "crown": "An independent set, with all its neighbours, if a matching gives each of those "
    "neighbours a partner of its own in the set.",
    "merge": "To replace several vertices by one, which takes over their edges or arcs.",
    "fold": "To merge a vertex with its only two neighbours, where those are not adjacent.",
    "lifting": "Turning a solution of the reduced input into a solution of the original, by "
    "undoing the steps from last to first.",
    "twin": "Here, one of two vertices that have the same three neighbours, and no others.",
    "alternatives": "Two sets of vertices, such that some minimum cover holds all of one and none "
    "of the other.",
    "funnel": "A vertex `v` and a neighbour `u`, where the other neighbours of `v` form a clique.",
    "4-cycle": "Four vertices joined in a ring by four edges.",
    "chord": "An edge or arc between two vertices of a cycle that is not part of the cycle.",
    "desk": "A 4-cycle with no chord, where each corner has a neighbour off the cycle, each pair "
    "of opposite corners has at most two, and the two pairs share none.",
    "unconfined": "A vertex is unconfined if supposing that no minimum cover holds it leads to a "
    "contradiction, by the test of that name.",
    # Feedback vertex set
    "arc": "An arrow from one vertex, its tail, to another, its head.",
    "directed graph": "Some vertices, and some arcs between them.",
    "path": "A sequence of vertices in which an edge or an arc leads from each to the next.",
    "cycle": "A path that leads back to the vertex where it began.",
    "feedback vertex set": "A set of vertices whose removal leaves no cycle.",
    "topological order": "An order of the vertices in which every arc points forward. There is "
    "one exactly when there is no cycle.",
    "predecessor, successor": "With an arc from `u` to `v`, `u` is a predecessor of `v`, and `v` "
    "is a successor of `u`.",
    "loop": "An arc from a vertex to itself.",
    "two-way, one-way": "An arc is two-way if the opposite arc is there too, and else one-way. A "
    "one-way predecessor or successor is one by a one-way arc.",
    "shortcut": "An arc that skips some vertices of a cycle, and so closes a shorter cycle.",
    "IN0, OUT0, IN1, OUT1": "The rules for a vertex with no arc, or just one arc, in or out.",
    "PIE": "The rule that drops the one-way arcs that lie on no cycle of one-way arcs.",
    "DOME": "The rule that drops a one-way arc if every cycle through it can skip one of its ends.",
    # Dense parts
    "inside": "In the dense problems, an edge is inside a set if all its vertices are in the set.",
    "densest k-subhypergraph": "The problem of picking k vertices with the most edges inside.",
    "minimum p-union": "The problem of getting p edges inside with the fewest vertices.",
    "union": "All vertices that lie in at least one of some edges.",
    "peeling": "Starting with all vertices, and removing one of least degree again and again.",
    "density": "For a set of edges, their number divided by the number of vertices in their union.",
    "heuristic": "A method that often does well, and promises nothing.",
}
