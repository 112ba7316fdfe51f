"""Many checks with one verdict, and background jobs."""
