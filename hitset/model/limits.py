"""How large an input may be. The thesis goes up to 317,080 vertices and 2.2 million edges."""

from hitset.model.errors import LimitError

MAX_VERTICES = 5_000_000  # in a file, or generated
MAX_EDGES = 25_000_000  # also for edges derived from a graph, and for generators
MAX_MEMBERS = 100_000_000  # the sum of all edge sizes
MAX_BYTES = 640 * 2**20  # after unpacking
MAX_LINES = MAX_EDGES + 10_000  # room for a header and comments
MAX_DOCUMENT_BYTES = 256 * 2**20  # for formats that cost far more memory per byte than tables
MAX_GRAPH6_BYTES = 4 * 2**20  # networkx decodes it in one go
MAX_SETS = 3_000_000  # written as in a lecture or in Python
MAX_SHEET_CELLS = 5_000_000
MAX_NESTING = 64
MAX_PROOF_NUMBERS = 16_000_000  # in the proof of one search; past this, its bound stays trusted
MAX_COLLECTION_FILES = 1_000_000
MAX_COLLECTION_BYTES = 16 * 2**30  # after unpacking; one file is in memory at a time


def require_within(count: int, limit: int, what: str) -> None:
    """Refuse `count` things (`what` is their plural) when that is past the limit."""
    if count > limit:
        raise LimitError(f"{count:,} {what} are more than the limit of {limit:,}.")
