"""Interleaved rounds, and the figure that they give."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass

ROUNDS = 5


@dataclass(frozen=True)
class Figure:
    work: str
    measured: float
    unit: str
    beside: float | None = None
    at_least: float | None = None
    at_most: float | None = None

    def row(self) -> str:
        """A line of a Markdown table. A target is for the ratio, if there is one."""
        value = self.measured / self.beside if self.beside else self.measured
        ratio = f"{self._shown(self.beside)} | {value:.2f}" if self.beside else " | "
        target = ""
        if self.at_least is not None:
            target = f"≥ {self.at_least:g}: {'met' if value >= self.at_least else 'missed'}"
        if self.at_most is not None:
            target = f"≤ {self.at_most:g}: {'met' if value <= self.at_most else 'missed'}"
        return f"| {self.work} | {self._shown(self.measured)} | {ratio} | {target} |"

    def _shown(self, value: float) -> str:
        return f"{float(f'{value:.3g}'):,g} {self.unit}"


def interleaved(*measures: Callable[[], float], rounds: int = ROUNDS) -> list[float]:
    """Each measure's median. They take turns, after one round that only warms up."""
    taken = [[measure() for measure in measures] for _ in range(rounds + 1)]
    return [statistics.median(values) for values in zip(*taken[1:], strict=True)]


def seconds_each(work: Callable[[], object], times: int = 1) -> float:
    began = time.perf_counter()
    for _ in range(times):
        work()
    return (time.perf_counter() - began) / times
