"""Talks to any ONOS by REST and SSH."""
import base64
import json
import re
import subprocess
import time
import urllib.error
import urllib.request
import zipfile
from pathlib import Path
from typing import Any, Callable, Sequence
from xml.etree import ElementTree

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

    def tenant(self) -> "Onos":
        """The same node, as the lab's login of the tenant acme."""
        return Onos(self.address, "acme", "acme", self.rest_port, self.ssh_port)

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
        name = app_name(oar)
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


def app_name(oar: Path) -> str:
    try:
        with zipfile.ZipFile(oar) as archive:
            return ElementTree.fromstring(archive.read("app.xml")).attrib["name"]
    except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError) as error:
        raise ControllerError(f"{oar} is not an ONOS app archive: {error}") from None
