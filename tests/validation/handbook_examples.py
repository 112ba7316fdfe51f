"""Shigley's examples 8-2 to 8-5, and two handbook tables, as joint checks."""

from tests.checks.joint.joints import case, factor, plates, varied

STEEL = {"elastic_modulus": 30e6, "family": "steel"}


def iron(modulus):
    return {"elastic_modulus": modulus, "family": "cast_iron"}


def shigley(thread, layers, **more):
    bolt = {"thread": thread, "grade": "SAE Grade 5", "elastic_modulus": 30e6}
    plain = {"units": "us", "method": "shigley", "bolt": bolt, "layers": layers}
    return varied(plain | {"load_cases": [{}]}, **more)


def _stiffnesses(answer):
    """In Mlbf/in. The book takes a washer and the steel plate below it as one frustum."""
    results = answer["results"]
    washer, plate, *lower = [cut["resilience"] * 1e6 for cut in results["clamp_slices"]]
    return {
        "k_1": 1 / (washer + plate),
        "k_2": 1 / lower[0],
        "k_3": 1 / sum(lower[1:]),
        "k_m": results["clamp_stiffness"] / 1e6,
        "k_b": results["bolt_stiffness"] / 1e6,
    }


def _clamp_stiffness(answer):
    return answer["results"]["clamp_stiffness"] / 1e6


def example_8_2(ask):
    """Stiffness of steel on cast iron. The book's 1.5 in bolt is too short for a nut and is
    refused, so a longer one has its 0.25 in shank."""
    request = shigley(
        "1/2-20 UNF",
        plates(STEEL, 0.5) + plates(iron(14.5e6), 0.75),
        bolt={"length": 2, "shank_length": 0.25},
        washers={"under": "head", "thickness": 0.095, "material": STEEL},
    )
    all_steel = varied(request, layers=plates(STEEL, 0.5, 0.75))
    return _stiffnesses(ask(request)) | {
        "k_m_all_steel": _clamp_stiffness(ask(all_steel)),
        "k_m_wileman_steel": _clamp_stiffness(ask(varied(all_steel, stiffness_model="wileman"))),
    }


def example_8_3(ask):
    """Stress and torque of a 3/4-16 bolt, with given stiffnesses."""
    request = shigley(
        "3/4-16 UNF",
        plates(STEEL, 1, 1),
        bolt={"bearing_diameter": 1.125},
        hole_diameter=0.75,
        tightening={"preload": "25 kip", "nut_factor": 0.2},
        overrides={"bolt_stiffness": "6.5 Mlbf/in", "clamp_stiffness": "13.8 Mlbf/in"},
        load_cases=[{"axial": "6 kip"}],
    )
    answer = ask(request)
    by_friction = ask(varied(request, tightening={"nut_factor": None, "friction": 0.15}))
    results = answer["results"]
    return {
        "sigma_i": results["preload_max"] / results["stress_area"] / 1000,
        "C": results["load_factor"],
        "sigma_b": case(answer)["working_stress"] / 1000,
        "T_nut_factor": results["torque"] * 12,
        "T_power_screw": by_friction["results"]["torque"] * 12,
    }


def _static_factors(answer):
    return {
        "C": answer["results"]["load_factor"],
        "F_i": answer["results"]["preload_max"] / 1000,
        "n_p": factor(answer, "proof_load"),
        "n_L": factor(answer, "overload"),
        "n_0": factor(answer, "separation"),
    }


def example_8_4(ask):
    """Cast-iron vessel with six 5/8-11 bolts."""
    request = shigley(
        "5/8-11 UNC",
        plates(iron(14e6), 0.75, 0.75),
        bolt={"length": 2.25},
        load_cases=[{"axial": 36_000 / 6}],
    )
    answer = ask(request)
    return _static_factors(answer) | {
        "k_b": answer["results"]["bolt_stiffness"] / 1e6,
        "k_m": _clamp_stiffness(answer),
        "k_m_wileman": _clamp_stiffness(ask(varied(request, stiffness_model="wileman"))),
        "N_required": 6 * 2 / factor(answer, "overload"),
    }


def example_8_5(ask):
    """Cap screw in cast iron, static and fatigue factors."""
    request = shigley(
        "5/8-11 UNC",
        plates(STEEL, 0.625),
        bolt={"shank_length": 0},
        washers={"thickness": 0.0625, "material": STEEL},
        tapped={"material": iron(16e6), "engagement": 0.625},
        load_cases=[{"axial": 5000, "axial_min": 0}],
    )
    goodman, gerber = ask(request), ask(varied(request, fatigue_line="gerber"))
    loaded = case(goodman)
    return {
        **_stiffnesses(goodman),
        **_static_factors(goodman),
        "sigma_i": loaded["preload_stress"] / 1000,
        "sigma_a": loaded["stress_amplitude"] / 1000,
        "sigma_m": loaded["mean_stress"] / 1000,
        "S_a_goodman": loaded["fatigue_strength"] / 1000,
        "S_a_gerber": case(gerber)["fatigue_strength"] / 1000,
        "S_a_proof": factor(goodman, "overload") * loaded["stress_amplitude"] / 1000,
        "n_f_goodman": factor(goodman, "fatigue"),
        "n_f_gerber": factor(gerber, "fatigue"),
    }


def ecss_preload(ask):
    """ECSS-E-HB-32-23A: preload range of an M6 bolt with a friction range and prevailing torque."""
    tightening = {
        "torque": 13.65,
        "torque_tolerance": 0.65 / 13.65,
        "prevailing_torque": 0.4,
        "prevailing_torque_max": 2.0,
        "thread_friction": 0.086,
        "thread_friction_max": 0.176,
        "head_friction": 0.176,
        "head_friction_max": 0.296,
    }
    results = ask(
        {
            "bolt": {"thread": "M6", "grade": "12.9", "bearing_diameter": 10},
            "layers": plates("7075-T6", 5, 5),
            "hole_diameter": 6.5,
            "tightening": tightening,
            "load_cases": [{}],
        }
    )["results"]
    return {"F_Mmax": results["preload_max"], "F_Mmin": results["preload_min"]}


def stripping_areas(ask):
    """Shear areas of class 2A/2B threads per inch of engagement, from Fastenal's reference."""
    areas = {}
    for size in (
        "10-24",
        "10-32",
        "1/4-20",
        "1/4-28",
        "1/2-13",
        "1/2-20",
        "3/4-10",
        "3/4-16",
        "1-8",
    ):
        thread = f"#{size}" if size.startswith("10") else size
        tapped = {"material": "S355", "engagement": 1}
        answer = ask(shigley(thread, plates(STEEL, 1), tapped=tapped))
        threads = answer["results"]["stripping"]
        for symbol, side in (("AS_n", "internal"), ("AS_s", "external")):
            area = threads[f"{side}_shear_area"]
            areas[f"{symbol} {size}"] = area / threads["effective_engagement"]
    return areas
