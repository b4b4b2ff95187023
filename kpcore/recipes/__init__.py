"""Graphs made from a recipe: generators, and builders from sets, records or correlations."""
