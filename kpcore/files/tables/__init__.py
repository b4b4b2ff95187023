"""From cells to vertices and edges: separators, workbooks, headers, columns and layouts."""
