//! The export dialog with its live preview, and copying figures to the clipboard.

use std::path::PathBuf;

use egui::{Sense, Ui, vec2};

use super::dialog::{Dialog, PathRequest, buttons};
use super::preferences::Preferences;
use super::tab::{Content, Tab, TabId, Tone};
use super::theme::{self, Colours};
use super::worker::Memo;
use super::{App, Shell, paint, widgets};
use crate::automaton::{Budget, Refusal};
use crate::diagram::Machine;
use crate::figure::markup::Markup;
use crate::figure::{Highlights, Ink, Palette, Picture, Style};
use crate::format::{self, FORMATS, Format, Look, Subject, png, table};
use crate::operation::grade;
use crate::operation::walk::{self, Playback};
use crate::text::{capitalized, counted};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Part {
    Diagram,
    Selection,
    Table,
    Closures,
    Tree,
    Slides,
    Report,
}

impl Part {
    fn name(self) -> &'static str {
        ["Diagram", "Selection", "Transition table", "ε-closures", "Computation tree", "Steps as slides", "Report"]
            [self as usize]
    }

    fn of(tab: &Tab) -> Vec<Self> {
        match &tab.content {
            Content::Machine(document) => {
                let (drawn, running) = (!document.large, document.runner.is_active() && !document.large);
                let offered = [
                    (Self::Diagram, true),
                    (Self::Selection, !document.editor.selection.is_empty()),
                    (Self::Table, true),
                    (Self::Closures, drawn),
                    (Self::Tree, running),
                    (Self::Slides, running),
                ];
                offered.into_iter().filter(|part| part.1).map(|part| part.0).collect()
            }
            Content::Walk(_) => vec![Self::Slides],
            Content::Practice(_) => vec![Self::Diagram],
            Content::Marks(_) => vec![Self::Report],
        }
    }

    fn suits(self, format: &Format) -> bool {
        match self {
            Self::Diagram | Self::Selection => format.is_writable() && format.extension() != "ron",
            Self::Table | Self::Closures | Self::Report => format.holds_tables(),
            Self::Tree | Self::Slides => format.is_picture(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Choice {
    part: Part,
    highlights: bool,
    look: Look,
}

type Preparation = Box<dyn FnOnce(&Budget) -> Result<Subject, Refusal> + Send>;

impl Choice {
    pub(super) fn whole(preferences: &Preferences) -> Self {
        Self { part: Part::Diagram, highlights: false, look: preferences.export_look }
    }

    /// Takes what is needed from the tab, and leaves the rest of the work for a worker.
    fn prepare(self, tab: &Tab) -> Preparation {
        let ready = |subject: Subject| -> Preparation { Box::new(|_| Ok(subject)) };
        let (part, text_scale) = (self.part, self.look.text_scale);
        let document = match &tab.content {
            Content::Machine(document) => document,
            Content::Walk(view) => {
                let walk = view.walk.clone();
                return Box::new(move |_| Ok(Subject::Pages(walk.slides(text_scale))));
            }
            Content::Practice(view) => {
                return ready(Subject::Machine(Machine::Drawn(view.practice.result()), view.practice.frame().result));
            }
            Content::Marks(marks) => return ready(Subject::Table(grade::report(&marks.marks), Markup::Prose)),
        };
        let (source, word, from) = (document.source(&tab.title), document.runner.word.clone(), document.run_start());
        let highlights = if self.highlights { document.highlights() } else { Highlights::new() };
        match part {
            Part::Selection => ready(Subject::Machine(
                Machine::Drawn(document.diagram().excerpt(&document.editor.selection)),
                highlights,
            )),
            Part::Table => {
                Box::new(move |budget| Ok(Subject::Table(table::transitions(source.nfa(), budget)?, source.markup())))
            }
            Part::Closures => Box::new(move |budget| {
                Ok(Subject::Table(
                    table::closures(source.nfa(), source.meaning.state_count(), budget)?,
                    source.markup(),
                ))
            }),
            Part::Tree => Box::new(move |budget| {
                Ok(Subject::Pages(vec![
                    Playback::of(&source.meaning, &word, from, budget)?.tree_picture(source.markup(), None)?,
                ]))
            }),
            Part::Slides => {
                Box::new(move |budget| Ok(Subject::Pages(walk::run(&source, &word, from, budget)?.slides(text_scale))))
            }
            Part::Diagram | Part::Report => ready(Subject::Machine(source.machine(), highlights)),
        }
    }
}

enum Preview {
    Pages(Vec<Picture>),
    /// The first lines, and what the format cannot hold.
    Text(String, Vec<String>),
}

fn preview(prepare: Preparation, format: &Format, look: &Look, budget: &Budget) -> Result<Preview, String> {
    let subject = prepare(budget).map_err(|refusal| refusal.to_string())?;
    if format.is_picture() {
        return format::pictures(subject, look, budget).map(Preview::Pages).map_err(|refusal| refusal.to_string());
    }
    let written = format::write(subject, format, look, budget)?;
    let text = String::from_utf8_lossy(&written.files[0][..written.files[0].len().min(6000)]).replace('\u{feff}', "");
    Ok(Preview::Text(text, written.notices))
}

pub(super) struct ExportDialog {
    choice: Choice,
    extension: &'static str,
    page: usize,
    preview: Memo<(Choice, &'static str), Preview>,
}

impl ExportDialog {
    fn show_preview(&mut self, ui: &mut Ui, app: &App, format: &'static Format, size: egui::Vec2) {
        let (colours, choice) = (Colours::of(ui), self.choice);
        let (frame, _) = ui.allocate_exact_size(size, Sense::hover());
        let palette = Palette(choice.look.style);
        let prepare = || {
            let prepare = choice.prepare(app.tab());
            move |budget: &Budget| preview(prepare, format, &choice.look, budget)
        };
        let preview = self.preview.get(&app.ctx, (choice, self.extension), prepare);
        let paper = if matches!(preview, Some(Ok(Preview::Pages(_)))) {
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
            Some(Ok(Preview::Text(text, notices))) => {
                let galley = ui.painter().layout_no_wrap(text.clone(), egui::FontId::monospace(12.0), colours.text);
                ui.painter_at(frame.shrink(12.0)).galley(frame.min + vec2(14.0, 12.0), galley, colours.text);
                notices
                    .iter()
                    .for_each(|notice| drop(ui.label(egui::RichText::new(notice).size(12.5).color(colours.warning()))));
            }
            Some(Ok(Preview::Pages(pages))) => {
                if choice.look.transparent {
                    checker(ui, frame.shrink(3.0));
                }
                self.page = self.page.min(pages.len() - 1);
                match &pages[self.page] {
                    picture if picture.groups.len() > 3000 => say(ui, "Too large to preview.".into()),
                    picture => paint::fitted(ui, picture, frame.shrink(14.0), palette, 2.5),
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
                                "Slide {} of {}{}",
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
                                |cause| capitalized(&cause),
                                |(_, [width, height])| format!("{width} × {height} pixels"),
                            ),
                        );
                    }
                });
            }
        }
    }

    fn show_options(&mut self, ui: &mut Ui, tab: &Tab, format: &Format) {
        let (choice, parts) = (&mut self.choice, Part::of(tab));
        ui.spacing_mut().item_spacing.y = 4.0;
        if parts.len() > 1 {
            widgets::heading(ui, "What");
            if widgets::choices(ui, &mut choice.part, parts.iter().map(|&part| (part, part.name())))
                && choice.part == Part::Slides
            {
                self.extension = "pdf";
            }
        }
        widgets::heading(ui, "Format");
        let mut formats: Vec<&Format> = FORMATS.iter().filter(|format| choice.part.suits(format)).collect();
        formats.sort_by_key(|format| format.is_readable());
        widgets::choices(ui, &mut self.extension, formats.iter().map(|format| (format.extension(), format.title)));
        if !formats.iter().any(|format| format.extension() == self.extension) {
            self.extension = formats[0].extension();
        }
        if format.is_readable() && format.extension() != "dot" {
            return;
        }
        let look = &mut choice.look;
        widgets::heading(ui, "Style");
        widgets::choices(ui, &mut look.style, Style::ALL.map(|(style, name)| (style, capitalized(name))));
        widgets::checkbox(ui, &mut look.transparent, "Transparent background");
        if matches!(choice.part, Part::Diagram | Part::Selection)
            && tab.document().is_some_and(|document| !document.highlights().is_empty())
        {
            widgets::checkbox(ui, &mut choice.highlights, "With the current highlights");
        }
        if matches!(choice.part, Part::Diagram | Part::Selection | Part::Slides) {
            let slider = egui::Slider::new(&mut look.text_scale, Look::TEXT_SCALES).step_by(0.05).text("Text size");
            ui.add(
                slider
                    .custom_formatter(|value, _| format!("{:.0}%", 100.0 * value))
                    .custom_parser(|text| Some(text.trim_end_matches('%').parse::<f64>().ok()? / 100.0)),
            );
        }
        if self.extension == "png" {
            ui.horizontal(|ui| {
                let mut mode = (look.scale.is_some(), look.width.is_some());
                if widgets::choices(
                    ui,
                    &mut mode,
                    [((false, false), "Slide size"), ((true, false), "Scale"), ((false, true), "Width")],
                ) {
                    (look.scale, look.width) = (mode.0.then_some(3.0), mode.1.then_some(1920));
                }
            });
            look.scale.iter_mut().for_each(|scale| {
                widgets::name_field(
                    &ui.add(egui::DragValue::new(scale).range(0.1..=50.0).speed(0.05).suffix("×")),
                    "PNG scale",
                )
            });
            look.width.iter_mut().for_each(|width| {
                widgets::name_field(
                    &ui.add(egui::DragValue::new(width).range(16..=16_384).speed(8).suffix(" px")),
                    "PNG width",
                )
            });
        }
    }

    /// Returns whether it stays open.
    pub(super) fn show(&mut self, ui: &mut Ui, app: &mut App, shell: &mut Shell) -> bool {
        const OPTIONS_WIDTH: f32 = 300.0;
        let Ok(format) = Format::named(self.extension) else { return false };
        ui.heading("Export");
        let size = vec2(
            ui.available_width() - OPTIONS_WIDTH - 20.0,
            (ui.ctx().content_rect().height() - 250.0).clamp(200.0, 420.0),
        );
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(size + vec2(0.0, 36.0), egui::Layout::top_down(egui::Align::Min), |ui| {
                ui.set_min_size(size + vec2(0.0, 36.0));
                self.show_preview(ui, app, format, size);
            });
            ui.add_space(12.0);
            ui.vertical(|ui| {
                egui::ScrollArea::vertical()
                    .max_height(size.y + 36.0)
                    .min_scrolled_height(size.y + 36.0)
                    .show(ui, |ui| self.show_options(ui, app.tab(), format))
            });
        });
        let (choice, extension, id) = (self.choice, self.extension, app.tab().id);
        let has_tikz = !matches!(choice.part, Part::Tree | Part::Slides);
        let names = [
            "Export…",
            "Cancel",
            "Copy as image",
            if matches!(choice.part, Part::Diagram | Part::Selection) { "Copy as TikZ" } else { "Copy as LaTeX" },
        ];
        let Some(pressed) =
            buttons(ui, &names[..if has_tikz { 4 } else { 2 + usize::from(choice.part == Part::Tree) }])
        else {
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
                shell.then(move |app| {
                    app.ask_path(PathRequest::save("Export", suggestion, move |app, path| {
                        app.export_to(id, choice, path)
                    }))
                });
            }
            copy => shell.then(move |app| app.copy_figure(Some(choice), copy != "Copy as image")),
        }
        false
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

