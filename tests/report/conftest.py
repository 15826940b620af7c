import base64
import json
import os
import select
import shutil
import subprocess
from itertools import count

import pytest

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
]
HELPERS = """
const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const texts = (selector) => all(selector).map((node) => node.textContent);
const column = (name, n) => texts(`#${name}-table td:nth-child(${n})`);
const named = (selector, text) => all(selector).find((node) => node.textContent === text);
const type = (name, text) => {
  one(`#${name}-search`).value = text;
  one(`#${name}-search`).dispatchEvent(new Event("input"));
};
const pick = (menu, value) => {
  one(menu).value = value;
  one(menu).dispatchEvent(new Event("change"));
};
"""
KEYS = {"Tab": (9, ""), "Enter": (13, "\r"), " ": (32, " "), "ArrowDown": (40, ""), "End": (35, "")}
PATIENCE = 120  # Seconds.


class Browser:
    """One tab of Chromium, driven through the DevTools protocol on a pair of pipes."""

    def __init__(self, process, folder):
        self._process, self._folder = process, folder
        self._numbers, self._unread, self._session, self._events = count(1), b"", {}, []
        target = self.send("Target.createTarget", url="about:blank")
        self._session = self.send("Target.attachToTarget", **target, flatten=True)
        self.send("Page.enable")
        self.send("Runtime.enable")
        self.send("Emulation.setFocusEmulationEnabled", enabled=True)

    def send(self, method, **params):
        number = next(self._numbers)
        message = {"id": number, "method": method, "params": params, **self._session}
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self._receive()).get("id") != number:
            pass
        assert "error" not in answer, answer
        return answer["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], PATIENCE)[0], "Chromium is silent"
            data = self._process.stdout.read(1 << 20)
            assert data, "Chromium has ended"
            self._unread += data
        text, _, self._unread = self._unread.partition(b"\0")
        message = json.loads(text)
        assert message.get("method") != "Runtime.exceptionThrown", message
        self._events.append(message.get("method"))
        return message

    def _load(self, method, **params):
        self._events.clear()
        self.send(method, **params)
        while "Page.frameStoppedLoading" not in self._events:
            self._receive()

    def open(self, page, width=1280, name=None):
        """Show a page. Unless it has the `name` of an earlier one, nothing is remembered of it."""
        file = self._folder / f"{name or next(self._numbers)}.html"
        file.write_text(page, "utf-8")
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.send("Emulation.setDeviceMetricsOverride", **size)
        self._load("Page.navigate", url=file.as_uri())
        return self

    def reload(self):
        self._load("Page.reload")

    def leave_and_come_back(self):
        history = self.send("Page.getNavigationHistory")
        self.open("<p>Elsewhere</p>")
        here = history["entries"][history["currentIndex"]]
        self._load("Page.navigateToHistoryEntry", entryId=here["id"])

    def run(self, steps):
        """Run steps of JavaScript, and return what they put in `seen`."""
        code = f"(() => {{ {HELPERS} const seen = {{}}; {steps}; return seen; }})()"
        answer = self.send("Runtime.evaluate", expression=code, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"]["value"]

    def value(self, expression):
        return self.run(f"seen.value = {expression}").get("value")

    def press(self, *keys):
        for key in keys:
            code, text = KEYS[key]
            event = {"key": key, "windowsVirtualKeyCode": code}
            self.send("Input.dispatchKeyEvent", type="keyDown", text=text, **event)
            self.send("Input.dispatchKeyEvent", type="keyUp", **event)

    def printed(self):
        """Return the page as a PDF on A4 portrait."""
        answer = self.send("Page.printToPDF", paperWidth=8.27, paperHeight=11.69)
        return base64.b64decode(answer["data"])


@pytest.fixture(scope="session")
def report(jngram, tmp_path_factory):
    """Run `jngram report`, and return the page."""

    def run(*arguments, stdin=None):
        page = tmp_path_factory.mktemp("report") / "report.html"
        jngram("report", *arguments, "-o", page, stdin=stdin)
        return page.read_text("utf-8")

    return run


@pytest.fixture(scope="session")
def japanese_page(report, examples):
    return report(examples / "ja")


@pytest.fixture(scope="session")
def english_page(report, examples):
    return report(examples / "en", "--levels", examples / "levels.csv")


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    if not (shutil.which("chromium") and os.name == "posix"):
        pytest.skip("chromium is not on PATH")
    folder = tmp_path_factory.mktemp("browser")
    flags = [*FLAGS, f"--user-data-dir={folder / 'profile'}"]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")
    # Chromium reads the protocol from descriptor 3, and answers on 4.
    command = ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", *flags]
    with subprocess.Popen(command, 0, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield Browser(process, folder)
        finally:
            process.terminate()


@pytest.fixture
def browse(browser):
    """Run steps of JavaScript on a page in Chromium, and return what they put in `seen`."""
    return lambda page, steps, width=1280: browser.open(page, width).run(steps)
