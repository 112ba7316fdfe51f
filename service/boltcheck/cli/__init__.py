"""The boltcheck command."""
