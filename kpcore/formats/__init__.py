"""Reading and writing graphs, one file a format. `registry` lists them."""
