"""The formats of graph-drawing and network-analysis tools."""
