"""What a strict fence might lose and must not: errors, resets, fragments and traffic that no chain claims."""
import errno
import socket

import dpkt
import pytest

import crafted
import unclaimed
from applications import PING_MARKER, ping
from crafted import dropped_at_once, follow, stayed_inside
from harness import FAMILIES, Sfc
from lab.common import wait_until
from lab.packets import Capture, new_marker, probe
from lab.running import Lab

POLICY = "--transit-in eu --process-in it"
PRIORITY_5 = 5 << 13


@pytest.fixture(autouse=True)
def _shortcut_is_open(sfc: Sfc) -> None:
    unclaimed.hold_rules(sfc, "h-paris", "h-vienna")
    unclaimed.hold_rules(sfc, "h-vienna", "h-paris")


@FAMILIES
@pytest.mark.parametrize("request_", ["c h-paris h-vienna RFW@fr",
                                      "--match proto=udp,dport=5000 c h-paris h-vienna DPI@de,RFW@fr,DPI@it"],
                         ids=["broad", "port"])
def test_a_routed_vnfs_errors_reach_the_sender(lab: Lab, sfc: Sfc, request_: str, ipv6: bool) -> None:
    route = f"ip -{6 if ipv6 else 4} route change default via {'fd00:64::ffff' if ipv6 else '10.64.255.254'}"
    sfc.shell("rfw-lyon", f"{route} mtu lock 1400", undo=route)
    sfc.undo.callback(sfc.shell, "h-paris", "ip route flush cache; ip -6 route flush cache")
    sfc.add(f"--symmetric --transit-in eu {request_}")
    family, level, hop_limit, report = ((socket.AF_INET6, socket.IPPROTO_IPV6, socket.IPV6_UNICAST_HOPS, 25) if ipv6
                                        else (socket.AF_INET, socket.IPPROTO_IP, socket.IP_TTL, 11))
    for size, hops, error in ((1440, 64, errno.EMSGSIZE), (100, 1, errno.EHOSTUNREACH)):
        marker = new_marker()
        with Capture(lab) as capture, lab.socket("h-paris", family) as client:
            client.setsockopt(level, hop_limit, hops)
            client.setsockopt(level, report, 1)  # IP_RECVERR
            client.settimeout(20)
            client.connect((lab.layout.host("h-vienna").address(ipv6), 5000))
            client.send(marker.ljust(size))
            with pytest.raises(OSError) as raised:
                client.recv(1)
            assert raised.value.errno == error and stayed_inside(capture.settled(marker))
    sfc.wait_verdict("c", "COMPLIANT")


@FAMILIES
@pytest.mark.parametrize("function, vnf", [("FW@it", "fw-milan"), ("FW2", "fw2-amsterdam")])
def test_a_transparent_firewalls_reset_reaches_the_client(lab: Lab, sfc: Sfc, function: str, vnf: str,
                                                          ipv6: bool) -> None:
    paris, vienna = lab.layout.host("h-paris"), lab.layout.host("h-vienna")
    sfc.add(f"--symmetric --transit-in eu --match proto=tcp,dport=23 c h-paris h-vienna DPI@de,{function}")
    port = lab.layout.host(vnf).ports[0]
    for tagged in (False, True):
        with Capture(lab) as capture, lab.socket("h-paris", socket.AF_INET6 if ipv6 else socket.AF_INET,
                                                 socket.SOCK_STREAM) as client:
            client.setblocking(False)
            client.connect_ex((vienna.address(ipv6), 23))
            ports = client.getsockname()[1].to_bytes(2, "big") + b"\x00\x17"
            request = wait_until(lambda: [seen for seen in capture.sightings(ports)
                                          if seen.port == port and seen.leaving], "the firewall to get the request")[0]
            syn, marker = dpkt.ethernet.Ethernet(request.frame).data.data, new_marker()
            reset = dpkt.tcp.TCP(sport=23, dport=syn.sport, seq=0, ack=(syn.seq + 1) % 2 ** 32, data=marker,
                                 flags=dpkt.tcp.TH_RST | dpkt.tcp.TH_ACK)
            packet = crafted.ip(vienna.address(ipv6), paris.address(ipv6), socket.IPPROTO_TCP, reset)
            lab.send_frame(vnf, crafted.ethernet(vienna.mac, paris.mac, packet, [request.tag] * tagged))
            trace = capture.settled(marker)
            assert stayed_inside(trace) and trace.delivered == ["h-paris"], tagged
            assert client.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR) == errno.ECONNREFUSED


