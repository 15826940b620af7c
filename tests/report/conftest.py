import html
import json
import os
import re
import shutil
import subprocess

import pytest

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
LISTENER = "<script>errors = []; onerror = (message) => errors.push(message);</script>"
PROBE = """<script type="module">
const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const texts = (selector) => all(selector).map((node) => node.textContent);
const column = (name, n) => texts(`#${name}-table td:nth-child(${n})`);
const type = (name, text) => {
  one(`#${name}-search`).value = text;
  one(`#${name}-search`).dispatchEvent(new Event("input"));
};
const seen = {};
try { STEPS } catch (error) { errors.push(String(error)); }
document.body.replaceChildren(JSON.stringify({ seen, errors }));
</script>"""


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


@pytest.fixture
def browse(tmp_path_factory):
    """Run steps of JavaScript on a page in Chromium, and return what they put in `seen`."""
    if not shutil.which("chromium"):
        pytest.skip("chromium is not on PATH")

    def run(page, steps, *flags):
        folder = tmp_path_factory.mktemp("browser")
        file = folder / "page.html"
        page = page.replace("<title>", LISTENER + "<title>", 1)
        file.write_text(page + PROBE.replace("STEPS", steps), "utf-8")
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        profile = f"--user-data-dir={folder / 'profile'}"
        command = ["chromium", *FLAGS, *as_root, *flags, profile, "--dump-dom", file.as_uri()]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
        body = re.search(r"<body>(\{.*\})\s*</body>", done.stdout, re.DOTALL)
        assert body, done.stderr
        result = json.loads(html.unescape(body[1]))
        assert result["errors"] == []
        return result["seen"]

    return run
