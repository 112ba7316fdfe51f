from hashlib import sha256

from procrastinate.schema import SchemaManager

# Of sql/schema.sql in Procrastinate 3.10.0.
RELEASED = "c70ec4b400a60ad9592787653aae5ae77ae41bf801d56b5bd2712751a07f2009"


def test_the_queues_schema_is_the_one_that_existing_databases_have():
    found = sha256(SchemaManager.get_schema().encode()).hexdigest()
    assert found == RELEASED, "Existing databases need a revision: see docs/architecture.md."