def test_a_vnf_sees_one_tag_for_both_directions_and_across_a_move(lab: Lab, sfc: Sfc) -> None:
    sfc.add(f"--symmetric {POLICY} c h-paris h-vienna FW")
    port = lab.layout.host("fw-milan").ports[0]
    with Capture(lab) as capture:
        ping(sfc, "h-paris", "h-vienna")
        lab.set_link("Paris", "Lyon", up=False)
        wait_until(lambda: probe(lab, "h-paris", "h-vienna", 5000).delivered, "the chain to go round the cut")
        ping(sfc, "h-paris", "h-vienna")
        tags = [seen.tag for seen in capture.sightings(PING_MARKER) if seen.port == port and seen.leaving]
    assert len(tags) >= 4 and len(set(tags)) == 1


@FAMILIES
def test_a_broad_chain_carries_its_fragments_if_it_is_at_least_as_strict(lab: Lab, sfc: Sfc, ipv6: bool) -> None:
    def large() -> tuple[bool, bool]:
        filler = new_marker()
        with Capture(lab) as capture:
            arrived = bool(probe(lab, "h-paris", "h-vienna", 6000, ipv6, payload=filler * 250).delivered)
            return arrived, stayed_inside(capture.settled(filler))
    sfc.add(f"{POLICY} broad h-paris h-vienna FW")
    assert "fragments" not in str(sfc.add("--transit-in eu --match proto=udp,dport=53 dns h-paris h-vienna FW")
                                  .get("notes"))
    wait_until(lambda: large() == (True, True), "the fragments to be carried")
    assert "makes chain broad lose IP fragments" in sfc.text("chain-update --process-in de dns")
    assert large() == (False, True)
    assert "may belong to dns" in str(sfc.wait_verdict("broad", "COMPLIANT")["findings"])
    assert "its IP fragments are dropped" in sfc.text("chains broad")


def test_a_chain_on_a_vlan_leaves_untagged_traffic_to_other_apps(lab: Lab, sfc: Sfc) -> None:
    sfc.add(f"{POLICY} --match vlan=100 c h-paris h-vienna FW")
    untagged = follow(lab, "h-paris", "h-vienna")
    assert "h-vienna" in untagged.delivered and not untagged.vnfs
    assert follow(lab, "h-paris", "h-vienna", tags=[100]).vnfs == ["fw-milan"]
    assert dropped_at_once(follow(lab, "h-paris", "h-vienna", tags=[100, 200]))
    sfc.wait_verdict("c", "COMPLIANT")


@FAMILIES
def test_a_priority_tag_counts_as_none(lab: Lab, sfc: Sfc, ipv6: bool) -> None:
    sfc.add(f"{POLICY} c h-paris h-vienna FW")
    trace = follow(lab, "h-paris", "h-vienna", tags=[PRIORITY_5], ipv6=ipv6)
    assert stayed_inside(trace) and (trace.vnfs, trace.delivered) == (["fw-milan"], ["h-vienna"])


def test_what_a_vnf_echoes_never_reaches_the_controller(lab: Lab, sfc: Sfc) -> None:
    paris = lab.layout.host("h-paris")
    sfc.relearn_later(f"{paris.mac.upper()}/100")
    sfc.add(f"--symmetric {POLICY} c h-paris h-vienna FW,DPI")
    # The lab's VNFs drop solicitations. These two return them, as a plain bridge does.
    for vnf in ("fw-milan", "dpi-berlin"):
        rules = sfc.shell(vnf, "nft list chain bridge quiet forward")
        sfc.shell(vnf, "nft flush chain bridge quiet forward", undo=f"nft -f - <<'END'\n{rules}\nEND")
    vnf_ports = {port for host in lab.layout.hosts.values() if host.function for port in host.ports}
    for tags in ([100], []):
        target = socket.inet_pton(socket.AF_INET6, f"fd00::dead:{len(tags)}")
        solicitation = dpkt.icmp6.ICMP6(type=135, data=bytes(4) + target + b"\x01\x01" + bytes.fromhex(
            paris.mac.replace(":", "")))
        packet = crafted.ip(paris.address(True), f"ff02::1:ffad:{len(tags)}", socket.IPPROTO_ICMPV6, solicitation, 255)
        with Capture(lab) as capture:
            lab.send_frame("h-paris", crafted.ethernet(paris.mac, f"33:33:ff:ad:00:0{len(tags)}", packet, tags))
            wait_until(lambda: sum(seen.port in vnf_ports and not seen.leaving for seen in capture.sightings(target))
                       >= 2, "the flood to come back from the VNFs")
            ping(sfc, "h-paris", "h-vienna")
            trace = capture.settled(target)
        assert trace.vnfs.count("fw-milan") <= 2 and len(trace.sightings) < 200
    assert sfc.chain("c")["state"] == "ACTIVE"
