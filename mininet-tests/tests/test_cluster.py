"""Three ONOS nodes on Atomix. The tests run in order on one cluster, since the last one costs it a node."""
import itertools
import json
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import Any, Callable, Iterator

import pytest

import flow_settings
import range_guards
import unclaimed
from harness import EU, Sfc
from lab import boot
from lab.common import Json, wait_until
from lab.controller import Controller
from lab.onos import ControllerError, Onos, RestError
from lab.packets import Capture, Stream, probe
from lab.running import Lab
from watch import Watch

PORT = 5600
PER_SECOND = 50
FLOW_BACKUP_PERIOD_S = 5
FAULT_S = 12
NETWORK = {
    "nodes": [{"id": "Paris", "zones": ["fr"]}, {"id": "Zurich", "zones": ["ch"]}, {"id": "Vienna", "zones": ["at"]},
              {"id": "Milan", "zones": ["it"], "cpu": 1000, "functions": ["FW"]},
              {"id": "Berlin", "zones": ["de"], "cpu": 1000, "functions": ["FW"]}],
    "links": [{"a": a, "b": b, "mbps": 10000, "delayMs": delay_ms} for city, delay_ms in
              (("Zurich", 1), ("Milan", 2), ("Berlin", 3)) for a, b in (("Paris", city), (city, "Vienna"))]}


def mastership(asked: Onos, device: str) -> Json:
    """A switch's master and backups as one node sees them. ONOS leaves out either while there is none."""
    return {"master": None, "backups": []} | dict(asked.rest("GET", f"/onos/v1/mastership/{device}/role"))


def set_masters(lab: Lab, masters: dict[str, Controller]) -> None:
    """ONOS hands a switch over some seconds after it was asked to, even to the node that has it already."""
    def role(node: str, asked: Onos) -> Json:
        return mastership(asked, lab.layout.switch(node).device)
    wait_until(lambda: all(len(role(node, lab.onos)["backups"]) == 2 for node in masters), "every node to connect")
    for node, master in masters.items():
        if role(node, lab.onos)["master"] != master.address:
            lab.onos.cli(f"device-role {lab.layout.switch(node).device} {master.address} master")
    wait_until(lambda: all(role(node, asked)["master"] == master.address for node, master in masters.items()
                           for asked in lab.controllers), "the new masters", every=0.2)


@pytest.fixture(scope="module")
def cluster() -> Iterator[Sfc]:
    with boot.started(NETWORK, boot.Options(name="test-cluster", port=0, controllers=3)) as lab:
        for lab.onos in reversed(lab.controllers):
            boot.wait_for_app(lab)
        set_masters(lab, dict(zip(lab.layout.switches, itertools.cycle(lab.controllers))))
        yield Sfc(lab)


@pytest.fixture
def sfc(cluster: Sfc) -> Iterator[Sfc]:
    yield cluster
    with cluster.undo:
        cluster.remove_all()


def ask(node: Onos, method: str, path: str, body: Any = None) -> Any:
    return node.rest(method, f"/onos/sovsfc/v1/{path}", body)


def request(node: Onos, number: int, mbps: int = 10, zones: tuple[str, ...] = ("it", "de"),
            avoid: tuple[str, ...] = ("ch",)) -> Json:
    return dict(ask(node, "PUT", f"chains/c{number}", {
        "id": f"c{number}", "from": "h-paris", "to": "h-vienna", "functions": ["FW"], "mbps": mbps,
        "processIn": zones, "avoid": avoid, "match": f"proto=udp,dport={PORT + number}"}))


def tried(node: Onos, number: int, mbps: int = 10, zones: tuple[str, ...] = ("it", "de")) -> Json:
    """The answer to a request, or nothing where the cluster could not give one."""
    try:
        return request(node, number, mbps, zones)
    except ControllerError as error:
        assert not isinstance(error, RestError) or error.status != 500, error
        return {}


def states(node: Controller) -> dict[str, str]:
    return {chain["id"]: chain["state"] for chain in ask(node, "GET", "chains")["chains"]}


