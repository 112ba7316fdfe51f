"""The catalogue and the audit log, both append-only."""

from alembic import op

revision = "0001"
down_revision = None

TABLES = """
CREATE TABLE catalogue_revisions (
    revision integer PRIMARY KEY,
    created_at timestamptz NOT NULL DEFAULT now(),
    author text NOT NULL,
    reason text NOT NULL
);
CREATE TABLE catalogue_entries (
    kind text NOT NULL,
    name text NOT NULL,
    revision integer NOT NULL REFERENCES catalogue_revisions,
    body text NOT NULL,
    retired boolean NOT NULL,
    shipped boolean NOT NULL,
    PRIMARY KEY (kind, name, revision)
);

CREATE TABLE audit_records (
    id uuid PRIMARY KEY,
    created_at timestamptz NOT NULL,
    kind text NOT NULL,
    verdict text NOT NULL,
    conclusive boolean NOT NULL,
    summary text NOT NULL,
    governing text,
    safety_factor double precision,
    grade text,
    uses text[] NOT NULL,
    part_number text,
    revision text,
    assembly text,
    caller text NOT NULL,
    batch_id uuid,
    batch_row integer,
    idempotency_key text,
    catalogue_revision integer NOT NULL,
    digest text NOT NULL,
    answer text NOT NULL,
    evidence text NOT NULL
);
CREATE INDEX audit_records_by_kind ON audit_records (kind, id);
CREATE INDEX audit_records_by_verdict ON audit_records (verdict, id);
CREATE INDEX audit_records_inconclusive ON audit_records (id) WHERE NOT conclusive;
CREATE INDEX audit_records_by_grade ON audit_records (grade, id) WHERE grade IS NOT NULL;
CREATE INDEX audit_records_by_part_number ON audit_records (part_number, id)
    WHERE part_number IS NOT NULL;
CREATE INDEX audit_records_by_revision ON audit_records (revision, id) WHERE revision IS NOT NULL;
CREATE INDEX audit_records_by_assembly ON audit_records (assembly, id) WHERE assembly IS NOT NULL;
CREATE INDEX audit_records_by_batch_id ON audit_records (batch_id, id) WHERE batch_id IS NOT NULL;
CREATE UNIQUE INDEX audit_records_once_per_key ON audit_records (caller, idempotency_key)
    WHERE idempotency_key IS NOT NULL;

CREATE TABLE audit_chain (
    sequence bigint PRIMARY KEY,
    record_id uuid NOT NULL UNIQUE,
    hash text NOT NULL
);
"""

# lz4 is several times quicker than the default, but not every server is built with it.
# Compressing stops once two rows fit a page: for a bolt check, a third would not fit anyway.
COMPRESSION = """
DO $$ BEGIN
    ALTER TABLE audit_records
        ALTER answer SET COMPRESSION lz4, ALTER evidence SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN NULL;
END $$;
ALTER TABLE audit_records ALTER answer SET STORAGE MAIN, ALTER evidence SET STORAGE MAIN;
ALTER TABLE audit_records SET (toast_tuple_target = 4000);
"""

# The lock lasts until the caller commits. Linking inside the server spares it a round trip.
LINK = """
CREATE FUNCTION audit_link(ids uuid[], digests text[]) RETURNS SETOF audit_chain
LANGUAGE plpgsql STRICT AS $$
DECLARE
    newest bigint;
    previous text;
    hashes text[] := '{}';
    digest text;
    n integer := 0;
BEGIN
    PERFORM pg_advisory_xact_lock(7092006960438010977);
    SELECT sequence, hash INTO newest, previous FROM audit_chain ORDER BY sequence DESC LIMIT 1;
    newest := coalesce(newest, 0);
    previous := coalesce(previous, repeat('0', 64));
    FOREACH digest IN ARRAY digests LOOP
        n := n + 1;
        previous := encode(
            sha256(convert_to((newest + n)::text || ':' || previous || ':' || digest, 'UTF8')),
            'hex'
        );
        hashes[n] := previous;
    END LOOP;
    RETURN QUERY
        INSERT INTO audit_chain (sequence, record_id, hash)
        SELECT newest + link.place, link.id, link.hash
        FROM unnest(ids, hashes) WITH ORDINALITY AS link (id, hash, place)
        RETURNING *;
END $$;
"""

REFUSE_CHANGE = """
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only: ' || TG_OP || ' is refused';
END $$;
"""

APPEND_ONLY = """
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table}
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
ALTER TABLE {table} ENABLE ALWAYS TRIGGER append_only;
"""


def upgrade() -> None:
    run = op.get_bind().exec_driver_sql
    for script in (TABLES, COMPRESSION, LINK, REFUSE_CHANGE):
        run(script)
    for table in ("catalogue_revisions", "catalogue_entries", "audit_records", "audit_chain"):
        run(APPEND_ONLY.format(table=table))
