"""The load introduction factor n by joint type (VDI 2230-1, step R3)."""

from bisect import bisect_right
from collections.abc import Sequence

_DISTANCES = (0.0, 0.1, 0.3, 0.5)
_LENGTHS = (0.0, 0.1, 0.2, 0.3)

# In hundredths. For each type a row per l_A/h, and in it a value per a_k/h.
_FACTORS = {
    "SV1": ((70, 55, 30, 13), (52, 41, 22, 10), (34, 28, 16, 7), (16, 14, 12, 4)),
    "SV2": ((57, 46, 30, 13), (44, 36, 21, 10), (30, 25, 16, 7), (16, 14, 12, 4)),
    "SV3": ((44, 37, 26, 12), (35, 30, 20, 9), (26, 23, 15, 7), (16, 14, 12, 4)),
    "SV4": ((42, 34, 25, 12), (33, 27, 16, 8), (23, 19, 12, 6), (14, 13, 10, 3)),
    "SV5": ((30, 25, 22, 10), (24, 21, 15, 7), (19, 17, 12, 6), (14, 13, 10, 3)),
    "SV6": ((15, 14, 14, 7), (13, 12, 10, 6), (11, 11, 9, 6), (10, 10, 8, 3)),
}


def _between(knots: Sequence[float], values: Sequence[float], at: float) -> float:
    upper = bisect_right(knots, at)
    if upper == len(knots):
        return values[-1]
    share = (at - knots[upper - 1]) / (knots[upper] - knots[upper - 1])
    return values[upper - 1] + share * (values[upper] - values[upper - 1])


def load_introduction_factor(joint_type: str, distance_ratio: float, length_ratio: float) -> float:
    """n for a type from SV1 to SV6, at a_k/h and l_A/h. Beyond the table its edge values hold.

    >>> round(load_introduction_factor("SV4", 0.093, 0), 2)
    0.35
    """
    rows = [_between(_DISTANCES, row, distance_ratio) for row in _FACTORS[joint_type]]
    return _between(_LENGTHS, rows, length_ratio) / 100
