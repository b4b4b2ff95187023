"""Ready-made graphs, shipped or downloaded. `sample_list` declares them."""
