//! The frame around a tab: toolbar, tab strip, status line, and what floats over the content.

use egui::{Align, Align2, Button, CentralPanel, Frame, Layout, Panel, Rect, Sense, Ui};

use super::canvas::Gesture;
use super::commands::{self, COMMANDS, Place};
use super::document::Document;
use super::tab::{Content, Notice, Offer, Tab, Tone};
use super::theme::Colours;
use super::widgets::{self, glyph, icon};
use super::{App, Shell, menus};
use crate::text::{counted, grouped, printable, shortened};

fn from_the_right<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::right_to_left(Align::Center), content).inner
}

fn toolbar(ui: &mut Ui, shell: &mut Shell) {
    let convert = commands::named("Convert to DFA");
    ui.spacing_mut().button_padding.x = 14.0;
    let response = ui.add_enabled_ui((convert.enabled)(&shell.status), |ui| widgets::primary(ui, &convert.name)).inner;
    menus::attach(response, convert, shell);
    ui.add_space(8.0);
    ui.spacing_mut().item_spacing.x = 2.0;
    let mut tools: Vec<_> = COMMANDS.iter().filter(|command| command.is_in(Place::TOOLBAR)).collect();
    tools.sort_by_key(|command| command.menu == commands::Menu::File);
    // In a narrow window the menus come first.
    let room = ((ui.available_width() - 90.0) / 30.0).max(0.0) as usize;
    tools.into_iter().rev().take(room).for_each(|command| menus::icon_button(ui, command, shell));
    ui.add_space(8.0);
    ui.spacing_mut().button_padding.x = 8.0;
    let add = commands::named("Add a state");
    let handle = ui.add_enabled(
        (add.enabled)(&shell.status),
        Button::new((glyph(icon::CIRCLE), "State")).sense(Sense::click_and_drag()),
    );
    if handle.drag_started() {
        shell.then(|app| app.with_document(|document| document.canvas.gesture = Gesture::Placing(None)));
    }
    if widgets::named(ui, handle, "State").on_hover_text("Drag a new state onto the canvas, or click (N)").clicked() {
        shell.run(add);
    }
}

fn tab_button(ui: &mut Ui, tab: &Tab, current: bool, shell: &mut Shell) {
    let (colours, id) = (Colours::of(ui), tab.id);
    let title = printable(&shortened(&tab.title, 28));
    let galley = ui.painter().layout_no_wrap(
        title,
        egui::FontId::proportional(13.0),
        if current { colours.text } else { colours.faint },
    );
    let (rect, response) = ui.allocate_exact_size(egui::vec2(galley.size().x + 40.0, 26.0), Sense::click());
    let response =
        widgets::named(ui, response, &format!("Tab {}{}", tab.title, if tab.is_unsaved() { ", unsaved" } else { "" }));
    let cross = Rect::from_center_size(rect.right_center() - egui::vec2(14.0, 0.0), egui::Vec2::splat(18.0));
    let close = widgets::named(
        ui,
        ui.interact(cross, response.id.with("close"), Sense::CLICK),
        &format!("Close {}", tab.title),
    );
    let hovered = ui.rect_contains_pointer(rect);
    if current || hovered {
        ui.painter().rect_filled(rect, super::theme::RADIUS, if current { colours.wash } else { colours.control });
    }
    ui.painter().galley(rect.left_center() + egui::vec2(11.0, -galley.size().y / 2.0), galley, colours.text);
    if tab.is_unsaved() && !close.hovered() {
        ui.painter().circle_filled(cross.center(), 3.2, if current { colours.accent } else { colours.faint });
    } else if current || hovered {
        ui.painter().text(cross.center(), Align2::CENTER_CENTER, icon::X, super::theme::icons(12.0), colours.faint);
    }
    if current && ui.data_mut(|data| data.get_temp::<u32>(egui::Id::new("tab in view")) != Some(id.0)) {
        ui.data_mut(|data| data.insert_temp(egui::Id::new("tab in view"), id.0));
        response.scroll_to_me(None);
    }
    if close.clicked() || response.middle_clicked() {
        shell.then(move |app| app.close(id));
    } else if response.clicked() {
        shell.then(move |app| app.show_tab(id));
    }
}

fn summary(document: &Document) -> String {
    let meaning = &document.meaning;
    format!("{} · {}", counted(meaning.state_count(), "state"), counted(meaning.transition_count(), "transition"))
}

