"""What a joint check takes."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from boltcheck.catalogue.entries import Environment
from boltcheck.checks.fields import (
    CheckRequest,
    Force,
    ForceOrZero,
    Friction,
    Length,
    LengthOrZero,
    Measure,
    Moment,
    NutFactor,
    Position,
    ProofFraction,
    RequiredFactor,
    SignedForce,
    Strict,
    Temperature,
    Torque,
    TorqueOrZero,
)
from boltcheck.checks.joint.part_request import Bolt, Layer, Nut, Tapped, WashersField, at_most_one
from boltcheck.text import Name
from boltcheck.units import Dimension

MOST_LOAD_CASES = 5_000
MOST_LAYERS = 50

Area = Annotated[float, Measure(Dimension.AREA, 1e-3, 1e10)]
SecondMoment = Annotated[float, Measure(Dimension.SECOND_MOMENT, 1e-6, 1e20)]
Stiffness = Annotated[float, Measure(Dimension.STIFFNESS, 1, 1e11)]
Roughness = Annotated[float, Measure(Dimension.ROUGHNESS, 0, 1e4)]
Pressure = Annotated[float, Measure(Dimension.STRESS, 0, 5e3)]
ModulusRatio = Annotated[float, Field(ge=0.05, le=1)]

TighteningMethodName = Literal[
    "ultrasonic",
    "elongation",
    "hydraulic",
    "yield_controlled",
    "angle_controlled",
    "calibrated_torque",
    "torque_wrench",
    "torque_wrench_class_a",
    "impact_wrench",
]


class Tightening(Strict):
    """`preload`, `torque`, `proof_fraction` and `utilisation` each fix the GREATEST preload, which
    is reached at the lowest friction. Scatter only takes away from it."""

    preload: Force | None = None
    """The greatest assembly preload. The least is this over `factor`. To guarantee a preload,
    send it times `factor`."""
    torque: Torque | None = None
    """The tool's setting, prevailing torque included. At the lowest friction it gives the
    greatest preload; the least is that over `factor`."""
    proof_fraction: ProofFraction | None = None
    """The greatest preload as a share of the proof load. The default of `shigley` is 0.75."""
    utilisation: Annotated[float, Field(ge=0.001, le=2)] | None = None
    """The share of the minimum yield strength that tension and torsion reach at the greatest
    preload. The default of `vdi2230` is 0.9."""
    method: TighteningMethodName | None = None
    """Gives `factor` the top of the method's range. `yield_controlled` and `angle_controlled`
    tighten to yield, and take no preload, torque or factor."""
    factor: Annotated[float, Field(ge=1, le=10)] | None = None
    """The scatter: greatest preload over least."""
    friction: Friction | None = None
    """The LOWEST friction to expect, in the thread and under the turned head or nut."""
    thread_friction: Friction | None = None
    head_friction: Friction | None = None
    nut_factor: NutFactor | None = None
    """The lowest K of T = K·F·d, in place of the friction coefficients."""
    friction_max: Friction | None = None
    """The highest friction. The least preload is the lower of what it and `factor` give."""
    thread_friction_max: Friction | None = None
    head_friction_max: Friction | None = None
    prevailing_torque: TorqueOrZero | None = None
    """The least torque that a locking feature takes."""
    prevailing_torque_max: TorqueOrZero | None = None
    torque_tolerance: Annotated[float, Field(ge=0, le=0.5)] | None = None
    """The tool's tolerance: 0.04 is ±4 % around `torque`."""
    turned: Literal["head", "nut"] | None = None
    """Whose bearing face slides while tightening."""
    hardening_factor: Annotated[float, Field(ge=1, le=1.3)] | None = None
    """k_V, for tightening to yield."""
    temperature: Temperature | None = None
    """The temperature at assembly, and so of a load case that gives none."""

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        at_most_one(self, "preload", "torque", "proof_fraction", "utilisation")
        for part in ("thread_friction", "head_friction"):
            at_most_one(self, "friction_max", f"{part}_max")
        return self


class Interface(Strict):
    """The faces between the clamped parts."""

    friction: Friction | None = None
    """The lowest static friction between them."""
    roughness: Roughness | None = None
    """Rz, not Ra, in µm in both unit systems. It sets the embedding."""
    slip_planes: Annotated[int, Field(ge=1, le=MOST_LAYERS)] | None = None
    """How many faces must slip at once, and so share the shear: 2 in double shear."""
    friction_radius: Length | None = None
    """Where friction acts against a torque about the bolt's axis."""
    sealing_area: Area | None = None
    """The area that must seal against a load case's `pressure`."""
    required_clamp: ForceOrZero | None = None
    """A clamp load that must be left in every load case."""


class Eccentricity(Strict):
    """A bolt or a load off the middle of the interface. Offsets start at the axis of the clamped
    body and are positive towards the load."""

    width: Length
    """b, along the axis of bending."""
    depth: Length
    """c_T, across the axis of bending."""
    load_offset: LengthOrZero | None = None
    """a, to the line of the axial load."""
    bolt_offset: Position | None = None
    """s_sym, to the bolt's axis."""
    edge_distance: Length | None = None
    """u, to the edge on the load's side."""
    area: Area | None = None
    """A_D without the hole, if the interface is not the rectangle."""
    second_moment: SecondMoment | None = None
    """I_BT with the hole not deducted, if the interface is not the rectangle."""


