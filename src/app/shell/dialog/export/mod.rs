//! The export dialog, with its live preview.

mod size;

use egui::{Sense, Ui, vec2};

use self::size::Size;
use super::{PathRequest, buttons};
use crate::app::App;
use crate::app::shell::content::Content;
use crate::app::shell::export::choice::{Choice, Part, Preparation};
use crate::app::ui::theme::{self, Colours};
use crate::app::ui::{paint, widgets};
use crate::automaton::Budget;
use crate::figure::{Font, Ink, Palette, Picture, Style, unshown_text};
use crate::format::{self, FORMATS, Format, Look, png};
use crate::notation::Empty;
use crate::text::capitalized;
use crate::workspace::tabs::Tab;
use crate::workspace::task::Memo;

enum Shown {
    Pages(Vec<Picture>),
    /// The first lines.
    Text(String),
}

struct Preview {
    content: Shown,
    /// What the format cannot hold or show.
    notices: Vec<String>,
}

fn preview(prepare: Preparation, format: &Format, look: &Look, budget: &Budget) -> Result<Preview, String> {
    let subject = prepare(budget)?.suited_to(format);
    if format.is_picture() {
        let pages = format::pictures(subject, look, budget).map_err(|refusal| refusal.to_string())?;
        return Ok(Preview { notices: unshown_text(&pages), content: Shown::Pages(pages) });
    }
    let written = format::write(subject, format, look, budget).map_err(|error| error.to_string())?;
    let text = String::from_utf8_lossy(&written.files[0][..written.files[0].len().min(6000)]).replace('\u{feff}', "");
    Ok(Preview { content: Shown::Text(text), notices: written.notices })
}

pub(in crate::app) struct ExportDialog {
    choice: Choice,
    extension: &'static str,
    page: usize,
    preview: Memo<(Choice, &'static str), Preview>,
}

impl ExportDialog {
    pub(in crate::app::shell) fn new(choice: Choice, extension: &'static str) -> Self {
        Self { choice, extension, page: 0, preview: Memo::default() }
    }

    fn show_preview(&mut self, ui: &mut Ui, app: &App, format: &'static Format, size: egui::Vec2) {
        let colours = Colours::of(ui);
        let choice = self.choice;
        let (frame, _) = ui.allocate_exact_size(size, Sense::hover());
        let palette = Palette(choice.look.style);
        let prepare = || {
            let prepare = choice.prepare(app.tab());
            move |budget: &Budget| preview(prepare, format, &choice.look, budget)
        };
        let preview = self.preview.get(&app.workers, (choice, self.extension), prepare);
        let paper = if matches!(preview, Some(Ok(Preview { content: Shown::Pages(_), .. }))) {
            theme::colour(palette, Ink::Paper)
        } else {
            colours.panel
        };
        ui.painter().rect(frame, 8.0, paper, egui::Stroke::new(1.0, colours.border), egui::StrokeKind::Outside);
        let say = |ui: &Ui, text: String| {
            let galley = ui.painter().layout(text, egui::FontId::proportional(13.5), colours.faint, size.x - 60.0);
            ui.painter().galley(frame.center() - galley.size() / 2.0, galley, colours.faint);
        };
        match preview {
            None => say(ui, "Preparing…".into()),
            Some(Err(cause)) => say(ui, format!("{}.", capitalized(cause))),
            Some(Ok(Preview { content: Shown::Text(text), .. })) => {
                let galley = ui.painter().layout_no_wrap(text.clone(), egui::FontId::monospace(11.0), colours.text);
                ui.painter_at(frame.shrink(12.0)).galley(frame.min + vec2(14.0, 12.0), galley, colours.text);
            }
            Some(Ok(Preview { content: Shown::Pages(pages), .. })) => {
                if choice.look.transparent {
                    checker(ui, frame.shrink(3.0));
                }
                self.page = self.page.min(pages.len() - 1);
                match &pages[self.page] {
                    picture if picture.groups.len() > 3000 => say(ui, "Too large to preview.".into()),
                    picture => show_page(ui, picture, frame.shrink(14.0), choice),
                }
                ui.horizontal(|ui| {
                    if pages.len() > 1 {
                        widgets::name_field(
                            &ui.add(egui::Slider::new(&mut self.page, 0..=pages.len() - 1).show_value(false)),
                            "Slide",
                        );
                        widgets::faint(
                            ui,
                            format!(
                                "{} {} of {}{}",
                                if choice.part == Part::Slides { "Slide" } else { "Page" },
                                self.page + 1,
                                pages.len(),
                                if self.extension == "pdf" { "" } else { ", each a numbered file" }
                            ),
                        );
                    }
                    if self.extension == "png" {
                        widgets::faint(
                            ui,
                            png::dimensions(&pages[0], &choice.look).map_or_else(
                                |error| capitalized(&error.to_string()),
                                |(_, [width, height])| format!("{width} × {height} pixels"),
                            ),
                        );
                    }
                });
            }
        }
        if let Some(Ok(preview)) = preview {
            for notice in &preview.notices {
                ui.label(egui::RichText::new(notice).size(12.5).color(colours.warning()));
            }
        }
    }

