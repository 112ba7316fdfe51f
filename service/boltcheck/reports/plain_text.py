"""Users' text for a file or a terminal, where a control character would act instead of show."""

import re

# C0 and C1 controls, line and paragraph separators, direction overrides, and what XML forbids.
_ACTIVE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    r"""
    >>> print(one_line("Größe\x1b[2J\n2"))
    Größe\x1b[2J\n2
    """
    return _ACTIVE.sub(lambda found: ascii(found[0])[1:-1], text)
