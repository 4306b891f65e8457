//! The export dialog.

use super::*;

impl Window {
    /// Presses these in the dialog, exports to a file of this name, and returns what was written.
    pub(super) fn exported(&mut self, presses: &[&str], name: &str) -> String {
        self.keys(CTRL, Key::E);
        for label in presses {
            self.press(label);
        }
        self.press("Export…");
        let path = self.folder.path().join(name);
        self.enter(&path.to_string_lossy());
        String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned()
    }
}

#[test]
fn the_dialog_offers_fonts_widths_and_the_tuple() {
    let mut window = Window::with_example("no-11");
    assert!(window.exported(&["PDF", "Computer Modern"], "a.pdf").contains("KaTeX_Math-Italic"));
    assert!(window.exported(&["TikZ", "Width"], "a.tikz").contains("transform shape"));
    assert!(window.exported(&["5-tuple", "Markdown"], "a.md").contains("Q = {A, B, C}"));
}

#[test]
fn cancelling_the_path_leads_back_to_the_dialog_as_it_was() {
    let mut window = Window::with_example("no-11");
    window.keys(CTRL, Key::E);
    window.press("PDF");
    window.press("Export…");
    window.press("Cancel");
    window.press("Export…");
    window.key(Key::Escape);
    window.press("Export…");
    window.enter(&window.path("figure"));
    assert!(window.folder.path().join("figure.pdf").exists() && window.app().dialog.is_none());
}

#[test]
fn an_image_is_called_copied_only_if_the_clipboard_took_it() {
    let mut window = Window::with_example("no-11");
    window.app_mut().copy_image = |_, _| Err("there is no clipboard".into());
    window.keys(CTRL_SHIFT, Key::C);
    assert!(window.shows("there is no clipboard") && !window.shows("Copied as an image"));

    window.app_mut().copy_image = |_, _| Ok(());
    window.keys(CTRL_SHIFT, Key::C);
    assert!(window.shows("Copied as an image"));
}