def leader(sfc: Sfc, asked: Controller) -> list[Controller]:
    """The deciding node as one node sees it, if there is one."""
    topics = json.loads(asked.cli("leaders -j").stdout)
    return [node for node in sfc.lab.controllers
            if any("sovsfc" in topic["topic"] and topic.get("leader") == node.address for topic in topics)]


def roles(sfc: Sfc) -> tuple[Controller, list[Controller]]:
    """The deciding node and the others. The lab's commands then go to one of the others."""
    deciding = wait_until(lambda: leader(sfc, sfc.lab.controllers[0]), "a deciding node")[0]
    others = [node for node in sfc.lab.controllers if node is not deciding]
    sfc.lab.onos = others[0]
    return deciding, others


def watch(sfc: Sfc, number: int, zones: set[str] = EU) -> Watch:
    return Watch(sfc, "h-paris", "h-vienna", PORT + number, ["FW"], zones, PER_SECOND)


def delivering(sfc: Sfc, numbers: range) -> dict[int, list[str]]:
    traces = {number: probe(sfc.lab, "h-paris", "h-vienna", PORT + number) for number in numbers}
    return {number: trace.vnfs for number, trace in traces.items() if trace.delivered}


def wait_whole(sfc: Sfc) -> None:
    """Until all nodes agree on who decides and on a master for every switch, and the app has the whole network."""
    def agreed() -> bool:
        try:
            masters = [{mastership(node, switch.device)["master"]
                        for node in sfc.lab.controllers} for switch in sfc.lab.layout.switches.values()]
            deciding = {tuple(leader(sfc, node)) for node in sfc.lab.controllers}
            return all(len(each) == 1 and all(each) for each in [*masters, deciding]) and sfc.lab.is_read()
        except (ControllerError, ValueError):
            return False
    wait_until(agreed, "the cluster to be whole again", 120, 0.5)


def mend_onos(sfc: Sfc) -> None:
    """
    For the next test. A master that has hung lists its switches as down, and a node that has lost the store may stand
    by for none for a minute. Both end when the switches connect anew.
    """
    def all_listed() -> bool:
        return all(device["available"] and len(mastership(node, device["id"])["backups"]) == 2
                   for node in sfc.lab.controllers for device in node.rest("GET", "/onos/v1/devices")["devices"])
    if not all_listed():
        sfc.lab.appctl("bridge/reconnect")
        wait_until(all_listed, "every node to have every switch", every=0.3)
        wait_whole(sfc)
    sfc.lab.wait_discovered()


@contextmanager
def promises_kept(sfc: Sfc) -> Iterator[Callable[[], None]]:
    """
    Around a fault: chain c0 runs and c1 is rejected, both beside unclaimed traffic, and neither may leak. ONOS's
    backups lack their rules, and still have a gate by which c0 went to Milan. The function sends each node a request,
    and returns after `FAULT_S`; whichever are acknowledged, then or later, must come to carry packets.
    """
    def send_requests() -> None:
        answers.update({number: pool.submit(tried, node, number) for number, node in enumerate(sfc.lab.controllers, 2)})
        live.stream.wait_sent(FAULT_S * PER_SECOND)
    peer = sfc.lab.layout.host("h-vienna")
    # Only the controller answers ARP, and a sender that waits for it would have nothing to leak.
    sfc.shell("h-paris", f"ip neighbour replace {peer.ip} lladdr {peer.mac} dev eth0",
              f"ip neighbour delete {peer.ip} dev eth0")
    other_traffic = unclaimed.keep_flowing(sfc, "h-paris", "h-vienna")
    # The second gate is in the upper lane, where it would take the packets from the third.
    for zone in ("de", "it"):
        assert request(sfc.lab.onos, 0, zones=(zone,))["state"] == "ACTIVE"
    other_traffic.wait_sent(10 * FLOW_BACKUP_PERIOD_S + 5)
    assert request(sfc.lab.onos, 0, zones=("de",), avoid=("ch", "it"))["state"] == "ACTIVE"
    assert request(sfc.lab.onos, 1, zones=("fr",))["state"] == "REJECTED"
    answers: dict[int, Future[Json]] = {}
    with watch(sfc, 0, {"fr", "de", "at"}) as live, watch(sfc, 1, {"fr"}) as barred, ThreadPoolExecutor() as pool:
        yield send_requests
        acknowledged = {number for number, answer in answers.items() if answer.result()}
        wait_whole(sfc)
        assert wait_until(lambda: tried(sfc.lab.onos, 5), "requests to be taken again", 120)
        due = {f"c{number}": "ACTIVE" for number in {0, 5} | acknowledged} | {"c1": "REJECTED"}
        wait_until(lambda: all(due.items() <= states(node).items() for node in sfc.lab.controllers),
                   f"every node to say {due}", every=0.3)
        carried = delivering(sfc, range(2, 6))
        assert all(carried.get(number) for number in {5} | acknowledged)
        assert not barred.stream.arrived
        print(f"acknowledged {len(acknowledged)} of {len(answers)}; lost at {PER_SECOND} a second: {live.lost()}")
    mend_onos(sfc)


