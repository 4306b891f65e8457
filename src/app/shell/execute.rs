//! What each command and request does.

use egui::ViewportCommand;

use super::content::Content;
use super::dialog::Dialog;
use super::purpose::Purpose;
use crate::app::App;
use crate::app::command::Command;
use crate::app::command::request::{Request, Status};
use crate::app::machine::canvas::{Canvas, Gesture};
use crate::app::machine::{MachineView, selection};
use crate::automaton::{Budget, Kind};
use crate::diagram::{Diagram, Item};
use crate::layout::{self, Adjustment, Method};
use crate::workspace::document::Document;
use crate::workspace::link::Link;
use crate::workspace::notice::Offer;
use crate::workspace::results;
use crate::workspace::tabs::Tab;

impl App {
    pub(in crate::app) fn status(&self) -> Status {
        let tab = self.tab();
        let common = Status {
            shows: !matches!(&self.tab().content, Content::Marks(view) if view.marks.is_none()),
            can_undo: matches!(&tab.content, Content::Practice(view) if view.practice.can_undo()),
            has_new_scheme: matches!(&tab.content, Content::Marks(view) if view.is_unsaved()),
            exported: self.last_exports.contains_key(&tab.id),
            tabs: self.tabs.iter().len(),
            has_closed_file: !self.closed_files.is_empty(),
            preferences: self.preferences.clone(),
            ..Status::default()
        };
        let Some(view) = tab.content.machine() else { return common };
        let document = &view.document;
        let machine = document.meaning().nfa.state_count() > 0;
        let canvas = view.shows_canvas() && !self.presenting;
        let states = || document.selection().iter().filter_map(Item::state).map(|id| &document.diagram().states()[&id]);
        Status {
            document: true,
            machine,
            canvas,
            selected: if canvas { document.selection().len() } else { 0 },
            selected_states: if canvas { document.selection().iter().filter_map(Item::state).count() } else { 0 },
            takes_text: canvas && document.selection().len() == 1,
            has_selected_arc: canvas && document.selection().iter().filter_map(Item::edge).any(|(from, to)| from != to),
            has_start: !document.meaning().nfa.starts.is_empty(),
            all_start: states().next().is_some() && states().all(|state| state.start),
            all_accept: states().next().is_some() && states().all(|state| state.accepting),
            can_undo: canvas && (document.can_undo() || tab.link.as_ref().is_some_and(Link::can_undo)),
            can_redo: document.can_redo() || tab.link.as_ref().is_some_and(Link::can_redo),
            is_deterministic: machine && matches!(document.kind(), Kind::Dfa | Kind::PartialDfa),
            is_linked: results::nearest_result(&self.tabs).is_some(),
            beside: self.panes.shown().len() > 1,
            exploring: view.explore.is_some(),
            tree: view.runner.shows_tree(),
            pumping: view.runner.is_pumping(),
            shows: machine || !document.diagram().is_empty(),
            ..common
        }
    }

    /// Edits of a drawing are newer than the expression that it was made from, and older than one that it has not followed.
    fn undo(&mut self) {
        let Tab { content, link, .. } = self.tab_mut();
        match (content, link) {
            (Content::Practice(view), _) => view.practice.undo(),
            (Content::Machine(view), Some(link)) if link.has_newer_recipe() || !view.document.can_undo() => link.undo(),
            _ => self.with_document(Document::undo),
        }
    }

    fn redo(&mut self) {
        let Tab { content, link, .. } = self.tab_mut();
        match (content, link) {
            (Content::Machine(view), Some(link)) if !view.document.can_redo() => link.redo(),
            _ => self.with_document(Document::redo),
        }
    }

