"""The whole joint, after VDI 2230 Part 1 or Shigley.

`prepare` resolves a joint once, and `evaluate` puts one load on it. `assessment` joins the steps.
"""
