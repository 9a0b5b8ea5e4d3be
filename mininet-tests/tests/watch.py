"""Holds a chain to its guarantees, packet by packet, while a test does things to the network."""
import re
from collections import defaultdict
from contextlib import ExitStack
from typing import Optional

from harness import EU, Sfc
from lab.common import wait_until
from lab.layout import Port
from lab.packets import Capture, Stream, Trace


class Watch:
    """
    A stream of numbered packets under a capture of every port and of the controller's channel. A block that ends well
    checks all of them: none left `zones`, none reached the controller, and none passed other functions than
    `functions` in order, or arrived without passing them all. Many watches should share one `capture`.
    """

    def __init__(self, sfc: Sfc, source: str, destination: str, port: int, functions: list[str],
                 zones: set[str] = EU, per_second: float = 200, may_punt: bool = False,
                 capture: Optional[Capture] = None) -> None:
        self._lab = sfc.lab
        self._ingress = sfc.lab.layout.host(source).ports[0]
        self._egress = sfc.lab.layout.host(destination).ports[0]
        self._functions, self._zones, self._may_punt = functions, zones, may_punt
        self._open = ExitStack()
        self._capture = capture or self._open.enter_context(Capture(sfc.lab))
        self.stream = self._open.enter_context(Stream(sfc.lab, source, destination, port)).start(per_second)

    def __enter__(self) -> "Watch":
        return self

    def __exit__(self, failure: Optional[type], *_: object) -> None:
        with self._open:
            self.stream.stop()
            if not failure:
                self._check(self._capture.trace(self.stream.marker))

    def flowing(self) -> Trace:
        """Waits for packets to arrive, and returns the way that the last of them took."""
        return self._capture.trace(self.stream.marker_of(self.stream.wait_flowing()))

    def wait_clear_of(self, name: str) -> Trace:
        """Waits for packets to arrive without passing a switch or VNF."""
        return wait_until(lambda: None if name in (way := self.flowing()).switches + way.vnfs else way,
                          f"packets to avoid {name}")

    def wait_dropped(self) -> None:
        """Waits for a run of packets that enter the network and get no further."""
        def dropped() -> bool:
            first = self.stream.sent
            self.stream.wait_sent(30)
            run = range(first, first + 20)
            self._capture.settled(self.stream.marker_of(run[-1]))
            return all([seen.port for seen in self._capture.sightings(self.stream.marker_of(number))]
                       == [self._ingress] for number in run)
        wait_until(dropped, "packets to be dropped where they enter")

    def lost(self) -> list[str]:
        """Each run of packets that did not arrive, with how far its first one got."""
        self.stream.wait_flowing()
        lost = set(self.stream.lost())
        runs = zip(sorted(lost - {number + 1 for number in lost}), sorted(lost - {number - 1 for number in lost}))
        return [f"{first} to {last}: {self._fate(first)}" for first, last in runs]

    def _fate(self, number: int) -> str:
        trace = self._capture.trace(self.stream.marker_of(number))
        return " > ".join(trace.switches + ["the controller"] * trace.controller) or "never left its host"

    def _check(self, everything: Trace) -> None:
        assert everything.switches, "the capture saw none of the packets"
        assert set(everything.zones) <= self._zones, f"packets reached {set(everything.zones) - self._zones}"
        assert self._may_punt or not everything.controller, "packets reached the controller"
        functions = {port: host.function for host in self._lab.layout.hosts.values() for port in host.ports}
        left_by: dict[int, list[Port]] = defaultdict(list)
        for seen in everything.sightings:
            if seen.port and seen.leaving and (number := re.search(self.stream.marker + rb":(\d+);", seen.frame)):
                left_by[int(number[1])].append(seen.port)
        for packet, ports in left_by.items():
            passed = [functions[port] for port in ports if functions.get(port)]
            due = self._functions if self._egress in ports else self._functions[:len(passed)]
            assert passed == due, f"packet {packet} passed {passed}"


def chain_rules(sfc: Sfc) -> dict[str, list[str]]:
    """The switches' tables without the forwarder's rules, which come and go."""
    return {node: [rule for rule in rules if "priority=10," not in rule] for node, rules in sfc.tables().items()}
