"""This build's time for a request beside another build's, in one run."""
import time
from pathlib import Path

from lab import boot
from lab.bench.report import ratio_of, report
from lab.bench.workload import Workload
from lab.common import OAR, Json
from lab.controller import FORWARDER

ROUNDS = 12
REQUESTS_IN_A_TURN = 10


def measure(own: Workload, other: Workload, other_oar: Path) -> None:
    """Each build has a lab of its own. They take short turns, so that a machine whose speed varies favours neither."""
    took_ms: dict[Workload, list[float]] = {own: [], other: []}
    for bench, oar in [(own, OAR), (other, other_oar)]:
        with bench.lab.inside():
            bench.lab.onos.set_active(FORWARDER, False)
            bench.lab.onos.install(oar)
            boot.wait_for_app(bench.lab)
    for _ in range(ROUNDS):
        for _ in own.times(8):
            for bench, samples in took_ms.items():
                samples += _turn(bench)
        for bench in took_ms:
            with bench.lab.inside():
                bench.rest("DELETE", "chains?all=true")
    own_ms, other_ms = (samples[len(samples) // 2:] for samples in took_ms.values())
    report(f"request to active, {other_oar.name}", other_ms)
    report("request to active, this build", own_ms, remark=f"{ratio_of(own_ms, other_ms):.2f} times")


def _turn(bench: Workload) -> list[float]:
    with bench.lab.inside():
        chains = [bench.small_chain() for _ in range(REQUESTS_IN_A_TURN)]
        return [took for chain in chains for took in _request(bench, chain)]


def _request(bench: Workload, chain: Json) -> list[float]:
    start = time.monotonic()
    return [(time.monotonic() - start) * 1000] if bench.rest("POST", "chains", chain)["state"] == "ACTIVE" else []
