"""A real server on loopback, and a real browser that notes every error and outside request."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from urllib.parse import urlsplit

from playwright.sync_api import expect

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE_MS = int(os.environ.get("HITSET_PATIENCE_MS", 60_000))
expect.set_options(timeout=PATIENCE_MS)


def serving(*arguments, command=(sys.executable, "-m", "hitset"), **popen):
    """Start `hitset app` on a free port, and give its address."""
    return listening(
        lambda port: subprocess.Popen(
            [*command, "app", *arguments, "--port", str(port), "--no-browser"],
            stdout=subprocess.DEVNULL,
            **popen,
        )
    )


@contextlib.contextmanager
def listening(start):
    """The address of the server that `start(port)` starts."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = start(port)
    try:
        for _ in range(1200):
            assert server.poll() is None, "the server ended while starting"
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


def launch(playwright):
    """The Chromium on PATH, or else Playwright's own."""
    names = (os.environ.get("HITSET_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=QUIET)


def watched_page(browser, **context):
    """A page whose `troubles` list script errors and requests that would leave the machine."""
    page = browser.new_context(**{"viewport": {"width": 1366, "height": 768}} | context).new_page()
    page.set_default_timeout(PATIENCE_MS)
    page.troubles = []

    def note(request):
        url = urlsplit(request.url)
        if url.scheme in ("http", "https", "ws", "wss") and url.hostname != "127.0.0.1":
            page.troubles.append(f"outside request: {request.url}")

    page.on("request", note)
    page.on("websocket", note)
    page.on("pageerror", lambda error: page.troubles.append(f"script error: {error.stack}"))
    return page


def at_step(page, step):
    """Wait until the player shows a step."""
    expect(page.locator(".hs-root").first).to_have_attribute("data-step", str(step))


def choose(page, label, option):
    """Pick an option of a Streamlit select box."""
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).first.click()


def settled(page):
    """Wait until Streamlit has run the page to its end."""
    app = page.get_by_test_id("stApp")
    expect(app).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.get_by_test_id("stException")).to_have_count(0)


def opened(page, address, step=0):
    page.goto(address)
    at_step(page, step)
    settled(page)
    return page


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def told(page):
    return page.locator(".hs-root").get_by_role("status")


def downloaded(page, label):
    if not button(page, label).is_visible():
        page.get_by_test_id("stPopoverButton").filter(has_text="Download").click()
    with page.expect_download() as download:
        button(page, label).click()
    return download.value.path().read_text("utf-8-sig")


def upload(page, name, data):
    page.get_by_role("radio", name="Upload").click()
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.locator("input[type=file]").set_input_files(file)
