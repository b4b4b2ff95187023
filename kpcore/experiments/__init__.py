"""Algorithms side by side: on one graph, over a sweep, and in the papers' experiments."""
