"""The page with 20,000 chains. A stand-in serves them, so this needs no lab."""
from typing import Iterator

import pytest
from selenium.webdriver.common.keys import Keys

from browser import Browser, chromium
from crowd import Crowd, chain, serving
from lab.onos import Onos

COUNT = 20_000
ROWS = "#rows th"


@pytest.fixture(scope="module")
def crowd() -> Iterator[Crowd]:
    with serving(COUNT) as started:
        yield started


@pytest.fixture(scope="module")
def page(crowd: Crowd) -> Iterator[Browser]:
    with chromium(Onos("127.0.0.1", "onos", "rocks", crowd.port)) as browser:
        browser.open()
        browser.shows("#summary", "20,000 of 20,000 chains active")
        yield browser
        assert browser.faults() == []


def in_view(page: Browser) -> list[str]:
    (box,), (heading,) = (page.each(selector, "e.getBoundingClientRect().toJSON()")
                          for selector in ("#scroll", "thead th:first-child"))
    return [name for name, at in page.each(ROWS, "[e.innerText, e.getBoundingClientRect().toJSON()]")
            if at["top"] >= heading["bottom"] - 2 and at["bottom"] <= box["bottom"] + 2]


def test_only_the_rows_near_view_are_drawn_and_all_can_be_reached(page: Browser) -> None:
    page.each("#scroll", "e.scrollTop = e.scrollHeight / 2")
    page.until(lambda: "c10002" in in_view(page), "the middle of the list")
    assert len(page.each(ROWS)) < 60
    page.screenshot("crowd")
    page.click("#rows tr", "c10002")
    for key, name in [(Keys.END, "c19999"), (Keys.UP, "c19998"), (Keys.HOME, "c00000"), (Keys.DOWN * 20, "c00020")]:
        page.type(key)
        page.lists("#panel h2", [name])
        assert name in in_view(page)
    page.type(Keys.ESCAPE, "/", "c1234 tenant-7")
    page.lists(ROWS, ["c12347"])
    page.type(Keys.BACKSPACE * 14, Keys.ESCAPE)
    page.lists("#count", ["20,000"])


def test_an_idle_page_asks_only_for_the_summary_and_audits_only_on_request(page: Browser, crowd: Crowd) -> None:
    page.lists("#audit", ["Audit: no violation"])
    page.click("#audit")
    page.shows("#panel", "waits for your click")
    before = len(crowd.asked)
    page.until(lambda: len(crowd.asked) >= before + 3, "three rounds")
    assert set(crowd.asked[before:]) == {"summary"} and "audit" not in crowd.asked
    page.click("#panel button", "Audit now")
    page.lists("#audit", ["Audit: 7 unknown"])
    crowd.summary["verdicts"] = {"VIOLATION": 2, "COMPLIANT": COUNT - 2}
    page.lists("#audit", ["Audit: 2 violations"])
    assert crowd.asked.count("audit") == 1


def test_changes_progress_and_a_new_leader_show(page: Browser, crowd: Crowd) -> None:
    before = crowd.asked.count("changes")
    crowd.summary["removing"] = {"done": 1, "total": 5000}
    crowd.change("c00000", None)
    crowd.change("c00001", chain(1, "WITHDRAWING"))
    page.shows("#summary", "19,998 of 19,999 chains active")
    page.lists("#progress", ["Removing: 1 of 5,000 chains"])
    page.screenshot("crowd-progress")
    assert crowd.asked.count("changes") <= before + 2
    del crowd.summary["removing"]
    crowd.begin_term([chain(7)])
    page.lists(ROWS, ["c00007"])
    assert page.each("#progress progress") == []