    fn show_options(&mut self, ui: &mut Ui, tab: &Tab<Content>, format: &Format) {
        let choice = &mut self.choice;
        let parts = Part::of(tab);
        ui.spacing_mut().item_spacing.y = 4.0;
        if parts.len() > 1 {
            widgets::heading(ui, "What");
            let empty = choice.empty.or(Part::Closures.empty_in(tab)).unwrap_or_default();
            if widgets::choices(ui, &mut choice.part, parts.iter().map(|&part| (part, part.name(empty))))
                && choice.part.has_pages()
            {
                self.extension = "pdf";
            }
        }
        widgets::heading(ui, "Format");
        let mut formats: Vec<&Format> = FORMATS.iter().filter(|format| choice.part.suits(format)).collect();
        formats.sort_by_key(|format| (!format.is_picture(), !format.is_drawing()));
        widgets::choices(ui, &mut self.extension, formats.iter().map(|format| (format.extension(), format.title)));
        if !formats.iter().any(|format| format.extension() == self.extension) {
            self.extension = formats[0].extension();
        }
        match self.extension {
            "tikz" => _ = widgets::faint(ui, "Code to put into your own document."),
            "tex" if matches!(choice.part, Part::Slides | Part::Step) => {
                _ = widgets::faint(ui, "Beamer with overlays, ready for pdflatex.")
            }
            "tex" => _ = widgets::faint(ui, "A whole document, ready for pdflatex."),
            _ => {}
        }
        // The formats of other programs have a spelling of their own for it.
        if let Some(own) = choice.part.empty_in(tab)
            && !matches!(self.extension, "jff" | "att" | "syms")
        {
            widgets::heading(ui, "Empty word");
            let mut empty = choice.empty.unwrap_or(own);
            widgets::choices(ui, &mut empty, [Empty::Epsilon, Empty::Lambda].map(|empty| (empty, empty.letter())));
            choice.empty = (empty != own).then_some(empty);
        }
        let is_diagram = matches!(choice.part, Part::Diagram | Part::Selection);
        let honoured =
            if is_diagram || choice.part.has_pages() { format.honours_in_drawing() } else { format.honours_in_table() };
        if !honoured.style {
            return;
        }
        let look = &mut choice.look;
        widgets::heading(ui, "Style");
        widgets::choices(ui, &mut look.style, Style::ALL.map(|(style, name)| (style, capitalized(name))));
        if honoured.fonts.len() > 1 {
            widgets::choices(ui, &mut look.font, honoured.fonts.iter().map(|&font| (font, font_name(font))));
        }
        widgets::checkbox(ui, &mut look.transparent, "Transparent background");
        if is_diagram && honoured.highlights && tab.content.machine().is_some_and(|view| !view.highlights().is_empty())
        {
            widgets::checkbox(ui, &mut choice.highlights, "With the current highlights");
        }
        if honoured.text_scale {
            let slider = egui::Slider::new(&mut look.text_scale, Look::TEXT_SCALES).step_by(0.05).text("Text size");
            ui.add(
                slider
                    .custom_formatter(|value, _| format!("{:.0}%", 100.0 * value))
                    .custom_parser(|text| Some(text.trim_end_matches('%').parse::<f64>().ok()? / 100.0)),
            );
        }
        let offered =
            [(Size::Scale, honoured.scale), (Size::Pixels, honoured.width), (Size::Length, honoured.centimetres)];
        size::show(ui, look, offered.into_iter().filter(|size| size.1).map(|size| size.0).collect());
    }

