"""Validate with pydantic, and turn its errors into faults that say what to change."""

from collections.abc import Iterator
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from boltcheck.refusal import Fault, Refusal, near_matches, pointer_to, quoted

M = TypeVar("M", bound=BaseModel)

MOST_FAULTS = 50

_ADVICE = {
    "missing": "This field is required.",
    "model_type": "Send a JSON object.",
    "dict_type": "Send a JSON object.",
    "list_type": "Send a JSON array.",
    "string_type": "Send text, in quotes.",
    "string_unicode": "The text holds a lone surrogate, which is not a character. Remove it.",
    "float_type": "Send a number, without quotes.",
    "int_type": "Send a whole number, without quotes or decimals.",
    "bool_type": "Send true or false.",
    "finite_number": "Send a finite number.",
}


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _fields_at(model: type[BaseModel], path: list[str | int]) -> list[str]:
    models = [model]
    for step in path:
        if isinstance(step, str):
            fields = [m.model_fields[step] for m in models if step in m.model_fields]
            models = [found for field in fields for found in _models_in(field.annotation)]
    return list(dict.fromkeys(name for found in models for name in found.model_fields))


def _path(location: tuple[str | int, ...]) -> list[str | int]:
    # The branches of a union are tagged "<like this>", and are no part of the caller's document.
    return [s for s in location if not (isinstance(s, str) and s[:1] + s[-1:] == "<>")]


def _fault(error: ErrorDetails, model: type[BaseModel]) -> Fault:
    if error["type"] == "extra_forbidden":
        path, name = _path(error["loc"][:-1]), str(error["loc"][-1])
        known = _fields_at(model, path)
        offer = near_matches(name, known) or f" The fields here are: {', '.join(known)}."
        return Fault(pointer_to(*path, name), f"{quoted(name)} is not a field.{offer}")
    detail = _ADVICE.get(error["type"]) or error["msg"].removeprefix("Value error, ")
    return Fault(pointer_to(*_path(error["loc"])), detail if detail[-1] in ".?" else f"{detail}.")


def validate(model: type[M], document: Any, context: object = None) -> M:
    """`document`, which came from JSON, as a `model`; or a Refusal."""
    try:
        return model.model_validate(document, context=context)
    except ValidationError as invalid:
        errors = invalid.errors(include_url=False, include_input=False)[:MOST_FAULTS]
        raise Refusal(*(_fault(error, model) for error in errors)) from None
