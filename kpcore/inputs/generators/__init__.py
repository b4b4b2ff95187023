"""Graphs made from a few numbers and a seed. `generator_list` names them."""
