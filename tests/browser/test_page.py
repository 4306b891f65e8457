"""The page beside the native program. STATECRAFT_PAGE and STATECRAFT_PROGRAM name the two."""

import os
import subprocess
from pathlib import Path

import pytest
from editor import Editor, launch
from playwright.sync_api import sync_playwright

PAGE = Path(os.environ["STATECRAFT_PAGE"]).resolve().as_uri()
SAVES = Path(__file__).parents[2] / "saves"


def native(*arguments):
    command = [os.environ["STATECRAFT_PROGRAM"], *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.fixture
def new_tab(tmp_path):
    editors = []
    with sync_playwright() as playwright:
        context = launch(playwright, tmp_path / "profile")

        def make(address=PAGE):
            editors.append(Editor(context.new_page(), address))
            return editors[-1]

        yield make
        context.close()
    for editor in editors:
        assert editor.faults == [] and set(editor.requests) == {PAGE}


@pytest.fixture
def assert_language(tmp_path):
    def check(ron, expression):
        (tmp_path / "saved.ron").write_bytes(ron)
        native("from-regex", expression, "-o", tmp_path / "expected.ron")
        native("equiv", tmp_path / "saved.ron", tmp_path / "expected.ron")

    return check


def draw(editor, label):
    """q0 -label-> q1, which accepts."""
    for point in [(200, 300), (500, 300), (500, 300)]:
        editor.double_click(point)
    editor.drag((200, 324), (500, 300))
    editor.enter(label)


def test_a_drawing_is_converted_survives_a_reload_and_is_saved(new_tab, assert_language):
    editor = new_tab()
    draw(editor, "a")
    editor.drag((200, 324), (200, 290))
    editor.enter("a, b")
    editor.press("Control+Shift+D")
    editor.reload()
    assert editor.title() == "Untitled DFA •"
    saved = editor.save_as("dfa.ron")
    assert b"{q0,q1}" in saved and editor.title() == "dfa"
    assert_language(saved, "(a|b)*a")
    editor.reload()
    assert editor.title() == "Untitled •"


def test_two_tabs_keep_their_own_work(new_tab, assert_language):
    editors = {}
    for label in "ab":
        editors[label] = new_tab()
        assert editors[label].title() == "Untitled"
        draw(editors[label], label)
    for label, editor in editors.items():
        editor.page.bring_to_front()
        editor.reload()
        assert_language(editor.save_as("own.ron"), label)


def test_files_are_those_of_the_native_program(new_tab, tmp_path):
    editor = new_tab()
    source = tmp_path / "unplaced.csv"
    native("dfa", SAVES / "11-or-101.ron", "-o", source)
    editor.open(source)
    for extension in ["ron", "svg", "png", "pdf", "tikz", "jff", "dot"]:
        expected = tmp_path / f"figure.{extension}"
        native("convert", source, "-o", expected)
        assert editor.export(expected.name) == expected.read_bytes(), extension


def test_a_link_opens_a_dropped_machine_in_both_programs(new_tab, tmp_path, assert_language):
    editor = new_tab()
    editor.drop("week 1.txt", "S -> aS | b")
    editor.command("Copy link")
    link = editor.page.evaluate("navigator.clipboard.readText()")
    assert link == editor.page.url
    (tmp_path / "link.txt").write_text(link)
    native("run", tmp_path / "link.txt", "aab")

    reader = new_tab(link)
    assert reader.title() == "week 1"
    assert_language(reader.save_as("linked.ron"), "a*b")
    assert new_tab(link[:-9]).title() == "Untitled"


def test_a_finger_draws(new_tab, assert_language):
    editor = new_tab()
    for x, y in [(200, 300), (500, 300), (500, 300)]:
        editor.touch([(x, y)], [(x + 6, y + 6)])
    editor.touch([(205, 342), (300, 330), (500, 305)])
    editor.enter("a")
    assert_language(editor.save_as("touched.ron"), "a")


def test_an_explosion_is_refused_and_the_page_goes_on(new_tab):
    editor = new_tab()
    editor.press("Alt+x")
    editor.enter("(a|b)*a(a|b)^40")
    title = editor.title()
    editor.press("Control+Shift+D")
    assert editor.title() == title and b"version" in editor.save_as("nfa.ron")
