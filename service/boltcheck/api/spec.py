"""Prints the OpenAPI document: `make openapi` writes it to openapi/openapi.json."""

import json
import sys

from boltcheck.api.app import create_app

if __name__ == "__main__":
    text = json.dumps(create_app().openapi(), indent=2, ensure_ascii=False)
    sys.stdout.buffer.write(f"{text}\n".encode())
