"""The tuned bitset engine: reduce, split into tasks, run kernels, collect.

Importing `kpcore.engine.solve` loads numba, so it is imported only when a search needs it.
"""
