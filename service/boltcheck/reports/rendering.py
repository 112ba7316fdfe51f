"""From a stored record to the bytes of a file. These run in the processes of `offload`."""

from typing import Literal

from boltcheck.audit.find import StoredCheck
from boltcheck.reports.charts.offered import charts_of
from boltcheck.reports.check_report import check_report
from boltcheck.reports.document import Report
from boltcheck.reports.html import as_html
from boltcheck.reports.pdf import as_pdf
from boltcheck.reports.recorded import RecordedCheck

Format = Literal["html", "pdf", "xlsx"]


def _document(report: Report, format: Format) -> bytes:
    return as_pdf(report) if format == "pdf" else as_html(report)


def list_charts(stored: StoredCheck) -> list[tuple[str, str, str]]:
    """The name, title and description of each."""
    return [(c.name, c.title, c.description) for c in charts_of(RecordedCheck.of(stored))]


def render_chart(stored: StoredCheck, name: str) -> str | None:
    charts = charts_of(RecordedCheck.of(stored))
    return next((chart.svg() for chart in charts if chart.name == name), None)


def render_check(stored: StoredCheck, format: Format) -> bytes:
    return _document(check_report(RecordedCheck.of(stored)), format)
