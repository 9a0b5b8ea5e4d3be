"""Which traffic a chain claims, and that real applications work over it."""
from pathlib import Path

import pytest

from applications import PING_MARKER, WebServer, ping
from crafted import follow
from harness import EU, FAMILIES, Sfc
from lab.common import wait_until
from lab.controller import FORWARDER
from lab.host_setup import GUARDED_PORT
from lab.packets import Capture, Trace, new_marker, probe
from lab.running import Lab


def _tags(trace: Trace) -> list[int]:
    return [sighting.tag for sighting in trace.sightings if sighting.leaving and sighting.tag]


@FAMILIES
def test_port_range_is_claimed_exactly(lab: Lab, sfc: Sfc, ipv6: bool) -> None:
    sfc.add("--match proto=udp,sport=4000,dport=5001-5010 c h-lyon h-vienna FW@it")
    claimed = [(sport, dport) for sport in (4000, 4001) for dport in (5000, 5001, 5007, 5010, 5011)
               if probe(lab, "h-lyon", "h-vienna", dport, ipv6, source_port=sport).vnfs]
    assert claimed == [(4000, 5001), (4000, 5007), (4000, 5010)]


def test_prefix_claims_its_own_family_only(lab: Lab, sfc: Sfc) -> None:
    sfc.add("--match dst=fd00::/64 c h-lyon h-vienna FW@it")
    assert probe(lab, "h-lyon", "h-vienna", 5000, ipv6=True).vnfs == ["fw-milan"]
    assert probe(lab, "h-lyon", "h-vienna", 5000).vnfs == []


def test_subnets_behind_switch_ports(lab: Lab, sfc: Sfc) -> None:
    for host, address in (("h-paris", "192.168.1.7"), ("h-vienna", "192.168.2.9")):
        sfc.shell(host, f"ip address add {address}/24 dev eth0", undo=f"ip address del {address}/24 dev eth0")
    ports = " ".join(str(lab.layout.host(host).ports[0]) for host in ("h-paris", "h-vienna"))
    sfc.add(f"--symmetric --transit-in eu --match src=192.168.1.0/24,dst=192.168.2.0/24 c {ports} FW@it")
    with Capture(lab) as capture:
        ping(sfc, "h-paris", "192.168.2.9", "-I 192.168.1.7")
        trace = capture.trace(PING_MARKER)
    assert trace.vnfs[-2:] == ["fw-milan", "fw-milan"] and set(trace.zones) <= EU and not trace.controller
    assert probe(lab, "h-paris", "h-vienna", 5000).vnfs == []


def test_traffic_is_delivered_with_the_vlan_tag_that_it_came_with(lab: Lab, sfc: Sfc) -> None:
    sfc.add("--match vlan=100 hundred h-lyon h-vienna FW@it,DPI@it")
    sfc.add("--match vlan=200 other h-lyon h-vienna DPI@de")
    for tag, functions in ((100, ["FW", "DPI"]), (200, ["DPI"])):
        trace = follow(lab, "h-lyon", "h-vienna", tags=[tag])
        assert [lab.layout.host(vnf).function for vnf in trace.vnfs] == functions and not trace.controller
        assert trace.delivered == ["h-vienna"] and trace.sightings[-1].tag == tag
        assert trace.sightings[-1].frame[16:18] == b"\x08\x00", "exactly one tag"


@FAMILIES
def test_fragments_cannot_leak_past_a_port_match(lab: Lab, sfc: Sfc, ipv6: bool) -> None:
    filler = new_marker()
    sfc.add("--transit-in eu --match proto=udp,dport=5000 c h-paris h-vienna FW@it")
    with Capture(lab) as capture:
        probe(lab, "h-paris", "h-vienna", 5000, ipv6, payload=filler * 250)
        trace = capture.settled(filler)
    assert len(trace.sightings) == 3 and trace.switches == ["Paris"] and not trace.controller


