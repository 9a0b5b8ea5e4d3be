"""What happens to packets when a switch is re-zoned or returns blank, and when ONOS is killed."""
import re
import time
from contextlib import suppress

from lab import faults, netcfg
from lab.bench.report import report
from lab.bench.workload import PACKETS_PER_SECOND, Workload
from lab.common import Json, wait_until
from lab.onos import ControllerError
from lab.packets import Capture, Stream

TWO_POLLS_S = 10


def measure(bench: Workload) -> None:
    """The two ways in which a packet can be where it should not."""
    zones = sorted({zone for switch in bench.lab.layout.switches.values() for zone in switch.zones})
    rezoned_ms, returns = [], []
    for _ in bench.times(10):
        bench.wait_repaired()
        chain: Json = bench.small_chain() | {"transitIn": zones}
        path = bench.rest("POST", "chains", chain)["embedding"]["path"]
        if between := [node for node in path
                       if node not in (path[0], path[-1]) and bench.has_way_round(bench.lab.layout.switch(node))]:
            rezoned_ms.append(_rezoning_ms(bench, chain, between[0]))
        returns.append(_blank_switch(bench, chain, path[0]))
        bench.remove([chain["id"]])
    report("re-zoning to the last packet in that switch", rezoned_ms)
    report("packets punted by a blank ingress switch", [punted for punted, _ in returns], "packets")
    report("blank switch powered on to traffic restored", [took_ms for _, took_ms in returns])


def _rezoning_ms(bench: Workload, chain: Json, node: str) -> float:
    switch = bench.lab.layout.switch(node)
    usual = netcfg.network(bench.lab.layout)["devices"][switch.device]["annotations"]
    path = f"/onos/v1/network/configuration/devices/{switch.device}/annotations"
    with Capture(bench.lab) as capture, bench.stream(chain) as stream:
        stream.start(PACKETS_PER_SECOND).wait_flowing(100)
        start = time.monotonic()
        bench.lab.onos.rest("POST", path, {"entries": usual["entries"] | {"zone": "elsewhere"}})
        wait_until(lambda: node not in capture.trace(stream.marker_of(stream.wait_flowing())).switches,
                   f"the chain to leave {node}")
        passed = _numbers(stream, [seen.frame for seen in capture.sightings(stream.marker)
                                   if seen.port and seen.port.switch is switch])
    bench.lab.onos.rest("POST", path, usual)
    return (max(stream.arrived.get(number, start) for number in passed) - start) * 1000


def _blank_switch(bench: Workload, chain: Json, node: str) -> tuple[int, float]:
    """The packets that reach the controller as a switch returns, and the time until they arrive again."""
    with Capture(bench.lab) as capture, bench.stream(chain) as stream:
        stream.start(PACKETS_PER_SECOND).wait_flowing()
        with faults.powered_off(bench.lab, node):
            wait_until(lambda: chain["id"] in bench.ids("SUSPENDED"), "the chain to be suspended")
            start = time.monotonic()
        stream.wait_flowing()
        punted = _numbers(stream, [seen.frame for seen in capture.sightings(stream.marker) if not seen.port])
        return len(punted), (min(at for at in stream.arrived.copy().values() if at > start) - start) * 1000


def measure_restart(bench: Workload) -> None:
    bench.wait_repaired()
    bench.rest("POST", "chains", chain := bench.small_chain())
    before = bench.rest("GET", "chains?state=ACTIVE")["chains"]
    controller = bench.lab.controllers[0]

    def all_active() -> bool:
        with suppress(ControllerError):
            return len(bench.ids("ACTIVE")) >= len(before)
        return False
    with bench.stream(chain) as stream:
        stream.start(PACKETS_PER_SECOND).wait_flowing()
        start = time.monotonic()
        controller.kill()
        controller.start()
        wait_until(all_active, "the chains to be active again", 300, 0.5)
        bench.rest("POST", "chains?dryRun=true", bench.small_chain())
        took_s = time.monotonic() - start
        # ONOS deletes the rules that it does not know when it first polls a switch.
        stream.wait_sent(TWO_POLLS_S * PACKETS_PER_SECOND)
        after = {each["id"]: each.get("embedding") for each in bench.rest("GET", "chains")["chains"]}
        moved = sum(after[each["id"]] != each["embedding"] for each in before)
        print(f"kill -9 to deciding again: {took_s:.1f} s; {len(stream.lost())} of {stream.sent} packets lost, "
              f"{moved} of {len(before)} chains moved")


def _numbers(stream: Stream, frames: list[bytes]) -> set[int]:
    return {int(number) for frame in frames for number in re.findall(stream.marker + rb":(\d+);", frame)}
