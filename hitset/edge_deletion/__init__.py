"""Three problems that delete edges until no two conflict: vertex covers of a graph never built."""
