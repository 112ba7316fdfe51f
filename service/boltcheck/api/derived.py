"""Models that are made for each kind of check or of catalogue entry."""

from typing import Any

from pydantic import BaseModel, create_model


def derived_model(name: str, **arguments: Any) -> type[BaseModel]:
    """`create_model`, less its search for docstrings in a source that these models do not have.

    That search would take a fifth of the service's start. Inherited fields keep their descriptions.
    """
    config = arguments.pop("__config__", {}) | {"use_attribute_docstrings": False}
    model: type[BaseModel] = create_model(name, __config__=config, **arguments)
    return model
