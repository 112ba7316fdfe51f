"""The bolt check: one bolt at its preload, as a spreadsheet checks it."""
