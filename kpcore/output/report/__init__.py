"""One offline page that tells a collaborator what was read, what was found, and how."""