@FAMILIES
def test_fragments_and_full_size_packets_pass_a_chain_without_ports(lab: Lab, sfc: Sfc, ipv6: bool) -> None:
    sfc.add("--symmetric --transit-in eu c h-paris h-vienna FW,DPI,FW2,RFW")
    with Capture(lab) as capture:
        ping(sfc, "h-paris", "h-vienna", "-6 -M do -s 1452" if ipv6 else "-4 -M do -s 1472")
        assert max(len(sighting.frame) for sighting in capture.sightings(PING_MARKER)) == 14 + 4 + 1500
        ping(sfc, "h-paris", "h-vienna", f"-{6 if ipv6 else 4} -s 4000")
        trace = capture.trace(PING_MARKER)
    assert set(trace.zones) <= EU and not trace.controller


@pytest.mark.parametrize("order", [1, -1], ids=["wide-first", "narrow-first"])
def test_the_narrower_match_wins(lab: Lab, sfc: Sfc, order: int) -> None:
    for request in ["wide h-lyon h-vienna FW@it", "--match proto=udp,dport=5000-5999 middle h-lyon h-vienna DPI@it",
                    "--match proto=udp,dport=5500 narrow h-lyon h-vienna FW@ch"][::order]:
        sfc.add(request)
    assert [probe(lab, "h-lyon", "h-vienna", port).vnfs for port in (4999, 5499, 5500)] == [
        ["fw-milan"], ["dpi-milan"], ["fw-zurich"]]
    sfc.text("chain-remove narrow")
    assert probe(lab, "h-lyon", "h-vienna", 5500).vnfs == ["dpi-milan"]


def test_equal_or_crossing_match_is_an_error_that_names_the_other_chain(sfc: Sfc) -> None:
    sfc.add("--match proto=udp,dport=5000-5999 incumbent h-lyon h-vienna FW")
    for match in ("proto=udp,dport=5000-5999", "proto=udp,dport=5500-6500", "proto=udp,sport=53"):
        assert "incumbent" in sfc.refusal(f"chain-add --mbps 1 --match {match} new h-lyon h-vienna DPI")
    assert [chain["id"] for chain in sfc.json("chains")["chains"]] == ["incumbent"]


@FAMILIES
def test_stateful_firewall_works_on_a_symmetric_chain(lab: Lab, sfc: Sfc, tmp_path: Path, ipv6: bool) -> None:
    server = WebServer(sfc, "h-vienna", GUARDED_PORT, tmp_path)
    sfc.add("--symmetric --transit-in eu c h-paris h-vienna FW@it,DPI@de")
    there = probe(lab, "h-paris", "h-vienna", 5000, ipv6)
    with Capture(lab) as capture:
        assert server.fetched_by("h-paris", ipv6)
        back = capture.trace(server.start)
    assert back.vnfs[:2] == there.vnfs[::-1] and set(back.zones) <= EU and not back.controller
    unasked = probe(lab, "h-vienna", "h-paris", 4000, ipv6, source_port=GUARDED_PORT)
    assert unasked.vnfs == there.vnfs[::-1] and not unasked.delivered


def test_one_way_chain_says_that_replies_are_not_covered(lab: Lab, sfc: Sfc, tmp_path: Path) -> None:
    assert "replies are not covered" in sfc.text("chain-add --mbps 10 c h-paris h-vienna FW@it").lower()
    assert probe(lab, "h-vienna", "h-paris", 5000).vnfs == []
    assert not WebServer(sfc, "h-vienna", GUARDED_PORT, tmp_path).fetched_by("h-paris", seconds=2)


def test_replies_book_capacity(sfc: Sfc) -> None:
    sfc.add("--symmetric --mbps 600 --match proto=tcp both h-lisbon h-madrid none")
    assert sfc.add("--mbps 600 --match proto=udp back h-madrid h-lisbon none", "REJECTED")["reason"] == "BANDWIDTH"
    sfc.text("chain-update --return-mbps 400 both")
    sfc.wait_state("back", "ACTIVE")


def test_cold_caches_with_no_other_app(lab: Lab, sfc: Sfc, controller: object, tmp_path: Path) -> None:
    lab.onos.set_active(FORWARDER, False)
    sfc.undo.callback(lab.onos.set_active, FORWARDER, True)
    server = WebServer(sfc, "h-warsaw", 80, tmp_path)
    sfc.add("--symmetric c h-madrid h-warsaw RFW,NAT,DPI")
    for host in ("h-madrid", "h-warsaw", "rfw-madrid", "rfw-lyon"):
        sfc.shell(host, "ip neighbour flush all")
    assert server.fetched_by("h-madrid") and server.fetched_by("h-madrid", ipv6=True)


