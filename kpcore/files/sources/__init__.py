"""Well-known downloads: a file for each database, and the one reader that they share."""
