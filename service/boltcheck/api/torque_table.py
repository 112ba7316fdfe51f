"""Preload and torque by size, grade and friction."""

import csv
import io
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from boltcheck.api.incoming import instance_of
from boltcheck.checks.torque_table import TableQuery, TorqueTable, torque_table
from boltcheck.text import inert_cell

router = APIRouter(tags=["catalogue"])


def _as_csv(table: TorqueTable) -> str:
    """It opens with a byte order mark, without which Excel misreads N·m."""
    text = io.StringIO()
    writer = csv.writer(text)
    preload, torque = f"preload [{table.units['force']}]", f"torque [{table.units['torque']}]"
    writer.writerow(["thread", "grade", "friction", preload, torque, "warnings"])
    for row in table.rows:
        figures = (f"{float(f'{figure:.4g}'):.12g}" for figure in (row.preload, row.torque))
        names = map(inert_cell, (row.thread, row.grade))
        writer.writerow([*names, row.friction, *figures, " ".join(row.warnings)])
    return f"\ufeff{text.getvalue()}"


@router.get(
    "/v1/torque-table",
    response_model=TorqueTable,
    responses={200: {"content": {"text/csv": {"schema": {"type": "string"}}}}},
)
def get_torque_table(
    request: Request, query: Annotated[TableQuery, Query()]
) -> TorqueTable | Response:
    """The greatest preload that each bolt bears, and its torque, for the shop floor.

    A table is no check: it knows nothing of the joint, and leaves no audit record.
    """
    table = torque_table(query, instance_of(request).catalogue.refresh())
    if query.format == "json":
        return table
    headers = {"Content-Disposition": 'attachment; filename="torque-table.csv"'}
    return Response(_as_csv(table), media_type="text/csv", headers=headers)
