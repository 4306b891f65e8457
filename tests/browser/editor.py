"""Drives statecraft.html in Chromium, by pointer, finger and keys."""

import os
import re
import shutil
from pathlib import Path

from playwright.sync_api import BrowserContext, Page, Playwright, ViewportSize, expect

Point = tuple[float, float]

SIZE: ViewportSize = {"width": 1280, "height": 720}
# In milliseconds. A machine without a graphics card may be very slow.
PATIENCE = 120_000

# Resolves once no work has been waiting for some frames.
SETTLE = """async () => {
    for (let quiet = 0; quiet < 8; quiet = document.body.className === "busy" ? 0 : quiet + 1) {
        await new Promise(requestAnimationFrame);
    }
}"""

# All at once, so that slow frames do not part the taps of a double tap.
TOUCH = """(strokes) => {
    const target = document.getElementById("editor");
    const send = (kind, [clientX, clientY], isDown) => {
        const changedTouches = [new Touch({ identifier: 1, target, clientX, clientY })];
        const touches = isDown ? changedTouches : [];
        target.dispatchEvent(new TouchEvent(kind, { touches, changedTouches, bubbles: true, cancelable: true }));
    };
    for (const stroke of strokes) {
        stroke.forEach((point, place) => send(place ? "touchmove" : "touchstart", point, true));
        send("touchend", stroke.at(-1), false);
    }
}"""


def launch(playwright: Playwright, profile: Path) -> BrowserContext:
    context = playwright.chromium.launch_persistent_context(
        profile,
        executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"),
        args=["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking"],
        viewport=SIZE,
        has_touch=True,
        permissions=["clipboard-read", "clipboard-write"],
    )
    context.set_default_timeout(PATIENCE)
    return context


class Editor:
    """One browser tab."""

    def __init__(self, page: Page, address: str) -> None:
        self.page = page
        self.faults: list[str] = []
        self.requests: list[str] = []
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url.split("#")[0]))
        page.goto(address)
        self.wait_for_start()

    def wait_for_start(self) -> None:
        self.page.wait_for_selector("#message", state="hidden")
        self.settle()

    def reload(self) -> None:
        self.page.reload()
        self.wait_for_start()

    def settle(self) -> None:
        self.page.evaluate(SETTLE)

    def title(self) -> str:
        return self.page.title().removesuffix(" - Statecraft")

    def press(self, *keys: str) -> None:
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def enter(self, text: str) -> None:
        self.page.keyboard.insert_text(text)
        self.settle()
        self.press("Enter")

    def command(self, name: str) -> None:
        self.press("Control+k")
        self.enter(name)

    def double_click(self, point: Point) -> None:
        self.page.mouse.dblclick(*point)
        self.settle()

    def drag(self, start: Point, end: Point) -> None:
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()
        self.settle()

    def touch(self, *strokes: list[Point]) -> None:
        """Each stroke is one finger's way from coming down to lifting."""
        self.page.evaluate(TOUCH, list(strokes))
        self.settle()

    def open(self, file: Path) -> None:
        with self.page.expect_file_chooser() as chooser:
            self.page.keyboard.press("Control+o")
        chooser.value.set_files(file)
        self.wait_for_tab(file.stem)

    def drop(self, name: str, text: str) -> None:
        self.page.evaluate(
            """([name, text]) => {
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([text], name));
                document.getElementById("editor").dispatchEvent(new DragEvent("drop", { dataTransfer }));
            }""",
            [name, text],
        )
        self.wait_for_tab(Path(name).stem)

    def wait_for_tab(self, title: str) -> None:
        expect(self.page).to_have_title(re.compile(f"^{re.escape(title)}"), timeout=PATIENCE)
        self.settle()

    def download(self, name: str) -> bytes:
        """Answers the question for a file's name."""
        with self.page.expect_download() as download:
            self.enter(name)
        assert download.value.suggested_filename == name
        return Path(download.value.path()).read_bytes()

    def save_as(self, name: str) -> bytes:
        self.press("Control+Shift+S")
        return self.download(name)

    def export(self, name: str) -> bytes:
        self.press("Control+e", "Enter")
        return self.download(name)
