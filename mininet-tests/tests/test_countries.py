"""Real networks under real borders: countries by name, and an imported map on a live controller."""
import json
from pathlib import Path

from harness import EU, Sfc, launched, sovsfc
from lab.common import wait_until
from watch import Watch

UDP = "--match proto=udp,dport=5000"
PLACES = {"Lyon": [4.84, 45.76], "Zurich": [8.54, 47.38], "Milan": [9.19, 45.46], "Vienna": [16.37, 48.21]}
LINKS = [("Lyon", "Vienna"), ("Lyon", "Zurich"), ("Zurich", "Vienna"), ("Lyon", "Milan"), ("Milan", "Vienna")]


def test_countries_and_the_eea_need_no_definition(sfc: Sfc) -> None:
    sfc.text("tenant-set --avoid Switzerland acme")
    chain = sfc.add(f"--tenant acme --process-in Germany --transit-in EEA {UDP} pay h-paris h-vienna FW")
    assert (chain["processIn"], chain["transitIn"]) == (["de"], ["eea:2020"])
    assert sfc.rest("GET", "tenants")["tenants"][0]["avoid"] == ["ch"]
    with Watch(sfc, "h-paris", "h-vienna", 5000, ["FW"], EU) as watch:
        assert [sfc.lab.layout.host(name).zones for name in watch.flowing().vnfs] == [["de"]]
        sfc.wait_verdict("pay", "COMPLIANT")
    assert "pay" in sfc.text("chains-whatif --zone Germany")
    assert "pay" in sfc.text("chains-drain --dry-run --zone Germany")
    assert sfc.json("chain-update --mbps 20 pay")["transitIn"] == ["eea:2020"]
    assert 'unknown zone "russia"' in sfc.refusal("chain-update --avoid Russia pay")


def _planner(arguments: str) -> str:
    done = sovsfc("imported", arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_an_imported_map_runs_in_the_lab_and_describes_a_bare_controller(tmp_path: Path) -> None:
    (tmp_path / "map").write_text(json.dumps({"nodes": [{"id": name, "pos": at} for name, at in PLACES.items()],
                                              "edges": [{"source": a, "target": b} for a, b in LINKS]}))
    _planner(f"import {tmp_path}/map --link-zones --vnf-nodes Austria -o {tmp_path}/scenario")
    with launched("imported", f"lab up --bare --port 0 {tmp_path}/scenario") as lab:
        sfc = Sfc(lab)
        (tmp_path / "live").write_text(sfc.text("chains-export"))
        lab.onos.rest("POST", "/onos/v1/network/configuration",
                      json.loads(_planner(f"netcfg {tmp_path}/scenario --live {tmp_path}/live")))
        wanted = json.loads((tmp_path / "scenario").read_text())
        wait_until(lambda: all(sorted(each.get("zones", []) for each in json.loads(sfc.text("chains-export"))[part])
                               == sorted(each["zones"] for each in wanted[part]) for part in ("nodes", "links")),
                   "the controller to have the map's zones", every=0.5)
        sfc.text(f"vnf-add fw-vienna Vienna/{lab.layout.host('fw-vienna').ports[0].number} FW")

        # The direct link has both ends in the EU, and passes over Switzerland.
        free = sfc.json("chain-add --dry-run --mbps 10 free h-lyon h-vienna FW")
        assert free["embedding"]["path"] == ["Lyon", "Vienna"]
        bound = sfc.add(f"--transit-in eu {UDP} pay h-lyon h-vienna FW")
        assert bound["embedding"]["path"] == ["Lyon", "Milan", "Vienna"]
        with Watch(sfc, "h-lyon", "h-vienna", 5000, ["FW"], {"fr", "it", "at"}) as watch:
            assert "Milan" in watch.flowing().switches
