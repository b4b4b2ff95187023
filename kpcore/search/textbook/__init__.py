"""Each published algorithm in plain Python, one a file. Adding a file adds an algorithm."""
