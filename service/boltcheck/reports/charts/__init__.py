"""Charts of a stored check, as SVG. Listing them does not import matplotlib."""
