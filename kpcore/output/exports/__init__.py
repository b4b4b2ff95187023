"""Cliques as files for other programs. `clique_formats` lists them."""
