"""The tuned search: a plan, its tasks, and the threads or cluster that run them."""