def test_chain_waits_for_its_host_and_follows_it(lab: Lab, sfc: Sfc) -> None:
    late = lab.layout.host("h-late")
    assert sfc.add("--symmetric --transit-in eu c h-late h-vienna FW@it", "REJECTED")["reason"] == "ENDPOINT"
    ping(sfc, "h-late", "h-vienna")
    assert sfc.wait_state("c", "ACTIVE")["embedding"]["path"][0] == "Madrid"

    def plug_into(node: str, number: int) -> None:
        interface = late.ports[0].interface
        lab.run("ovs-vsctl", "del-port", interface)
        lab.run("ovs-vsctl", "add-port", lab.layout.switch(node).bridge, interface,
                "--", "set", "interface", interface, f"ofport_request={number}")
    plug_into("Warsaw", 99)
    sfc.undo.callback(plug_into, "Madrid", late.ports[0].number)

    def followed() -> bool:
        lab.announce("h-late")
        chain = sfc.chain("c")
        return bool(chain["state"] == "ACTIVE" and chain["embedding"]["path"][0] == "Warsaw")
    wait_until(followed, "the chain to follow its host", every=0.3)
    with Capture(lab) as capture:
        ping(sfc, "h-late", "h-vienna")
        trace = capture.trace(PING_MARKER)
    assert trace.vnfs == ["fw-milan", "fw-milan"] and trace.links[0] in lab.layout.between("Warsaw", "Vienna")


def test_host_cannot_enter_half_way_with_a_tag(lab: Lab, sfc: Sfc) -> None:
    sfc.add("--match proto=udp,dport=5000 c h-lyon h-vienna FW@it,DPI@it")
    tags = set(_tags(probe(lab, "h-lyon", "h-vienna", 5000)))
    assert tags
    for intruder in ("h-lyon", "h-milan", "h-madrid"):
        for tag in tags:
            trace = follow(lab, intruder, "h-vienna", tags=[tag])
            assert not trace.vnfs and not trace.delivered, (intruder, tag)


def test_tags_run_out_cleanly_and_are_reused(lab: Lab, sfc: Sfc) -> None:
    sfc.configure(firstTag=4093, lastTag=4094)
    request = "--match proto=udp,dport={0} c{0} h-lisbon h-madrid none"
    for port in (5000, 5001):
        sfc.add(request.format(port))
    tags = [_tags(probe(lab, "h-lisbon", "h-madrid", port)) for port in (5000, 5001)]
    assert sorted(tags) == [[4093], [4094]]
    assert sfc.add(request.format(5002), "REJECTED")["reason"] == "NO_TAG"
    assert not probe(lab, "h-lisbon", "h-madrid", 5002).links
    sfc.text("chain-remove c5000")
    sfc.wait_state("c5002", "ACTIVE")
    reused = probe(lab, "h-lisbon", "h-madrid", 5002)
    assert _tags(reused) == tags[0] and reused.delivered == ["h-madrid"]


def test_priorities_are_configurable_and_other_apps_rules_stay(lab: Lab, sfc: Sfc) -> None:
    lyon = lab.layout.switch("Lyon").device
    criteria = [{"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 17},
                {"type": "UDP_DST", "udpPort": 5000}]
    lab.onos.rest("POST", f"/onos/v1/flows/{lyon}?appId=neighbour", {
        "priority": 25000, "isPermanent": True, "deviceId": lyon, "selector": {"criteria": criteria}})
    sfc.undo.callback(lab.onos.rest, "DELETE", "/onos/v1/flows/application/neighbour")
    wait_until(lambda: any("priority=25000" in flow for flow in sfc.flows("Lyon")), "the other app's drop rule")
    sfc.add("c h-lyon h-vienna FW@it")
    assert probe(lab, "h-lyon", "h-vienna", 5000).delivered
    sfc.configure(priority=20000)
    wait_until(lambda: not probe(lab, "h-lyon", "h-vienna", 5000).links, "the other app's rule to come first")
    assert probe(lab, "h-lyon", "h-vienna", 5001).vnfs == ["fw-milan"]
    sfc.text("chain-remove c")
    assert any("priority=25000" in flow for flow in sfc.flows("Lyon"))