    pub(in crate::app) fn execute(&mut self, command: Command) {
        self.end_input();
        if !(command.entry().enabled)(&self.status()) {
            return;
        }
        let id = self.tab().id;
        match command {
            Command::New => self.new_tab(),
            Command::NewFromRegex => self.begin(Purpose::FromRegex),
            Command::NewFromGrammar => self.dialog = Some(Dialog::grammar()),
            Command::Open => self.ask_to_open(),
            Command::Save => self.save(id, None),
            Command::SaveAs => self.save_as(id, None),
            Command::SaveForJflap => self.save_for_jflap(),
            Command::Export => self.begin_export(),
            Command::ExportAgain => self.export_again(),
            Command::CopyImage => self.copy_figure(None, false),
            Command::CopyTikz => self.copy_figure(None, true),
            Command::CopyLink => self.copy_link(),
            Command::CloseTab => self.close(id),
            Command::DuplicateTab => self.duplicate_tab(),
            Command::CloseOtherTabs => self.close_others(),
            Command::ReopenTab => self.reopen_closed_tab(),
            Command::Quit => self.quit(),

            Command::Undo => self.undo(),
            Command::Redo => self.redo(),
            Command::AddState => self.with_canvas(Canvas::add_state),
            Command::AddNote => self.with_canvas(Canvas::add_note),
            Command::ToggleStart => self.with_document(selection::toggle_start),
            Command::AddStart => self.with_document(selection::add_start),
            Command::ToggleAccepting => self.with_document(selection::toggle_accepting),
            Command::ReverseEdge => self.with_document(selection::reverse_edges),
            Command::MoveRowUp => self.with_document(selection::move_row_up),
            Command::MoveRowDown => self.with_document(selection::move_row_down),
            Command::DrawEdge => self.with_canvas(|canvas, document| canvas.begin_edge(document)),
            Command::AddLoop => self.with_canvas(Canvas::add_loop),
            Command::Rename => self.with_canvas(|canvas, document| {
                if let Some(&item) = document.selection().first() {
                    canvas.open_inline(document, item);
                }
            }),
            Command::Tint(colour) => self.with_document(|document| selection::tint(document, colour)),
            Command::Renumber => self.with_document(|document| document.step(Diagram::renumber)),
            Command::Cut => {
                self.copy();
                self.with_document(selection::delete);
            }
            Command::Copy => self.copy(),
            Command::Paste => self.ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            Command::Duplicate => self.duplicate(),
            Command::Delete => self.with_document(selection::delete),
            Command::SelectAll => {
                self.with_document(|document| document.select(Vec::from_iter(document.diagram().items())))
            }

            Command::ZoomIn => self.zoom(|_| 1.25),
            Command::ZoomOut => self.zoom(|_| 0.8),
            Command::ActualSize => self.zoom(f64::recip),
            Command::ZoomToFit => self.with_canvas(|canvas, document| canvas.fit(document)),
            Command::Inspector => self.preferences.inspector ^= true,
            Command::Beside => self.toggle_beside(),
            Command::Tree => self.with_machine(|view| view.runner.toggle_tree()),
            Command::Pump => self.with_machine(|view| view.runner.toggle_pumping()),
            Command::Explore => self.with_machine(MachineView::toggle_explore),
            Command::Present => self.set_presenting(!self.presenting),
            Command::Theme(theme) => {
                self.preferences.theme = theme;
                self.apply_theme();
            }
            Command::NextTab => self.show_tab(self.tabs.neighbour(true)),
            Command::PreviousTab => self.show_tab(self.tabs.neighbour(false)),

            Command::Arrange(method) => self.arrange(method),
            Command::ResetBends => self.with_document(selection::reset_shapes),
            Command::Align(axis, alignment) => self.adjust(Adjustment::Align(axis, alignment)),
            Command::Flip(axis) => self.adjust(Adjustment::Flip(axis)),
            Command::RotateClockwise => self.adjust(Adjustment::Rotate(1)),
            Command::RotateAnticlockwise => self.adjust(Adjustment::Rotate(3)),

            Command::Construct(construction, place) => {
                self.begin(Purpose::Construct(construction, construction.entries[place].1))
            }

            Command::RunWord => self.with_machine(|view| view.runner.wants_focus = true),
            Command::RunFromState => {
                self.with_machine(|view| view.runner.start_from(view.document.selected_states().pop()))
            }
            Command::ShortestWord => self.reach(),
            Command::Steps(method) => self.begin(Purpose::Steps(method)),
            Command::Practise(kind) => self.practise(kind),
            Command::Ask(question) => self.begin(Purpose::Ask(question)),
            Command::Language | Command::Grammar => self.show_language(),
            Command::Exercise(exercise) => self.open_exercise(exercise),
            Command::Reference => self.begin(Purpose::Reference),
            Command::MarkFolder => self.ask_to_mark(),
            Command::MarkSheet => self.begin_marking_sheet(),

            Command::Example(example) => self.open_example(example),
            Command::Palette => self.dialog = Some(Dialog::palette()),
            Command::Help => self.dialog = Some(Dialog::Help),
            Command::About => self.dialog = Some(Dialog::About),
        }
    }

