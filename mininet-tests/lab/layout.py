"""Gives the nodes, links and VNFs of a scenario their switches, ports, names and addresses."""
import ipaddress
from dataclasses import dataclass, field
from typing import Optional

from lab.common import Json, LabError

PAPER_FUNCTIONS = ("FW", "NAT", "DPI")


@dataclass(eq=False)
class Switch:
    name: str
    number: int
    spec: Json = field(repr=False)
    ports: int = 0

    @property
    def bridge(self) -> str:
        return f"s{self.number}"

    @property
    def device(self) -> str:
        return f"of:{self.number:016x}"

    @property
    def zones(self) -> list[str]:
        return list(self.spec.get("zones", []))

    def add_port(self) -> "Port":
        self.ports += 1
        return Port(self, self.ports)


@dataclass(frozen=True)
class Port:
    switch: Switch
    number: int

    @property
    def interface(self) -> str:
        return f"{self.switch.bridge}-eth{self.number}"

    def __str__(self) -> str:
        return f"{self.switch.device}/{self.number}"


@dataclass
class Link:
    a: Port
    b: Port
    spec: Json = field(repr=False)


@dataclass
class Host:
    """An end host, or with a `function` a VNF. A transparent VNF has no address."""
    name: str
    ports: list[Port]
    mac: str
    ip: Optional[str] = None
    ip6: Optional[str] = None
    function: Optional[str] = None
    nat: Optional[str] = None
    spec: Json = field(default_factory=dict, repr=False)

    @property
    def switch(self) -> Switch:
        return self.ports[0].switch

    @property
    def id(self) -> str:
        return f"{self.mac.upper()}/None"

    @property
    def zones(self) -> list[str]:
        return list(self.spec.get("zones") or self.switch.zones)

    @property
    def routed(self) -> bool:
        return self.spec.get("mode") == "routed"

    def address(self, ipv6: bool = False) -> str:
        found = self.ip6 if ipv6 else self.ip
        if not found:
            raise LabError(f"{self.name} is a transparent VNF, which has no address")
        return found


def _slug(text: str) -> str:
    return "-".join(text.lower().split())


def _offset(base: str, by: int) -> str:
    return str(ipaddress.ip_address(base) + by)


class Layout:
    """
    The lab of a scenario in the planner's canonical form. Three keys are the lab's own: "twoPort" at the top or on a
    transparent VNF; "pinHosts", which configures the end hosts' places and addresses in ONOS; and "moreHosts", a list
    of {"name", "node", "silent"}. ONOS learns of a silent one when it speaks.
    """

    def __init__(self, scenario: Json) -> None:
        self.scenario = scenario
        self.switches: dict[str, Switch] = {
            node["id"]: Switch(node.get("name", node["id"]), number, node)
            for number, node in enumerate(scenario["nodes"], 1)}
        self.hosts: dict[str, Host] = {}
        for switch in self.switches.values():
            self._add_end_host(self.end_host(switch), switch, {})
        for spec in scenario.get("moreHosts", []):
            self._add_end_host(spec["name"], self.switch(spec["node"]), spec)
        for switch in self.switches.values():
            if "cpu" in switch.spec:
                for function in switch.spec.get("functions", scenario.get("functions") or PAPER_FUNCTIONS):
                    self._add_vnf(f"{function}-{switch.name}", switch, function, {})
        for spec in scenario.get("vnfs", []):
            functions = ",".join(spec.get("functions") or [spec["function"]])
            self._add_vnf(spec["id"], self.switch(spec["node"]), functions, spec)
        self.links = [Link(self.switch(link["a"]).add_port(), self.switch(link["b"]).add_port(), link)
                      for link in scenario.get("links", [])]

    @staticmethod
    def end_host(switch: Switch) -> str:
        return _slug(f"h-{switch.name}")

    def switch(self, name: str) -> Switch:
        """By its node's id or name, in any letter case."""
        if name in self.switches:
            return self.switches[name]
        for key, switch in self.switches.items():
            if _slug(name) in (_slug(key), _slug(switch.name)):
                return switch
        raise LabError(f'the lab has no node "{name}"; see: ./sovsfc lab status')

    def host(self, name: str) -> Host:
        if _slug(name) not in self.hosts:
            raise LabError(f'the lab has no host "{name}"; see: ./sovsfc lab status')
        return self.hosts[_slug(name)]

    def between(self, a: str, b: str) -> list[Link]:
        ends = {self.switch(a), self.switch(b)}
        links = [link for link in self.links if {link.a.switch, link.b.switch} == ends]
        if not links:
            raise LabError(f"no link joins {a} and {b}")
        return links

    def _add(self, name: str, switch: Switch, spec: Json) -> tuple[Host, int]:
        name, number = _slug(name), len(self.hosts) + 1
        if name in self.hosts:
            raise LabError(f'two hosts of the lab would both be called "{name}"; rename one node or VNF')
        mac = f"02:00:00:00:{number >> 8:02x}:{number & 255:02x}"
        self.hosts[name] = Host(name, [switch.add_port()], mac, spec=spec)
        return self.hosts[name], number

    def _add_end_host(self, name: str, switch: Switch, spec: Json) -> None:
        host, number = self._add(name, switch, spec)
        host.ip, host.ip6 = _offset("10.0.0.0", number), f"fd00::{number}"

    def _add_vnf(self, name: str, switch: Switch, function: str, spec: Json) -> None:
        vnf, number = self._add(name, switch, spec)
        vnf.function, vnf.nat = function, spec.get("nat")
        if vnf.routed:
            vnf.ip, vnf.ip6 = _offset("10.64.0.0", number), f"fd00:64::{number}"
        elif spec.get("twoPort", self.scenario.get("twoPort")):
            vnf.ports.append(switch.add_port())
        if not vnf.nat and "NAT" in function.upper():
            vnf.nat = f"{vnf.ip}/32" if vnf.routed else f"{_offset('10.128.0.0', number << 8)}/24"
