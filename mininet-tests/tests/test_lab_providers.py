"""The lab's providers and forwarder are no kinder than ONOS's own."""
import time

import unclaimed
from harness import Sfc
from lab import faults
from lab.common import Json, wait_until
from lab.packets import Capture, Stream, probe
from lab.running import Lab


def listed(lab: Lab, kind: str, query: str = "") -> list[Json]:
    return list(lab.onos.rest("GET", f"/onos/v1/{kind}{query}")[kind])


def test_punts_are_of_both_kinds_of_probe_and_of_ipv4_only(sfc: Sfc) -> None:
    assert {"priority=40000,dl_type=0x88cc", "priority=40000,dl_type=0x8942", "priority=5,ip"} <= (
        matches := {rule.split()[-2] for rule in sfc.flows("Warsaw")})
    assert "priority=5,ipv6" not in matches


def test_ip_to_an_unknown_host_is_flooded_through_every_zone(lab: Lab, sfc: Sfc) -> None:
    late = lab.layout.host("h-late")
    sfc.shell("h-lisbon", f"ip neighbour replace {late.ip} lladdr 02:00:00:aa:aa:aa dev eth0",
              f"ip neighbour delete {late.ip} dev eth0")
    with Capture(lab) as capture, Stream(lab, "h-lisbon", "h-late", 5000) as stream:
        stream.send()
        wait_until(lambda: {"h-zurich", "h-warsaw"} <= set(capture.trace(stream.marker).delivered), "the flood")


def test_silent_link_is_dropped_after_ten_seconds_in_its_direction_only(lab: Lab, sfc: Sfc) -> None:
    link = lab.layout.between("Lyon", "Milan")[0]

    def senders() -> set[str]:
        return {each["src"]["device"] for each in listed(lab, "links", f"?device={link.a.switch.device}"
                                                                       f"&port={link.a.number}")}
    lab.mute_link("Lyon", "Milan")
    start = time.monotonic()
    wait_until(lambda: senders() == {link.b.switch.device}, "ONOS to drop the link", 20, 0.2)
    assert time.monotonic() - start > 6


def test_switch_that_disconnects_loses_its_learnt_hosts_only(lab: Lab, sfc: Sfc) -> None:
    def names() -> set[str]:
        return {host.get("annotations", {}).get("name") for host in listed(lab, "hosts")}
    sfc.pin("h-guest")
    with faults.unmanaged(lab, "Berlin"):
        wait_until(lambda: "h-berlin" not in names(), "ONOS to forget the host")
        assert {"h-guest", "fw-berlin"} <= names()


def test_forwarder_clears_a_mac_pair_off_the_switch_before_a_lost_link_whoever_wrote_the_rules(
        lab: Lab, sfc: Sfc) -> None:
    def holding(priority: int) -> set[str]:
        pair = f"dl_src={lab.layout.host('h-london').mac},dl_dst={lab.layout.host('h-lisbon').mac}"
        return {node for node in ("London", "Paris", "Madrid", "Lisbon")
                if any(pair in rule and f"priority={priority}," in rule for rule in sfc.flows(node))}
    probe(lab, "h-london", "h-lisbon", 5000)
    wait_until(lambda: len(holding(10)) == 4, "the forwarder's rules")
    unclaimed.hold_rules(sfc, "h-london", "h-lisbon", via=("Paris", "Lyon", "Madrid"))
    lab.set_link("Paris", "Madrid", up=False)
    wait_until(lambda: holding(10) == holding(11) == {"London", "Madrid", "Lisbon"}, "the rules at Paris to go", 5)


def test_groups_and_meters_are_added_and_removed(lab: Lab) -> None:
    device = lab.layout.switch("Warsaw").device
    lab.onos.rest("POST", f"/onos/v1/groups/{device}", {
        "type": "SELECT", "appCookie": "0x01", "groupId": "7", "buckets": [
            {"weight": 2, "treatment": {"instructions": [{"type": "OUTPUT", "port": "1"}]}}]})
    lab.onos.rest("POST", f"/onos/v1/meters/{device}", {
        "deviceId": device, "unit": "KB_PER_SEC", "burst": True,
        "bands": [{"type": "DROP", "rate": 1000, "burstSize": 100}]})

    def states() -> list[str]:
        return [each["state"] for kind in ("groups", "meters") for each in listed(lab, kind, f"/{device}")]
    try:
        wait_until(lambda: states() == ["ADDED"] * 2, "a poll to confirm both", 25, 0.5)
        assert "weight:2,actions=output:1" in lab.ofctl("dump-groups", "Warsaw")
        assert "rate=1000 burst_size=100" in lab.ofctl("dump-meters", "Warsaw")
    finally:
        lab.onos.rest("DELETE", f"/onos/v1/groups/{device}/0x01")
        for meter in listed(lab, "meters", f"/{device}"):
            lab.onos.rest("DELETE", f"/onos/v1/meters/{device}/{meter['id']}")
    wait_until(lambda: not states(), "a poll to find both gone", 25, 0.5)
