"""Starts, halts and ends the lab's Java processes."""
import contextlib
import os
import re
import signal
import subprocess
import time
from pathlib import Path
from typing import Optional, Sequence

from lab.onos import ControllerError

BUILD = Path(__file__).resolve().parents[1] / "controller"
ASSEMBLY = BUILD / "karaf/target/assembly"


class Jvm:
    """A detached Java process, which any later process can find again by its folder."""

    def __init__(self, folder: Path, enter: Sequence[str]) -> None:
        self.folder = folder.resolve()
        self.console = self.folder / "console.log"
        self._enter = enter

    @property
    def pid(self) -> Optional[int]:
        with contextlib.suppress(OSError, ValueError):
            pid = int((self.folder / "pid").read_text())
            # The id may have been reused since, or belong to a zombie, which has no command line.
            if os.fsencode(self.folder) in Path(f"/proc/{pid}/cmdline").read_bytes():
                return pid
        return None

    @property
    def frozen(self) -> bool:
        return bool((group := self.pid) and ("java", "T") in _living(group).values())

    def start(self, arguments: Sequence[str], cwd: Path) -> None:
        """`arguments` must name a path in this process's folder, by which `pid` knows it."""
        if self.pid:
            raise ControllerError(f"{self.folder} is in use by process {self.pid}; stop that first")
        java = os.environ.get("SOVSFC_JAVA") or "java"
        with self.console.open("a") as console:
            process = subprocess.Popen(
                [*self._enter, "env", "-C", str(cwd), java, f"@{ASSEMBLY}/etc/jvm.options", *arguments],
                stdin=subprocess.DEVNULL, stdout=console, stderr=console, start_new_session=True)
        (self.folder / "pid").write_text(str(process.pid))
        # Each exec on the way to Java empties the command line for a moment.
        time.sleep(0.2)

    def freeze(self, frozen: bool) -> None:
        if not (group := self.pid):
            return
        if not frozen:
            os.killpg(group, signal.SIGCONT)
            return
        # Java alone: nsenter stops itself when its child does, and would do so again on waking if it had missed that.
        for pid, (name, _) in _living(group).items():
            if name == "java":
                os.kill(pid, signal.SIGSTOP)

    def live_heap_mb(self) -> float:
        """What is left after a full collection, which halts the process for a moment."""
        java = next(pid for pid, (name, _) in _living(self.pid or 0).items() if name == "java")
        histogram = subprocess.run(["jcmd", str(java), "GC.class_histogram"], capture_output=True, text=True).stdout
        if not (total := re.search(r"^Total +\d+ +(\d+)", histogram, re.MULTILINE)):
            raise ControllerError(f"jcmd could not measure the heap: {histogram.strip()[-200:]}")
        return int(total[1]) / 1e6

    def kill(self) -> None:
        """Goes to the process group, since `enter` may have forked."""
        if group := self.pid:
            os.killpg(group, signal.SIGKILL)
        # Its ports are free only when its last thread has gone.
        while group and _living(group):
            time.sleep(0.05)


def _living(group: int) -> dict[int, tuple[str, str]]:
    """The names and states of a group's processes that still have a thread, by id."""
    found = {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            head, _, tail = stat.read_text().rpartition(")")
            fields = tail.split()
            state, its_group, threads = fields[0], int(fields[2]), int(fields[17])
            if its_group == group and (state != "Z" or threads > 1):
                found[int(stat.parent.name)] = (head.partition("(")[2], state)
    return found
