"""The log says where traffic was, outlives what it records, and shows when it is tampered with."""
import json
from datetime import datetime, timezone
from pathlib import Path

import pytest

from described import BASE, send
from foreign import divert
from harness import Sfc, sovsfc
from lab.common import ROOT, Json, run, wait_until
from lab.controller import Controller
from lab.onos import Onos


def now() -> str:
    return datetime.now(timezone.utc).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def entries(sfc: Sfc, query: str) -> list[Json]:
    return list(sfc.rest("GET", f"log?{query}")["entries"])


def save(onos: Onos, route: str, file: Path) -> Path:
    file.write_text(send(onos, "GET", BASE + route).body)
    return file


@pytest.mark.parametrize("killed", [False, pytest.param(True, marks=pytest.mark.on_demand)])
def test_it_outlives_the_chain_and_the_controller_and_verifies(sfc: Sfc, controller: Controller, tmp_path: Path,
                                                               killed: bool) -> None:
    began, onos = now(), sfc.lab.onos
    first = sfc.add("--tenant acme past h-paris h-vienna FW")["embedding"]
    sfc.add("--tenant globex other h-lyon h-madrid FW")
    then = now()
    key, earlier = save(onos, "log/key", tmp_path / "key.pem"), save(onos, "log/export", tmp_path / "earlier.jsonl")
    sfc.refusal("chain-update --max-latency 1 past")
    sfc.rest("PATCH", "chains/past", {"transitIn": "eu"})
    sfc.text("chain-remove past")
    if killed:
        controller.kill()
        down = now()
        sfc.lab.start_controller()
        wait_until(lambda: "blind" in [each["kind"] for each in entries(sfc, f"chain=past&at={down}")], "the outage")

    [ran] = entries(sfc, f"chain=past&at={then}")
    assert (ran["path"], ran["vnfs"], ran["zones"]) == (first["path"], first["vnfs"], ["fr", "ch", "at"])
    assert "Paris > Zurich > Vienna" in sfc.text(f"chains-log --chain past --at {then}")
    assert [(each["kind"], each["call"], each["by"]["name"], each["by"]["kind"])
            for each in entries(sfc, f"chain=past&since={began}") if "call" in each] == [
        ("request", "add", "onos", "SHELL"), ("request", "update", "onos", "SHELL"),
        ("refusal", "update", "onos", "SHELL"), ("request", "update", "onos", "REST"),
        ("request", "remove", "onos", "SHELL")]
    report = sfc.text(f"chains-log --report --tenant acme --since {began}")
    assert "<td>ch</td>" in report and "other" not in report
    assert ("no controller was deciding" in report) == killed

    later, own = save(onos, "log/export", tmp_path / "log.jsonl"), save(onos.tenant(), "log/export", tmp_path / "own")
    assert "It extends" in sovsfc("test", f"verify {later} --key {key} --extends {earlier}").stdout
    assert "for tenant acme" in sovsfc("test", f"verify {own} --key {key}").stdout
    assert "globex" not in own.read_text() and "private" not in later.read_text().lower()
    recipe = (ROOT / "docs/log.md").read_text().split("```sh")[-1].split("```")[0]
    assert "Verified OK" in run(["sh", "-ec", f"cd {tmp_path}\n{recipe}"])
    lines = later.read_text().splitlines(keepends=True)
    place = next(i for i, line in enumerate(lines) if json.loads(line).get("seq") == ran["seq"])
    later.write_text("".join(lines[:place] + [lines[place].replace('"ch"', '"de"')] + lines[place + 1:]))
    forged = sovsfc("test", f"verify {later} --key {key}")
    assert forged.returncode == 1 and f"line {place + 1}: entry {ran['seq']} was edited" in forged.stderr


def test_verdicts_and_changes_of_zones_are_recorded(sfc: Sfc) -> None:
    began = now()
    sfc.add("--tenant acme --transit-in eu pay h-paris h-vienna FW")
    sfc.wait_verdict("pay", "COMPLIANT")
    [shortcut] = sfc.lab.layout.between("Paris", "Zurich")
    divert(sfc, "Paris", (shortcut.a if shortcut.a.switch.name == "Paris" else shortcut.b).number)
    sfc.wait_verdict("pay", "VIOLATION")
    sfc.undo.close()
    sfc.wait_verdict("pay", "COMPLIANT")
    sfc.annotate("Madrid", {"zone": "us"})
    wait_until(lambda: any(each.get("zonesOf", {}).get("switch Madrid") == ["us"]
                           for each in entries(sfc, f"since={began}")), "the change of zones")
    [violation] = sfc.rest("GET", f"log/report?tenant=acme&since={began}&format=json")["violations"]
    assert violation["chain"] == "pay" and "until" in violation


def test_chains_run_on_while_the_disk_takes_nothing_and_nothing_is_lost(sfc: Sfc, controller: Controller) -> None:
    began, mount = now(), ["nsenter", "--target", str(controller.pid), "--mount", "mount", "--options"]
    folder = str(controller.log.parent.parent / "sovsfc-log")
    run([*mount, "bind,ro", folder, folder])
    try:
        sfc.add("pay h-paris h-vienna FW")
        wait_until(lambda: any(need["kind"] == "LOG" for need in sfc.rest("GET", "doctor")["needs"]), "the doctor")
        sfc.lab.set_link("Paris", "Zurich", up=False)
        wait_until(lambda: sfc.wait_state("pay", "ACTIVE")["embedding"]["path"][1] != "Zurich", "the repair")
    finally:
        run([*mount, "remount,bind,rw", folder])
    wait_until(lambda: len({str(each["path"]) for each in entries(sfc, f"chain=pay&since={began}")
                            if "path" in each}) == 2, "both ways in the log")
