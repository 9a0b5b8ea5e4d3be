"""Gets scenarios from the planner, so that the lab takes the same files, and refuses the rest in the same words."""
import json
import subprocess
import sys

from lab.common import ROOT, Json


def read(path: str) -> Json:
    return _planner("check", path)


def drawn() -> Json:
    """A scenario of the paper's size: 37 switches and 111 chains."""
    return _planner("generate", "random:37")


def _planner(*arguments: str) -> Json:
    done = subprocess.run([ROOT / "sovsfc", *arguments], stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(done.returncode)
    return dict(json.loads(done.stdout))
