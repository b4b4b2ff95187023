"""The panels of the Cliques page."""
