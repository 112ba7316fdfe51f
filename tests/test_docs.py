"""The manual's examples work, and its links lead somewhere.

- A page's `sh` blocks run in order, in one shell, unless `NOT_RUN` names them. A `console` block
  is never run.
- A `json` block after the words "The answer" is part of what the block before it printed.
- A `json` block after a paragraph that names a POST route is sent to it.
"""

import json
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import httpx
import pytest

from boltcheck.settings import Settings
from tests.processes import BOLTCHECK, environment

ROOT = Path(__file__).parents[1]
# They share a service: the README shows its first record, and the first key closes it.
PAGES = [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md"), key=lambda page: (page.name == "access.md", page.name)),
]

NOT_RUN = {
    "make ": "it installs, and runs these tests",
    "boltcheck serve": "it does not end",
    "docker ": "it needs a Docker engine",
    "npx ": "it downloads a generator",
}

_FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
_PRELUDE = f"""
set -euo pipefail
boltcheck() {{ {shlex.join(BOLTCHECK)} "$@"; }}
curl() {{ command curl --disable --noproxy '*' --fail-with-body --silent --show-error "$@"; }}
"""


@dataclass(frozen=True)
class Block:
    language: str
    code: str
    lead: str
    """The paragraph before it."""

    @property
    def runs(self):
        lines = self.code.splitlines()
        return self.language == "sh" and not any(x.startswith(tuple(NOT_RUN)) for x in lines)


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks_of(page):
    text = text_of(page)
    return [
        Block(*found.groups(), text[: found.start()].rstrip().rpartition("\n\n")[2])
        for found in _FENCE.finditer(text)
    ]


def shortened(real, shown):
    """`real` with only the members of `shown`, and rounded to its digits."""
    if isinstance(shown, dict) and isinstance(real, dict):
        return {name: shortened(real[name], shown[name]) for name in shown if name in real}
    if isinstance(shown, float) and isinstance(real, float):
        return round(real, len(str(shown).partition(".")[2]))
    return real


def name_of(page):
    return page.name


@pytest.fixture(scope="module")
def data_dir(tmp_path_factory):
    return tmp_path_factory.mktemp("data")


@pytest.fixture(scope="module")
def service(start_shared_service, data_dir):
    return start_shared_service(data_dir=data_dir)


def run_shell_blocks(blocks, folder, service, data_dir):
    """What each block printed, by its place among `blocks`."""
    scripts = {place: block.code for place, block in enumerate(blocks) if block.runs}
    if not scripts:
        return {}
    if missing := [tool for tool in ("bash", "curl", "jq") if not shutil.which(tool)]:
        pytest.skip(f"The examples need {' and '.join(missing)}.")
    shutil.copytree(ROOT / "examples", folder / "examples")
    script = "".join(f"{{\n{code}}} > {place}.out\n" for place, code in scripts.items())
    run = subprocess.run(
        ["bash", "-c", f"{_PRELUDE}set -x\n{script}".replace(":8000", f":{service.port}")],
        cwd=folder,
        env=environment(data_dir=data_dir),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=300,
    )
    printed = {int(file.stem): text_of(file) for file in folder.glob("*.out")}
    assert run.returncode == 0, f"{run.stderr[-3000:]}\n{printed[max(printed)][-3000:]}"
    return printed


@pytest.mark.parametrize("page", [page for page in PAGES if blocks_of(page)], ids=name_of)
def test_the_examples_work(page, service, data_dir, tmp_path):
    blocks = blocks_of(page)
    printed = run_shell_blocks(blocks, tmp_path, service, data_dir)
    for place, block in enumerate(blocks):
        if block.language != "json":
            continue
        shown = json.loads(block.code)
        if block.lead.startswith("The answer"):
            assert shortened(json.loads(printed[place - 1]), shown) == shown
        elif route := re.search(r"`POST (/v1/[^`]+)`", block.lead):
            answer = httpx.post(service.url + route[1], json=shown, timeout=60, trust_env=False)
            assert answer.is_success, answer.text


def test_the_readme_shows_a_call_that_is_run_and_its_answer():
    *_, call, answer = blocks_of(ROOT / "README.md")[:3]
    assert call.runs
    assert answer.lead.startswith("The answer")


def prose_of(page):
    return _FENCE.sub("", text_of(page))


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


def test_every_relative_link_resolves():
    links = [
        (page, link)
        for page in PAGES
        for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose_of(page))
    ]
    assert len(links) > len(PAGES)
    assert [(page.name, link) for page, link in links if not leads_somewhere(page, link)] == []


def test_the_readme_lists_every_page():
    readme = text_of(PAGES[0])
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_every_route_that_is_named_exists():
    paths = json.loads(text_of(ROOT / "openapi" / "openapi.json"))["paths"]
    routes = [f"{method.upper()} {path}" for path in paths for method in paths[path]]
    known = re.compile("|".join(re.sub(r"\{\w+\}", "[^/]+", route) for route in routes))
    manual = "".join(map(prose_of, PAGES))
    named = set(re.findall(r"`((?:GET|POST|PUT|DELETE) /[\w/{}.-]*)[`?]", manual))
    assert "POST /v1/checks/bolt" in named
    assert [route for route in named if not known.fullmatch(route)] == []


def test_every_setting_is_described():
    described = re.findall(r"^\| `BOLTCHECK_(\w+)`", text_of(ROOT / "docs/operations.md"), re.M)
    assert {name.lower() for name in described} == set(Settings.model_fields)
