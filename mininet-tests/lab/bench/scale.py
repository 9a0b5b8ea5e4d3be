"""How the controller bears very many chains: loading, one more, a cut link, its own loss, and removing."""
import statistics
import time
from collections import Counter

from lab.bench import intents
from lab.bench.crowd import Crowd, seconds
from lab.bench.report import report
from lab.bench.workload import Workload, port_of
from lab.common import Json, wait_until
from lab.layout import Link
from lab.packets import probe

SLOW_STREAM = 100
CUTS = 7


def measure(bench: Workload, count: int) -> None:
    crowd = Crowd(bench, count)
    empty_ms = _one_more_ms(crowd, warm_up=100)
    bare_mb, bare_rules = crowd.heap_mb(), crowd.rules()
    marks_s, active = crowd.load()
    print(f"{active} of {count} chains active in {marks_s[-1]:.1f} s: the first after {marks_s[0]:.1f} s, the quarters "
          f"after {', '.join(f'{mark:.0f}' for mark in marks_s[1:])} s", flush=True)
    full_ms = _one_more_ms(crowd)
    report("one more request, in an empty network", empty_ms)
    report("one more request", full_ms, remark=f"{statistics.median(full_ms) / statistics.median(empty_ms):.1f} times")
    chains_mb = _describe_size(crowd, "chains", bare_mb, bare_rules)
    cuts = _cut_links(crowd)
    report("link down to the heaviest chain restored", [gap_ms for _, _, gap_ms in cuts])
    _lose_controller(crowd)
    print(f"all removed in {seconds(crowd.remove):.1f} s, leaving {crowd.rules() - bare_rules} rules", flush=True)

    bare_mb = crowd.heap_mb()
    intents_s = seconds(crowd.load_intents)
    print(f"{count} intents installed in {intents_s:.1f} s", flush=True)
    intents_mb = _describe_size(crowd, "intents", bare_mb, bare_rules)
    gaps_ms = intents.recoveries_among(bench, [(chain, link) for chain, link, _ in cuts], crowd.wait_intents)
    report("link down to an intent restored", gaps_ms)
    repair = statistics.median(gap for _, _, gap in cuts) / statistics.median(gaps_ms) if cuts and gaps_ms else 0
    print(f"chains against intents: {marks_s[-1] / intents_s:.2f} times the time, {chains_mb / intents_mb:.2f} times "
          f"the memory" + (f", {repair:.2f} times the repair time" if repair else ""))


def _one_more_ms(crowd: Crowd, warm_up: int = 0) -> list[float]:
    times_ms = []
    for _ in range(warm_up + len(crowd.bench.times(40))):
        chain = crowd.draw()
        times_ms.append(1000 * seconds(lambda: crowd.ask("POST", "chains", chain)))
    crowd.bench.remove([f"c{number}" for number in range(int(chain["id"][1:]), 0, -1)[:len(times_ms)]])
    return times_ms[warm_up:]


def _describe_size(crowd: Crowd, things: str, bare_mb: float, bare_rules: int) -> float:
    """Returns the megabytes that they take."""
    rules, more_mb, count = crowd.rules() - bare_rules, crowd.heap_mb() - bare_mb, len(crowd.chains)
    print(f"the {things} take {rules} rules ({rules / count:.1f} each) and {more_mb:.0f} MB of heap "
          f"({1000 * more_mb / count:.1f} KB each) beyond {bare_mb:.0f} MB", flush=True)
    return more_mb


def _cut_links(crowd: Crowd) -> list[tuple[Json, Link, float]]:
    """Each cut is of the first link of a heavy chain that has a way round, and hits all the others on that link."""
    bench, cuts = crowd.bench, []
    for _ in bench.times(CUTS):
        chain = dict(bench.small_chain(), functions=["FW"], weight=10)
        crowd.ask("POST", "chains", chain)
        links = probe(bench.lab, chain["from"], chain["to"], port_of(chain)).links
        for link in [link for link in links if bench.has_way_round(link)][:1]:
            cuts.append((chain, link, intents.gap_ms(bench, chain, link, crowd.wait_at_rest)))
        bench.remove([chain["id"]])
    return cuts


def _lose_controller(crowd: Crowd) -> None:
    """Kills the deciding node. A lone one is started again."""
    bench, lab = crowd.bench, crowd.bench.lab
    crowd.ask("POST", "chains", chain := dict(bench.small_chain(), functions=["FW"]))
    before = {each["id"]: each.get("embedding") for each in crowd.ask("GET", "chains")["chains"]}
    leader = next(node for node in lab.controllers if not lab.cluster
                  or node.address == crowd.ask("GET", "network")["leader"])
    with bench.stream(chain) as stream:
        stream.start(SLOW_STREAM).wait_flowing()
        start = time.monotonic()
        leader.kill()
        if lab.cluster:
            lab.onos = next(node for node in lab.controllers if node is not leader)
        else:
            lab.start_controller()
        wait_until(lambda: crowd.state(chain["id"]) != "not stored", "a node to decide again", 600, 1)
        crowd.ask("POST", "chains?dryRun=true", crowd.draw())
        deciding_s = time.monotonic() - start
        crowd.wait_at_rest()
        after = crowd.ask("GET", "chains")["chains"]
        moved = sum(before[each["id"]] != each.get("embedding") for each in after)
        print(f"kill -9 to deciding again: {deciding_s:.0f} s, to all confirmed: {time.monotonic() - start:.0f} s; "
              f"{len(stream.lost())} of {stream.sent} packets lost, {moved} chains moved; "
              f"{dict(Counter(each['state'] for each in after))}", flush=True)
    bench.remove([chain["id"]])
