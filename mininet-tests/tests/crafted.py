"""Frames made by hand, for the addresses and tags that a host's own stack would not send."""
import socket
from typing import Optional, Sequence

import dpkt

from harness import EU
from lab.packets import Capture, Trace, new_marker
from lab.running import Lab

CUSTOMER_TAG, SERVICE_TAG = 0x8100, 0x88a8


def ethernet(source_mac: str, destination_mac: str, packet: dpkt.Packet, tags: Sequence[int] = (),
             outer_type: int = CUSTOMER_TAG) -> bytes:
    """Each of `tags` is a whole tag control word: priority and VLAN id."""
    stack = "".join(f"{CUSTOMER_TAG if depth else outer_type:04x}{tag:04x}" for depth, tag in enumerate(tags))
    kind = "86dd" if isinstance(packet, dpkt.ip6.IP6) else "0806" if isinstance(packet, dpkt.arp.ARP) else "0800"
    return bytes.fromhex(f"{destination_mac}{source_mac}{stack}{kind}".replace(":", "")) + bytes(packet)


def ip(source: str, destination: str, protocol: int, body: dpkt.Packet, hops: int = 64) -> dpkt.Packet:
    if ":" in source:
        return dpkt.ip6.IP6(src=socket.inet_pton(socket.AF_INET6, source), nxt=protocol, hlim=hops, plen=len(body),
                            dst=socket.inet_pton(socket.AF_INET6, destination), data=body)
    return dpkt.ip.IP(src=socket.inet_aton(source), dst=socket.inet_aton(destination), p=protocol, ttl=hops, data=body)


def udp(source: str, destination: str, port: int, payload: bytes) -> dpkt.Packet:
    return ip(source, destination, socket.IPPROTO_UDP,
              dpkt.udp.UDP(sport=4000, dport=port, ulen=8 + len(payload), data=payload))


def arp(mac: str, sender: str, target: str) -> bytes:
    """A broadcast request. Where the two addresses are one, it is an announcement."""
    return ethernet(mac, "ff" * 6, dpkt.arp.ARP(sha=bytes.fromhex(mac.replace(":", "")), spa=socket.inet_aton(sender),
                                                tpa=socket.inet_aton(target)))


def follow(lab: Lab, source: str, destination: str, port: int = 5000, *, tags: Sequence[int] = (),
           outer_type: int = CUSTOMER_TAG, ipv6: bool = False, src: Optional[str] = None, dst: Optional[str] = None,
           mac: Optional[str] = None, at: Optional[str] = None) -> Trace:
    """Follows one datagram. The two hosts give the addresses that are not stated; `at` sends in place of the first."""
    sender, receiver, marker = lab.layout.host(source), lab.layout.host(destination), new_marker()
    packet = udp(src or sender.address(ipv6), dst or receiver.address(ipv6), port, marker)
    with Capture(lab) as capture:
        lab.send_frame(at or source, ethernet(mac or sender.mac, receiver.mac, packet, tags, outer_type))
        return capture.settled(marker)


def stayed_inside(trace: Trace) -> bool:
    return bool(trace.switches) and set(trace.zones) <= EU and not trace.controller


def dropped_at_once(trace: Trace) -> bool:
    return len(trace.switches) == 1 and not any(seen.leaving for seen in trace.sightings) and not trace.controller
