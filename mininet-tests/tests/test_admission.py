"""Admission under load: who moves, who loses, and what the packets of those already admitted see of it."""
import json

from harness import Sfc
from lab.common import wait_until
from watch import Watch, chain_rules

PORT = 5300


def pinned(name: str, port: int, options: str = "", city: str = "Milan") -> str:
    """A request for most of one link into Vienna, with no time for a detour."""
    return f"--mbps 600 --max-latency 3.5ms {options} --match proto=udp,dport={port} {name} h-{city} h-vienna FW"


def roaming(options: str = "") -> str:
    return f"{options} --transit-in eu --match proto=udp,dport={PORT} roaming h-paris h-vienna FW"


def watch(sfc: Sfc, source: str = "h-paris", port: int = PORT) -> Watch:
    return Watch(sfc, source, "h-vienna", port, ["FW"], per_second=500)


def test_request_that_fits_moves_nobody_and_one_that_does_not_moves_another_without_loss(sfc: Sfc) -> None:
    placed = sfc.add(roaming("--mbps 600"))["embedding"]
    bystander = sfc.add("--mbps 600 bystander h-madrid h-lisbon FW")["embedding"]
    assert sfc.chain("roaming")["embedding"] == placed
    with watch(sfc) as packets:
        contested = packets.flowing().switches[-2]
        sfc.add(pinned("fixed", PORT + 1, city=contested))
        wait_until(lambda: packets.flowing().switches[-2] != contested, "the first chain to give way")
        assert packets.lost() == []
    assert sfc.chain("bystander")["embedding"] == bystander


def test_dry_run_answers_and_changes_nothing(sfc: Sfc) -> None:
    sfc.add(pinned("first", PORT))
    before = chain_rules(sfc), sfc.rest("GET", "chains")
    assert sfc.json(f"chain-add --dry-run {pinned('second', PORT + 1)}")["state"] == "REJECTED"
    assert "first" in sfc.text(f"chain-add --dry-run {pinned('second', PORT + 1, '--weight 2 --preempt')}")
    assert sfc.json("chain-update --dry-run --mbps 900 first")["embedding"]["vnfs"] == ["fw-milan"]
    assert (chain_rules(sfc), sfc.rest("GET", "chains")) == before


def test_only_preempt_evicts_and_the_loser_is_first_in_line(sfc: Sfc) -> None:
    sfc.add(pinned("light", PORT))
    with watch(sfc, "h-milan") as packets:
        sfc.add(pinned("waiting", PORT + 1, "--weight 2"), "REJECTED")
        assert packets.lost() == []
        assert "light" in sfc.text(f"chain-add {pinned('heavy', PORT + 2, '--weight 5 --preempt')}")
        assert sfc.chain("heavy")["state"] == "ACTIVE"
        assert sfc.wait_state("light", "SUSPENDED")["reason"] == "PREEMPTED"
        packets.wait_dropped()
        sfc.text("chain-remove heavy")
        packets.flowing()
        assert sfc.chain("waiting")["state"] == "REJECTED"
    sfc.text("chain-remove light")
    with watch(sfc, "h-milan", PORT + 1) as packets:
        packets.flowing()


def test_update_that_does_not_fit_keeps_the_old_form(sfc: Sfc) -> None:
    sfc.add(pinned("fixed", PORT))
    with watch(sfc, "h-milan") as packets:
        assert "1000" in sfc.refusal("chain-update --mbps 1001 fixed")
        assert sfc.chain("fixed")["mbps"] == 600
        assert sfc.json("chain-update --mbps 1000 fixed")["state"] == "ACTIVE"
        assert packets.lost() == []


def test_drain_empties_a_vnf_without_loss_and_keeps_a_chain_that_has_no_other(sfc: Sfc) -> None:
    sfc.add(roaming("--process-in de"))
    with watch(sfc) as packets:
        first = packets.flowing().vnfs[0]
        second = ({"fw-berlin", "fw-frankfurt"} - {first}).pop()
        try:
            assert "roaming" in sfc.text(f"vnf-drain {first}")
            assert packets.wait_clear_of(first).vnfs == [second]
            assert "roaming" in sfc.text(f"vnf-drain {second}")
            assert packets.flowing().vnfs == [second]
        finally:
            sfc.text(f"vnf-drain --undo {first}; vnf-drain --undo {second}")
        assert packets.lost() == []


def test_optimize_ends_a_detour_without_loss_if_it_may_move(sfc: Sfc) -> None:
    sfc.lab.set_link("Berlin", "Vienna", up=False)
    sfc.add(f"--transit-in de,pl,at --match proto=udp,dport={PORT} detour h-berlin h-vienna FW")
    wait_until(lambda: "Warsaw" in sfc.chain("detour")["embedding"]["path"], "the chain to take the detour")
    sfc.lab.set_link("Berlin", "Vienna", up=True)
    wait_until(lambda: "detour" in sfc.text("chains-optimize --dry-run"), "the direct link to be in use again")
    with watch(sfc, "h-berlin") as packets:
        sfc.text("chains-optimize --max-moves 0")
        assert packets.flowing().switches == ["Berlin", "Warsaw", "Vienna"]
        sfc.text("chains-optimize")
        assert packets.wait_clear_of("Warsaw").switches == ["Berlin", "Vienna"]
        assert packets.lost() == []


def test_export_loads_back(sfc: Sfc) -> None:
    sfc.add(pinned("first", PORT, "--tenant acme"))
    sfc.add(pinned("second", PORT + 1, "--weight 2"), "REJECTED")
    exported = json.loads(sfc.text("chains-export"))
    sfc.remove_all()
    loaded = sfc.rest("POST", "scenario", exported)["chains"]
    # Loaded jointly, the heavier one wins.
    assert {chain["id"]: chain["state"] for chain in loaded} == {"first": "REJECTED", "second": "ACTIVE"}
    assert sfc.chain("first")["tenant"] == "acme"


def test_unreadable_property_is_a_warning_and_admission_goes_on(sfc: Sfc) -> None:
    setting = "cfg set org.sovsfc.app.ChainManager timeLimitMs"
    sfc.undo.callback(sfc.text, setting)
    sfc.text(f"{setting} 0")
    wait_until(lambda: 'timeLimitMs is "0"' in sfc.text("zones"), "a warning")
    assert any("timeLimitMs" in note for note in sfc.add(roaming())["notes"])
    sfc.undo.close()
    wait_until(lambda: "timeLimitMs" not in sfc.text("zones"), "the warning to go")
