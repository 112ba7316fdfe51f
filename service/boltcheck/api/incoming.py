"""What routes take from a request: its body within a limit, its key, and the running instance."""

from typing import Any

from fastapi import HTTPException, Request

from boltcheck.audit.instance import Instance
from boltcheck.refusal import Refusal, quoted

MEGABYTE = 2**20
LARGEST_BODY = MEGABYTE
LONGEST_KEY = 255


def instance_of(request: Request) -> Instance:
    instance: Instance = request.app.state.instance
    return instance


def media_type(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


def too_large(limit: int) -> HTTPException:
    return HTTPException(413, f"The body is larger than {limit // MEGABYTE} MB, the limit here.")


async def read_body(request: Request, limit: int = LARGEST_BODY) -> bytes:
    """Stops reading as soon as the body is known to be above `limit`."""
    stated = request.headers.get("content-length", "")
    if stated.isascii() and stated.isdigit() and (len(stated) > 18 or int(stated) > limit):
        raise too_large(limit)
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise too_large(limit)
    return bytes(body)


async def read_json_body(request: Request, limit: int = LARGEST_BODY) -> bytes:
    """The body, for `strict_json.read_json`, if it is declared as JSON or not declared at all."""
    declared = media_type(request)
    if declared not in ("application/json", "") and not declared.endswith("+json"):
        detail = f"Send the header Content-Type: application/json, not {quoted(declared)}."
        raise HTTPException(415, detail)
    if encoding := request.headers.get("content-encoding", "").replace("identity", ""):
        raise HTTPException(415, f"Send the body as it is, not as {quoted(encoding)}.")
    return await read_body(request, limit)


def idempotency_key(request: Request) -> str | None:
    key = request.headers.get("idempotency-key")
    if key is None or (0 < len(key) <= LONGEST_KEY and key.isascii() and key.isprintable()):
        return key
    raise Refusal.at("/Idempotency-Key", f"Use 1 to {LONGEST_KEY} printable ASCII characters.")


IDEMPOTENCY_KEY: dict[str, Any] = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "Any unique text. A retry with the same key and body gets the first answer "
    "again; the same key with another body is refused. Keys do not expire.",
    "schema": {"type": "string", "minLength": 1, "maxLength": LONGEST_KEY},
}
"""The header as an OpenAPI parameter."""
