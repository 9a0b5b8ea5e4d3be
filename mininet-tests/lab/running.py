"""A handle on a lab that is up. Any process can make one, since all that it needs is in the lab's folder."""
import fcntl
import json
import os
import re
import shutil
import signal
import socket
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import ContextManager, Optional, Sequence

from lab import netns
from lab.cluster import Cluster
from lab.common import Json, LabError, run, wait_until
from lab.controller import Controller, Onos
from lab.layout import Layout


def folder_of(name: Optional[str]) -> Path:
    """Labs of different names run side by side."""
    name = name or os.environ.get("SOVSFC_LAB") or "lab"
    if not re.fullmatch(r"[\w-]{1,32}", name, re.ASCII):
        raise LabError(f'"{name}" cannot name a lab; give SOVSFC_LAB up to 32 letters, digits and hyphens')
    return Path(f"/var/lib/sovsfc-{name}")


def claim(folder: Path) -> Optional[int]:
    """Locks a lab's folder, unless the lab is alive: its keeper holds this lock for as long as it runs."""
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


def _keeper(folder: Path) -> Optional[int]:
    """The keeper's process id, from when it has made the namespaces until it starts to end."""
    with suppress(OSError):
        pid = int(json.loads((folder / "state.json").read_text())["pid"])
        if "lab.keeper" in Path(f"/proc/{pid}/cmdline").read_text():
            return pid
    return None


def is_up(folder: Path) -> bool:
    """Waits while a lab is just beginning, or while the kernel is still taking one apart."""
    wait_until(lambda: not _is_locked(folder) or _keeper(folder), "the lab to start or end", 300)
    return _is_locked(folder) and _keeper(folder) is not None


def down(folder: Path) -> None:
    """Ends a lab, or clears what a crashed one left."""
    if is_up(folder) and (pid := _keeper(folder)):
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
    wait_until(lambda: not _is_locked(folder), "the lab's processes to end", 300)
    shutil.rmtree(folder, ignore_errors=True)


