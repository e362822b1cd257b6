"""Bytes in and out: compression, encodings, archives and safe saving."""
