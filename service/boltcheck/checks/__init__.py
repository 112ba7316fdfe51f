"""The kinds of check. Each has a request, its results and a `run`; none does I/O."""
