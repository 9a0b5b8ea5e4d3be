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

from lab import frames, netcfg, netns
from lab.cluster import Cluster
from lab.common import APP, Json, LabError, run, wait_until
from lab.controller import Controller, ControllerError, Onos
from lab.layout import Host, Layout, Port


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

    def stop_controller(self, number: Optional[int] = None) -> None:
        """As `kill -9` does. Here and below, `number` is a node of a cluster, from 1; without it, all are meant."""
        for node in self._nodes(number):
            node.kill()

    def start_controller(self, number: Optional[int] = None) -> None:
        """Returns when ONOS is ready, and the app too if it is active. The switches reconnect in their own time."""
        nodes = self._nodes(number)
        if any(node.frozen for node in nodes):
            raise LabError("ONOS is frozen; wake it with: ./sovsfc lab controller thaw")
        for node in nodes:
            if not node.pid:
                node.start()
        for node in nodes:
            with self.inside():
                node.wait_ready(300)
                if node.is_active(APP):
                    wait_for_app(node)

    def freeze_controller(self, number: Optional[int] = None) -> None:
        """Halts ONOS with its connections open."""
        for node in self._living_nodes(number):
            node.freeze(True)

    def thaw_controller(self, number: Optional[int] = None) -> None:
        for node in self._living_nodes(number):
            node.freeze(False)

    def _nodes(self, number: Optional[int]) -> list[Controller]:
        if not self.controllers:
            raise LabError(f"the ONOS at {self.onos.address} is not the lab's; stop and start it where it runs")
        if number is None:
            return self.controllers
        if not 1 <= number <= len(self.controllers):
            raise LabError(f"the lab has no ONOS node {number}; it has {len(self.controllers)}, numbered from 1")
        return [self.controllers[number - 1]]

    def _living_nodes(self, number: Optional[int]) -> list[Controller]:
        if not (nodes := [node for node in self._nodes(number) if node.pid]):
            raise LabError("ONOS is stopped; start it with: ./sovsfc lab controller start")
        return nodes

    def set_link(self, a: str, b: str, up: bool) -> None:
        """Switches every link between two nodes, or the ports of a host or VNF on its node. Up also ends a mute."""
        if up:
            for sender, receiver in ((a, b), (b, a)):
                self._filter(sender, receiver, "add table netdev mute-{0}; delete table netdev mute-{0}")
        self._set_carrier(a, b, up)

    def mute_link(self, a: str, b: str) -> None:
        """Drops all that `a` sends to `b`, with the carrier up. The other direction is left as it is."""
        self._filter(a, b, "table netdev mute-{0} {{ chain out {{ "
                           "type filter hook egress device {0} priority 0; policy drop; }}; }}")
        self._set_carrier(a, b, True)

    def mend_links(self) -> None:
        """Ends every cut and every mute."""
        for entry in json.loads(self.run("ip", "-j", "link")):
            if "-eth" in entry["ifname"] and "UP" not in entry["flags"]:
                self.run("ip", "link", "set", entry["ifname"], "up")
        for enter in (self._enter, *(self.command(host, []) for host in self.layout.hosts)):
            run([*enter, "nft", "flush ruleset netdev"])

    def _ends(self, a: str, b: str) -> tuple[Optional[Host], list[Port]]:
        """The host or VNF among the two, if there is one, and the switch ports that join them."""
        if b.lower() in self.layout.hosts:
            a, b = b, a
        if not (host := self.layout.hosts.get(a.lower())):
            return None, [end for link in self.layout.between(a, b) for end in (link.a, link.b)]
        if host.switch is not self.layout.switch(b):
            raise LabError(f"{host.name} is attached to {host.switch.name}, not to {b}")
        return host, host.ports

    def _filter(self, sender: str, receiver: str, template: str) -> None:
        """Runs an nft command for each interface by which one sends to the other."""
        host, ports = self._ends(sender, receiver)
        if host and host.name == sender.lower():
            enter, interfaces = self.command(host.name, []), [f"eth{index}" for index in range(len(ports))]
        else:
            enter = self._enter
            interfaces = [port.interface for port in ports if port.switch is self.layout.switch(sender)]
        run([*enter, "nft", "; ".join(map(template.format, interfaces))])

    def _set_carrier(self, a: str, b: str, up: bool) -> None:
        host, ports = self._ends(a, b)
        returning = up and "UP" not in json.loads(self.run("ip", "-j", "link", "show", ports[0].interface))[0]["flags"]
        for port in ports:
            self.run("ip", "link", "set", port.interface, "up" if up else "down")
        if returning and host and not host.function and not host.spec.get("silent"):
            show = self.command(host.name, ["ip", "link", "show", "eth0"])
            wait_until(lambda: "state UP" in run(show), f"the link of {host.name}")
            self.run("ovs-vsctl", "--timeout=10", "wait-until", "interface", ports[0].interface, "link_state=up")
            self.announce(host.name)

    def announce(self, name: str) -> None:
        """Has an end host announce both its addresses once, from which ONOS learns them and where it is."""
        for frame in (frames.gratuitous_arp, frames.unsolicited_advertisement):
            self.send_frame(name, frame(self.layout.host(name)))

    def pin(self, name: str) -> None:
        """Configures an end host's place and addresses in ONOS, which then neither moves nor forgets it."""
        host = self.layout.host(name)
        self.onos.rest("POST", _basic_config(host), netcfg.pinned(host))
        wait_until(lambda: any(known["id"] == host.id and known["configured"] for known in self._listed("hosts")),
                   f"ONOS to pin {name}")

    def unpin(self, name: str) -> None:
        """Has ONOS forget a pinned host, and learn it again."""
        host = self.layout.host(name)
        self.onos.rest("DELETE", _basic_config(host))
        wait_until(lambda: not any(known["id"] == host.id and known["configured"] for known in self._listed("hosts")),
                   f"ONOS to forget {name}")
        self.onos.rest("POST", _basic_config(host), {"name": host.name})
        self.wait_discovered()

    def send_frame(self, host: str, frame: bytes) -> None:
        with netns.inside(self._host_namespace(host)), socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as raw:
            raw.sendto(frame, ("eth0", 0))

    def wait_discovered(self, with_vnfs: bool = True) -> None:
        """Until ONOS knows every switch, link, VNF and end host (but the silent ones)."""
        self.wait_topology()
        wait_until(lambda: self._hosts_are_known(with_vnfs), "ONOS to see every host", self._patience_s, 0.3)

    @property
    def _patience_s(self) -> int:
        return 120 + 2 * len(self.layout.switches)

    def wait_topology(self) -> None:
        """Until ONOS knows every switch and link. Before that, one ARP can be flooded round the network for ever."""
        layout, patience = self.layout, self._patience_s
        devices = {switch.device for switch in layout.switches.values()}
        wait_until(lambda: devices <= {device["id"] for device in self._listed("devices") if device["available"]},
                   "ONOS to see every switch", patience, 0.3)
        ends = {str(end) for link in layout.links for end in (link.a, link.b)}
        wait_until(lambda: ends <= {"{device}/{port}".format(**link["src"])
                                    for link in self._listed("links") if link["state"] == "ACTIVE"},
                   "ONOS to see every link", patience, 0.3)
        wait_until(lambda: all(self.onos.rest("GET", f"/onos/v1/topology/infrastructure/{end.replace('/', ':')}")
                               ["infrastructure"] for end in ends), "ONOS to compute the topology", patience, 0.3)

    def _hosts_are_known(self, with_vnfs: bool) -> bool:
        """Has those end hosts announce themselves that ONOS lacks, or has in a wrong place or without an address."""
        known = {host["id"]: host for host in self._listed("hosts") if host["locations"]}
        # Of the lab's apps, only the product has neighbour discovery sent to the controller.
        with_ipv6 = self.onos.is_active(APP)

        def is_known(host: Host) -> bool:
            if not (found := known.get(host.id)):
                return not with_vnfs if host.function else bool(host.spec.get("silent"))
            return bool(host.function or found["configured"] or host.spec.get("silent")) or (
                ["{elementId}/{port}".format(**place) for place in found["locations"]] == [str(host.ports[0])]
                and {host.ip, host.ip6 if with_ipv6 else host.ip} <= set(found["ipAddresses"]))
        missing = [host for host in self.layout.hosts.values() if not is_known(host)]
        for host in missing:
            if not host.function:
                self.announce(host.name)
        return not missing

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


def _basic_config(host: Host) -> str:
    return f"/onos/v1/network/configuration/hosts/{host.id.replace('/', '%2F')}/basic"


def wait_for_app(onos: Onos) -> None:
    def answers() -> bool:
        try:
            onos.rest("GET", "/onos/sovsfc/v1/zones")
        except ControllerError:
            return False
        return onos.cli("chains -j").returncode == 0
    wait_until(answers, f"{APP} to start", 120, 0.5)


def external_onos(address: str) -> Onos:
    """An ONOS that is not the lab's, with the login that ONOS's own tools would use."""
    return Onos(address, os.environ.get("ONOS_WEB_USER", "onos"), os.environ.get("ONOS_WEB_PASS", "rocks"))
