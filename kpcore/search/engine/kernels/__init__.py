"""All that numba compiles, and nothing else. Any edit here compiles everything again."""