def test_any_node_takes_requests_and_all_tell_the_same(sfc: Sfc) -> None:
    nodes = sfc.lab.controllers
    for number, node in enumerate(nodes):
        assert request(node, number, zones=("de",))["state"] == "ACTIVE"
    assert delivering(sfc, range(3)) == {number: ["fw-berlin"] for number in range(3)}
    assert [states(node) for node in nodes] == [{"c0": "ACTIVE", "c1": "ACTIVE", "c2": "ACTIVE"}] * 3
    for number, node in enumerate(reversed(nodes)):
        assert node.cli(f"chain-remove c{number}").returncode == 0
    assert not [rule for rules in sfc.tables().values() for rule in rules if "udp" in rule or "dl_vlan=" in rule]


def test_long_answers_and_the_changes_reach_every_node(sfc: Sfc) -> None:
    names = [f"c{number:03}" for number in range(260)]
    loaded = ask(roles(sfc)[1][0], "POST", "scenario", [
        {"id": name, "from": "h-paris", "to": "h-vienna", "functions": "FW", "mbps": 0.1,
         "match": f"proto=udp,dport={port}"} for port, name in enumerate(names, PORT)])
    assert [chain["id"] for chain in loaded["chains"]] == names
    told: set[str] = set()
    cursor = ""
    for node in sfc.lab.controllers:
        changes = ask(node, "GET", f"changes?limit=100{cursor}")
        told |= {chain["id"] for chain in changes["changed"]}
        cursor = f"&cursor={changes['cursor']}"
    assert sorted(told) == names and not changes["more"]


def test_every_master_guards_its_switches_and_reads_them_for_the_deciding_node(sfc: Sfc) -> None:
    assert all(flow_settings.value(node, "allowExtraneousRules") for node in sfc.lab.controllers)
    master = roles(sfc)[1][0]
    set_masters(sfc.lab, {"Milan": master})
    sfc.lab.ofctl("del-flows", "Milan", range_guards.COOKIE)
    range_guards.wait_guarded(sfc, range_guards.DEFAULT)
    request(master, 0, zones=("it",))
    assert ask(master, "GET", "audit")["summary"]["COMPLIANT"] == 1
    sfc.lab.ofctl("add-flow", "Milan", "cookie=0xbad,priority=39000,udp,actions=controller")
    try:
        assert ask(master, "GET", "audit")["summary"]["VIOLATION"] == 1
    finally:
        sfc.lab.ofctl("del-flows", "Milan", "cookie=0xbad/-1")


def test_groups_meters_and_probes_reach_the_switches_of_every_master(sfc: Sfc) -> None:
    sfc.add(f"--protect --police --symmetric --match proto=udp,dport={PORT} c0 h-paris h-vienna FW@it")
    for node in sfc.lab.controllers:
        assert ask(node, "POST", "chains/c0/trace")["asPlanned"]
    sfc.wait_verdict("c0", "COMPLIANT")
    assert all("type=ff" in sfc.lab.ofctl("dump-groups", node) for node in ("Paris", "Milan"))
    assert all("rate=10000" in sfc.lab.ofctl("dump-meters", node) for node in ("Paris", "Vienna"))
    wait_until(lambda: all("measuredDelayMs" in link for link in sfc.rest("GET", "network")["links"]),
               "probes to pass every link", every=0.3)


