"""Grades, materials and standard sizes: the entries, their snapshot and their store."""
