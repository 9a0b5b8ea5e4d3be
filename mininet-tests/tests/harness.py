"""What the end-to-end tests share: their network, and the product's commands as an operator types them."""
import json
import os
import re
import shlex
import signal
import subprocess
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, Iterator

import pytest

from lab import lifecycle, netns
from lab.common import APP, BACKBONE, ROOT, Json, wait_until
from lab.layout import Link
from lab.running import Lab

EU = set(json.loads(BACKBONE.read_text())["zones"]["eu"])
FAMILIES = pytest.mark.parametrize("ipv6", [False, True], ids=["ipv4", "ipv6"])
# The network namespace where the run began, which may reach package registries.
MACHINE = f"/proc/self/fd/{os.open('/proc/self/ns/net', os.O_RDONLY)}"


def network() -> Json:
    """The backbone with the other kinds of VNF, under function names of their own: only who asks gets one."""
    scenario: Json = json.loads(BACKBONE.read_text())
    for node in scenario["nodes"]:
        if "cpu" in node:
            node["functions"] = list(scenario["functions"])
    scenario["functions"] |= {name: {"cpuPerMbps": 1.0, "delayMs": 0.1} for name in ("FW2", "RFW", "RNAT")}
    scenario["vnfs"] = [
        {"id": "fw2-amsterdam", "node": "Amsterdam", "function": "FW2", "cpu": 50000, "twoPort": True},
        {"id": "rfw-lyon", "node": "Lyon", "function": "RFW", "cpu": 1000, "mode": "routed"},
        {"id": "rfw-madrid", "node": "Madrid", "function": "RFW", "cpu": 1000, "mode": "routed"},
        {"id": "rnat-lyon", "node": "Lyon", "function": "RNAT", "cpu": 1000, "mode": "routed"}]
    scenario["moreHosts"] = [{"name": "h-late", "node": "Madrid", "silent": True},
                             {"name": "h-guest", "node": "Berlin"}]
    return scenario


def sovsfc(name: str, arguments: str, root: Path = ROOT) -> "subprocess.CompletedProcess[str]":
    """Runs a checkout's launcher on the lab of that name, from another folder."""
    return subprocess.run([root / "sovsfc", *shlex.split(arguments)], env=os.environ | {"SOVSFC_LAB": name}, cwd="/",
                          stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=1200)


