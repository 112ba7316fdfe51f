"""A report as one HTML file that needs no script and no other file."""

from base64 import b64encode
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from boltcheck.reports.document import Report

POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
"""All that a report or a chart needs, as a Content-Security-Policy."""


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("boltcheck.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["base64"] = lambda svg: b64encode(svg.encode()).decode()
    return environment.get_template("report.html")


def as_html(report: Report) -> bytes:
    return _template().render(report=report, policy=POLICY).encode()
