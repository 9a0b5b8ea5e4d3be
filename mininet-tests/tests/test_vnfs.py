"""Each kind of VNF that operators run, and what happens when one falls ill."""
import socket
from ipaddress import ip_address, ip_network
from pathlib import Path

import pytest

from applications import PING_MARKER, WebServer, ping
from harness import Sfc
from lab.common import wait_until
from lab.host_setup import BLOCKED_PORT, GUARDED_PORT, SIGNATURE
from lab.packets import Capture, Stream, probe
from lab.running import Lab

LLDP = b"\x88\xcc"


def _filter(sfc: Sfc, vnf: str, rule: str) -> None:
    """Adds a rule of the VNF's own for the frames that it would pass on."""
    family = "inet" if sfc.lab.layout.host(vnf).routed else "bridge"
    chain = "chain forward { type filter hook forward priority -10; %s; }" % rule
    sfc.shell(vnf, f"nft 'table {family} test {{ {chain}; }}'", undo=f"nft 'add table {family} test; "
                                                                     f"delete table {family} test'")


def test_two_port_vnf_takes_requests_one_way_and_replies_the_other(lab: Lab, sfc: Sfc, tmp_path: Path) -> None:
    ports = lab.layout.host("fw2-amsterdam").ports
    sfc.add("--symmetric c h-london h-berlin FW2")
    for ends, wanted in ((("h-london", "h-berlin"), ports), (("h-berlin", "h-london"), ports[::-1])):
        trace = probe(lab, *ends, 5000)
        assert [sighting.port for sighting in trace.sightings if sighting.port in ports] == wanted
    assert WebServer(sfc, "h-berlin", GUARDED_PORT, tmp_path).fetched_by("h-london")
    assert not probe(lab, "h-london", "h-berlin", BLOCKED_PORT).delivered


def test_discovery_probes_through_a_vnf_make_no_link(lab: Lab, sfc: Sfc, controller: object) -> None:
    ports = {port for host in lab.layout.hosts.values() if host.function for port in host.ports}
    returned = {lab.layout.host("fw2-amsterdam").ports[1], lab.layout.host("fw-milan").ports[0]}
    with Capture(lab) as capture:
        wait_until(lambda: returned <= {seen.port for seen in capture.sightings()
                                        if seen.frame[12:14] == LLDP and not seen.leaving},
                   "discovery probes to come back out of the VNFs", every=0.3)
    assert len(sfc.rest("GET", "scenario")["links"]) == len(lab.layout.links)
    assert not {"{device}/{port}".format(**link["src"]) for link in lab.onos.rest("GET", "/onos/v1/links")["links"]
                if link["state"] == "ACTIVE"} & {str(port) for port in ports}


@pytest.mark.parametrize("ipv6", [False, True], ids=["ipv4", "ipv6"])
def test_routed_vnf_sees_no_tags(lab: Lab, sfc: Sfc, tmp_path: Path, ipv6: bool) -> None:
    sfc.add("--symmetric c h-paris h-vienna RFW@fr,DPI@it")
    trace = probe(lab, "h-paris", "h-vienna", 5000, ipv6)
    assert trace.vnfs == ["rfw-lyon", "dpi-milan"] and trace.delivered == ["h-vienna"] and not trace.controller
    assert {seen.tag for seen in trace.sightings if seen.port in lab.layout.host("rfw-lyon").ports} == {None}
    assert WebServer(sfc, "h-vienna", GUARDED_PORT, tmp_path).fetched_by("h-paris", ipv6)
    assert probe(lab, "h-paris", "h-vienna", BLOCKED_PORT, ipv6).vnfs == ["rfw-lyon"]


@pytest.mark.parametrize("functions, vnfs", [
    ("NAT@it,DPI@it", ["nat-milan", "dpi-milan"]),
    ("NAT@it,NAT@it,DPI@it", ["nat-milan", "nat-milan", "dpi-milan"]),
    ("RNAT,RFW@fr,DPI@it", ["rnat-lyon", "rfw-lyon", "dpi-milan"])], ids=["transparent", "twice", "routed"])
