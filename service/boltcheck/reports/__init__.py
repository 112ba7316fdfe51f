"""A stored record as charts, HTML, PDF, a workbook, CSV or JUnit XML."""
