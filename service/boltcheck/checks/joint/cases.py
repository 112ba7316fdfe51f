"""A request's load cases as loads. Cases that contradict themselves are refused."""

from collections.abc import Iterator, Sequence

from boltcheck.checks.fields import given
from boltcheck.checks.joint.loads import Load
from boltcheck.checks.joint.request import Conditions, LoadCase
from boltcheck.checks.worksheet import Worksheet
from boltcheck.mechanics.fatigue import FEWEST_CYCLES
from boltcheck.refusal import Fault, Refusal
from boltcheck.units import Dimension
from boltcheck.validation import MOST_FAULTS


def condition_faults(case: Conditions, *, cyclic: bool, sheared: bool) -> Iterator[tuple[str, str]]:
    """Each field that the case's forces cannot use, and what to do about it."""
    if case.cycles is not None:
        if not cyclic:
            yield "cycles", "This case is static. Give the other load state of its cycle too."
        elif case.cycles < FEWEST_CYCLES:
            yield "cycles", f"The method starts at {FEWEST_CYCLES} cycles. Send that for fewer."
    if case.alternating_shear and not sheared:
        yield "alternating_shear", "This case has no shear or torque. Give its greatest value."
    if case.temperature is None and case.bolt_temperature is None:
        for name in given(case, "bolt_modulus_ratio", "clamp_modulus_ratio"):
            yield name, "This needs the case's temperature."


def _faults(case: LoadCase) -> Iterator[tuple[str, str]]:
    if case.axial_min is not None and case.axial_min > case.axial + 1e-9 * abs(case.axial):
        yield "axial_min", "This is above axial, which is the upper value of the cycle. Swap them."
    cyclic = case.axial_min is not None or case.bending_moment_min is not None
    yield from condition_faults(case, cyclic=cyclic, sheared=bool(case.shear or case.torque))


def loads_of(cases: Sequence[LoadCase], sheet: Worksheet) -> list[Load]:
    faults = [
        Fault(f"/load_cases/{index}/{name}", detail)
        for index, case in enumerate(cases)
        for name, detail in _faults(case)
    ]
    if faults:
        raise Refusal(*faults[:MOST_FAULTS])
    loads, moment_assumed = [], False
    for number, case in enumerate(cases, 1):
        other_moment = case.bending_moment_min
        if other_moment is None and case.bending_moment and case.axial_min is not None:
            other_moment, moment_assumed = 0.0, True
        loads.append(
            Load(
                case.name or f"case {number}",
                case.axial,
                None if case.axial_min is None else min(case.axial_min, case.axial),
                case.shear,
                case.torque,
                case.bending_moment,
                other_moment,
                case.pressure,
                case.alternating_shear,
                case.cycles,
                case.temperature,
                case.bolt_temperature,
                case.bolt_modulus_ratio or 1.0,
                case.clamp_modulus_ratio or 1.0,
            )
        )
    if moment_assumed:
        source = "In a cyclic case the moment comes and goes too"
        sheet.assume("load_cases.bending_moment_min", 0.0, source, Dimension.TORQUE)
    if len({load.name for load in loads}) < len(loads):
        message = "Several load cases share a name, so a criterion's worst case is ambiguous."
        sheet.warn("duplicate_case_names", message)
    return loads
