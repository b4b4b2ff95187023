"""A small search for each student of a course to do by hand, and the key."""