def test_nat_translates_and_replies_return(lab: Lab, sfc: Sfc, tmp_path: Path, functions: str, vnfs: list[str]) -> None:
    sfc.add(f"--symmetric c h-paris h-vienna {functions}")
    with Stream(lab, "h-paris", "h-vienna", 5000) as stream:
        stream.start().wait_flowing(1)
    assert ip_address(stream.senders.pop()) in ip_network(lab.layout.host(vnfs[0]).nat or "")
    with Capture(lab) as capture:
        ping(sfc, "h-paris", "h-vienna", "-4")
        trace = capture.trace(PING_MARKER)
    assert trace.vnfs == vnfs + vnfs[::-1] and not trace.controller
    assert WebServer(sfc, "h-vienna", 80, tmp_path).fetched_by("h-paris")
    caught = probe(lab, "h-paris", "h-vienna", 5000, payload=SIGNATURE.encode())
    assert caught.vnfs == vnfs and not caught.delivered


def test_two_visits_that_look_alike_take_different_routed_vnfs_or_none(lab: Lab, sfc: Sfc) -> None:
    sfc.add("twice h-paris h-vienna RFW,RFW")
    trace = probe(lab, "h-paris", "h-vienna", 5000)
    assert sorted(trace.vnfs) == ["rfw-lyon", "rfw-madrid"] and trace.delivered == ["h-vienna"]
    assert sfc.add("thrice h-paris h-warsaw RFW,RFW,RFW", "REJECTED")["reason"] == "AMBIGUOUS"


def test_chains_whose_replies_look_alike_take_different_nats_or_none(lab: Lab, sfc: Sfc) -> None:
    sfc.add("--symmetric --process-in it first h-lyon h-vienna NAT")
    sfc.add("--symmetric second h-milan h-vienna NAT")
    assert sfc.add("--symmetric --process-in it third h-madrid h-vienna NAT", "REJECTED")["reason"] == "AMBIGUOUS"
    assert probe(lab, "h-milan", "h-vienna", 5000).vnfs != ["nat-milan"]
    for source in ("h-lyon", "h-milan"):
        ping(sfc, source, "h-vienna", "-4")


@pytest.mark.parametrize("function, ill", [("FW", "fw-milan"), ("RFW", "rfw-lyon")], ids=["transparent", "routed"])
def test_chain_leaves_a_vnf_that_stops_forwarding(lab: Lab, sfc: Sfc, function: str, ill: str) -> None:
    sfc.configure(probeIntervalMs=300)
    sfc.add(f"--transit-in eu c h-lyon h-vienna {function}")
    with Capture(lab) as capture, Stream(lab, "h-lyon", "h-vienna", 5000) as stream:
        first = stream.start(50).wait_flowing()
        _filter(sfc, ill, "drop")
        last = stream.wait_flowing()
        stream.stop()
        passed = {number: capture.trace(stream.marker_of(number)).vnfs for number in list(stream.arrived)}
    assert passed[first] == [ill] != passed[last]
    assert all([lab.layout.host(vnf).function for vnf in vnfs] == [function] for vnfs in passed.values())


def test_only_instance_falling_ill_suspends_its_chain_until_it_recovers(lab: Lab, sfc: Sfc) -> None:
    sfc.configure(probeIntervalMs=300)
    sfc.add("c h-london h-berlin FW2")
    _filter(sfc, "fw2-amsterdam", "drop")
    sfc.wait_state("c", "SUSPENDED")
    assert not probe(lab, "h-london", "h-berlin", 5000).delivered
    sfc.shell("fw2-amsterdam", "nft delete table bridge test")
    sfc.wait_state("c", "ACTIVE")
    assert probe(lab, "h-london", "h-berlin", 5000).vnfs == ["fw2-amsterdam"]


