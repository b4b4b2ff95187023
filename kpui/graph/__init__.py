"""The panels of the Graph page: getting a graph, and looking it over."""