impl App {
    fn natural_choice(&self) -> Choice {
        Choice { part: Part::of(self.tab())[0], ..Choice::whole(&self.preferences) }
    }

    pub(super) fn begin_export(&mut self) {
        let choice = self.natural_choice();
        let extension = match choice.part {
            Part::Slides => "pdf",
            Part::Report => "csv",
            _ if self.tab().document().is_some_and(|document| document.large) => "att",
            _ => Format::named(&self.preferences.export_format).map_or("svg", Format::extension),
        };
        self.dialog =
            Some(Dialog::Export(Box::new(ExportDialog { choice, extension, page: 0, preview: Memo::default() })));
    }

    pub(super) fn export_again(&mut self) {
        match self.tab().last_export.clone() {
            Some((choice, path)) if Part::of(self.tab()).contains(&choice.part) => {
                self.export_to(self.tab().id, choice, path)
            }
            _ => self.begin_export(),
        }
    }

    pub(super) fn export_to(&mut self, id: TabId, choice: Choice, path: PathBuf) {
        let Some(tab) = self.find_tab(id) else { return };
        tab.last_export = Some((choice, path.clone()));
        let prepare = choice.prepare(tab);
        let work = move |budget: &Budget| {
            format::save(prepare(budget).map_err(|refusal| refusal.to_string())?, &path, &choice.look, budget)
                .map_err(|error| error.to_string())
        };
        self.start_job("Exporting", work, |app, (files, notices)| {
            app.confirm(if let [only] = &files[..] {
                format!("Exported {}", only.display())
            } else {
                format!("Exported {}", counted(files.len(), "numbered file"))
            });
            app.tell_all(Tone::Warning, &notices);
        });
    }

