"""Runs the lab's own ONOS.

To run it without the lab: python3 -m lab.controller --help
"""
import argparse
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any, Optional, Sequence

from lab.jvm import ASSEMBLY, BUILD, Jvm
from lab.onos import APP_TIMEOUT_S, ControllerError, Onos, app_name

FORWARDER = "org.sovsfc.lab.forwarder"
OPENFLOW_PORT = 6653
CLUSTER_NAME = "lab"
CLUSTER_PORT = 9876
ONOS_VERSION = "2.5.1"


class Controller(Onos):
    """The lab's ONOS. `enter` is a command prefix that puts it in another network namespace."""

    def __init__(self, run_dir: Path, address: str = "127.0.0.1", enter: Sequence[str] = ()) -> None:
        super().__init__(address)
        self._jvm = Jvm(run_dir, enter)
        self.run_dir = self._jvm.folder
        self._karaf = self.run_dir / "karaf"
        self.log = self._karaf / "data/log/karaf.log"
        self.console = self._jvm.console

    @property
    def pid(self) -> Optional[int]:
        return self._jvm.pid

    @property
    def frozen(self) -> bool:
        return self._jvm.frozen

    def start(self, apps: Sequence[Path] = (), storage: Sequence[dict[str, Any]] = ()) -> None:
        """Returns at once. The first start installs `apps` and joins the Atomix nodes `storage`; later ones resume."""
        if not self._karaf.exists():
            self._prepare([*_lab_apps(), *apps], storage)
        folders = {"karaf.home": ".", "karaf.base": ".", "karaf.data": "data", "karaf.etc": "etc",
                   "karaf.log": "data/log", "java.io.tmpdir": "data/tmp"}
        self._jvm.start([*(f"-D{key}={self._karaf / folder}" for key, folder in folders.items()),
                         "-Djava.util.logging.config.file=etc/java.util.logging.properties",
                         "-Dkaraf.startLocalConsole=false", "-Dkaraf.startRemoteShell=true",
                         "-cp", "lib/boot/*:lib/jdk9plus/*:lib/endorsed/*", "org.apache.karaf.main.Main"],
                        self._karaf)

    def kill(self) -> None:
        """Ends ONOS as `kill -9` does."""
        self._jvm.kill()

    stop = kill  # An orderly shutdown takes many seconds, and saves nothing that a restart needs.

    def freeze(self, frozen: bool) -> None:
        """Halts or resumes ONOS, as a long garbage collection would."""
        self._jvm.freeze(frozen)

    def live_heap_mb(self) -> float:
        return self._jvm.live_heap_mb()

    def uninstall(self, name: str) -> None:
        """ONOS deletes the app's files after it has answered, and cannot boot if it is killed halfway through."""
        super().uninstall(name)
        self._wait(f"delete the files of {name}", lambda: not (self.run_dir / "apps" / name).exists(), APP_TIMEOUT_S)

    def _check_alive(self) -> None:
        if not self.pid:
            raise ControllerError(f"ONOS is not running; see {self.console} and {self.log}")

    def _is_ready(self) -> bool:
        expected = [marker.parent.name for marker in self.run_dir.glob("apps/*/active")]
        node = self.rest("GET", f"/onos/v1/cluster/{self.address}")
        return node["status"] == "READY" and self._are_running(expected)

    def _prepare(self, apps: Sequence[Path], storage: Sequence[dict[str, Any]]) -> None:
        shutil.copytree(ASSEMBLY, self._karaf)
        (self._karaf / "data/tmp").mkdir(parents=True, exist_ok=True)
        (self.run_dir / "VERSION").write_text(ONOS_VERSION)
        (self.run_dir / "config").mkdir(exist_ok=True)
        node = {"id": self.address, "ip": self.address, "port": CLUSTER_PORT}
        (self.run_dir / "config/cluster.json").write_text(
            json.dumps({"name": CLUSTER_NAME, "node": node, "storage": list(storage)}))
        for oar in apps:
            self._preinstall(oar)

    def _preinstall(self, oar: Path) -> None:
        """Lays an app out as the ONOS distribution does with its built-in ones."""
        folder = self.run_dir / "apps" / app_name(oar)
        with zipfile.ZipFile(oar) as archive:
            archive.extractall(folder)
        shutil.copytree(folder / "m2", self._karaf / "system", dirs_exist_ok=True)
        shutil.copy(oar, folder / f"{folder.name}.oar")
        (folder / "active").touch()


def _lab_apps() -> list[Path]:
    other = os.environ.get("SOVSFC_ONOS_APPS")
    apps = sorted(Path(other).glob("*.oar") if other else BUILD.glob("*/target/*.oar"))
    if other and not apps:
        raise ControllerError(f"{other} holds no .oar file; correct SOVSFC_ONOS_APPS, or unset it")
    if not apps or not ASSEMBLY.is_dir():
        raise ControllerError(f"the lab's controller is not built; run: mvn -f '{BUILD}/pom.xml' package")
    return apps


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m lab.controller", description="Runs the lab's ONOS on its own.")
    parser.add_argument("action", choices=["start", "install", "cli", "stop"])
    parser.add_argument("folder", type=Path, help="where this ONOS keeps its files")
    parser.add_argument("rest", nargs="*", metavar="OAR|COMMAND", help="apps to install, or a command to run")
    args = parser.parse_args()
    controller = Controller(args.folder)
    try:
        if args.action == "start":
            controller.start([Path(oar) for oar in args.rest])
            controller.wait_ready()
            print(f"ONOS is ready at {controller.url}; its log is {controller.log}")
        elif args.action == "install":
            for oar in args.rest:
                print(controller.install(Path(oar)), "is active")
        elif args.action == "cli":
            return subprocess.run([*controller.ssh_command(), *args.rest]).returncode
        else:
            controller.stop()
    except ControllerError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
