"""Graphs from and to files: bytes, then tables or a format, then joining into one graph."""
