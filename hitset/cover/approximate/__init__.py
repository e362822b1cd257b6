"""Veldt's NeighborCover, the classic 2-approximations beside it, and the problems it carries to."""
