"""API keys, their roles, and who may use a service that has none yet."""
