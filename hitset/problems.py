"""The one table of problems and their methods. The app and the command line read it."""

from hitset.clustering.catalog import PROBLEMS as CLUSTERING
from hitset.cover.catalog import PROBLEMS as COVER
from hitset.dense.catalog import PROBLEMS as DENSE
from hitset.edge_deletion.catalog import PROBLEMS as EDGE_DELETION
from hitset.feedback.catalog import PROBLEMS as FEEDBACK
from hitset.hitting.catalog import PROBLEMS as HITTING
from hitset.hitting.optimise import graphs
from hitset.model import InputError, Problem

PROBLEMS: dict[str, Problem] = {
    problem.id: problem
    for problem in (*HITTING, *COVER, *CLUSTERING, *EDGE_DELETION, *FEEDBACK, *DENSE)
}
graphs.register_solver("hitset.cover.portfolio:proven_cover")


def problem_named(name: str) -> Problem:
    """The problem with this id."""
    if name not in PROBLEMS:
        raise InputError(f"there is no problem {name!r}. Choose one of: {', '.join(PROBLEMS)}.")
    return PROBLEMS[name]