    pub(in crate::app) fn handle(&mut self, request: Request) {
        match request {
            Request::Run(command) => self.execute(command),
            Request::RunWord(word) | Request::TakeOffer(Offer::Run(word)) => {
                self.with_machine(|view| view.runner.run(word))
            }
            Request::TakeOffer(Offer::Rename) => {
                self.execute(Command::Renumber);
                // The drawing was spaced for the long names.
                self.execute(Command::Arrange(Method::Best));
            }
            Request::TakeOffer(Offer::Reread(_, reading)) => self.reread(reading),
            Request::TakeOffer(Offer::Repair(fix)) => {
                self.with_document(|document| document.step(|diagram| fix.apply(diagram)))
            }
            Request::RevealSelection => self.with_canvas(|canvas, document| canvas.reveal_selection(document)),
            Request::PlaceState => self.with_machine(|view| view.canvas.gesture = Gesture::Placing(None)),
            Request::Paste(text) => self.paste(text),
            Request::KeepArrangement { diagram, points, whole } => self.keep_arrangement(*diagram, points, whole),
            Request::OpenResult(diagram) => self.add_drawing(format!("{} result", self.tab().title), *diagram),
            Request::ConvertAgain(id) => self.convert_again(id),
            Request::OpenFile(path) => self.open(vec![path]),
            Request::Marking(request) => self.serve_marks(request),
            Request::ShowTab(id) => self.show_tab(id),
            Request::CloseTab(id) => self.close(id),
            Request::SetPlusIsUnion(on) => self.preferences.plus_is_union = on,
            Request::StopPresenting => self.set_presenting(false),
            Request::Confirm(text) => self.confirm(text),
            Request::Fail(cause) => self.fail(&cause),
        }
    }

    fn duplicate_tab(&mut self) {
        if let Some(document) = self.tab().document() {
            self.add_drawing(format!("{} copy", self.tab().title), document.diagram().clone());
        }
    }

    /// `factor` is given the present zoom.
    fn zoom(&mut self, factor: fn(f64) -> f64) {
        self.with_machine(|view| {
            let camera = &mut view.canvas.camera;
            camera.zoom_about(camera.frame.center(), factor(camera.zoom));
        });
    }

    fn adjust(&mut self, adjustment: Adjustment) {
        self.with_canvas(|canvas, document| canvas.adjust(document, adjustment));
    }

    pub(in crate::app) fn set_presenting(&mut self, on: bool) {
        self.presenting = on && self.tab().document().is_none_or(|document| !document.is_large());
        self.ctx.send_viewport_cmd(ViewportCommand::Fullscreen(self.presenting));
        self.ctx.memory_mut(|memory| memory.stop_text_input());
        if self.presenting {
            self.with_machine(|view| view.runner.player.step = 0);
        }
    }

    /// The whole takes Explore's arrangement as an undo step; a neighbourhood becomes a drawing of its own.
    fn keep_arrangement(&mut self, mut diagram: Diagram, points: Vec<kurbo::Point>, whole: bool) {
        let id = self.tab().id;
        let title = format!("{} part", self.tab().title);
        let Some(view) = self.tab_mut().content.machine_mut() else { return };
        view.explore = None;
        let version = view.document.version();
        let work = move |budget: &Budget| {
            layout::follow(&mut diagram, &points, budget).map(|()| diagram).map_err(|refusal| refusal.to_string())
        };
        self.start_job("Arranging", work, move |app, diagram| {
            if whole { app.adopt(id, version, &diagram, true) } else { app.add_drawing(title, diagram) }
        });
    }
}