def test_concurrent_requests_on_all_nodes_never_overbook(sfc: Sfc) -> None:
    with ThreadPoolExecutor(18) as pool:
        answers = list(pool.map(lambda number: request(sfc.lab.controllers[number % 3], number, 300), range(18)))
    carried = delivering(sfc, range(18))
    assert sorted(carried.values()) == [["fw-berlin"]] * 3 + [["fw-milan"]] * 3
    assert set(carried) == {number for number, answer in enumerate(answers) if answer["state"] == "ACTIVE"}


def test_node_that_does_not_decide_keeps_punted_packets_from_the_forwarder(sfc: Sfc) -> None:
    master = roles(sfc)[1][0]
    paris = sfc.lab.layout.switch("Paris").device
    set_masters(sfc.lab, {"Paris": master})
    request(master, 0)
    # Stands for a switch that has ONOS's punt rules back before it has the chain's.
    punt = master.rest("POST", "/onos/v1/flows?appId=test", {"flows": [{
        "deviceId": paris, "priority": 39000, "isPermanent": True,
        "treatment": {"instructions": [{"type": "OUTPUT", "port": "CONTROLLER"}]}, "selector": {"criteria": [
            {"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 17}]}}]})["flows"][0]
    try:
        wait_until(lambda: any("priority=39000" in rule for rule in sfc.flows("Paris")), "the punt rule")
        with Capture(sfc.lab) as capture, Stream(sfc.lab, "h-paris", "h-vienna", PORT) as stream:
            stream.send()
            # One thread takes a switch's packets in turn, so this one's arrival shows that the other was handled.
            assert probe(sfc.lab, "h-paris", "h-vienna", PORT + 99).delivered == ["h-vienna"]
            trace = capture.trace(stream.marker)
        assert trace.controller and trace.switches == ["Paris"]
    finally:
        master.rest("DELETE", f"/onos/v1/flows/{paris}/{punt['flowId']}")
        wait_until(lambda: not any("priority=39000" in rule for rule in sfc.flows("Paris")), "the punt rule to go")


def test_deposed_leader_cannot_hand_out_what_its_successor_gave_away(sfc: Sfc) -> None:
    deposed, others = roles(sfc)
    # A master that hangs and wakes can make ONOS report its switches as down: see docs/failures.md.
    set_masters(sfc.lab, dict(zip(sfc.lab.layout.switches, itertools.cycle(others))))
    request(others[0], 0, zones=("de",))
    request(others[0], 3, zones=("de",))
    with watch(sfc, 0) as packets, ThreadPoolExecutor() as pool:
        packets.flowing()
        deposed.freeze(True)
        try:
            # This waits in the frozen node's socket, and meets a node that still believes Milan to be free.
            stale = pool.submit(request, deposed, 1, 1000, ("it",))
            wait_until(lambda: leader(sfc, others[0]) not in ([], [deposed]), "another node to take over", 120, 0.5)
            wait_until(lambda: tried(others[0], 2, 1000, ("it",)), "the successor to decide", 120)
            sfc.wait_state("c2", "ACTIVE")
            sfc.text("chain-remove c3")
        finally:
            deposed.freeze(False)
        assert stale.exception() or stale.result()["state"] == "REJECTED"
        assert wait_until(lambda: tried(deposed, 1, 1000, ("it",)), "the deposed node to serve again",
                          120)["state"] == "REJECTED"
        assert packets.lost() == []
    assert delivering(sfc, range(1, 3)) == {2: ["fw-milan"]}
    assert not any(f"tp_dst={PORT + 3}" in rule for rule in sfc.flows("Paris"))
    assert states(deposed) == states(others[0]) == {"c0": "ACTIVE", "c1": "REJECTED", "c2": "ACTIVE"}


@pytest.mark.parametrize("turn", [0, *(pytest.param(turn, marks=pytest.mark.on_demand) for turn in range(1, 6))])
def test_hung_master_of_the_ingress_switch_leaks_nothing(sfc: Sfc, turn: int) -> None:
    deciding, others = roles(sfc)
    master = others[1] if turn % 2 else deciding
    set_masters(sfc.lab, {"Paris": master})
    with promises_kept(sfc) as send_requests:
        master.freeze(True)
        try:
            send_requests()
        finally:
            master.freeze(False)


def test_deciding_node_that_is_cut_off_from_the_store_leaks_and_loses_nothing(sfc: Sfc) -> None:
    deciding, others = roles(sfc)
    assert (cluster := sfc.lab.cluster)
    with promises_kept(sfc) as send_requests:
        cluster.partition(deciding)
        try:
            send_requests()
            wait_until(lambda: tried(others[0], 6), "a successor to decide", 120)
            assert leader(sfc, others[0]) != [deciding]
        finally:
            cluster.heal(deciding)
    sfc.wait_state("c6", "ACTIVE")


def test_store_that_is_killed_and_started_leaks_and_loses_nothing(sfc: Sfc) -> None:
    assert (cluster := sfc.lab.cluster)
    with promises_kept(sfc) as send_requests:
        cluster.stop_store()
        try:
            send_requests()
        finally:
            cluster.start_store()


def test_killing_the_deciding_node_loses_no_acknowledged_request(sfc: Sfc) -> None:
    deciding, others = roles(sfc)
    set_masters(sfc.lab, {"Paris": deciding})
    request(others[0], 0)
    cursor = ask(others[0], "GET", "changes")["cursor"]
    request(others[0], 14, zones=("it",))
    with watch(sfc, 0) as packets, ThreadPoolExecutor(4) as pool, ExitStack() as later:
        # ONOS's backups come to have c0's gate, and for c14 one that leads to Milan: see docs/failures.md.
        packets.stream.wait_sent((FLOW_BACKUP_PERIOD_S + 1) * PER_SECOND)
        assert others[0].cli("chain-remove c14").returncode == 0
        request(others[0], 14, zones=("de",), avoid=("ch", "it"))
        young = later.enter_context(watch(sfc, 14, {"fr", "de", "at"}))
        answers = {number: pool.submit(tried, others[number % 2], number) for number in range(1, 13)}
        answers[4].result()
        deciding.kill()
        acknowledged = {f"c{number}" for number, answer in answers.items() if answer.result()}
        wait_until(lambda: tried(others[0], 13), "the successor to decide", 120)
        with pytest.raises(RestError, match="EXPIRED"):
            ask(others[0], "GET", f"changes?cursor={cursor}")
        assert "c4" in acknowledged and acknowledged <= states(others[1]).keys()
        log = ask(others[1], "GET", "log?limit=10000")
        assert [entry["seq"] for entry in log["entries"]] == list(range(1, len(log["entries"]) + 1)), log["notes"]
        assert acknowledged <= {entry.get("chain") for entry in log["entries"][-100:] if entry["kind"] == "request"}
        wait_until(lambda: set(states(others[1]).values()) == {"ACTIVE"}, "every stored chain to be active")
        assert packets.lost() == []
        print(f"the young chain lost at {PER_SECOND} a second: {young.lost()}")
        assert acknowledged <= {f"c{number}" for number, vnfs in delivering(sfc, range(1, 13)).items() if vnfs}
        sfc.lab.set_link(cut := packets.flowing().switches[-2], "Vienna", up=False)
        assert packets.flowing().switches[-2] != cut


@pytest.mark.on_demand
def test_no_rule_goes_when_every_node_is_killed(sfc: Sfc) -> None:
    def polled() -> bool:
        return {rule["deviceId"] for rule in sfc.lab.onos.rest("GET", "/onos/v1/flows")["flows"]
                if rule["state"] == "ADDED"} == {switch.device for switch in sfc.lab.layout.switches.values()}
    for node in sfc.lab.layout.switches:
        sfc.lab.ofctl("add-flow", node, "cookie=0xbad,priority=30000,dl_type=0x88b6,actions=drop")
    sfc.lab.stop_controller()
    sfc.lab.start_controller()
    wait_until(polled, "ONOS to poll every switch", 120, 0.5)
    assert all("cookie=0xbad" in str(rules) for rules in sfc.tables().values())
