"""Each criterion's measure and source, and the safety factor that it must reach."""

from dataclasses import dataclass

from boltcheck.checks.joint.loads import Load
from boltcheck.checks.joint.request import Joint
from boltcheck.units import Dimension

FORCE, STRESS = Dimension.FORCE, Dimension.STRESS


@dataclass(frozen=True, slots=True)
class Rule:
    dimension: Dimension
    source: str
    required: float = 1.0
    required_source: str = "The limit itself"


def _vdi(step: int, dimension: Dimension, what: str, required: float = 1.0) -> Rule:
    source = f"VDI 2230-1, step R{step}"
    return Rule(dimension, f"{source}: {what}", required, source)


VDI_RULES = {
    "assembly": _vdi(7, STRESS, "yield strength over tension with torsion while tightening"),
    "preload_loss": _vdi(4, FORCE, "least preload over its losses to embedding and temperature"),
    "yield": _vdi(8, STRESS, "yield strength over the equivalent stress in service"),
    "separation": _vdi(5, FORCE, "least preload in service over what the load takes from it"),
    "clamp": _vdi(2, FORCE, "clamp load left over that required for sealing or function"),
    "slip": _vdi(12, FORCE, "clamp load left over that which friction needs", 1.2),
    "shear": _vdi(12, FORCE, "the bolt's shear capacity over the load, should it slip", 1.1),
    "fatigue": _vdi(9, STRESS, "amplitude that the thread bears over the amplitude in it", 1.2),
    "surface_pressure": _vdi(10, STRESS, "limiting over greatest pressure on a bearing face"),
    "thread_stripping": _vdi(11, FORCE, "load that strips a thread over the load it must hold"),
}
SHIGLEY_RULES = VDI_RULES | {
    "yield": Rule(STRESS, "Shigley, chapter 8: yield strength over the bolt's tensile stress"),
    "separation": Rule(
        FORCE,
        "Shigley, chapter 8: n0, the preload over the members' share of the load",
        1.2,
        "NASA-STD-5020B, where separation is critical",
    ),
    "shear": Rule(
        FORCE,
        "Shigley, chapter 8: 0.577 of the proof strength on the section, over the load",
        1.1,
        "VDI 2230-1, step R12",
    ),
    "fatigue": Rule(
        STRESS,
        "Shigley, chapter 8: nf, along the load line from the preload's stress",
        1.2,
        "VDI 2230-1, step R9",
    ),
    "proof_load": Rule(FORCE, "Shigley, chapter 8: np, the proof load over the bolt's force"),
    "overload": Rule(
        FORCE, "Shigley, chapter 8: nL, how far the load may grow until the bolt is at proof load"
    ),
}

ALTERNATING_SLIP = 1.8
_UNPROVEN_THREAD = 1.5
_WEAKENED_BY_CORROSION = ("yield", "proof_load", "shear", "fatigue")


@dataclass(frozen=True, slots=True)
class Requirements:
    rules: dict[str, Rule]
    factors: dict[str, float]
    """By criterion, with the allowance for corrosion."""
    given: frozenset[str]
    alternating_slip: float
    environment_factor: float

    def slip(self, load: Load) -> float:
        return self.alternating_slip if load.alternating_shear else self.factors["slip"]


def requirements_of(
    joint: Joint, environment_factor: float, *, unproven_thread: bool
) -> Requirements:
    """`unproven_thread`: neither a standard nor the bolt's breaking load vouches for it."""
    rules = SHIGLEY_RULES if joint.method == "shigley" else VDI_RULES
    if unproven_thread:
        source = "This project's convention, since stripping gives no warning"
        stripping = Rule(FORCE, rules["thread_stripping"].source, _UNPROVEN_THREAD, source)
        rules = rules | {"thread_stripping": stripping}
    sent = joint.required_factors
    own = {
        name.rstrip("_"): factor
        for name in sent.model_fields_set
        if (factor := getattr(sent, name)) is not None
    }
    factors = {name: rule.required for name, rule in rules.items()} | own
    if environment_factor != 1:
        for name in factors.keys() & _WEAKENED_BY_CORROSION:
            factors[name] = round(factors[name] * environment_factor, 12)
    alternating = own.get("slip", ALTERNATING_SLIP)
    return Requirements(rules, factors, frozenset(own), alternating, environment_factor)
