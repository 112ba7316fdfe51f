import subprocess
import sys
from pathlib import Path

COMPOSE_FILE = Path(__file__).parents[1] / "docker-compose.yml"


def test_the_compose_file_fits_the_compose_schema():
    validate = [sys.executable, "-m", "check_jsonschema", "--builtin-schema=vendor.compose-spec"]
    result = subprocess.run([*validate, COMPOSE_FILE], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