    /// Returns whether it stays open.
    pub(in crate::app) fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        const OPTIONS_WIDTH: f32 = 310.0;
        let Ok(format) = Format::named(self.extension) else { return false };
        ui.heading("Export");
        let size = vec2(
            ui.available_width() - OPTIONS_WIDTH - 20.0,
            (ui.ctx().content_rect().height() - 235.0).clamp(200.0, 500.0),
        );
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(size + vec2(0.0, 36.0), egui::Layout::top_down(egui::Align::Min), |ui| {
                ui.set_min_size(size + vec2(0.0, 36.0));
                self.show_preview(ui, app, format, size);
            });
            ui.add_space(12.0);
            ui.vertical(|ui| {
                egui::ScrollArea::vertical().max_height(size.y + 36.0).min_scrolled_height(size.y + 36.0).show(
                    ui,
                    |ui| {
                        // Room for the scroll bar.
                        ui.set_max_width(ui.available_width() - 10.0);
                        self.show_options(ui, app.tab(), format);
                        widgets::follow_focus(ui);
                    },
                )
            });
        });
        let (choice, extension, id) = (self.choice, self.extension, app.tab().id);
        let mut names = vec!["Export…", "Cancel"];
        match choice.part {
            Part::Slides | Part::Handout | Part::Worksheet => {}
            Part::Tree | Part::Step => names.push("Copy as image"),
            Part::Diagram | Part::Selection => names.extend(["Copy as image", "Copy as TikZ"]),
            _ => names.extend(["Copy as image", "Copy as LaTeX"]),
        }
        let Some(pressed) = buttons(ui, &names) else {
            return true;
        };
        if pressed != "Cancel" {
            app.preferences.export_look = choice.look;
        }
        match pressed {
            "Cancel" => {}
            "Export…" => {
                if matches!(choice.part, Part::Diagram | Part::Selection) {
                    app.preferences.export_format = extension.into();
                }
                let suggestion = app.suggestion(app.tab(), extension);
                app.ask_path(PathRequest::save("Export", suggestion, move |app, path| app.export_as(id, choice, path)));
            }
            copy => app.later(move |app| app.copy_figure(Some(choice), copy != "Copy as image")),
        }
        false
    }
}

/// A slide or a sheet of paper shows its edge.
fn show_page(ui: &Ui, picture: &Picture, frame: egui::Rect, choice: Choice) {
    const MOST_ZOOM: f64 = 2.5;
    let palette = Palette(choice.look.style);
    paint::fitted(ui, picture, frame, palette, MOST_ZOOM);
    if choice.part.has_pages() {
        let size = vec2(picture.bounds.width() as f32, picture.bounds.height() as f32);
        let page = egui::Rect::from_center_size(frame.center(), size * (frame.size() / size).min_elem());
        let edge = egui::Stroke::new(1.0, theme::colour(palette, Ink::Faint).gamma_multiply(0.5));
        ui.painter().rect_stroke(page, 0.0, edge, egui::StrokeKind::Outside);
    }
}

fn font_name(font: Font) -> &'static str {
    match font {
        Font::Serif => "Serif",
        Font::Sans => "Sans",
        Font::Tex => "Computer Modern",
    }
}

fn checker(ui: &Ui, frame: egui::Rect) {
    const SIDE: f32 = 12.0;
    let painter = ui.painter_at(frame);
    for (x, y) in (0..=(frame.width() / SIDE) as u16)
        .flat_map(|x| (0..=(frame.height() / SIDE) as u16).map(move |y| (x, y)))
        .filter(|(x, y)| (x + y) % 2 == 0)
    {
        painter.rect_filled(
            egui::Rect::from_min_size(frame.min + vec2(x.into(), y.into()) * SIDE, egui::Vec2::splat(SIDE)),
            0.0,
            Colours::of(ui).faint.gamma_multiply(0.12),
        );
    }
}
