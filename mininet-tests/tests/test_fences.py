"""A chain's traffic is fenced by what cannot lag, whatever addresses and tags it has."""
import socket

import pytest

import crafted
import unclaimed
from crafted import CUSTOMER_TAG, SERVICE_TAG, dropped_at_once, follow, stayed_inside
from harness import FAMILIES, Sfc
from lab.common import wait_until
from lab.packets import Capture, new_marker
from lab.running import Lab

POLICY = "--transit-in eu --process-in it"
BEHIND_A_ROUTER = "192.168.9.9"
OTHER_MAC = "02:00:00:aa:00:01"


@pytest.fixture(autouse=True)
def _shortcut_is_open(sfc: Sfc) -> None:
    unclaimed.hold_rules(sfc, "h-paris", "h-vienna")
    unclaimed.hold_rules(sfc, "h-vienna", "h-paris")


def new_addresses() -> list[dict[str, str]]:
    """At the source, at the destination, and at both."""
    return [{key: address for key, address in (("src", source), ("dst", destination)) if key in keys} | {"ipv6": ipv6}
            for ipv6, source, destination in ((False, "10.0.0.103", "10.0.0.111"), (True, "fd00::abcd", "fd00::dcba"))
            for keys in ("src", "dst", "src dst")]


def test_a_new_address_at_either_end_takes_the_chain_from_its_first_packet(lab: Lab, sfc: Sfc) -> None:
    assert "Zurich" in follow(lab, "h-paris", "h-vienna", src="10.0.0.103").switches
    sfc.add(f"--symmetric {POLICY} c h-paris h-vienna FW")
    for source, destination in (("h-paris", "h-vienna"), ("h-vienna", "h-paris")):
        for addresses in new_addresses():
            trace = follow(lab, source, destination, **addresses)
            assert stayed_inside(trace) and (trace.vnfs, trace.delivered) == (["fw-milan"], [destination]), addresses
    sfc.wait_verdict("c", "COMPLIANT")


@pytest.mark.parametrize("request_, state, verdict", [
    ("--transit-in eu c h-paris h-vienna RFW", "ACTIVE", "COMPLIANT"),
    ("--transit-in eu --process-in ch c h-paris h-vienna FW", "REJECTED", "BLOCKED")], ids=["routed", "rejected"])
def test_a_new_address_is_dropped_where_the_chain_cannot_carry_it(lab: Lab, sfc: Sfc, request_: str, state: str,
                                                                  verdict: str) -> None:
    sfc.add(request_, state)
    for addresses in new_addresses():
        assert dropped_at_once(follow(lab, "h-paris", "h-vienna", **addresses)), addresses
    sfc.wait_verdict("c", verdict)
    wait_until(lambda: sfc.chain("c")["dropped"]["packets"] == 6, "the fences' counters", every=0.3)
    assert "6 packets" in sfc.text("chains c")


def test_a_host_that_gains_an_address_is_served_by_a_routed_chain(lab: Lab, sfc: Sfc) -> None:
    sfc.relearn_later("h-paris")
    sfc.add("--transit-in eu c h-paris h-vienna RFW")
    sfc.shell("h-paris", "ip address add 10.0.0.103/8 dev eth0", undo="ip address del 10.0.0.103/8 dev eth0")
    lab.send_frame("h-paris", crafted.arp(lab.layout.host("h-paris").mac, "10.0.0.103", "10.0.0.103"))

    def carried() -> bool:
        assert stayed_inside(trace := follow(lab, "h-paris", "h-vienna", src="10.0.0.103"))
        return trace.delivered == ["h-vienna"] and trace.vnfs == ["rfw-lyon"]
    wait_until(carried, "the chain to carry the new address")


def test_a_host_that_onos_has_yet_to_see_is_fenced_by_its_mac_address(lab: Lab, sfc: Sfc) -> None:
    mac, address, vienna = "02:00:00:AA:00:03", "10.0.0.151", lab.layout.host("h-vienna")
    configuration = f"/onos/v1/network/configuration/hosts/{mac}%2FNone"
    sfc.relearn_later(f"{mac}/None")
    sfc.undo.callback(lab.onos.rest, "DELETE", configuration)
    lab.onos.rest("POST", configuration, {"basic": {"name": "unseen"}})
    sfc.add(f"{POLICY} from unseen h-vienna FW", "REJECTED")
    sfc.add(f"{POLICY} to h-vienna {mac} FW", "REJECTED")
    wait_until(lambda: "dropped where it enters" in str(sfc.chain("from")["notes"]), "the fences")
    for ipv6, own in ((False, address), (True, "fd00::151")):
        assert dropped_at_once(follow(lab, "h-paris", "h-vienna", mac=mac, src=own, ipv6=ipv6))
        with Capture(lab) as capture:
            packet = crafted.udp(vienna.address(ipv6), own, 5000, marker := new_marker())
            lab.send_frame("h-vienna", crafted.ethernet(vienna.mac, mac, packet))
            assert dropped_at_once(capture.settled(marker))
    sfc.wait_verdict("to", "UNKNOWN")
    lab.send_frame("h-paris", crafted.arp(mac, address, address))
    sfc.wait_verdict("from", "COMPLIANT")
    assert follow(lab, "h-paris", "h-vienna", mac=mac, src=address).vnfs[:1] == ["fw-milan"]


