"""Sends numbered packets and watches where they really go, without asking the controller."""
import ctypes
import itertools
import secrets
import socket
import struct
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from typing import Optional

from lab import netns
from lab.cluster import SUBNET
from lab.common import LabError, wait_until
from lab.controller import OPENFLOW_PORT
from lab.layout import Host, Link, Port
from lab.running import Lab

ETH_P_ALL, SO_ATTACH_FILTER, SO_RCVBUFFORCE, SOL_PACKET, PACKET_STATISTICS = 3, 26, 33, 263, 6


@dataclass(frozen=True)
class Sighting:
    """A frame that left a switch or entered one. With no port, it was on a controller's channel."""
    port: Optional[Port]
    leaving: bool
    frame: bytes

    @property
    def tag(self) -> Optional[int]:
        """Of a leaving frame; the kernel takes the tag off an entering one before it can be captured."""
        return int.from_bytes(self.frame[14:16], "big") & 0xfff if self.frame[12:14] == b"\x81\x00" else None


@dataclass(frozen=True)
class Trace:
    """What became of the frames that held some marker. The lists are in order, with repeats."""
    sightings: list[Sighting]
    switches: list[str]
    links: list[Link]
    vnfs: list[str]
    delivered: list[str]
    zones: list[str]
    controller: bool


def _ignore_cluster_talk(capture: socket.socket) -> None:
    """A cluster's nodes send each other thousands of frames a second, which would fill a capture during a long wait."""
    load_word, load_half, mask, jump_if_equal, keep_bytes = 0x20, 0x28, 0x54, 0x15, 0x06
    subnet = int.from_bytes(socket.inet_aton(f"{SUBNET}.0"), "big")
    # Classic BPF for: not (ip and src net SUBNET and not port OPENFLOW_PORT)
    steps = [(load_half, 0, 0, 12), (jump_if_equal, 0, 8, 0x800),
             (load_word, 0, 0, 26), (mask, 0, 0, 0xffffff00), (jump_if_equal, 0, 5, subnet),
             (load_half, 0, 0, 34), (jump_if_equal, 3, 0, OPENFLOW_PORT),
             (load_half, 0, 0, 36), (jump_if_equal, 1, 0, OPENFLOW_PORT),
             (keep_bytes, 0, 0, 0), (keep_bytes, 0, 0, 1 << 18)]
    program = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    capture.setsockopt(socket.SOL_SOCKET, SO_ATTACH_FILTER, struct.pack("HP", len(steps), ctypes.addressof(program)))


class Capture:
    """
    Every frame on every switch port and on the controllers' channels, in the order in which it happened. The switches
    share one network namespace, so one packet socket there sees it all.
    """

    def __init__(self, lab: Lab) -> None:
        self._lab = lab
        self._links = {end: link for link in lab.layout.links for end in (link.a, link.b)}
        self._hosts: dict[Port, Host] = {port: host for host in lab.layout.hosts.values() for port in host.ports}
        self._ports = {port.interface: port for port in [*self._links, *self._hosts]}
        self._sightings: list[Sighting] = []
        # Open vSwitch confirms a rule a moment before its cache of flows follows it.
        lab.appctl("revalidator/purge")
        with netns.inside(lab.namespace):
            self._socket = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, socket.htons(ETH_P_ALL))
        self._socket.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, 1 << 29)
        self._socket.setblocking(False)
        _ignore_cluster_talk(self._socket)

    def __enter__(self) -> "Capture":
        return self

    def __exit__(self, *_: object) -> None:
        self._socket.close()

    def sightings(self, marker: bytes = b"") -> list[Sighting]:
        with suppress(BlockingIOError):
            while True:
                frame, (interface, _, kind, *_) = self._socket.recvfrom(1 << 17)
                self._sightings.append(Sighting(self._ports.get(interface), kind == socket.PACKET_OUTGOING, frame))
        if struct.unpack("II", self._socket.getsockopt(SOL_PACKET, PACKET_STATISTICS, 8))[1]:
            raise LabError("the capture overflowed, so it proves nothing")
        return [sighting for sighting in self._sightings if marker in sighting.frame]

    def settled(self, marker: bytes) -> Trace:
        """The trace once the marked frames have entered the network, and have come to rest or to the controller."""
        count = len(wait_until(lambda: self.sightings(marker), "the packet to leave its host", 15, 0.005))
        while True:
            # One thread moves all frames and answers commands, a turn each. No news in three turns means none to come.
            for _ in range(3):
                self._lab.appctl("version")
            before, count = count, len(self.sightings(marker))
            if count == before or count > 1000:
                return self.trace(marker)

    def trace(self, marker: bytes) -> Trace:
        sightings = self.sightings(marker)
        switches: list[str] = []
        zones: list[str] = []
        links, vnfs, delivered = [], [], []
        for sighting in sightings:
            if not (port := sighting.port):
                continue
            if switches[-1:] != [port.switch.name]:
                switches.append(port.switch.name)
                zones += port.switch.zones
            if sighting.leaving and port in self._links:
                links.append(self._links[port])
                zones += links[-1].spec.get("zones", [])
            elif sighting.leaving and self._hosts[port].function:
                vnfs.append(self._hosts[port].name)
                zones += self._hosts[port].zones
            elif sighting.leaving:
                delivered.append(self._hosts[port].name)
        return Trace(sightings, switches, links, vnfs, delivered, [zone for zone, _ in itertools.groupby(zones)],
                     any(sighting.port is None for sighting in sightings))


