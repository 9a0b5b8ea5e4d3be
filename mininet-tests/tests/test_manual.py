"""A new user's way in: a fresh clone, its two main jobs, and the commands of the manual as they are printed."""
import json
import os
import re
import subprocess
import urllib.error
import urllib.request
from contextlib import suppress
from pathlib import Path
from typing import Iterator

import pytest

from harness import MACHINE, own_machine, sovsfc
from lab import lifecycle, netns
from lab.common import BACKBONE, ROOT, LabError, run, wait_until

NAME = "manual"
# These only look, and what they show may take a moment to come true, as it would for a person who types.
LOOKS = re.compile(r"lab onos '?(zones|vnfs|chains|chains-audit|chain-add --dry-run)\b|nft list")


@pytest.fixture(autouse=True)
def _no_lab_left() -> Iterator[None]:
    yield
    lifecycle.down(lifecycle.folder_of(NAME))


def _steps(page: Path) -> list[tuple[str, list[str]]]:
    """Each command of a page's console blocks, with the lines of output that the page shows."""
    command = r"^\$ ((?:.*<<'EOF'\n(?s:.*?)^EOF)|(?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)"
    return [(typed, [line for line in shown.splitlines() if line != "..."])
            for block in re.findall(r"(?s)```console\n(.*?)```", page.read_text())
            for typed, shown in re.findall(command, block, re.MULTILINE)]


def _follow(page: Path, checkout: Path) -> None:
    steps = _steps(page)
    assert len(steps) == page.read_text().count("\n$ ") > 10
    for typed, shown in steps:
        said: list[str] = []

        def as_shown() -> bool:
            done = subprocess.run(["bash", "-c", f'sudo() {{ "$@"; }}\n{typed}'], cwd=checkout, text=True, timeout=600,
                                  env=os.environ | {"SOVSFC_LAB": NAME, "no_proxy": "*"}, stdin=subprocess.DEVNULL,
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            said.append(done.stdout)
            pattern = ".*".join(re.escape(" ".join(line.split())) for line in shown)
            return done.returncode == 0 and bool(re.search(pattern, " ".join(done.stdout.split())))
        with suppress(LabError):
            if wait_until(as_shown, "it", timeout=30 if LOOKS.search(typed) else 0, every=0.3):
                continue
        pytest.fail(f"$ {typed}\n{said[-1]}\nbut {page.name} shows {shown}")


def test_fresh_clone_under_a_path_with_a_space(tmp_path: Path) -> None:
    clone = tmp_path / "my work" / "sovereign sfc"
    run(["git", "clone", "--quiet", ROOT.as_uri(), str(clone)])
    with netns.inside(MACHINE):
        plan = sovsfc(NAME, f"plan '{clone / BACKBONE.relative_to(ROOT)}' -o {tmp_path}/result.json", clone)
        assert plan.returncode == 0 and "building the planner" in plan.stderr, plan.stderr
        assert json.loads((tmp_path / "result.json").read_text())["summary"]["admitted"] == 4
        assert "building" not in sovsfc(NAME, "plan --help", clone).stderr

        demo = sovsfc(NAME, "demo --port 0", clone)
        assert demo.returncode == 0, demo.stdout + demo.stderr
        assert re.findall(r"countries +(.*)", demo.stdout) == [
            "fr > ch > at", "fr > de > at", "fr", "fr > de > fr > it > at"]
        with pytest.raises(urllib.error.HTTPError, match="401"):
            urllib.request.build_opener(urllib.request.ProxyHandler({})).open(demo.stdout.split()[-1])
        port = demo.stdout.split(":")[-1].split("/")[0]
        assert run(["ss", "-Hltn", "sport", "=", port]).split()[3::5] == [f"127.0.0.1:{port}"]
    assert sovsfc(NAME, "lab down", clone).returncode == 0
    assert run(["git", "-C", str(clone), "status", "--porcelain"]) == ""


def test_tutorial() -> None:
    with own_machine():
        _follow(ROOT / "docs/tutorial.md", ROOT)


@pytest.mark.on_demand
def test_guide_to_vnfs() -> None:
    with own_machine():
        _follow(ROOT / "docs/vnfs.md", ROOT)
