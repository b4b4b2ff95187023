"""Cliques written out. `registry` lists the formats."""
