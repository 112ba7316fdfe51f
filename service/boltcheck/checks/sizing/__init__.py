"""Sizing: the smallest standard bolts that pass the joint or pattern check."""
