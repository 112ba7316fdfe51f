"""A token bucket for each key, in this process."""


class RateLimit:
    """A key may send `rate` requests a second, and save up one second's worth.

    >>> limit = RateLimit(2)
    >>> [limit.admits("plm", now) for now in (0.0, 0.0, 0.0, 0.5, 0.5)]
    [True, True, False, True, False]
    """

    def __init__(self, rate: int) -> None:
        self.rate = rate
        self._buckets: dict[str, tuple[float, float]] = {}

    def admits(self, name: str, now: float) -> bool:
        tokens, then = self._buckets.get(name, (self.rate, now))
        tokens = min(self.rate, tokens + (now - then) * self.rate)
        admitted = tokens >= 1
        self._buckets[name] = (tokens - admitted, now)
        return admitted
