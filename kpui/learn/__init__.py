"""The lessons of the Learn page, one a file. `lesson_list` puts them in order."""
