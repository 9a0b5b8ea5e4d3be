"""Runs the lab's own ONOS, and talks to any ONOS by REST and SSH.

To run the controller without the lab: python3 -m lab.controller --help
"""
import argparse
import base64
import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
import urllib.error
import urllib.request
import zipfile
from pathlib import Path
from typing import Any, Callable, Optional, Sequence
from xml.etree import ElementTree

BUILD = Path(__file__).resolve().parents[1] / "controller"
ASSEMBLY = BUILD / "karaf/target/assembly"
FORWARDER = "org.sovsfc.lab.forwarder"
OPENFLOW_PORT = 6653
CLUSTER_NAME = "lab"
CLUSTER_PORT = 9876
ONOS_VERSION = "2.5.1"
APP_TIMEOUT_S = 120


class ControllerError(Exception):
    """The controller cannot be started or reached. The message is one line for the user."""


class RestError(ControllerError):
    def __init__(self, request: str, status: int, body: str) -> None:
        super().__init__(f"{request} answered {status}: {body[:500]}")
        self.status = status
        self.body = body


class Onos:
    """A client of one running ONOS node."""

    def __init__(self, address: str = "127.0.0.1", user: str = "onos", password: str = "rocks",
                 rest_port: int = 8181, ssh_port: int = 8101) -> None:
        self.address = address
        self.user = user
        self.password = password
        self.rest_port = rest_port
        self.ssh_port = ssh_port
        self.url = f"http://{address}:{rest_port}"
        self._http = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def viewer(self) -> "Onos":
        """The same node, as the lab's user who may only look."""
        return Onos(self.address, "viewer", "viewer", self.rest_port, self.ssh_port)

    def rest(self, method: str, path: str, body: Any = None, timeout: float = 60) -> Any:
        """Sends `body` (bytes, or a value as JSON), and returns the JSON answer, or None where there is none."""
        request = urllib.request.Request(self.url + path, method=method, headers={
            "Authorization": "Basic " + base64.b64encode(f"{self.user}:{self.password}".encode()).decode()})
        if body is not None:
            raw = isinstance(body, bytes)
            request.data = body if raw else json.dumps(body).encode()
            request.add_header("Content-Type", "application/octet-stream" if raw else "application/json")
        try:
            with self._http.open(request, timeout=timeout) as response:
                answer = response.read()
        except urllib.error.HTTPError as error:
            raise RestError(f"{method} {path}", error.code, error.read().decode(errors="replace")) from None
        except OSError as error:
            raise ControllerError(f"no answer from ONOS at {self.url}: {error}") from None
        return json.loads(answer) if answer else None

    def ssh_command(self) -> list[str]:
        """Opens the ONOS command line, or runs the command that the caller appends."""
        options = ["HostKeyAlgorithms=+ssh-rsa", "StrictHostKeyChecking=no", "UserKnownHostsFile=/dev/null",
                   "PreferredAuthentications=password", "LogLevel=ERROR"]
        return ["sshpass", "-p", self.password, "ssh", "-F", "/dev/null", *(f"-o{option}" for option in options),
                "-p", str(self.ssh_port), f"{self.user}@{self.address}"]

    def cli(self, command: str, timeout: float = 120) -> "subprocess.CompletedProcess[str]":
        done = subprocess.run([*self.ssh_command(), command], stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, timeout=timeout)
        done.stdout = re.sub(r"\x1b\[[0-9;]*m", "", done.stdout)
        return done

    def install(self, oar: Path) -> str:
        """Installs and activates an app, in place of any earlier one of its name, and returns that name."""
        name = _app_name(oar)
        if name in self._apps():
            self.uninstall(name)
        self.rest("POST", "/onos/v1/applications?activate=true", oar.read_bytes())
        self._wait(f"start {name}", lambda: self._are_running([name]), APP_TIMEOUT_S)
        return name

    def uninstall(self, name: str) -> None:
        self.set_active(name, False)
        self.rest("DELETE", f"/onos/v1/applications/{name}")
        self._wait(f"uninstall {name}", lambda: name not in self._apps(), APP_TIMEOUT_S)

    def set_active(self, name: str, active: bool) -> None:
        app = self.rest("GET", f"/onos/v1/applications/{name}")
        self.rest("POST" if active else "DELETE", f"/onos/v1/applications/{name}/active")
        if active:
            self._wait(f"start {name}", lambda: self._are_running([name]), APP_TIMEOUT_S)
        else:
            self._wait(f"stop {name}", lambda: self._features().isdisjoint(app["features"]), APP_TIMEOUT_S)

    def is_active(self, name: str) -> bool:
        return bool(self._apps().get(name, {}).get("state") == "ACTIVE")

    def wait_ready(self, timeout: float = 180) -> None:
        self._wait("become ready", self._is_ready, timeout)

    def _is_ready(self) -> bool:
        return any(node["status"] == "READY" for node in self.rest("GET", "/onos/v1/cluster")["nodes"])

    def _apps(self) -> dict[str, Any]:
        return {app["name"]: app for app in self.rest("GET", "/onos/v1/applications")["applications"]}

    def _features(self) -> set[str]:
        return set(re.findall(r"^\S+", self._ask_karaf("feature:list --installed"), re.MULTILINE))

    def _are_running(self, names: Sequence[str]) -> bool:
        """ONOS calls an app ACTIVE before Karaf has started its bundles, and also where Karaf could not."""
        apps = self._apps()
        return (all(name in apps and apps[name]["state"] == "ACTIVE" for name in names)
                and self._features().issuperset(feature for name in names for feature in apps[name]["features"])
                and not re.search(r"\t *(Installed|Resolved|Starting) *\t(?!.*Hosts:)", self._ask_karaf("bundle:list")))

    def _ask_karaf(self, command: str) -> str:
        done = self.cli(command + " --no-format")
        if done.returncode:
            raise ControllerError(f"{command} failed: {done.stderr or done.stdout}")
        return done.stdout

    def _wait(self, goal: str, reached: Callable[[], bool], timeout: float) -> None:
        deadline = time.monotonic() + timeout
        cause = ""
        while time.monotonic() < deadline:
            self._check_alive()
            try:
                if reached():
                    return
                cause = ""
            except ControllerError as error:
                cause = f" ({str(error).splitlines()[0]})"
            time.sleep(0.25)
        raise ControllerError(f"ONOS at {self.url} did not {goal} within {timeout:.0f} s{cause}")

    def _check_alive(self) -> None:
        """Raises where waiting is known to be in vain."""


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
        folder = self.run_dir / "apps" / _app_name(oar)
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


def _app_name(oar: Path) -> str:
    try:
        with zipfile.ZipFile(oar) as archive:
            return ElementTree.fromstring(archive.read("app.xml")).attrib["name"]
    except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError) as error:
        raise ControllerError(f"{oar} is not an ONOS app archive: {error}") from None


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
