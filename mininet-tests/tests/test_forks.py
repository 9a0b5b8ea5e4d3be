"""Chains that fork: into shares, and into copies for a tap. And what VNFs have beside CPU."""
import socket
from collections import Counter
from contextlib import ExitStack

import pytest

from browser import chromium
from harness import EU, FAMILIES, Sfc
from lab.common import APP, Json, wait_until
from lab.host_setup import GUARDED_PORT
from lab.packets import Capture, Stream, probe
from lab.running import Lab

PORT = 5700
POOL = ["fw-frankfurt", "fw-berlin", "fw-milan"]
SPLIT = "--split 3 --symmetric --mbps 50 --process-in de,it --transit-in eu c h-paris h-vienna FW"


def wait_vnfs(sfc: Sfc, names: list[str], **fields: object) -> None:
    wait_until(lambda: all(fields.items() <= vnf.items() for vnf in sfc.rest("GET", "vnfs")["vnfs"]
                           if vnf["name"] in names), f"{names} to have {fields}")


def define(sfc: Sfc, functions: Json) -> None:
    """Changes the catalogue until the test ends."""
    path = f"/onos/v1/network/configuration/apps/{APP}"
    [(key, catalogue)] = sfc.lab.onos.rest("GET", path).items()
    sfc.lab.onos.rest("POST", f"{path}/{key}", catalogue | {"functions": catalogue["functions"] | functions})


@pytest.fixture
def small_firewalls(sfc: Sfc) -> None:
    for name in POOL:
        sfc.annotate(name, {"sfc.cpu": "60"})
    wait_vnfs(sfc, POOL, cpu=60)


@pytest.fixture
def taps(sfc: Sfc) -> None:
    """They stay bridges that send back whatever they get."""
    define(sfc, {"IDS": {"cpuPerMbps": 1, "delayMs": 5}})
    names = ["dpi-zurich", "dpi-milan", "dpi-lisbon"]
    for name in names:
        sfc.annotate(name, {"sfc.mode": "tap", "sfc.function": "IDS"})
    wait_vnfs(sfc, names, mode="tap")


@FAMILIES
def test_both_directions_of_a_flow_take_one_share(lab: Lab, sfc: Sfc, small_firewalls: None, ipv6: bool) -> None:
    shares = sfc.add(f"--police {SPLIT}")["embedding"]["shares"]
    assert [share["mbps"] for share in shares] == [25, 25]
    used: Counter[str] = Counter()
    for port in range(40000, 40008):
        there = probe(lab, "h-paris", "h-vienna", PORT, ipv6, source_port=port)
        back = probe(lab, "h-vienna", "h-paris", port, ipv6, source_port=PORT)
        assert (there.delivered, back.delivered) == (["h-vienna"], ["h-paris"]) and there.vnfs == back.vnfs
        used.update(there.vnfs)
    assert used == {share["vnfs"][0]: 4 for share in shares}
    fragments = probe(lab, "h-paris", "h-vienna", PORT, ipv6, bytes(3000), 40002)
    assert fragments.delivered and set(fragments.zones) <= EU and not fragments.controller
    assert "as planned" in sfc.text("chain-trace c")
    sfc.wait_verdict("c", "COMPLIANT")


@pytest.mark.parametrize("lost", [False, True], ids=["drained", "lost"])
def test_only_the_connections_of_one_firewall_lose_their_state(
        lab: Lab, sfc: Sfc, small_firewalls: None, lost: bool) -> None:
    sfc.serve("h-vienna", GUARDED_PORT, ["socat", f"TCP-LISTEN:{GUARDED_PORT},reuseaddr,fork,backlog=64", "PIPE"])
    leaving, staying = (share["vnfs"][0] for share in sfc.add(SPLIT)["embedding"]["shares"])
    for name in POOL:
        # Or a firewall would adopt a connection whose start it has not seen.
        sfc.shell(name, "sysctl -qw net.netfilter.nf_conntrack_tcp_loose=0",
                  undo="sysctl -qw net.netfilter.nf_conntrack_tcp_loose=1")
    with ExitStack() as stack:
        capture = stack.enter_context(Capture(lab))
        clients: dict[str, list[socket.socket]] = {leaving: [], staying: []}
        for number in range(40):
            client = stack.enter_context(lab.socket("h-paris", kind=socket.SOCK_STREAM))
            client.settimeout(30)
            client.connect((lab.layout.host("h-vienna").address(), GUARDED_PORT))
            client.sendall(marker := b"connection %d;" % number)
            assert client.recv(100) == marker
            [firewall] = set(capture.trace(marker).vnfs)
            clients[firewall].append(client)
        print({name: len(each) for name, each in clients.items()})
        assert all(clients.values())
        if lost:
            lab.set_link(leaving, lab.layout.host(leaving).ports[0].switch.name, up=False)
        else:
            sfc.undo.callback(sfc.text, f"vnf-drain --undo {leaving}")
            sfc.text(f"vnf-drain {leaving}")
        wait_until(lambda: (chain := sfc.chain("c"))["state"] == "ACTIVE" and leaving not in str(chain["embedding"]),
                   "the share to move")
        for client in clients[staying]:
            client.sendall(b"still here")
            assert client.recv(100) == b"still here"
        clients[leaving][0].sendall(b"unknown here")
        assert not capture.settled(b"unknown here").delivered