def test_vnf_that_only_filters_the_probes_is_dead_if_strict_and_alive_by_default(lab: Lab, sfc: Sfc) -> None:
    sfc.configure(probeIntervalMs=300)
    sfc.add("c h-lyon h-vienna FW@it")
    sfc.undo.callback(sfc.annotate, "fw-milan", {"sfc.probe": "auto"})
    sfc.annotate("fw-milan", {"sfc.probe": "strict"})
    _filter(sfc, "fw-milan", "meta protocol != ip drop")
    sfc.wait_state("c", "SUSPENDED")
    sfc.annotate("fw-milan", {"sfc.probe": "auto"})
    sfc.wait_state("c", "ACTIVE")
    port = lab.layout.host("fw-milan").ports[0]
    with Capture(lab) as capture, Stream(lab, "h-lyon", "h-vienna", 5000) as stream:
        stream.start(50).wait_flowing()
        wait_until(lambda: sum(seen.port == port for seen in capture.sightings(b"health probe")) > 8,
                   "many probes to go unanswered", every=0.3)
        stream.wait_flowing()
        assert set(capture.trace(stream.marker).vnfs) == {"fw-milan"} and not stream.lost()


def test_move_keeps_the_vnf_and_its_connections_or_says_that_it_could_not(lab: Lab, sfc: Sfc) -> None:
    sfc.serve("h-vienna", GUARDED_PORT, ["socat", f"TCP-LISTEN:{GUARDED_PORT},reuseaddr", "PIPE"])
    sfc.add("--symmetric c h-paris h-vienna NAT,FW")
    with lab.socket("h-paris", kind=socket.SOCK_STREAM) as client:
        client.settimeout(30)
        client.connect((lab.layout.host("h-vienna").address(), GUARDED_PORT))
        lab.set_link("Paris", "Zurich", up=False)
        wait_until(lambda: probe(lab, "h-paris", "h-vienna", 5000).delivered, "the chain to go round the cut")
        trace = probe(lab, "h-paris", "h-vienna", 5000)
        assert trace.vnfs == ["nat-zurich", "fw-zurich"]
        client.sendall(b"still here")
        assert client.recv(100) == b"still here"
    assert "lost the state" not in sfc.text("chains c")
    lab.set_link("fw-zurich", "Zurich", up=False)
    wait_until(lambda: "lost the state" in sfc.text("chains c"), "the history to tell of the other firewall")


def test_port_capacity_counts_for_every_visit(sfc: Sfc) -> None:
    sfc.undo.callback(sfc.annotate, "fw2-amsterdam", {"sfc.portMbps": "10000"})
    sfc.annotate("fw2-amsterdam", {"sfc.portMbps": "500"})
    wait_until(lambda: any(vnf.get("portMbps") == 500 for vnf in sfc.rest("GET", "scenario")["vnfs"]), "the new limit")
    assert sfc.add("--mbps 300 twice h-london h-berlin FW2,FW2", "REJECTED")["reason"] == "BANDWIDTH"
    sfc.add("--mbps 300 once h-london h-warsaw FW2")


def test_counters_show_where_packets_ended_and_who_sends_too_much(lab: Lab, sfc: Sfc) -> None:
    sfc.add("--mbps 0.1 --match proto=udp c h-lyon h-vienna FW@it,DPI@it")
    for port, payload in [(BLOCKED_PORT, b"")] + [(5000, SIGNATURE.encode())] * 2 + [(5000, b"")] * 3:
        probe(lab, "h-lyon", "h-vienna", port, payload=payload)

    def counted() -> bool:
        traffic = sfc.chain("c")["traffic"]
        points = [traffic["ingress"], *traffic["functions"], traffic["egress"]]
        return [point["packets"] for point in points] == [6, 6, 5, 3] and all(point["bytes"] for point in points)
    wait_until(counted, "the counters of ingress, FW, DPI and egress", every=0.3)
    assert not sfc.chain("c")["traffic"]["overBooked"]
    with Stream(lab, "h-lyon", "h-vienna", 5000, payload=bytes(1200)) as stream:
        stream.start(100)
        wait_until(lambda: bool(sfc.chain("c")["traffic"]["overBooked"]), "the chain to be flagged", every=0.3)
        assert "MORE THAN IT BOOKED" in sfc.text("chains c")
