"""The ONOS commands as an operator meets them: help, completion, errors, files and roles."""
import json
import os
import pty
import re
import select
import subprocess
import termios
from pathlib import Path
from typing import Iterator

import pytest

from harness import Sfc
from lab.common import ROOT, Json
from lab.controller import Controller
from lab.running import Lab

READING = ["chains", "chains kept", "chain-explain kept", "chains-audit", "chains-export",
           "chains-doctor", "chains-whatif --vnf fw-berlin", "vnfs", "zones", "chains-links", "tenants",
           "chains-log"]
CHANGING = ["chain-add other h-madrid h-lyon FW", "chain-update --mbps 5 kept", "chain-remove kept", "chains-load -",
            "chains-optimize", "vnf-add new Berlin/99 FW", "vnf-drain fw-berlin", "vnf-remove fw-berlin",
            "chains-export written.json", "chains-drain --switch Berlin", "chain-trace kept",
            "tenant-set acme", "tenant-remove acme"]
COMMANDS = sorted({line.split()[0] for line in READING + CHANGING})
ESCAPE = re.compile(r"\x1b\[[0-9;?]*[a-zA-Z]")


class Terminal:
    """An interactive ONOS shell."""

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor
        self.type("", "@root")

    def type(self, keys: str, expected: str) -> None:
        os.write(self._descriptor, keys.encode())
        seen = b""
        while expected not in ESCAPE.sub("", seen.decode(errors="replace")):
            assert select.select([self._descriptor], [], [], 30)[0], f"{keys!r} showed no {expected!r}: {seen!r}"
            seen += os.read(self._descriptor, 65536)


@pytest.fixture
def terminal(lab: Lab) -> Iterator[Terminal]:
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (50, 200))
    with subprocess.Popen(lab.onos.ssh_command(), stdin=theirs, stdout=theirs, stderr=theirs,
                          env=os.environ | {"TERM": "xterm"}) as shell:
        try:
            yield Terminal(ours)
        finally:
            shell.terminate()
            os.close(ours)
            os.close(theirs)


def test_the_manual_has_every_command_and_option_of_the_help(sfc: Sfc) -> None:
    manual = (ROOT / "docs/commands.md").read_text()
    helps = sfc.text("; ".join(f"{command} --help" for command in COMMANDS)).split("DESCRIPTION")[1:]
    for command, text in zip(COMMANDS, helps, strict=True):
        options = re.findall(r"^ {8}(--?[a-z-]+)", text.split("OPTIONS")[1], re.MULTILINE)
        assert f"sovsfc:{command}" in text and "-j" in options
        assert [word for word in [command, *options] if not re.search(rf"[` ]{word}[`\s]", manual)] == []


def test_a_chain_can_be_typed_with_the_tab_key(sfc: Sfc, terminal: Terminal) -> None:
    terminal.type("chain-ad\t--process-\tfr,d\t 007 h-par\th-vien\tF\t,DP\t@d\t\r", "007 is ACTIVE")
    chain = sfc.chain("007")
    assert (chain["from"], chain["to"], sorted(chain["processIn"])) == ("h-paris", "h-vienna", ["de", "fr"])
    assert chain["functions"] == ["FW", {"type": "DPI", "processIn": ["de"]}]
    terminal.type("chains-whatif --link Lisb\t\t", "Madrid")
    terminal.type("\x15chain-update --clear process-\t007\r", "007 is ACTIVE")
    assert "processIn" not in sfc.chain("007")
    terminal.type("\x15chain-remove 0\t\r", "Removed 1 chain.")


def test_a_chain_is_shown_changed_and_removed(sfc: Sfc) -> None:
    tried = sfc.text("chain-add --dry-run --process-in de pay h-paris h-vienna FW")
    assert "pay would be" in tried and sfc.json("chains") == {"chains": []}
    added = sfc.text("chain-add --mbps 0.1G --process-in DE --avoid ch --tenant acme pay h-paris h-vienna FW")
    chain = sfc.chain("pay")
    for fact in ("pay is ACTIVE", "100 Mbps", "process in de; avoid ch", chain["embedding"]["vnfs"][0],
                 " > ".join(chain["embedding"]["path"])):
        assert fact in added
    assert "chain-explain late" in sfc.text("chain-add --max-latency 1ms late h-madrid h-warsaw FW")
    assert re.search(r"^late .* REJECTED .* LATENCY\n1 chain: 1 rejected", sfc.text("chains --state rejected"), re.M)

    changed = sfc.json("chain-update --mbps 20 --clear avoid,process-in pay")
    assert (changed["mbps"], changed["tenant"]) == (20, "acme") and not {"avoid", "processIn"} & set(changed)
    assert sfc.json("chain-remove --tenant acme") == {"removed": ["pay"]}


