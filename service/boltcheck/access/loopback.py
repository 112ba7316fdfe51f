"""A service without a key is for its own machine only, and not for web pages opened on it."""

import re
from collections.abc import Mapping
from functools import lru_cache
from ipaddress import IPv6Address, ip_address

from sqlalchemy import Engine

from boltcheck.access.keys import list_keys
from boltcheck.database.errors import UnusableDatabase

MAKE_A_KEY = "Make a key with `boltcheck keys create NAME --role curate`."

_HOST = re.compile(rb"(?:\[([0-9a-f:.]+)\]|([a-z0-9.]+))(?::\d{1,5})?")


@lru_cache(maxsize=64)
def is_loopback(address: str) -> bool:
    """
    >>> [is_loopback(a) for a in ("127.0.0.1", "::1", "::ffff:127.0.0.1", "0.0.0.0", "")]
    [True, True, True, False, False]
    """
    try:
        parsed = ip_address(address)
    except ValueError:
        return False
    mapped = parsed.ipv4_mapped if isinstance(parsed, IPv6Address) else None
    return (mapped or parsed).is_loopback


def require_key_to_listen(engine: Engine, address: str) -> None:
    """`address` is the IP address that the server's socket is bound to."""
    if not is_loopback(address) and not list_keys(engine):
        raise UnusableDatabase(
            f"Will not listen on {address}: there is no API key yet, so anyone on the network "
            f"could use the service. {MAKE_A_KEY} With Docker Compose, that is `docker compose "
            "run --rm boltcheck keys create NAME --role curate`. Or listen on 127.0.0.1."
        )


@lru_cache(maxsize=64)
def _is_own_host(host: bytes) -> bool:
    """Any other name may be one that a web page has pointed at 127.0.0.1."""
    match = _HOST.fullmatch(host)
    name = (match[1] or match[2]).decode() if match else ""
    return name == "localhost" or is_loopback(name)


def foreign_sign(peer: str, headers: Mapping[bytes, bytes]) -> str | None:
    """What shows that a request comes from another machine or another site, if anything does."""
    if not is_loopback(peer):
        return "This request comes from another machine."
    host = headers.get(b"host", b"").lower()
    if not _is_own_host(host):
        return "The Host header is not localhost or a loopback address."
    origin = headers.get(b"origin")
    if origin is not None and origin.lower() not in (b"http://" + host, b"https://" + host):
        return "The Origin header is that of another site."
    # An image or a frame is fetched without an Origin. A link that the user follows is let in.
    embedded = headers.get(b"sec-fetch-dest") != b"document"
    if embedded and headers.get(b"sec-fetch-site") in (b"cross-site", b"same-site"):
        return "This request was made by a page of another site."
    return None