/// Returns whether it was dismissed.
fn notice(ui: &mut Ui, notice: &Notice, width: f32, shell: &mut Shell) -> bool {
    let colours = Colours::of(ui);
    let (sign, ink) = match notice.tone {
        Tone::Plain => (icon::INFO, colours.accent),
        Tone::Yes => (icon::CHECK_CIRCLE, colours.verdict(true).0),
        Tone::No => (icon::X_CIRCLE, colours.verdict(false).0),
        Tone::Warning => (icon::WARNING, colours.warning()),
        Tone::Error => (icon::WARNING_OCTAGON, colours.verdict(false).0),
    };
    let row = ui.horizontal(|ui| {
        widgets::sign(ui, sign, ink);
        let text = ui.painter().layout(
            shortened(&notice.text, 900),
            egui::FontId::proportional(13.0),
            colours.text,
            width - if notice.offer.is_some() { 240.0 } else { 80.0 },
        );
        ui.label(text);
        match notice.offer.clone() {
            Some(Offer::Run(word)) if ui.button("Run it").clicked() => {
                shell.then(|app| app.with_document(|document| document.runner.run(word)))
            }
            Some(Offer::Reread { literal })
                if ui.button(if literal { "Read as JFLAP does" } else { "Read as meant" }).clicked() =>
            {
                shell.then(move |app| app.reread(literal))
            }
            _ => {}
        }
        widgets::icon_button(ui, icon::X, "Dismiss").clicked()
    });
    row.inner
}

impl App {
    fn tab_strip(&self, ui: &mut Ui, shell: &mut Shell) {
        let beside = commands::named("Show beside its source");
        if (beside.enabled)(&shell.status) {
            let button = Button::selectable(
                beside.ticked.is_some_and(|ticked| ticked(&shell.status)),
                (glyph(icon::COLUMNS), "Beside its source"),
            );
            let response = ui.add(button);
            menus::attach(widgets::named(ui, response, "Beside its source"), beside, shell);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.style_mut().always_scroll_the_only_direction = true;
            egui::ScrollArea::horizontal()
                .scroll_bar_visibility(egui::scroll_area::ScrollBarVisibility::AlwaysHidden)
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.x = 3.0;
                    self.tabs
                        .iter()
                        .enumerate()
                        .for_each(|(place, tab)| tab_button(ui, tab, place == self.current, shell));
                    let plus = widgets::bare_icon(ui, glyph(icon::PLUS).size(14.0), "New tab", false);
                    menus::attach(plus, commands::named("New"), shell);
                });
        });
    }

    fn status_line(&mut self, ui: &mut Ui) {
        const TOAST_SECONDS: f64 = 4.0;
        let now = self.now();
        self.toast.take_if(|(_, given)| now - *given > TOAST_SECONDS);
        ui.spacing_mut().item_spacing.x = 10.0;
        if let Some(document) = self.tab().document().filter(|document| document.meaning.state_count() > 0) {
            ui.label(widgets::strong(document.kind.to_string()).size(12.5).color(Colours::of(ui).accent));
            widgets::faint(ui, summary(document));
        }
        from_the_right(ui, |ui| {
            if let Some(document) =
                self.tab().document().filter(|document| !document.large && document.explore.is_none())
            {
                widgets::faint(ui, format!("{:.0}%", 100.0 * document.canvas.camera.zoom));
                ui.separator();
            }
            let text = match (&self.toast, &self.tab().content) {
                (Some((text, given)), _) => {
                    ui.ctx().request_repaint_after_secs((given + TOAST_SECONDS - now) as f32 + 0.05);
                    widgets::strong(format!("✓ {text}")).color(Colours::of(ui).verdict(true).0)
                }
                (_, Content::Machine(document)) => egui::RichText::new(document.hint()).weak(),
                (_, Content::Walk(_)) => {
                    egui::RichText::new("The arrow keys step · Ctrl+E makes slides · F5 presents").weak()
                }
                (_, Content::Practice(_)) => egui::RichText::new("Click states to pick them · Enter checks").weak(),
                (_, Content::Marks(_)) => egui::RichText::new("Click a row to open that answer").weak(),
            };
            ui.add(egui::Label::new(text.size(12.5)).truncate());
        });
    }

    /// Notices and the progress of jobs.
    fn float(&mut self, ui: &Ui, frame: Rect, shell: &mut Shell) {
        const PATIENCE: f64 = 0.25;
        let (now, tab) = (self.now(), &mut self.tabs[self.current]);
        let revision = tab.document().map(Document::revision);
        tab.notices.retain(|notice| notice.revision.is_none() || notice.revision == revision);
        if !self.jobs.is_empty() {
            ui.ctx().request_repaint_after_secs(0.1);
        }
        if tab.notices.is_empty() && self.jobs.iter().all(|job| now - job.began < PATIENCE) {
            return;
        }
        widgets::island(ui, "notices", frame, Align2::CENTER_TOP, |ui| {
            tab.notices.retain(|shown| !notice(ui, shown, (frame.width() - 50.0).clamp(320.0, 760.0), shell));
            self.jobs.retain(|job| {
                let done = job.task.budget.progress();
                let row = ui.horizontal(|ui| {
                    ui.add(egui::Spinner::new().color(Colours::of(ui).accent).size(16.0));
                    ui.label(format!("{}…", job.title));
                    match job.total {
                        Some(total) => drop(ui.add(
                            egui::ProgressBar::new(done as f32 / total as f32).desired_width(180.0).text(format!(
                                "{} of {}",
                                grouped(done),
                                grouped(total)
                            )),
                        )),
                        None if done > 0 => drop(ui.add_sized(
                            [120.0, 20.0],
                            egui::Label::new(egui::RichText::new(counted(done, "state")).weak()),
                        )),
                        None => {}
                    }
                    ui.button("Cancel").clicked()
                });
                !row.inner
            });
        });
    }

    pub(super) fn show_chrome(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let colours = Colours::of(ui);
        Panel::top("toolbar").frame(colours.bar(8, 6)).show_separator_line(false).show(ui, |ui| {
            egui::MenuBar::new().ui(ui, |ui| {
                menus::bar(ui, shell);
                ui.reset_style();
                from_the_right(ui, |ui| toolbar(ui, shell));
            });
        });
        Panel::top("tabs")
            .frame(colours.bar(8, 0))
            .exact_size(34.0)
            .show(ui, |ui| from_the_right(ui, |ui| self.tab_strip(ui, shell)));
        Panel::bottom("status")
            .frame(colours.bar(14, 0))
            .exact_size(28.0)
            .show(ui, |ui| ui.horizontal_centered(|ui| self.status_line(ui)));
        let id = self.tab().id;
        let central = CentralPanel::default().frame(Frame::new().fill(colours.paper)).show(ui, |ui| {
            ui.push_id(id, |ui| match &mut self.tabs[self.current].content {
                Content::Machine(document) => document.show_all(ui, shell),
                Content::Walk(view) => view.show(ui, shell),
                Content::Practice(view) => view.show(ui, shell),
                Content::Marks(marks) => marks.show(ui, shell),
            })
        });
        self.float(ui, central.inner.inner, shell);
    }
}