def test_a_chain_that_waits_for_its_host_is_explained(sfc: Sfc) -> None:
    sfc.add("typo h-lyno h-milan FW", "REJECTED")
    assert re.match(r'typo is not admitted \(ENDPOINT\).*did you mean "h-lyon"', sfc.text("chain-explain typo"))


def test_vnfs_are_listed_with_their_ports_as_they_are_typed(sfc: Sfc) -> None:
    there, back = sfc.lab.layout.host("fw2-amsterdam").ports
    assert re.search(f"^fw2-amsterdam +FW2 +UP +Amsterdam/{there.number},{back.number} ", sfc.text("vnfs"), re.M)


def test_a_mistake_gets_a_way_out_and_stores_nothing(sfc: Sfc) -> None:
    for command, advice in [
            ("chain-add --avoid dee x h-paris h-vienna FW", 'did you mean "de"'),
            ("chain-add x h-paris h-vienna DIP", 'did you mean "DPI"'),
            ("chain-add --mbps fast x h-paris h-vienna FW", "fast"),
            ("chain-add x h-paris", "NAME FROM TO FUNCTIONS"),
            ("""chain-add --json '{"proccessIn": "de"}' x h-paris h-vienna FW""", '"processIn"'),
            ("chain-add 'x\x1b[2J' h-paris h-vienna FW", "control character"),
            ("chain-remove 'x\x1b[2J'", "chain"),
            ("chains --state sleeping", "choose from installing, active"),
            ("chains-whatif --link Paris-Oslo", "Paris-Oslo"),
            ("chains-load /nowhere.csv", "on the controller"),
            ("vnf-drain fw-berlim", "fw-berlim")]:
        said = sfc.refusal(command)
        assert said.startswith("Error: ") and advice in said, command
        assert "Exception" not in said and "\x1b" not in said, command
    assert sfc.json("chains") == {"chains": []}


def test_a_load_lists_every_bad_row_and_stores_none(sfc: Sfc) -> None:
    sheet = """id,from,to,functions,mbps,avoid
        good,h-paris,h-lyon,FW,5,
        rate,h-lyon,h-milan,FW,fast,
        zone,h-milan,h-vienna,FW,5,atlantis"""
    done = subprocess.run([*sfc.lab.onos.ssh_command(), "chains-load -"], input=sheet, capture_output=True, text=True)
    assert done.returncode == 1 and re.search("row 3: .*fast.*\nrow 4: .*atlantis", done.stdout), done.stdout
    assert sfc.json("chains") == {"chains": []}


def test_chains_are_listed_in_pages(sfc: Sfc) -> None:
    sfc.add("one h-paris h-vienna FW")
    sfc.add("two h-lyon h-milan FW")
    cursor = sfc.text("chains --limit 1").split()[-1]
    assert [chain["id"] for chain in sfc.json(f"chains --cursor {cursor}")["chains"]] == ["two"]
    assert sfc.json("chains --search 'H-LYON active'")["total"] == 1


def test_an_export_on_the_controller_loads_again(sfc: Sfc, controller: Controller, tmp_path: Path) -> None:
    sheet = "id;from;to;functions;mbps\r\nZürich;h-zurich;h-milan;FW;5\r\n".encode("utf-8-sig")
    loaded = subprocess.run([*controller.ssh_command(), "chains-load -"], input=sheet, capture_output=True, check=True)
    assert re.search("Zürich .*ACTIVE", loaded.stdout.decode())
    file = tmp_path / "live network.json"
    sfc.text(f"chains-export '{file}'")
    assert json.loads(file.read_text())["chains"][0]["id"] == "Zürich"
    assert "--force" in sfc.refusal(f"chains-export '{file}'")
    sfc.remove_all()
    [chain] = sfc.json(f"chains-load '{file}'")["chains"]
    assert (chain["id"], chain["state"]) == ("Zürich", "ACTIVE")


def test_a_viewer_can_look_and_change_nothing(sfc: Sfc) -> None:
    def kept() -> tuple[Json, Json]:
        """Without the counters, which are read in the background."""
        return {chain["id"]: chain | {"traffic": None, "dropped": None} for chain in sfc.json("chains")["chains"]}, \
            sfc.json("vnfs")
    sfc.add("kept h-paris h-vienna FW")
    before = kept()
    viewer = sfc.lab.onos.viewer()
    assert viewer.cli("; ".join([*READING, "chain-remove --help"])).returncode == 0
    for command in CHANGING:
        done = viewer.cli(command)
        assert done.returncode != 0 and "Insufficient credentials" in done.stdout, command
    assert kept() == before
