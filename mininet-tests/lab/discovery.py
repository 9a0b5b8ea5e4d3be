"""Makes a running lab's hosts known to ONOS, and waits until ONOS and the app know the network."""
from lab import frames, netcfg
from lab.access import LabAccess
from lab.common import APP, Json, wait_until
from lab.layout import Host


class Discovery(LabAccess):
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
        wait_until(lambda: int(self.onos.rest("GET", "/onos/v1/topology")["links"]) >= len(ends),
                   "ONOS to compute the topology", patience, 0.3)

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


def _basic_config(host: Host) -> str:
    return f"/onos/v1/network/configuration/hosts/{host.id.replace('/', '%2F')}/basic"
