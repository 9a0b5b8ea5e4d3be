"""Holds JSON output to the samples in output/: a release may add fields, but not drop, rename or retype one."""
import json
from pathlib import Path
from typing import Any

SAMPLES = Path(__file__).with_name("output")


def assert_keeps_fields(name: str, document: Any) -> None:
    broken = breaks(json.loads((SAMPLES / f"{name}.json").read_text()), document, name)
    assert not broken, "this would break scripts that read the output:\n" + "\n".join(broken)


def breaks(sample: Any, found: Any, place: str) -> list[str]:
    """Values do not count. Each item of a sample's list must have its like somewhere in the list that was found."""
    if _kind(sample) != _kind(found):
        return [f"{place} was {_kind(sample)} and is {_kind(found)}"]
    if isinstance(sample, dict):
        return [fault for key in sample for fault in breaks(sample[key], found.get(key), f"{place}.{key}")]
    if isinstance(sample, list):
        return [fault for item in sample
                for fault in min((breaks(item, other, f"{place}[]") for other in found or [None]), key=len)]
    return []


def _kind(value: Any) -> str:
    kinds = {dict: "an object", list: "a list", str: "text", bool: "a flag", int: "a number", float: "a number"}
    return kinds.get(type(value), "missing")