@contextmanager
def own_machine() -> Iterator[None]:
    """An empty network namespace, for what listens on fixed ports or on every address."""
    with subprocess.Popen(["unshare", "--net", "sh", "-c", "ip link set lo up && echo && exec cat"],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        assert holder.stdout and holder.stdout.readline()
        with netns.inside(f"/proc/{holder.pid}/ns/net"):
            yield


@contextmanager
def launched(name: str, arguments: str) -> Iterator[Lab]:
    """A lab that the launcher started."""
    try:
        done = sovsfc(name, arguments)
        assert done.returncode == 0, done.stdout + done.stderr
        with (lab := Lab(lifecycle.folder_of(name))).inside():
            yield lab
    finally:
        lifecycle.down(lifecycle.folder_of(name))


class Sfc:
    """The product in a lab. What is put on `undo` runs when the test has ended and its chains are gone."""

    def __init__(self, lab: Lab) -> None:
        self.lab = lab
        self.undo = ExitStack()

    def text(self, command: str) -> str:
        done = self.lab.onos.cli(command)
        assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
        return done.stdout

    def json(self, command: str) -> Any:
        """Runs a command with -j."""
        name, _, rest = command.partition(" ")
        return json.loads(self.text(f"{name} -j {rest}"))

    def refusal(self, command: str) -> str:
        """What a command that must fail says."""
        done = self.lab.onos.cli(command)
        assert done.returncode != 0, f"{command} did not fail\n{done.stdout}"
        return done.stdout + done.stderr

    def rest(self, method: str, path: str, body: Any = None) -> Any:
        return self.lab.onos.rest(method, f"/onos/sovsfc/v1/{path}", body)

    def add(self, arguments: str, state: str = "ACTIVE") -> Json:
        """Runs chain-add, at 10 Mbps unless the arguments say otherwise, and expects `state`."""
        chain: Json = self.json(f"chain-add {'' if '--mbps' in arguments else '--mbps 10 '}{arguments}")
        assert chain["state"] == state, chain
        return chain

    def chain(self, name: str) -> Json:
        return dict(self.rest("GET", f"chains/{name}"))

    def wait_state(self, name: str, state: str, timeout: float = 60) -> Json:
        return wait_until(lambda: chain if (chain := self.chain(name))["state"] == state else None,
                          f"{name} to be {state}", timeout, 0.1)

    def wait_verdict(self, name: str, verdict: str) -> Json:
        """What the audit says of a chain, once it has that verdict."""
        return wait_until(lambda: next((chain for chain in self.rest("GET", "audit")["chains"]
                                        if (chain["id"], chain["verdict"]) == (name, verdict)), None),
                          f"the verdict {verdict} on {name}", 30, 0.2)

    def relearn_later(self, *hosts: str) -> None:
        """ONOS never unlearns an address. When the test ends, it forgets these hosts, given by name or id."""
        def forget(host: str) -> None:
            known = {each["id"] for each in self.lab.onos.rest("GET", "/onos/v1/hosts")["hosts"]}
            if (id_ := self.lab.layout.host(host).id if host in self.lab.layout.hosts else host) in known:
                self.lab.onos.rest("DELETE", f"/onos/v1/hosts/{id_}")
        for host in hosts:
            self.undo.callback(forget, host)

    def flows(self, node: str) -> list[str]:
        """A switch's own account of its rules, without their counters."""
        return sorted(re.sub(r"^ | (reset_counts|send_flow_rem)", "", line)
                      for line in self.lab.ofctl("dump-flows", node, "--no-stats").splitlines())

    @cached_property
    def cookie(self) -> int:
        """The upper 16 bits, which mark a rule as the app's. Ask first while the app is installed."""
        return int(self.lab.onos.rest("GET", f"/onos/v1/applications/{APP}")["id"]) << 48

    def own_rules(self) -> list[str]:
        """The app's rules on all switches, with their ages and counters."""
        own = f"cookie={self.cookie:#x}/{0xffff << 48:#x}"
        return [f"{node}:{rule}" for node in self.lab.layout.switches
                for rule in self.lab.ofctl("dump-flows", node, own).splitlines() if "cookie=" in rule]

    def tables(self) -> dict[str, list[str]]:
        return {node: self.flows(node) for node in self.lab.layout.switches}

    def remove_all(self) -> None:
        self.rest("DELETE", "chains?all=true")
        wait_until(lambda: not self.rest("GET", "chains")["chains"], "every chain to be withdrawn")

    def annotate(self, name: str, entries: dict[str, str]) -> None:
        """Changes annotations of a host, VNF or node until the test ends."""
        layout = self.lab.layout
        subject = f"hosts/{layout.host(name).id.replace('/', '%2F')}" if name in layout.hosts else (
            f"devices/{layout.switch(name).device}")
        path = f"/onos/v1/network/configuration/{subject}/annotations"
        self.lab.onos.rest("POST", path, {"entries": self.lab.onos.rest("GET", path)["entries"] | entries})

    def make_indirect(self, a: str, b: str) -> Link:
        """Until the test ends. ONOS takes that type only for a link that it finds anew."""
        [link] = self.lab.layout.between(a, b)
        path = f"/onos/v1/network/configuration/links/{f'{link.a}-{link.b}'.replace('/', '%2F')}/basic"
        listing = f"/onos/v1/links?device={link.a.switch.device}&port={link.a.number}"

        def find_anew(basic: Json) -> None:
            self.lab.set_link(a, b, up=False)
            wait_until(lambda: not self.lab.onos.rest("GET", listing)["links"], "ONOS to lose the link")
            self.lab.onos.rest("POST", path, basic)
            self.lab.set_link(a, b, up=True)
            wait_until(self.lab.is_read, "the app to use the link again", every=0.2)
        self.undo.callback(find_anew, direct := self.lab.onos.rest("GET", path))
        find_anew(direct | {"type": "INDIRECT"})
        return link

    def pin(self, *hosts: str) -> None:
        """Configures end hosts' places and addresses in ONOS until the test ends."""
        for host in hosts:
            self.undo.callback(self.lab.unpin, host)
            self.lab.pin(host)

    def configure(self, **properties: object) -> None:
        """Sets properties of the app's component until the test ends."""
        if not self.lab.controllers:
            pytest.skip("needs the log of the lab's own controller")
        components = self.lab.onos.rest("GET", "/onos/v1/configuration")
        component = next(name for name in components if name.startswith(APP))

        def put(values: dict[str, object]) -> None:
            for key, value in values.items():
                self.text(f"cfg set {component} {key} {value}")
            wait_until(lambda: {f"{key}={value}".lower().replace("-", "_") for key, value in values.items()}
                       <= self._settings(), f"the app to take {values}")
        self.undo.callback(put, {key: components[component][key] for key in properties})
        put(properties)

    def _settings(self) -> set[str]:
        """What the app last logged that it runs with, since `cfg set` returns before it has heard."""
        logged = re.findall(r"Now running with Settings\{(.*)}", self.lab.controllers[0].log.read_text())
        return set(logged[-1].lower().replace("-", "_").split(", ")) if logged else set()

    def shell(self, host: str, script: str, undo: str = "") -> str:
        """Runs a script that must succeed on a host or VNF, and `undo` there when the test has ended."""
        done = self.lab.exec(host, script)
        assert done.returncode == 0, f"{host}: {script}\n{done.stdout}{done.stderr}"
        if undo:
            self.undo.callback(self.shell, host, undo)
        return done.stdout

    def serve(self, host: str, port: int, command: list[str]) -> None:
        """Runs a TCP server on a host until the test ends."""
        server = subprocess.Popen(self.lab.command(host, command), stdin=subprocess.DEVNULL, start_new_session=True)
        self.undo.callback(server.wait)
        self.undo.callback(os.killpg, server.pid, signal.SIGKILL)
        wait_until(lambda: self.shell(host, f"ss -Hltn sport = {port}"), f"a server on {host}:{port}")
