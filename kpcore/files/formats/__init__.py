"""Graph formats that are no tables, one a file. `graph_formats` lists every format."""