    /// Without a choice, several selected states are copied alone, and otherwise all.
    pub(super) fn copy_figure(&mut self, choice: Option<Choice>, as_tex: bool) {
        let several = self.tab().document().is_some_and(|document| document.selected_states().len() > 1);
        let choice = choice.unwrap_or(if several {
            Choice { part: Part::Selection, ..self.natural_choice() }
        } else {
            self.natural_choice()
        });
        let (prepare, ctx) = (choice.prepare(self.tab()), self.ctx.clone());
        let page = if let Content::Walk(view) = &self.tab().content { view.player.step } else { 0 };
        let work = move |budget: &Budget| {
            let subject = prepare(budget).map_err(|refusal| refusal.to_string())?;
            if as_tex {
                ctx.copy_text(
                    String::from_utf8_lossy(
                        &format::write(subject, Format::named("tikz")?, &choice.look, budget)?.files[0],
                    )
                    .into(),
                );
            } else {
                let pixmap = png::render(
                    &format::pictures(subject, &choice.look, budget).map_err(|refusal| refusal.to_string())?[page],
                    &choice.look,
                )?;
                ctx.copy_image(egui::ColorImage::from_rgba_premultiplied(
                    [pixmap.width() as usize, pixmap.height() as usize],
                    pixmap.data(),
                ));
            }
            Ok(())
        };
        self.start_job("Copying", work, move |app, ()| {
            app.confirm(if as_tex { "Copied for LaTeX" } else { "Copied as an image" })
        });
    }
}
