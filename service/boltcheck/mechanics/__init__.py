"""Formulas on floats in N, mm and MPa (moments in N·mm). Standard library only."""
