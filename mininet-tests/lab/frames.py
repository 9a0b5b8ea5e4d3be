"""The frames by which a host announces its addresses."""
import socket
import struct

from lab.layout import Host

ALL_NODES = socket.inet_pton(socket.AF_INET6, "ff02::1")
ICMPV6, ADVERTISEMENT, OVERRIDE, TARGET_MAC = 58, 136, 0x20, 2


def gratuitous_arp(host: Host) -> bytes:
    mac, ip = _mac(host), socket.inet_aton(host.address())
    return b"\xff" * 6 + mac + bytes.fromhex("0806 0001 0800 06 04 0001") + mac + ip + bytes(6) + ip


def unsolicited_advertisement(host: Host) -> bytes:
    mac, ip = _mac(host), socket.inet_pton(socket.AF_INET6, host.address(ipv6=True))
    body = struct.pack("!B3x16sBB6s", OVERRIDE, ip, TARGET_MAC, 1, mac)
    length = 4 + len(body)
    checksum = _checksum(ip + ALL_NODES + struct.pack("!IIB3x", length, ICMPV6, ADVERTISEMENT) + body)
    return (bytes.fromhex("3333 0000 0001") + mac + bytes.fromhex("86dd 6000 0000")
            + struct.pack("!HBB16s16sBxH", length, ICMPV6, 255, ip, ALL_NODES, ADVERTISEMENT, checksum) + body)


def _mac(host: Host) -> bytes:
    return bytes.fromhex(host.mac.replace(":", ""))


def _checksum(data: bytes) -> int:
    """The Internet checksum: a sum of 16-bit words in ones' complement is a remainder by 0xffff."""
    return -int.from_bytes(data, "big") % 0xffff
