"""Times the page's first frame, and its frames while a state of 100 is dragged.

Usage: page.py PAGE PROGRAM
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

sys.path.append(str(Path(__file__).parents[1] / "tests" / "browser"))
from editor import Editor, launch  # noqa: E402

STARTS = 5
MOVES = 200

# eframe does all of a frame's work in one callback, and sets the title in the first.
STOPWATCH = """
globalThis.frames_ms = [];
const request = requestAnimationFrame;
globalThis.requestAnimationFrame = (draw) => request((time) => {
    const began = performance.now();
    draw(time);
    frames_ms.push(performance.now() - began);
    if (document.title !== "Statecraft") globalThis.first_frame_ms ??= performance.now();
});
"""


def first_frame(editor: Editor) -> float:
    editor.reload()
    return float(editor.page.evaluate("first_frame_ms"))


def drag_frames(editor: Editor) -> list[float]:
    """Drags a new state, which is sure to be under the pointer."""
    editor.double_click((30, 110))
    editor.page.mouse.down()
    times: list[float] = []
    for step in range(MOVES):
        editor.page.evaluate("frames_ms.length = 0")
        editor.page.mouse.move(40 + 3 * step, 120 + 2 * step)
        editor.page.evaluate("new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame))")
        times.append(editor.page.evaluate("Math.max(...frames_ms)"))
    return sorted(times)


def main(page: Path, program: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        table = Path(folder) / "machine.att"
        arcs = [f"{state}\t{(2 * state + bit) % 99}\t{'ab'[bit]}\n" for state in range(99) for bit in (0, 1)]
        table.write_text("".join(arcs) + "0\n")
        machine = table.with_suffix(".ron")
        subprocess.run([program, "convert", table, "-o", machine], check=True)

        context = launch(playwright, Path(folder) / "profile")
        context.add_init_script(STOPWATCH)
        editor = Editor(context.new_page(), page.resolve().as_uri())
        print(f"first frame, median ms: {statistics.median(first_frame(editor) for _ in range(STARTS)):.0f}")
        editor.open(machine)
        times = drag_frames(editor)
        print(f"frames, median and 95th percentile ms: {times[MOVES // 2]:.1f}, {times[MOVES * 95 // 100]:.1f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
