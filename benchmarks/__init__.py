"""Ratios measured within one run, with durability on. docs/performance.md has the method."""
