"""Excel workbooks: a live calculator, recorded values, and the empty batch template."""
