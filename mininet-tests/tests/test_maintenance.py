"""Links, switches and zones are drained under a stream of packets."""
from harness import Sfc
from watch import Watch

PORT = 5720


def test_drains_move_paths_and_standbys_without_loss_and_keep_new_chains_off(sfc: Sfc) -> None:
    sfc.add(f"--protect-if-possible --transit-in eu --match proto=udp,dport={PORT} pay h-paris h-vienna FW,DPI")
    sfc.add("--process-in it tied h-lyon h-madrid FW")
    with Watch(sfc, "h-paris", "h-vienna", PORT, ["FW", "DPI"], per_second=1000) as packets:
        assert "Milan" in packets.flowing().switches
        assert sfc.json("chains-drain --dry-run --zone it")["moved"] == ["pay"]
        assert "Milan" in packets.flowing().switches

        for part, gone in (("--zone it", "Milan"), ("--switch Amsterdam", "Amsterdam")):
            sfc.undo.callback(sfc.text, f"chains-drain --undo {part}")
            result = sfc.json(f"chains-drain {part}")
            assert result["moved"] == ["pay"]
            assert [chain["id"] for chain in result["stuck"]] == (["tied"] if gone == "Milan" else [])
            assert gone not in str(sfc.chain("pay")["embedding"]) and gone not in packets.flowing().switches
        sfc.undo.callback(sfc.text, "chains-drain --undo --link Berlin-Vienna")
        assert "pay" in sfc.text("chains-drain --link Vienna-Berlin")
        assert packets.flowing().switches[-2] == "Warsaw"
        sfc.lab.set_link("Berlin", "Vienna", up=False)
        assert packets.lost() == []

    assert sfc.chain("tied")["state"] == "ACTIVE"
    sfc.add("--process-in it late h-madrid h-lyon FW", "REJECTED")
    sfc.text("chains-drain --undo --zone it")
    sfc.wait_state("late", "ACTIVE")
    assert "Milan" in sfc.refusal("chains-drain --switch Milam")
