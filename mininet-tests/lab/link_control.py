"""Cuts, mutes and mends a running lab's links."""
import json
from typing import Optional

from lab.common import LabError, run, wait_until
from lab.discovery import Discovery
from lab.layout import Host, Port


class LinkControl(Discovery):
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
        self.run("nft", "flush ruleset netdev")
        for note in self.folder.glob("filtered-*"):
            run(self.command(note.name.removeprefix("filtered-"), ["nft", "flush ruleset netdev"]))
            note.unlink()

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
            (self.folder / f"filtered-{host.name}").touch()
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
