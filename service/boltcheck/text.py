"""Text from users, in a form that Postgres and every export can hold."""

from typing import Annotated

from pydantic import AfterValidator, Field


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("The text holds a NUL character. Remove it.")
    return text


Name = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_storable)]
Label = Annotated[str, Field(max_length=200), AfterValidator(_storable)]
Prose = Annotated[str, Field(max_length=2000), AfterValidator(_storable)]
