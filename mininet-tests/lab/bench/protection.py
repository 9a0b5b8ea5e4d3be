"""The gap in a protected chain's traffic when a link is cut, and the gap in any chain's when a link falls silent."""
from dataclasses import dataclass, field
from typing import Callable

from lab.bench import intents
from lab.bench.report import ratio, report
from lab.bench.workload import PACKETS_PER_SECOND, Workload, port_of
from lab.common import Json, wait_until
from lab.layout import Link
from lab.packets import probe


@dataclass
class Gaps:
    running_ms: list[float] = field(default_factory=list)
    frozen_ms: list[float] = field(default_factory=list)
    muted_ms: list[float] = field(default_factory=list)

    def report(self, intents_ms: list[float]) -> None:
        report("link down, protected chain", self.running_ms, remark=ratio(self.running_ms, intents_ms))
        report("link down, protected chain, ONOS frozen", self.frozen_ms, remark="an intent waits for ONOS")
        report("link muted to traffic restored, chain", self.muted_ms)


def measure(bench: Workload, cuts: list[tuple[Json, Link]]) -> Gaps:
    """On the cuts that unprotected chains and intents are timed on, where a standby is to be had."""
    gaps = Gaps()
    cases: list[tuple[bool, list[float], Callable[[Workload, Json, Link], float]]] = [
        (True, gaps.running_ms, intents.gap_ms), (True, gaps.frozen_ms, _frozen_ms), (False, gaps.muted_ms, _muted_ms)]
    for chain, link in cuts:
        for protect, samples, gap_ms in cases:
            wait_until(bench.lab.is_read, "the app to use every link again", 120, 0.2)
            bench.rest("POST", "chains", chain | {"protect": protect})
            if link in probe(bench.lab, chain["from"], chain["to"], port_of(chain)).links:
                samples.append(gap_ms(bench, chain, link))
                bench.wait_repaired()
            bench.remove([chain["id"]])
    return gaps


def _frozen_ms(bench: Workload, chain: Json, link: Link) -> float:
    bench.lab.freeze_controller()
    return intents.gap_ms(bench, chain, link, bench.lab.thaw_controller)


def _muted_ms(bench: Workload, chain: Json, link: Link) -> float:
    way = probe(bench.lab, chain["from"], chain["to"], port_of(chain))
    sender, receiver = sorted((link.a.switch.name, link.b.switch.name), key=way.switches.index)
    with bench.stream(chain) as stream:
        stream.start(PACKETS_PER_SECOND).wait_flowing(100)
        bench.lab.mute_link(sender, receiver)
        stream.wait_flowing(100, timeout=300)
        bench.lab.set_link(sender, receiver, up=True)
        return stream.longest_gap_ms()
