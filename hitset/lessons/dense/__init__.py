"""The chapter on densest subhypergraph and minimum union."""
