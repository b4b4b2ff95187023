"""What can be said about a graph and its cliques, beyond finding them."""
