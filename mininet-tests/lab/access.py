"""Reaches into a running lab: its ONOS, and commands and sockets in its namespaces."""
import json
import os
import socket
import subprocess
from pathlib import Path
from typing import ContextManager, Sequence

from lab import netns
from lab.cluster import Cluster
from lab.common import Json, LabError, run
from lab.controller import Controller
from lab.layout import Layout
from lab.onos import Onos


class LabAccess:
    """`onos`, `controllers` and `cluster` answer only within `inside()`."""

    def __init__(self, folder: Path) -> None:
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

    def send_frame(self, host: str, frame: bytes) -> None:
        with netns.inside(self._host_namespace(host)), socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as raw:
            raw.sendto(frame, ("eth0", 0))


def external_onos(address: str) -> Onos:
    """An ONOS that is not the lab's, with the login that ONOS's own tools would use."""
    return Onos(address, os.environ.get("ONOS_WEB_USER", "onos"), os.environ.get("ONOS_WEB_PASS", "rocks"))
