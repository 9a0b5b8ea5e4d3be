"""This build's time for a request beside another build's, on one controller in one run."""
import time
from pathlib import Path

from lab import boot
from lab.bench.report import ratio_of, report
from lab.bench.workload import Workload
from lab.common import OAR
from lab.controller import FORWARDER


def measure(bench: Workload, other: Path) -> None:
    """They take turns as A, B, B, A, so that a controller that warms up or wears out favours neither."""
    bench.lab.onos.set_active(FORWARDER, False)
    took_ms: dict[Path, list[float]] = {OAR: [], other: []}
    for oar in [other, OAR, OAR, other]:
        bench.lab.onos.install(oar)
        boot.wait_for_app(bench.lab)
        samples = [sample for _ in range(4) for sample in _requests(bench)]
        took_ms[oar] += samples[len(samples) // 2:]
    report(f"request to active, {other.name}", took_ms[other])
    report("request to active, this build", took_ms[OAR], remark=f"{ratio_of(took_ms[OAR], took_ms[other]):.2f} times")


def _requests(bench: Workload) -> list[float]:
    samples = []
    for chain in [bench.small_chain() for _ in bench.times(75)]:
        start = time.monotonic()
        if bench.rest("POST", "chains", chain)["state"] == "ACTIVE":
            samples.append((time.monotonic() - start) * 1000)
    bench.rest("DELETE", "chains?all=true")
    return samples
