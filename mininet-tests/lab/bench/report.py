"""Prints samples as medians with their spread."""
import math
import statistics
from typing import Sequence


def percentile(samples: Sequence[float], share: float) -> float:
    """By nearest rank."""
    return sorted(samples)[math.ceil(share * len(samples)) - 1]


def report(what: str, samples: Sequence[float], unit: str = "ms", remark: str = "") -> None:
    figures = (f"median {statistics.median(samples):7.1f}  p10 {percentile(samples, 0.1):7.1f}  "
               f"p90 {percentile(samples, 0.9):7.1f}  p99 {percentile(samples, 0.99):7.1f}  "
               f"most {max(samples):7.1f} {unit}") if samples else "did not occur"
    print(f"{what:<44}{len(samples):4} samples  {figures}  {remark}".rstrip(), flush=True)


def report_ratio(what: str, chains_ms: Sequence[float], intents_ms: Sequence[float]) -> None:
    report(f"{what}, intent", intents_ms)
    report(f"{what}, chain", chains_ms, remark=ratio(chains_ms, intents_ms))


def ratio_of(samples: Sequence[float], baseline: Sequence[float]) -> float:
    return statistics.median(samples) / statistics.median(baseline)


def ratio(chains_ms: Sequence[float], intents_ms: Sequence[float]) -> str:
    return f"{ratio_of(chains_ms, intents_ms):.2f} times the intent's median" if chains_ms and intents_ms else ""
