"""The page in headless Chromium, driven by what a user sees: labels, texts and places on the map."""
import os
import shutil
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator, Optional, TypeVar

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

from lab.common import ROOT, LabError, wait_until
from lab.onos import Onos

SCREENSHOTS = ROOT / "mininet-tests/target/screenshots"
FLAGS = ("headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update "
         "disable-sync disable-dev-shm-usage no-proxy-server")

T = TypeVar("T")


class Browser:
    def __init__(self, driver: Any, onos: Onos) -> None:
        self.driver = driver
        self.url = onos.url + "/onos/sovsfc/"
        self._login = self.url.replace("//", f"//{onos.user}:{onos.password}@", 1)

    def open(self, fragment: str = "") -> None:
        self.driver.get("about:blank")
        self.driver.get(self._login + fragment)

    def devtools(self, command: str, **parameters: object) -> Any:
        return self.driver.execute_cdp_cmd(command, parameters)

    def each(self, selector: str, expression: str = "e.innerText ?? e.textContent") -> list[Any]:
        """The value of a JavaScript expression for each element `e` that a selector finds."""
        return list(self.driver.execute_script(
            f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})", selector))

    def until(self, condition: Callable[[], Optional[T]], what: str) -> T:
        try:
            return wait_until(condition, what, 60, 0.2)
        except LabError as error:
            raise AssertionError(f"{error}; {self.screenshot('failure')} shows:\n{self.each('body')[0]}") from None

    def shows(self, selector: str, text: str) -> None:
        self.until(lambda: any(text in found for found in self.each(selector)), f'"{text}" in {selector}')

    def lists(self, selector: str, texts: list[str]) -> None:
        self.until(lambda: self.each(selector) == texts, f"{selector} to be {texts}")

    def click(self, selector: str, text: str = "") -> None:
        def clicked() -> bool:
            try:
                found = [e for e in self.driver.find_elements("css selector", selector) if text in e.text]
                return bool(found) and not found[0].click()
            except StaleElementReferenceException:
                return False
        self.until(clicked, f'"{text}" in {selector} to click on')

    def click_map(self, name: str) -> None:
        """Clicks on the middle of a switch, or of a link, which is named by its two ends."""
        ends = sorted(name.split(" – "))
        shapes = self.each(".node, .link:not(button)", "[e.querySelector('title').textContent, e.children[1]]")
        shape = next(shape for title, shape in shapes if sorted(title.partition(":")[0].split(" – ")) == ends)
        self._actions().move_to_element(shape).click().perform()

    def on_map(self, selector: str) -> list[str]:
        """The names of switches and links."""
        return sorted(" – ".join(sorted(title.partition(":")[0].split(" – ")))
                      for title in self.each(f"#canvas {selector} > title"))

    def type(self, *keys: str) -> None:
        self._actions().send_keys(*keys).perform()

    def tab_to(self, selector: str) -> None:
        def reached() -> bool:
            self.type(Keys.TAB)
            return bool(self.each(f"{selector}:focus"))
        wait_until(reached, f"the Tab key to reach {selector}", every=0)

    def _actions(self) -> Any:
        return webdriver.ActionChains(self.driver)  # type: ignore[no-untyped-call]

    def enter(self, **fields: str) -> None:
        for name, text in fields.items():
            field = self.driver.find_element("name", name)
            field.clear()
            field.send_keys(text)

    def faults(self) -> list[str]:
        """Script errors and breaches of the content security policy since the last call; not refused requests."""
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["source"] != "network"]

    def screenshot(self, name: str) -> Path:
        SCREENSHOTS.mkdir(parents=True, exist_ok=True)
        self.driver.save_screenshot(str(path := SCREENSHOTS / f"{name}.png"))
        return path


@contextmanager
def chromium(onos: Onos) -> Iterator[Browser]:
    options: Any = webdriver.ChromeOptions()
    for flag in FLAGS.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(f"--{flag}")
    options.ignore_local_proxy_environment_variables()
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver") or "chromedriver"), options=options)
    try:
        browser = Browser(driver, onos)
        browser.devtools("Emulation.setDeviceMetricsOverride", width=1440, height=900, deviceScaleFactor=1,
                         mobile=False)
        yield browser
    finally:
        driver.quit()
