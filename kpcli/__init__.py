"""The `kpx` command, one file a subcommand."""
