"""Works out a formula as a report prints it."""

import math
import re

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_SIGNS = {"·": "*", "−": "-", "π": "pi", "√": "sqrt", "^": "**", "²": "**2", "³": "**3", "⁴": "**4"}
_NAMES = {"pi": math.pi, "sqrt": math.sqrt, "exp": math.exp, "max": max, "min": min, "abs": abs}
_UNIT = re.compile(r"\xa0[A-Za-zµ°][A-Za-z·/]*[²⁴]?")


def work_out(printed):
    """The value of arithmetic as it is printed, units struck out. None if it is not arithmetic."""
    text = _UNIT.sub("", printed).replace("\u202f", "")
    text = re.sub("×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(_RAISED), text)
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text).translate(str.maketrans(_SIGNS))
    try:
        return eval(text, {"__builtins__": {}}, _NAMES)
    except (NameError, SyntaxError):
        return None
