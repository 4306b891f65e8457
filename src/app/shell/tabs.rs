//! The strip of tabs.

use egui::{Align, Align2, Button, Layout, Rect, Sense, Ui};

use super::content::Content;
use crate::app::command::entry::Place;
use crate::app::command::request::{Request, Shell};
use crate::app::command::{Command, menus};
use crate::app::ui::theme;
use crate::app::ui::widgets::{self, glyph, icon};
use crate::text::{printable, shortened};
use crate::workspace::link::Link;
use crate::workspace::tabs::{Tab, Tabs};
use theme::Colours;

fn short_title(tab: &Tab<Content>) -> String {
    printable(&shortened(&tab.title, 28))
}

fn tab_button(ui: &mut Ui, tab: &Tab<Content>, current: bool, shell: &mut Shell) {
    let colours = Colours::of(ui);
    let id = tab.id;
    let galley = ui.painter().layout_no_wrap(
        short_title(tab),
        egui::FontId::proportional(13.0),
        if current { colours.text } else { colours.faint },
    );
    let (rect, response) = ui.allocate_exact_size(egui::vec2(galley.size().x + 40.0, 26.0), Sense::click());
    let response =
        widgets::named(ui, response, &format!("Tab {}{}", tab.title, if tab.is_unsaved() { ", unsaved" } else { "" }));
    let cross = Rect::from_center_size(rect.right_center() - egui::vec2(14.0, 0.0), egui::Vec2::splat(18.0));
    // A click on the stub of a tab that is partly scrolled away only shows it.
    let is_whole = ui.clip_rect().x_range().contains(rect.left() + 1.0) && ui.clip_rect().right() >= cross.right();
    let close = ui.interact(cross, response.id.with("close"), if is_whole { Sense::CLICK } else { Sense::hover() });
    let close = widgets::named(ui, close, &format!("Close {}", tab.title));
    let hovered = ui.rect_contains_pointer(rect);
    if current || hovered {
        ui.painter().rect_filled(rect, theme::RADIUS, if current { colours.wash } else { colours.control });
    }
    ui.painter().galley(rect.left_center() + egui::vec2(11.0, -galley.size().y / 2.0), galley, colours.text);
    if tab.link.as_ref().is_some_and(Link::is_stale) && !close.hovered() {
        ui.painter().text(cross.center(), Align2::CENTER_CENTER, icon::WARNING, theme::icons(14.0), colours.warning());
    } else if tab.is_unsaved() && !close.hovered() {
        ui.painter().circle_filled(cross.center(), 3.2, if current { colours.accent } else { colours.faint });
    } else if current || hovered {
        ui.painter().text(cross.center(), Align2::CENTER_CENTER, icon::X, theme::icons(12.0), colours.faint);
    }
    if current && ui.data_mut(|data| data.get_temp::<u32>(egui::Id::new("tab in view")) != Some(id.0)) {
        ui.data_mut(|data| data.insert_temp(egui::Id::new("tab in view"), id.0));
        response.scroll_to_me(None);
    }
    if close.clicked() || response.middle_clicked() {
        shell.ask(Request::CloseTab(id));
    } else if response.clicked() || response.secondary_clicked() {
        // The commands of its menu work on the current tab.
        shell.ask(Request::ShowTab(id));
    }
    response.context_menu(|ui| menus::context(ui, Place::TAB, shell));
}

/// For when the strip cannot show them all.
fn tab_list(ui: &mut Ui, tabs: &Tabs<Content>, shell: &mut Shell) {
    let button = widgets::icon_button(ui, icon::CARET_DOWN, "All tabs");
    egui::Popup::menu(&button).show(|ui| {
        menus::column(ui, |ui| {
            for tab in tabs.iter() {
                let id = tab.id;
                let title = short_title(tab);
                let marked = if tab.is_unsaved() { format!("{title} •") } else { title.clone() };
                let response = ui.add(Button::new(marked).shortcut_text(menus::tick(id == tabs.current().id)));
                if widgets::named(ui, response, &format!("Go to {title}")).clicked() {
                    shell.ask(Request::ShowTab(id));
                }
            }
        })
    });
}

pub(super) fn show(ui: &mut Ui, tabs: &Tabs<Content>, shell: &mut Shell) {
    let beside = Command::Beside.entry();
    // It stays for the tabs that it does not apply to, or else the strip would shift under the pointer.
    if tabs.iter().any(|tab| tab.link.as_ref().is_some_and(|link| !link.arguments().is_empty())) {
        let button = Button::selectable(beside.is_ticked(&shell.status), (glyph(icon::COLUMNS), "Side by side"));
        let response = ui.add_enabled((beside.enabled)(&shell.status), button);
        menus::attach(widgets::named(ui, response, "Side by side"), &beside, shell);
    }
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.style_mut().always_scroll_the_only_direction = true;
        ui.spacing_mut().item_spacing.x = 3.0;
        let strip = egui::ScrollArea::horizontal()
            .max_width(ui.available_width() - 68.0)
            .scroll_bar_visibility(egui::scroll_area::ScrollBarVisibility::AlwaysHidden)
            .show(ui, |ui| {
                for tab in tabs.iter() {
                    tab_button(ui, tab, tab.id == tabs.current().id, shell);
                }
            });
        if strip.content_size.x > strip.inner_rect.width() + 1.0 {
            tab_list(ui, tabs, shell);
        }
        let plus = widgets::bare_icon(ui, glyph(icon::PLUS).size(14.0), "New tab", false);
        menus::attach(plus, &Command::New.entry(), shell);
    });
}
