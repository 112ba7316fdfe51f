"""The workbook stream inside an XLS file's container ([MS-CFB]).

xlrd can open the container itself, but a damaged one whose sectors form a ring never lets it go.
"""

import struct
from collections.abc import Sequence

_LAST_SECTOR = 0xFFFFFFFA
_ENTRY_SIZE, _MINI_SECTOR, _STREAM = 128, 64, 2


def _numbers(content: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)


def _follow(content: bytes, size: int, links: Sequence[int], sector: int) -> bytes:
    sectors: list[bytes] = []
    while sector <= _LAST_SECTOR:
        if len(sectors) * size > len(content):
            raise ValueError("The sectors form a ring.")
        sectors.append(content[sector * size : (sector + 1) * size])
        sector = links[sector]
    return b"".join(sectors)


def workbook_stream(file: bytes) -> bytes:
    """Raises ValueError, LookupError or struct.error if there is none."""
    size = {9: 512, 12: 4096}[file[30]]
    directory, _, cutoff, mini_table, _, more_tables = struct.unpack_from("<6I", file, 48)
    body = file[size:]
    tables = list(_numbers(file[76:512]))
    while more_tables <= _LAST_SECTOR and len(tables) * size <= len(body):
        *listed, more_tables = _numbers(body[more_tables * size : (more_tables + 1) * size])
        tables += listed or [0]
    used = [table for table in tables if table <= _LAST_SECTOR][: len(body) // size**2 * 4 + 8]
    links = _numbers(b"".join(body[table * size : (table + 1) * size] for table in used))
    entries = _follow(body, size, links, directory)
    for at in range(0, len(entries), _ENTRY_SIZE):
        name = entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0]
        if entries[at + 66] == _STREAM and name.lower() in ("workbook", "book"):
            start, length = struct.unpack_from("<2I", entries, at + 116)
            if length >= cutoff:
                return _follow(body, size, links, start)[:length]
            small = _follow(body, size, links, struct.unpack_from("<I", entries, 116)[0])
            mini_links = _numbers(_follow(body, size, links, mini_table))
            return _follow(small, _MINI_SECTOR, mini_links, start)[:length]
    raise ValueError("The container holds no workbook.")
