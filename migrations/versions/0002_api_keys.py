"""API keys. A revoked key keeps its row, so its name stays taken and the service stays closed."""

from alembic import op

revision = "0002"
down_revision = "0001"

KEYS = """
CREATE TABLE api_keys (
    name text PRIMARY KEY,
    role text NOT NULL,
    digest text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL DEFAULT now(),
    revoked_at timestamptz
);

CREATE TRIGGER never_removed BEFORE DELETE OR TRUNCATE ON api_keys
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
ALTER TABLE api_keys ENABLE ALWAYS TRIGGER never_removed;
"""


def upgrade() -> None:
    op.get_bind().exec_driver_sql(KEYS)
