"""Every way to get a graph: `read`, `sample`, `generate`, `build` and `from_networkx`."""