def new_marker() -> bytes:
    return secrets.token_hex(8).encode()


class Stream:
    """Numbered UDP datagrams from one end host to another: one by `send`, or a steady flow from `start` to `stop`."""

    def __init__(self, lab: Lab, source: str, destination: str, port: int, ipv6: bool = False,
                 payload: bytes = b"", source_port: int = 0) -> None:
        self.marker = new_marker()
        self.sent = 0
        self.arrived: dict[int, float] = {}
        self.senders: set[str] = set()
        self._payload = payload
        self._target = (lab.layout.host(destination).address(ipv6), port)
        family = socket.AF_INET6 if ipv6 else socket.AF_INET
        self._sender, self._receiver = lab.socket(source, family), lab.socket(destination, family)
        self._sender.bind(("", source_port))
        self._receiver.bind(self._target)
        self._receiver.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, 1 << 24)
        self._stopped = threading.Event()
        self._flow: Optional[threading.Thread] = None
        self._listener = threading.Thread(target=self._receive, daemon=True)
        self._listener.start()

    def __enter__(self) -> "Stream":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        with suppress(OSError):
            self._receiver.shutdown(socket.SHUT_RD)
        self._listener.join()
        self._sender.close()
        self._receiver.close()

    def marker_of(self, number: int) -> bytes:
        return b"%s:%d;" % (self.marker, number)

    def send(self) -> int:
        self._sender.sendto(self.marker_of(self.sent) + self._payload, self._target)
        self.sent += 1
        return self.sent - 1

    def start(self, per_second: float = 200) -> "Stream":
        def flow() -> None:
            while not self._stopped.wait(1 / per_second):
                self.send()
        self._stopped.clear()
        self._flow = threading.Thread(target=flow, daemon=True)
        self._flow.start()
        return self

    def stop(self) -> None:
        self._stopped.set()
        if self._flow:
            self._flow.join()

    def wait_flowing(self, count: int = 10, timeout: float = 60) -> int:
        """Until `count` of the datagrams sent from now on have arrived; returns the number of the last of them."""
        first = self.sent
        wait_until(lambda: sum(number in self.arrived for number in range(first, self.sent)) >= count,
                   f"{count} more datagrams to arrive", timeout, 0.01)
        return max(list(self.arrived))

    def wait_sent(self, count: int) -> None:
        goal = self.sent + count
        wait_until(lambda: self.sent >= goal, f"{count} more datagrams to be sent", every=0.01)

    def lost(self) -> list[int]:
        """The numbers missing below the highest that arrived."""
        return [number for number in range(max(list(self.arrived), default=self.sent)) if number not in self.arrived]

    def longest_gap_ms(self) -> float:
        """The longest silence at the receiver."""
        arrivals = sorted(self.arrived.copy().values())
        return max(later - earlier for earlier, later in zip(arrivals, arrivals[1:])) * 1000

    def _receive(self) -> None:
        while True:
            data, sender = self._receiver.recvfrom(1 << 16)
            if not sender:
                return
            if data.startswith(self.marker):
                self.senders.add(sender[0])
                self.arrived.setdefault(int(data[len(self.marker) + 1:data.index(b";")]), time.monotonic())


def probe(lab: Lab, source: str, destination: str, port: int, ipv6: bool = False, payload: bytes = b"",
          source_port: int = 0) -> Trace:
    """Follows one datagram to its end. If the trace says that it was delivered, a socket there has received it."""
    with Capture(lab) as capture, Stream(lab, source, destination, port, ipv6, payload, source_port) as stream:
        stream.send()
        trace = capture.settled(stream.marker)
        if destination in trace.delivered:
            wait_until(lambda: stream.arrived, f"{destination} to accept the datagram that reached it", 10, 0.005)
        elif trace.controller:
            with suppress(LabError):
                wait_until(lambda: stream.arrived, "the controller to forward the datagram", 5, 0.005)
        return capture.trace(stream.marker)
