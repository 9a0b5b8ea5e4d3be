"""How long the controller takes to decide."""
from lab.bench.report import report
from lab.bench.workload import Workload


def measure(bench: Workload) -> None:
    """Churn on the full network. A dry run is timed, so that rejected requests leave no retries behind."""
    took_ms: dict[str, list[float]] = {"fits": [], "moves": [], "rejected": []}
    population = []
    for _ in bench.times(80):
        active = bench.ids("ACTIVE")
        population.append(len(active))
        leaving = bench.random.sample(active, min(4, len(active)))
        outside = sorted(bench.chains.keys() - set(active))
        arriving = leaving + bench.random.sample(outside, min(4, len(outside)))
        bench.remove(leaving)
        for name in bench.random.sample(arriving, len(arriving)):
            answer = bench.rest("POST", "chains?dryRun=true", bench.chains[name])
            kind = "rejected" if answer["state"] == "REJECTED" else "moves" if answer.get("moved") else "fits"
            took_ms[kind].append(answer["decisionMs"])
            if kind != "rejected":
                bench.rest("POST", "chains", bench.chains[name])
    report("decision for a request that fits", took_ms["fits"])
    report("decision that needs moves", took_ms["moves"])
    report("decision to reject", took_ms["rejected"], remark=f"with {min(population)} to {max(population)} up")
