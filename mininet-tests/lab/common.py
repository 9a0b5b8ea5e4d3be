"""What every part of the lab uses: its error, the checkout's paths, commands and waiting."""
import subprocess
import time
from pathlib import Path
from typing import Any, Callable, Optional, Sequence, TypeVar

ROOT = Path(__file__).resolve().parents[2]
BACKBONE = Path(__file__).with_name("backbone.json")
OAR = ROOT / "oar/target/sovsfc.oar"
APP = "org.sovsfc.app"

Json = dict[str, Any]
T = TypeVar("T")


class LabError(Exception):
    """A failure that is reported to the user in its own words, without a stack trace."""


def run(command: Sequence[str], stdin: str = "", timeout: float = 120) -> str:
    """The output of a command that must succeed."""
    done = subprocess.run(command, input=stdin, capture_output=True, text=True, timeout=timeout)
    if done.returncode:
        raise LabError(f"{' '.join(command)} failed: {(done.stderr or done.stdout).strip()}")
    return done.stdout


def wait_until(condition: Callable[[], Optional[T]], what: str, timeout: float = 60, every: float = 0.05) -> T:
    """The first true value of `condition`; `what` completes the sentence "gave up waiting for ..."."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise LabError(f"gave up waiting for {what} after {timeout:g} s")
        time.sleep(every)
    return value