class LoadIntroduction(Strict):
    """Where the axial load enters the clamped parts: a `factor`, or a `joint_type`."""

    factor: Annotated[float, Field(gt=0, le=1)] | None = None
    """n: 1 under the head and nut, towards 0 at the interface."""
    joint_type: Literal["SV1", "SV2", "SV3", "SV4", "SV5", "SV6"] | None = None
    """After VDI 2230-1: in SV1 the load enters near the head, in SV6 near the interface."""
    distance_ratio: Annotated[float, Field(ge=0, le=100)] | None = None
    """a_k/h: from the edge of the preloaded zone to the load, over the joint's height."""
    length_ratio: Annotated[float, Field(ge=0, le=100)] | None = None
    """l_A/h: the length of the connecting body, over the joint's height."""

    @model_validator(mode="after")
    def _is_one_or_the_other(self) -> Self:
        for name in ("joint_type", "distance_ratio", "length_ratio"):
            at_most_one(self, "factor", name)
        if self.factor is None and self.joint_type is None:
            raise ValueError("Give a factor or a joint_type.")
        return self


class Overrides(Strict):
    """Values from a test or a finite-element model, in place of the calculated ones."""

    bolt_stiffness: Stiffness | None = None
    clamp_stiffness: Stiffness | None = None
    load_factor: Annotated[float, Field(ge=0, lt=1)] | None = None
    """The share of an axial load that reaches the bolt, load introduction included."""
    settlement: Annotated[float, Measure(Dimension.LENGTH, 0, 10)] | None = None
    """f_Z, the whole embedding as a length."""
    cone_diameter: Length | None = None
    """Where the pressure cone starts, in place of the bearing diameter or of Shigley's 1.5 d."""
    cone_model: Literal["through", "tapped"] | None = None
    """Two cones that meet, or one that widens to the tapped part. For `vdi2230`."""


class RequiredFactors(Strict):
    """The safety factor that each criterion must reach, in place of its default."""

    assembly: RequiredFactor | None = None
    preload_loss: RequiredFactor | None = None
    yield_: RequiredFactor | None = Field(None, alias="yield")
    proof_load: RequiredFactor | None = None
    overload: RequiredFactor | None = None
    separation: RequiredFactor | None = None
    clamp: RequiredFactor | None = None
    slip: RequiredFactor | None = None
    shear: RequiredFactor | None = None
    fatigue: RequiredFactor | None = None
    surface_pressure: RequiredFactor | None = None
    thread_stripping: RequiredFactor | None = None


class Joint(Strict):
    """One bolt and the parts that it clamps, without loads."""

    method: Literal["vdi2230", "shigley"] | None = None
    """`vdi2230` unless given. Both work with minimum strengths."""
    bolt: Bolt
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MOST_LAYERS)]
    """The clamped parts from the head down, without washers and without a tapped part."""
    nut: Nut | None = None
    """Only for a nut other than the standard one of a class that matches the bolt."""
    tapped: Tapped | None = None
    """The part that the bolt screws into, in place of a nut."""
    washers: WashersField = None
    """`true` for standard plain washers under the head and the nut, or their details."""
    hole_diameter: Length | None = None
    chamfer_diameter: Length | None = None
    """The hole's diameter at the surface, if it is chamfered."""
    outer_diameter: Length | None = None
    """D_A: the width of the parts around this bolt at the interface; at most the bolt spacing."""
    surround_diameter: Length | None = None
    """D_A': the width of the body that supports the pressure cone, if that is larger."""
    tightening: Tightening = Tightening()
    interface: Interface = Interface()
    eccentricity: Eccentricity | None = None
    load_introduction: LoadIntroduction | None = None
    stiffness_model: Literal["frusta", "wileman"] | None = None
    """For `shigley`."""
    fatigue_line: Literal["goodman", "gerber", "asme_elliptic"] | None = None
    """For `shigley`."""
    stripping_basis: Literal["bolt_breaks", "bolt_force"] | None = None
    """What the threads must hold: the load that breaks the bolt (the default for a tapped part),
    or the greatest force in it (the default for a nut)."""
    environment: Environment | None = None
    environment_factor: Annotated[float, Field(ge=1, le=10)] | None = None
    """Multiplies the required factors of `yield`, `proof_load`, `shear` and `fatigue`. By this
    project's own convention 1 indoors, 1.05 outdoors, 1.1 marine and 1.2 chemical."""
    required_factors: RequiredFactors = RequiredFactors()
    overrides: Overrides = Overrides()


class Conditions(Strict):
    """What a load case says besides its forces."""

    name: Name | None = None
    alternating_shear: bool = False
    """Shear or torque reverses, which raises the factor required against slip."""
    pressure: Pressure = 0
    """An internal pressure to seal. Its thrust belongs in the axial load."""
    cycles: Annotated[float, Field(ge=1, le=1e15)] | None = None
    """The life to reach; endless unless given. For `vdi2230`."""
    temperature: Temperature | None = None
    """Of the clamped parts and, unless `bolt_temperature` differs, of the bolt."""
    bolt_temperature: Temperature | None = None
    bolt_modulus_ratio: ModulusRatio | None = None
    """The bolt's elastic modulus at its temperature, over that at assembly."""
    clamp_modulus_ratio: ModulusRatio | None = None
    """The same for the clamped parts."""


class LoadCase(Conditions):
    """External loads on this one bolt, all acting together."""

    axial: SignedForce = 0
    """Tension is positive. In a cycle, the upper value."""
    axial_min: SignedForce | None = None
    """The lower value of a cycle. Without it the axial load is static."""
    shear: SignedForce = 0
    torque: Moment = 0
    """About the bolt's axis, carried by friction."""
    bending_moment: Moment = 0
    """Taken in its worse sense. It needs `eccentricity`."""
    bending_moment_min: Moment | None = None
    """The moment's other value in a cycle. With `axial_min` and without this, zero."""


class JointRequest(Joint, CheckRequest):
    """A joint and its load cases."""

    load_cases: Annotated[list[LoadCase], Field(min_length=1, max_length=MOST_LOAD_CASES)]
