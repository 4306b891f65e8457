//! Exporting to files, and copying figures to the clipboard.

pub(in crate::app) mod choice;

use std::path::PathBuf;

use self::choice::{Choice, Part};
use super::content::Content;
use super::dialog::{Dialog, ExportDialog};
use crate::app::App;
use crate::automaton::Budget;
use crate::figure::unshown_text;
use crate::format::{self, Format, png, series};
use crate::text::counted;
use crate::workspace::jobs::JobKind;
use crate::workspace::notice::Tone;
use crate::workspace::tabs::TabId;

impl App {
    fn natural_choice(&self) -> Choice {
        Choice { part: Part::of(self.tab())[0], ..Choice::whole(&self.preferences) }
    }

    pub(in crate::app) fn begin_export(&mut self) {
        let choice = self.natural_choice();
        let extension = match choice.part {
            Part::Slides | Part::Worksheet => "pdf",
            Part::Report => "csv",
            _ if self.tab().document().is_some_and(|document| document.is_large()) => "att",
            _ => Format::named(&self.preferences.export_format).map_or("svg", Format::extension),
        };
        self.dialog = Some(Dialog::Export(Box::new(ExportDialog::new(choice, extension))));
    }

    pub(in crate::app) fn export_again(&mut self) {
        match self.last_exports.get(&self.tab().id).cloned() {
            Some((choice, path)) if Part::of(self.tab()).contains(&choice.part) => {
                self.export_to(self.tab().id, choice, path, |_| {})
            }
            _ => self.begin_export(),
        }
    }

    /// The file dialog has asked about `path` itself, but not about the numbered files that slides become.
    pub(super) fn export_as(&mut self, id: TabId, choice: Choice, path: PathBuf) {
        let numbered = choice.part == Part::Slides
            && Format::for_path(&path).is_ok_and(|it| matches!(it.extension(), "png" | "svg"));
        let first = if numbered { series::existing(&path).next() } else { None };
        let Some(first) = first else {
            return self.export_to(id, choice, path, |_| {});
        };
        self.dialog = Some(Dialog::Risk {
            title: "There are slides of that name",
            text: format!("{} and the files numbered after it would be replaced.", first.display()),
            verb: "Replace",
            then: Box::new(move |app| app.export_to(id, choice, path, |_| {})),
        });
    }

    /// `if_whole` is done once the file is written, if its format held everything.
    pub(in crate::app) fn export_to(
        &mut self,
        id: TabId,
        choice: Choice,
        path: PathBuf,
        if_whole: impl FnOnce(&mut App) + Send + 'static,
    ) {
        let Some(tab) = self.tabs.get(id) else { return };
        self.last_exports.insert(id, (choice, path.clone()));
        let prepare = choice.prepare(tab);
        let work = move |budget: &Budget| {
            format::save(prepare(budget)?, &path, &choice.look, budget).map_err(|error| error.to_string())
        };
        self.start_job_of(JobKind::Export, id, "Exporting", work, |app, (files, notices)| {
            app.confirm(if let [only] = &files[..] {
                format!("Exported {}", only.display())
            } else {
                format!("Exported {}", counted(files.len(), "numbered file"))
            });
            app.tell_all(Tone::Warning, &notices);
            if notices.is_empty() {
                if_whole(app);
            }
        });
    }

    /// Without a choice, several selected states are copied alone, and otherwise all.
    pub(in crate::app) fn copy_figure(&mut self, choice: Option<Choice>, as_tex: bool) {
        let several = self.tab().document().is_some_and(|document| document.selected_states().len() > 1);
        let part = match &self.tab().content {
            Content::Walk(_) | Content::Practice(_) => Part::Step,
            _ if several => Part::Selection,
            _ => self.natural_choice().part,
        };
        let choice = choice.unwrap_or(Choice { part, ..self.natural_choice() });
        let (prepare, ctx) = (choice.prepare(self.tab()), self.ctx.clone());
        let copy_image = self.copy_image;
        let work = move |budget: &Budget| {
            let subject = prepare(budget)?;
            if as_tex {
                let written = Format::named("tikz").and_then(|tikz| format::write(subject, tikz, &choice.look, budget));
                let written = written.map_err(|error| error.to_string())?;
                ctx.copy_text(String::from_utf8_lossy(&written.files[0]).into());
                return Ok(written.notices);
            }
            let pages = format::pictures(subject, &choice.look, budget).map_err(|refusal| refusal.to_string())?;
            let pixmap = png::render(&pages[0], &choice.look).map_err(|error| error.to_string())?;
            let size = [pixmap.width() as usize, pixmap.height() as usize];
            copy_image(&ctx, egui::ColorImage::from_rgba_premultiplied(size, pixmap.data()))?;
            Ok(unshown_text(&pages))
        };
        self.start_job("Copying", work, move |app, notices| {
            app.confirm(if as_tex { "Copied for LaTeX" } else { "Copied as an image" });
            app.tell_all(Tone::Warning, &notices);
        });
    }
}
