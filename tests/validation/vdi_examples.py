"""Examples B1, B3, B4 and B5 of VDI 2230-1:2015 as joint checks.

Each takes a function that answers a request, and gives the published quantities in their units.
"""

from boltcheck.mechanics.eccentricity import cone_second_moment
from boltcheck.mechanics.tightening import Section
from boltcheck.mechanics.working_stress import yielded_capacity
from tests.checks.joint.joints import case, factor, plates, varied


def steel(modulus=205_000, **figures):
    return {"elastic_modulus": modulus, **figures}


def _figures(answer):
    results, loaded = answer["results"], case(answer)
    face, threads = results["bearing_faces"][0], results["stripping"]
    figures = {
        "delta_S": results["bolt_resilience"],
        "delta_M": results["bolt_pieces"][-1]["resilience"],
        "tan_phi": results["cone_tangent"],
        "D_AGr": results["cone_limit_diameter"],
        "l_V": results["cone_height"],
        "l_H": results["sleeve_height"],
        "delta_P": results["clamp_resilience"],
        "Phi_K": results["load_factor"] / results["load_introduction"],
        "Phi_n": results["load_factor"],
        "F_Z": results["embedding_loss"],
        "F_Mmin": results["required_preload_min"],
        "F_Mmax": results["required_preload_max"],
        "F_Mzul": results["permissible_preload"],
        "F_Smax": loaded["bolt_force"],
        "sigma_z": loaded["bolt_force"] / results["weakest_area"],
        "M_G": results["thread_torque"] * 1000,
        "tau": results["working_torsion"] * 2,
        "sigma_redB": loaded["working_stress"],
        "S_F": factor(answer, "yield"),
        "sigma_a": loaded["stress_amplitude"],
        "sigma_ASV": results["endurance_strength"],
        "S_D": factor(answer, "fatigue"),
        "A_pmin": face["area"],
        "p_Mmax": face["pressure"],
        "S_p": factor(answer, "surface_pressure"),
        "R_S": threads["strength_ratio"],
        "C1": threads["dilation_factor"],
        "C2": threads["external_bending_factor"],
        "m_eff_available": threads["effective_engagement"],
        "F_KQ": loaded["slip_clamp"],
        "F_KRmin": loaded["residual_clamp"],
        "S_G": factor(answer, "slip"),
        "M_A": results["torque"],
    }
    if shape := results["eccentricity"]:
        widest = results["clamp_slices"][0]["bottom_diameter"]
        figures |= {
            "F_KA": loaded["opening_clamp"],
            "I_V": cone_second_moment(results["bearing_diameter"], widest),
            "I_Ve": shape["cone_second_moment"],
            "I_H": shape["sleeve_second_moment"],
            "I_Bers": shape["body_second_moment"],
            "I_Bers_net": shape["net_second_moment"],
            "delta_P_star": shape["clamping_resilience"],
            "delta_P_2star": shape["loading_resilience"],
            "Phi_en_star": results["load_factor"],
            "l_ers": shape["bending_length"],
            "sigma_ab": loaded["stress_amplitude"],
        }
    return figures


def _introduction(ask, request, joint_type, distance):
    by_type = {"factor": None, "joint_type": joint_type, "distance_ratio": distance}
    return ask(varied(request, load_introduction=by_type))["results"]["load_introduction"]


# The examples take the ratio of tensile strengths for that of shear strengths, so a tapped part
# gets the bolt's shear ratio here.
B1 = {
    "bolt": {"thread": "M12", "grade": "10.9", "head": "socket", "length": 60}
    | {"shank_length": 24, "bearing_diameter": 17.23},
    "layers": plates(steel(limiting_pressure=1300), 42),
    "tapped": {"material": steel(shear_strength=0.62 * 700)},
    "hole_diameter": 13.5,
    "outer_diameter": 80,
    "tightening": {"friction": 0.1, "factor": 1.8},
    "interface": {"roughness": 16, "required_clamp": 1000},
    "load_introduction": {"factor": 0.35},
    "overrides": {"cone_diameter": 21.11, "cone_model": "through"},
    "load_cases": [{"axial": 24900, "axial_min": 0}],
}


def b1(ask):
    """Piston on a rod: M12 socket screw, tapped, concentric pulsating load."""
    return _figures(ask(B1)) | {"n": _introduction(ask, B1, "SV4", 0.093)}


