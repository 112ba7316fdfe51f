"""One load case on one bolt, in N, N·mm, MPa and °C."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Load:
    """The fields mean what those of a request's load case do."""

    name: str
    axial: float = 0.0
    axial_min: float | None = None
    """At most `axial`."""
    shear: float = 0.0
    torque: float = 0.0
    bending_moment: float = 0.0
    bending_moment_min: float | None = None
    pressure: float = 0.0
    alternating_shear: bool = False
    cycles: float | None = None
    temperature: float | None = None
    bolt_temperature: float | None = None
    bolt_modulus_ratio: float = 1.0
    clamp_modulus_ratio: float = 1.0

    @property
    def greatest_moment(self) -> float:
        return max(abs(self.bending_moment), abs(self.bending_moment_min or 0.0))

    @property
    def cyclic(self) -> bool:
        return self.axial_min is not None or self.bending_moment_min is not None


@dataclass(frozen=True, slots=True)
class Duty:
    """What kinds of load a joint sees in any of its cases."""

    sheared: bool
    twisted: bool
    bent: bool
    sealed: bool
    cyclic: bool
    finite_life: bool
    heated: bool
    """Some case gives a temperature, hot or cold."""

    @classmethod
    def of(cls, loads: Iterable[Load]) -> "Duty":
        sheared = twisted = bent = sealed = cyclic = finite_life = heated = False
        for load in loads:
            sheared |= load.shear != 0
            twisted |= load.torque != 0
            bent |= bool(load.bending_moment or load.bending_moment_min)
            sealed |= load.pressure != 0
            cyclic |= load.cyclic
            finite_life |= load.cycles is not None
            heated |= load.temperature is not None or load.bolt_temperature is not None
        return cls(sheared, twisted, bent, sealed, cyclic, finite_life, heated)