@FAMILIES
@pytest.mark.parametrize("way_back", ["", "--symmetric"], ids=["one-way", "symmetric"])
def test_errors_about_a_chains_packets_stay_in_its_zones(lab: Lab, sfc: Sfc, way_back: str, ipv6: bool) -> None:
    sfc.add(f"{way_back} {POLICY} --match proto=udp,dport=5000 c h-paris h-vienna FW")
    marker, vienna = new_marker(), lab.layout.host("h-vienna")
    with Capture(lab) as capture, lab.socket("h-paris", socket.AF_INET6 if ipv6 else socket.AF_INET) as client:
        client.connect((vienna.address(ipv6), 5000))
        client.send(marker)
        wait_until(lambda: any(seen.port == vienna.ports[0] and not seen.leaving for seen in capture.sightings(marker)),
                   "h-vienna's error, which quotes the payload")
        trace = capture.settled(marker)
        assert stayed_inside(trace) and trace.delivered == ["h-vienna"] + ["h-paris"] * bool(way_back)
        if way_back:
            client.settimeout(20)
            with pytest.raises(ConnectionRefusedError):
                client.recv(1)
    sfc.wait_verdict("c", "COMPLIANT")


@pytest.mark.parametrize("limit", [1, 2])
def test_no_stack_of_tags_gets_round_a_chain(lab: Lab, sfc: Sfc, limit: int) -> None:
    sfc.undo.callback(lab.run, "ovs-vsctl", "remove", "open_vswitch", ".", "other_config", "vlan-limit")
    lab.run("ovs-vsctl", "set", "open_vswitch", ".", f"other_config:vlan-limit={limit}")
    assert "Zurich" in follow(lab, "h-paris", "h-vienna", tags=[100, 200, 300]).switches
    sfc.add(f"{POLICY} c h-paris h-vienna FW")
    for tags in ([100], [100, 200], [0, 200], [0, 0], [100, 200, 300], [0, 0, 0], [100] * 5):
        for outer_type in (CUSTOMER_TAG, SERVICE_TAG, 0x9100):
            trace = follow(lab, "h-paris", "h-vienna", tags=tags, outer_type=outer_type)
            assert dropped_at_once(trace) or stayed_inside(trace) and trace.vnfs == ["fw-milan"], (tags, outer_type)
    sfc.wait_verdict("c", "COMPLIANT")


def test_the_operator_says_whether_a_router_stands_for_what_it_forwards(lab: Lab, sfc: Sfc) -> None:
    sfc.add(f"{POLICY} c h-paris h-vienna FW")
    assert follow(lab, "h-paris", "h-vienna", src=BEHIND_A_ROUTER).vnfs == ["fw-milan"]
    sfc.text("chain-update --from-scope addresses c")
    wait_until(lambda: "Zurich" in follow(lab, "h-paris", "h-vienna", src=BEHIND_A_ROUTER).switches,
               "other people's traffic to be left alone")
    assert follow(lab, "h-paris", "h-vienna").vnfs == ["fw-milan"]
    assert follow(lab, "h-paris", "h-vienna", dst="10.0.0.111").vnfs == ["fw-milan"]
    sfc.wait_verdict("c", "COMPLIANT")


def test_a_host_leaves_the_others_behind_its_port_alone_and_a_port_takes_them_all(lab: Lab, sfc: Sfc) -> None:
    sfc.relearn_later(f"{OTHER_MAC.upper()}/None")
    sfc.add(f"{POLICY} c h-paris h-vienna FW")
    neighbour = follow(lab, "h-paris", "h-vienna", mac=OTHER_MAC, src="10.0.0.150")
    assert neighbour.controller and not neighbour.vnfs
    assert follow(lab, "h-paris", "h-vienna", mac=OTHER_MAC).vnfs == ["fw-milan"], "h-paris's address is the chain's"
    sfc.text("chain-remove c")
    sfc.add(f"{POLICY} c Paris/1 h-vienna FW")
    for sender in ({}, {"mac": OTHER_MAC, "src": "10.0.0.150"}, {"src": BEHIND_A_ROUTER, "dst": "10.0.0.111"}):
        trace = follow(lab, "h-paris", "h-vienna", **sender)
        assert stayed_inside(trace) and trace.vnfs == ["fw-milan"], sender
