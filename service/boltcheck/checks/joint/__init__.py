"""The whole joint, after VDI 2230 Part 1 or Shigley.

`prepare` resolves a joint once, `evaluate` puts one load on it, and `criteria`, `torque_window`
and `describe` reduce any number of evaluations. `check` joins these steps for one request.
"""