# The head bears on a bore of 28 mm, over a hole of 29 mm, and there are two inner interfaces:
# a plate under the head, entered as a washer. No published figure depends on its thickness.
B3 = {
    "bolt": {"thread": "M27x2", "grade": "8.8", "head": "hex", "bearing_diameter": 36}
    | {"shank": [{"length": 16, "diameter": 24}], "bore": 16},
    "layers": plates(steel(210_000, limiting_pressure=710), 14),
    "washers": {"thickness": 2, "inner_diameter": 28, "outer_diameter": 48}
    | {"material": steel(210_000, limiting_pressure=710)},
    "tapped": {"material": steel(shear_strength=0.65 * 1000), "engagement": 20}
    | {"outer_diameter": 50},
    "hole_diameter": 29,
    "outer_diameter": 48,
    "surround_diameter": 72,
    "tightening": {"thread_friction": 0.12, "head_friction": 0.1, "factor": 1.6},
    "interface": {"friction": 0.1, "roughness": 16, "friction_radius": 19.5},
    "load_cases": [{"torque": 110}],
}


def b3(ask):
    """Flywheel: hollow M27x2 screw, torque about its axis."""
    answer = ask(B3)
    return _figures(answer) | {
        "F_Kerf": case(answer)["slip_clamp"],
        "m_ges_example_variant": answer["results"]["stripping"]["engagement_required"],
    }


B4 = {
    "bolt": {"thread": "M8", "grade": "12.9", "head": "hex", "bearing_diameter": 12.3}
    | {"elastic_modulus": 210_000}
    | {"shank": [{"length": n, "diameter": d} for n, d in ((22, 5.82), (6, 9), (15, 5.82))]},
    "layers": plates(steel(limiting_pressure=990), 22.5, 22.5),
    "nut": {"bearing_diameter": 11.6},
    "hole_diameter": 9,
    "outer_diameter": 18.6,
    "tightening": {"method": "yield_controlled", "friction": 0.08, "thread_friction_max": 0.14}
    | {"hardening_factor": 1.15},
    "interface": {"friction": 0.15, "roughness": 8},
    "eccentricity": {"width": 25, "depth": 12, "load_offset": 9.6, "bolt_offset": 0.5}
    | {"area": 208.4},
    "load_introduction": {"factor": 0.58},
    "load_cases": [{"axial": 5000, "axial_min": 0, "shear": 2440}],
}


def b4(ask):
    """Connecting-rod cap: waisted M8 bolt and nut, eccentric, tightened to yield."""
    answer = ask(B4)
    results, loaded = answer["results"], case(answer)
    roughest = ask(varied(B4, tightening={"friction": 0.14}))["results"]

    def after_first_loading(tightened):
        capacity = yielded_capacity(1.15 * 1100, Section(5.82), tightened["thread_torque"] * 1000)
        return capacity - loaded["additional_bolt_force"] - results["embedding_loss"]

    return _figures(answer) | {
        "F_MTab": results["permissible_preload"],
        "F_M02": results["preload_max"],
        "F_M02_at_mu_max": results["preload_min"],
        "F_V1": after_first_loading(results),
        "F_V1_at_mu_max": after_first_loading(roughest),
        "F_V1min": loaded["service_preload"],
        "sigma_SAbo": 2 * loaded["stress_amplitude"],
        "p_head": results["bearing_faces"][0]["pressure"],
        "p_nut": results["bearing_faces"][1]["pressure"],
    }


B5 = {
    "bolt": {"thread": "M20", "grade": "10.9", "head": "socket", "length": 60}
    | {"shank_length": 7.5, "bearing_diameter": 28.87},
    "layers": plates(steel(limiting_pressure=710), 35),
    "tapped": {"material": steel(shear_strength=0.62 * 470)},
    "hole_diameter": 22,
    "outer_diameter": 39.1,
    "surround_diameter": 87.1,
    "tightening": {"friction": 0.1, "factor": 1.7},
    "interface": {"roughness": 16},
    "eccentricity": {"width": 51.4, "depth": 33, "load_offset": 24, "bolt_offset": -1.7}
    | {"edge_distance": 13.8, "area": 843, "second_moment": 109_875},
    "load_introduction": {"factor": 0.28},
    "load_cases": [{"axial": 20530, "axial_min": 6160}],
}


def b5(ask):
    """Cylinder cover: M20 socket screw, tapped, eccentric clamping and loading."""
    from_zero = ask(varied(B5, load_cases=[{"axial": f, "axial_min": 0} for f in (20530, 6160)]))
    return _figures(ask(B5)) | {
        "n": _introduction(ask, B5, "SV2", 0.321),
        "sigma_SAbo": 2 * case(from_zero, 0)["stress_amplitude"],
        "sigma_SAbu": 2 * case(from_zero, 1)["stress_amplitude"],
    }
