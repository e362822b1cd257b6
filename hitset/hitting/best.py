"""Two functions that the docs teach under this name."""

from hitset.hitting.optimise.best import improve, optimum_range

__all__ = ["improve", "optimum_range"]
