"""The pattern check: loads shared among several bolts, and the joint check for each."""