def test_a_tap_off_the_path_gets_a_copy_inside_the_zones(lab: Lab, sfc: Sfc, taps: None) -> None:
    request = f"--transit-in eu --symmetric --match proto=udp,dport={PORT} c h-paris h-warsaw FW@de"
    plain = sfc.add(f"--dry-run {request}")["embedding"]
    chain = sfc.add(f"{request},IDS")["embedding"]
    assert (chain["path"], chain["latencyMs"]) == (plain["path"], plain["latencyMs"])
    assert chain["vnfs"][1] == "dpi-milan" and "Vienna > Milan > dpi-milan" in sfc.text("chains c")
    for trace, end in [(probe(lab, "h-paris", "h-warsaw", PORT), "h-warsaw"),
                       (probe(lab, "h-warsaw", "h-paris", 999, source_port=PORT), "h-paris")]:
        assert sorted(trace.vnfs) == sorted(chain["vnfs"]) and trace.delivered == [end]
        assert set(trace.zones) <= EU and not trace.controller
    # The firewall drops this port, and the tap comes after it.
    sfc.text("chain-update --match proto=udp c")
    assert probe(lab, "h-paris", "h-warsaw", 23).vnfs == chain["vnfs"][:1]
    assert "as planned" in sfc.text("chain-trace c")
    sfc.wait_verdict("c", "COMPLIANT")
    assert "protect cannot be combined with a tap" in sfc.refusal("chain-update --protect c")


def test_a_lost_tap_moves_the_copy_or_stops_the_chain(lab: Lab, sfc: Sfc, taps: None) -> None:
    sfc.add(f"--transit-in eu --match proto=udp,dport={PORT} c h-paris h-frankfurt IDS")
    with Capture(lab) as capture, Stream(lab, "h-paris", "h-frankfurt", PORT) as stream:
        stream.start(50).wait_flowing()
        lab.set_link("dpi-milan", "Milan", up=False)
        wait_until(lambda: "dpi-lisbon" in capture.trace(stream.marker).vnfs, "copies to reach Lisbon", every=0.2)
        lab.set_link("dpi-lisbon", "Lisbon", up=False)
        assert sfc.wait_state("c", "SUSPENDED")["reason"] == "POLICY"
        sfc.wait_verdict("c", "BLOCKED")
        assert set(capture.trace(stream.marker).zones) <= EU


def test_the_page_shows_shares_copies_and_the_meter(lab: Lab, sfc: Sfc, small_firewalls: None, taps: None) -> None:
    shares = sfc.add(f"--police {SPLIT},IDS")["embedding"]["shares"]
    with chromium(lab.onos) as page:
        page.open()
        page.click("#rows tr", "c")
        for words in [*(f"25 Mbps {', '.join(share['vnfs'])}" for share in shares), "→ dpi-milan", "packets dropped"]:
            page.shows("#panel", words)
        page.until(lambda: page.each(".hop.detour"), "the branch on the map")
        page.screenshot("shares")
        assert page.faults() == []


def test_licences_limit_the_chains_of_a_vnf(sfc: Sfc) -> None:
    define(sfc, {"FW2": {"cpuPerMbps": 1, "resources": {"licences": {"perChain": 1}}}})
    sfc.annotate("fw2-amsterdam", {"sfc.resources": "licences=1"})
    wait_vnfs(sfc, ["fw2-amsterdam"], resources={"licences": {"amount": 1, "used": 0, "shared": False}})
    sfc.add("--match proto=udp a h-paris h-vienna FW2")
    assert sfc.add("--match proto=tcp b h-paris h-vienna FW2", "REJECTED")["reason"] == "RESOURCE"
    assert "licences 1/1" in sfc.text("vnfs")
    assert "Add 1 of licences to fw2-amsterdam" in sfc.text("chain-explain b")
    assert '"licences"' in sfc.text("chains-export")
    sfc.annotate("fw2-amsterdam", {"sfc.resources": "licences=2"})
    sfc.wait_state("b", "ACTIVE")