class Lab:
    """`onos`, `controllers` and `cluster` answer only within `inside()`."""

    def __init__(self, folder: Path) -> None:
        if not is_up(folder):
            raise LabError("no lab is up; start one with: ./sovsfc lab up")
        self.folder = folder
        self.state: Json = json.loads((folder / "state.json").read_text())
        self.layout = Layout(json.loads((folder / "scenario.json").read_text()))
        self.namespace = f"/proc/{self.state['pid']}/ns/net"
        self._enter = ["nsenter", "-t", str(self.state["pid"]), "-p", "-m", "-n"]
        self.cluster = Cluster(folder / "cluster", self.state["size"], self._enter) if self.state["size"] > 1 else None
        single = [] if self.state["external"] else [Controller(folder / "onos", enter=self._enter)]
        self.controllers: list[Controller] = self.cluster.nodes if self.cluster else single
        self.onos: Onos = self.controllers[0] if self.controllers else external_onos(self.state["external"])

    @property
    def url(self) -> str:
        """The page, as a browser on this machine reaches it."""
        return f"{self.onos.url if self.state['external'] else 'http://127.0.0.1:%d' % self.state['port']}/onos/sovsfc/"

    def inside(self) -> ContextManager[None]:
        """Puts the calling thread where it can reach the controller."""
        return netns.inside("/proc/thread-self/ns/net" if self.state["external"] else self.namespace)

    def _host_namespace(self, host: str) -> str:
        if "hostPids" not in self.state:
            raise LabError("the lab is still starting")
        return f"/proc/{self.state['pid']}/root/proc/{self.state['hostPids'][self.layout.host(host).name]}/ns/net"

    def socket(self, host: str, family: int = socket.AF_INET, kind: int = socket.SOCK_DGRAM,
               protocol: int = 0) -> socket.socket:
        with netns.inside(self._host_namespace(host)):
            return socket.socket(family, kind, protocol)

    def command(self, host: str, command: Sequence[str]) -> list[str]:
        """The command line that runs `command` on a host or VNF. It ends with the lab at the latest."""
        return [*self._enter[:-1], f"--net={self._host_namespace(host)}", "env", "-C", os.getcwd(), *command]

    def exec(self, host: str, script: str, timeout: float = 60) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(self.command(host, ["sh", "-c", script]), stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, timeout=timeout)

    def run(self, *command: str) -> str:
        """Runs ip, ovs-vsctl or the like where the switches are."""
        return run([*self._enter, "env", f"OVS_RUNDIR={self.folder}", *command])

    def ofctl(self, verb: str, node: str, *arguments: str) -> str:
        return self.run("ovs-ofctl", "-O", "OpenFlow13", verb, self.layout.switch(node).bridge, *arguments)

    def appctl(self, *arguments: str) -> str:
        return self.run("ovs-appctl", "-t", f"{self.folder}/vswitchd.ctl", *arguments)

    def set_link(self, a: str, b: str, up: bool) -> None:
        """Switches every link between two nodes, or the ports of a host or VNF on its node."""
        if b.lower() in self.layout.hosts:
            a, b = b, a
        host = self.layout.hosts.get(a.lower())
        if host and host.switch is not self.layout.switch(b):
            raise LabError(f"{host.name} is attached to {host.switch.name}, not to {b}")
        for port in host.ports if host else [end for link in self.layout.between(a, b) for end in (link.a, link.b)]:
            self.run("ip", "link", "set", port.interface, "up" if up else "down")

    def announce(self, name: str) -> None:
        """Has an end host send a gratuitous ARP, from which ONOS learns where it is."""
        host = self.layout.host(name)
        mac, ip = bytes.fromhex(host.mac.replace(":", "")), socket.inet_aton(host.address())
        self.send_frame(name, b"\xff" * 6 + mac + bytes.fromhex("0806 0001 0800 06 04 0001") + mac + ip + bytes(6) + ip)

    def send_frame(self, host: str, frame: bytes) -> None:
        with netns.inside(self._host_namespace(host)), socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as raw:
            raw.sendto(frame, ("eth0", 0))

    def wait_discovered(self, with_vnfs: bool = True) -> None:
        """Until ONOS knows every switch, link, VNF and end host (but the silent ones)."""
        layout = self.layout
        patience = 120 + 2 * len(layout.switches)
        devices = {switch.device for switch in layout.switches.values()}
        wait_until(lambda: devices <= {device["id"] for device in self._listed("devices") if device["available"]},
                   "ONOS to see every switch", patience, 0.3)

        def hosts_known() -> bool:
            known = {host["id"] for host in self._listed("hosts") if host["locations"]}
            missing = [host for host in layout.hosts.values()
                       if host.id not in known and (with_vnfs if host.function else not host.spec.get("silent"))]
            for host in missing:
                if not host.function:
                    self.announce(host.name)
            return not missing
        wait_until(hosts_known, "ONOS to see every host", patience, 0.3)
        ends = {str(end) for link in layout.links for end in (link.a, link.b)}
        wait_until(lambda: ends <= {"{device}/{port}".format(**link["src"])
                                    for link in self._listed("links") if link["state"] == "ACTIVE"},
                   "ONOS to see every link", patience, 0.3)

    def is_read(self, with_vnfs: bool = True) -> bool:
        """Whether the app has every link and VNF in use. It distrusts a link for a while after it came back."""
        scenario = self.onos.rest("GET", "/onos/sovsfc/v1/scenario")
        vnfs = {host.name for host in self.layout.hosts.values() if host.function and with_vnfs}
        return (len(scenario["links"]) >= len(self.layout.links)
                and vnfs <= {vnf["id"] for vnf in scenario.get("vnfs", [])})

    def _listed(self, kind: str) -> list[Json]:
        return list(self.onos.rest("GET", f"/onos/v1/{kind}")[kind])

    def status(self) -> Json:
        return {"url": self.url,
                "hosts": [{"name": host.name, "node": host.switch.name, "ip": host.ip, "ip6": host.ip6,
                           "function": host.function, "mac": host.mac, "port": str(host.ports[0])}
                          for host in self.layout.hosts.values()]}


def external_onos(address: str) -> Onos:
    """An ONOS that is not the lab's, with the login that ONOS's own tools would use."""
    return Onos(address, os.environ.get("ONOS_WEB_USER", "onos"), os.environ.get("ONOS_WEB_PASS", "rocks"))
