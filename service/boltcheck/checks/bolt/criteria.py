"""The four ways in which a bolt check fails, and its warnings about the preload."""

from boltcheck.checks.answer import Criterion, not_checked, rate
from boltcheck.checks.bolt.results import BoltResults
from boltcheck.checks.worksheet import Worksheet
from boltcheck.units import Dimension

FORCE, STRESS, TORQUE = Dimension.FORCE, Dimension.STRESS, Dimension.TORQUE

USUAL_PROOF_FRACTIONS = (0.7, 0.9)
# A slip of unit is a factor of 4.4 at least (lbf for N), and mostly of 1,000.
PLAUSIBLE_PROOF_FRACTIONS = (0.05, 4.0)
LEAST_PLAUSIBLE_LOAD = 0.001
"""As a share of the bolt's yield load. A slip of unit is mostly a factor of 1,000."""
# Hints round to four figures. This keeps the rounded value on the side that passes.
_ROUNDING = 1.001


def _setting(bolt: BoltResults, scale: float, sheet: Worksheet) -> str:
    return f"{sheet.show(bolt.preload * scale, FORCE)} ({sheet.show(bolt.torque * scale, TORQUE)})"


def rate_bolt(
    bolt: BoltResults, required_factor: float, required_preload: float | None, sheet: Worksheet
) -> list[Criterion]:
    def ease_off(margin: float) -> str:
        lower = _setting(bolt, margin / _ROUNDING, sheet)
        return f"Tighten to {lower} at most, or use a larger bolt or a stronger grade."

    def lubricate() -> str:
        margin = bolt.yield_strength / bolt.equivalent_stress
        return f"{ease_off(margin)} Less thread friction twists the bolt less."

    clamp_source = "Preload over the required preload, without scatter or embedding"
    clamp = not_checked("clamp", 1.0, clamp_source, "required_preload")
    if required_preload is not None:
        shortfall = required_preload / bolt.preload * _ROUNDING
        clamp = rate(
            "clamp", bolt.preload, required_preload, FORCE, 1.0, clamp_source,
            lambda: f"Tighten to {_setting(bolt, shortfall, sheet)} or more, if the bolt bears it.",
        )  # fmt: skip
    return [
        rate(
            "yield", bolt.yield_strength, bolt.tensile_stress, STRESS, required_factor,
            "Yield strength over tensile stress",
            lambda: ease_off(bolt.safety_factor / required_factor),
        ),
        rate(
            "proof_load", bolt.proof_load, bolt.preload, FORCE, 1.0,
            "Proof load over preload", lambda: ease_off(1 / bolt.proof_fraction),
        ),
        rate(
            "tightening", bolt.yield_strength, bolt.equivalent_stress, STRESS, 1.0,
            "VDI 2230-1, R7: yield strength over tension with thread torsion", lubricate,
        ),
        clamp,
    ]  # fmt: skip


def warn_of_unit_slip(code: str, found: str, sheet: Worksheet) -> None:
    force, torque = (sheet.units.unit(dimension).symbol for dimension in (FORCE, TORQUE))
    sheet.warn(
        code,
        f"{found}, which looks like a slip of unit. Bare numbers are in {force} and "
        f'{torque} here; text such as "45 kN" carries its own unit.',
    )


def warn_of_tiny_clamp(required: float | None, yield_load: float, sheet: Worksheet) -> str:
    """Any preload meets a requirement that was meant in kN. Returns a sentence for the summary."""
    if not required or required >= LEAST_PLAUSIBLE_LOAD * yield_load:
        return ""
    found = f"The required clamp load is only {sheet.show(required, FORCE)}"
    warn_of_unit_slip("clamp_unit_slip", found, sheet)
    return "Check the units: the required clamp load is tiny for this bolt."


def warn_of_unusual_preload(bolt: BoltResults, sheet: Worksheet) -> str:
    """Returns a sentence for the summary where the preload looks like a slip of unit."""
    share = bolt.proof_fraction
    if USUAL_PROOF_FRACTIONS[0] <= round(share, 9) <= USUAL_PROOF_FRACTIONS[1]:
        return ""
    found = f"The preload, {sheet.show(bolt.preload, FORCE)}, is {100 * share:.3g} % of proof load"
    if not PLAUSIBLE_PROOF_FRACTIONS[0] <= share <= PLAUSIBLE_PROOF_FRACTIONS[1]:
        warn_of_unit_slip("preload_unit_slip", found, sheet)
        return f"Check the units: the preload is {100 * share:.3g} % of proof load."
    if share < USUAL_PROOF_FRACTIONS[0]:
        message = f"{found}; 70 to 90 % is usual. A slack bolt can loosen, slip or fatigue."
        sheet.warn("preload_low", message)
    else:
        message = f"{found}; 70 to 90 % is usual. Scatter in tightening can yield the bolt."
        sheet.warn("preload_high", message)
    return ""
