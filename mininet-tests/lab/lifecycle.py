"""Finds a lab by its name, tells whether it is up, and ends it."""
import fcntl
import json
import os
import re
import shutil
import signal
from contextlib import suppress
from pathlib import Path
from typing import Optional

from lab.common import LabError, wait_until


def folder_of(name: Optional[str]) -> Path:
    """Labs of different names run side by side."""
    name = name or os.environ.get("SOVSFC_LAB") or "lab"
    if not re.fullmatch(r"[\w-]{1,32}", name, re.ASCII):
        raise LabError(f'"{name}" cannot name a lab; give SOVSFC_LAB up to 32 letters, digits and hyphens')
    return Path(f"/var/lib/sovsfc-{name}")


def claim(folder: Path) -> Optional[int]:
    """Locks a lab's folder, unless the lab is alive: its first process holds this lock for as long as it runs."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return descriptor
    except BlockingIOError:
        os.close(descriptor)
        return None


def _is_locked(folder: Path) -> bool:
    with suppress(FileNotFoundError):
        if (descriptor := claim(folder)) is None:
            return True
        os.close(descriptor)
    return False


def _init_pid(folder: Path) -> Optional[int]:
    """The id of the lab's first process, from when it has made the namespaces until it starts to end."""
    with suppress(OSError):
        pid = int(json.loads((folder / "state.json").read_text())["pid"])
        # A lab that an earlier release left up runs the module under its former name.
        if re.search(r"lab\.(init_process|keeper)", Path(f"/proc/{pid}/cmdline").read_text()):
            return pid
    return None


def is_up(folder: Path) -> bool:
    """Waits while a lab is just beginning, or while the kernel is still taking one apart."""
    wait_until(lambda: not _is_locked(folder) or _init_pid(folder), "the lab to start or end", 300)
    return _is_locked(folder) and _init_pid(folder) is not None


def down(folder: Path) -> None:
    """Ends a lab, or clears what a crashed one left."""
    if is_up(folder) and (pid := _init_pid(folder)):
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
    wait_until(lambda: not _is_locked(folder), "the lab's processes to end", 300)
    shutil.rmtree(folder, ignore_errors=True)