impl Document {
    /// Returns the area that notices may float over.
    fn show_all(&mut self, ui: &mut Ui, shell: &mut Shell) -> Rect {
        let colours = Colours::of(ui);
        if shell.status.preferences.inspector {
            let most = (ui.available_width() * 0.6).max(300.0);
            Panel::right("inspector")
                .frame(colours.bar(0, 0))
                .default_size(364.0)
                .size_range(280.0..=most)
                .show(ui, |ui| self.show_inspector(ui, shell));
        }
        self.refresh();
        Panel::bottom("run").frame(colours.bar(12, 8)).exact_size(72.0).show(ui, |ui| self.show_run_bar(ui, shell));
        if self.reference.is_some() {
            Panel::top("reference").frame(colours.bar(12, 5)).show(ui, |ui| self.show_reference(ui));
        }
        if self.runner.tree_shown {
            Panel::right("tree")
                .frame(Frame::new())
                .default_size(ui.available_width() * 0.4)
                .min_size(160.0)
                .show(ui, |ui| self.show_tree(ui));
        }
        if self.origin.as_ref().is_some_and(|origin| origin.shown) {
            Panel::left("source")
                .frame(Frame::new())
                .default_size(ui.available_width() * 0.4)
                .min_size(160.0)
                .show(ui, |ui| self.show_origin(ui));
        }
        let frame = ui.available_rect_before_wrap();
        if self.explore.is_some() {
            self.show_explore(ui, frame, shell);
        } else if self.large {
            self.show_large(ui, shell);
        } else {
            self.show_canvas(ui, frame, shell);
        }
        frame
    }
}
