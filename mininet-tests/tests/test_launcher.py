"""What ./sovsfc does when something is missing or has changed, tried on a copy of it in a folder of its own."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Iterator

import pytest

from lab.common import ROOT

NOBODY = 65534


@pytest.fixture
def checkout() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="a checkout ") as name:
        folder = Path(name)
        shutil.copy(ROOT / "sovsfc", folder)
        shutil.copytree(ROOT / "launcher", folder / "launcher")
        for part in ("engine", "planner", "bin"):
            (folder / part).mkdir()
        (folder / "pom.xml").touch()
        os.chown(folder, NOBODY, NOBODY)
        yield folder


def _script(path: Path, body: str) -> None:
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def _run(checkout: Path, *arguments: str, user: int = 0, path: str = os.environ["PATH"]) -> tuple[int, str]:
    done = subprocess.run([checkout / "sovsfc", *arguments], user=user, cwd="/", text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, env={"PATH": f"{checkout}/bin:{path}"})
    return done.returncode, done.stdout


@pytest.mark.parametrize("command", ["demo", "test", "lab up", "lab status"])
def test_without_root(checkout: Path, command: str) -> None:
    assert _run(checkout, *command.split(), user=NOBODY) == (
        1, f"sovsfc: the lab needs root; run: sudo {checkout}/sovsfc {command}\n")


def test_not_linux(checkout: Path) -> None:
    _script(checkout / "bin/uname", "echo Darwin")
    assert _run(checkout, "demo") == (1, "sovsfc: the lab needs Linux; run this in a Debian virtual machine\n")


def test_without_java(checkout: Path) -> None:
    for tool in ("bash", "dirname", "readlink", "find", "sort", "cksum", "apt-get"):
        (checkout / "bin" / tool).symlink_to(shutil.which(tool) or tool)
    assert _run(checkout, "plan", "x.json", user=NOBODY, path="") == (
        1, "sovsfc: missing default-jdk-headless; run: sudo apt-get install default-jdk-headless\n")


def test_builds_again_only_when_a_source_changed(checkout: Path) -> None:
    _script(checkout / "bin/mvn", 'B=planner/target/sovsfc-planner/bin; mkdir -p $B; cp /bin/echo $B/sovsfc-planner')
    source = checkout / "engine/Source.java"

    def builds() -> bool:
        status, output = _run(checkout, "plan", "a b")
        assert status == 0 and output.endswith("plan a b\n")
        return "building the planner" in output
    assert [builds(), builds()] == [True, False]
    source.write_text("new")
    assert [builds(), builds()] == [True, False]
    source.unlink()
    assert builds()
    assert {path.stat().st_uid for path in (checkout / "planner").rglob("*")} == {NOBODY}
