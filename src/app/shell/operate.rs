//! Starting constructions, questions and layouts on a worker, and showing what comes of them.

use super::content::Content;
use super::dialog::Dialog;
use super::purpose::{Operand, Purpose, Second};
use crate::app::App;
use crate::app::machine::inspector::Page;
use crate::app::machine::reference::Reference;
use crate::app::study::practice::PracticeView;
use crate::app::study::steps::WalkView;
use crate::automaton::Budget;
use crate::automaton::regex::Plus;
use crate::diagram::Diagram;
use crate::layout::{self, Method};
use crate::operation::practice::PracticeKind;
use crate::operation::{self, Answer, Extra, Input, Question, Source, WorkedMethod};
use crate::text::capitalized;
use crate::workspace::document::Document;
use crate::workspace::link::{Argument, Recipe};
use crate::workspace::notice::{Notice, Offer, Tone};
use crate::workspace::results;
use crate::workspace::tabs::TabId;

impl App {
    /// The machine of a tab, unless a label of it cannot be read: an answer that left that out could be wrong.
    pub(in crate::app) fn readable(&mut self, id: TabId) -> Option<Source> {
        let source = self.tabs.get(id)?.source()?;
        let Some(cause) = source.unreadable() else { return Some(source) };
        let revision = self.tab().document().map(Document::revision);
        self.tab_mut().notify(Notice { revision, ..Notice::new(Tone::Error, format!("In {}, {cause}.", source.name)) });
        None
    }

    fn argument(&mut self, id: TabId) -> Option<Argument> {
        let revision = self.tabs.get(id)?.document()?.revision();
        Some(Argument { tab: Some(id), revision, source: self.readable(id)? })
    }

    fn second(&mut self, operand: &Operand) -> Option<Second> {
        Some(match operand {
            Operand::Tab(id) => Second::Open(Box::new(self.argument(*id)?)),
            Operand::File(path) => Second::File(path.clone()),
            Operand::Expression(expression) => Second::Expression(expression.clone()),
            Operand::Nothing | Operand::Number(_) | Operand::Word(_) => Second::Nothing,
        })
    }

    pub(in crate::app) fn begin(&mut self, purpose: Purpose) {
        if purpose.extra() == Extra::Nothing {
            self.carry_out(purpose, Operand::Nothing);
        } else {
            self.dialog = Some(Dialog::operand(purpose, &self.last_expression));
        }
    }

    pub(in crate::app) fn carry_out(&mut self, purpose: Purpose, operand: Operand) {
        if let Operand::Expression(expression) = &operand {
            self.last_expression.clone_from(expression);
        }
        let Some(second) = self.second(&operand) else { return };
        match purpose {
            Purpose::FromRegex => {
                let recipe = Recipe::Expression(self.last_expression.clone());
                self.construct(purpose.title(), recipe, Vec::new(), Second::Nothing);
            }
            Purpose::Construct(construction, flags) => {
                let Some(first) = self.argument(self.tab().id) else { return };
                let (number, word) = match operand {
                    Operand::Number(number) => (number, String::new()),
                    Operand::Word(word) => (0, word),
                    _ => (0, String::new()),
                };
                let recipe = Recipe::Construction { construction, flags, number, word };
                // An edit that this command has just ended is not known to the link yet.
                self.follow_sources();
                if results::is_minimized_by(self.tab(), &recipe) {
                    let text = "This DFA is minimal already.";
                    let notice = Notice { revision: Some(first.revision), ..Notice::new(Tone::Plain, text) };
                    return self.tab_mut().notify(notice);
                }
                self.construct(purpose.title(), recipe, vec![first], second);
            }
            Purpose::Ask(question) => self.ask_question(purpose.title(), question, second),
            Purpose::Steps(method) if purpose.starts_from_expression() => {
                let expression = self.last_expression.clone();
                self.walk(method, move |budget| Ok((expression.to_input(budget)?, Vec::new())));
            }
            Purpose::Steps(method) => self.walk_on_machines(method, second),
            Purpose::Reference => self.set_reference(purpose.title(), second),
        }
    }

    fn ask_question(&mut self, title: &str, question: &'static Question, second: Second) {
        let id = self.tab().id;
        let Some(Argument { revision, source: first, .. }) = self.argument(id) else { return };
        let work = move |budget: &Budget| {
            let (second, notices) = second.load(&first.nfa().alphabet, budget)?;
            let second = second.as_ref().map_or(&first, |argument| &argument.source);
            let answer = (question.ask)(&first, second, budget).map_err(|refusal| refusal.to_string())?;
            Ok((answer, notices))
        };
        self.start_job(title, work, move |app, (answer, notices)| {
            app.tell_all(Tone::Warning, &notices);
            app.answer(id, revision, answer);
        });
    }

    fn set_reference(&mut self, title: &str, second: Second) {
        let id = self.tab().id;
        let Some(alphabet) = self.tab().document().map(|document| document.meaning().nfa.alphabet.clone()) else {
            return;
        };
        let work = move |budget: &Budget| second.load(&alphabet, budget);
        self.start_job(title, work, move |app, (reference, notices)| {
            if let Some(view) = app.tabs.get_mut(id).and_then(|tab| tab.content.machine_mut())
                && let Some(Argument { tab, source, .. }) = reference
            {
                view.reference = Some(Reference::new(source.name, source.meaning.nfa, tab));
            }
            app.tell_all(Tone::Warning, &notices);
        });
    }

    fn answer(&mut self, id: TabId, revision: u64, answer: Answer) {
        let tone = if answer.yes { Tone::Yes } else { Tone::No };
        let text = format!("{}.", capitalized(&answer.text));
        if let Some(tab) = self.tabs.get_mut(id) {
            tab.notify(Notice { tone, text, offer: answer.word.map(Offer::Run), revision: Some(revision) });
        }
    }

    pub(in crate::app) fn reach(&mut self) {
        let Some(document) = self.tab().document() else { return };
        let Some(state) = document.chosen_state() else { return };
        let name = document.meaning().nfa.name(state);
        let word = operation::reach(&document.meaning().nfa, state);
        let text = match word.as_deref() {
            None => format!("no word leads to {name}"),
            Some("") => format!("the empty word leads to {name}"),
            Some(word) => format!("a shortest word that leads to {name} is {word}"),
        };
        self.answer(self.tab().id, document.revision(), Answer { yes: word.is_some(), text, word });
    }

    pub(in crate::app) fn show_language(&mut self) {
        self.preferences.inspector = true;
        self.with_machine(|view| view.inspector.page = Page::Language);
    }

    /// `load` gives the input, and what should be said about reading it.
    fn walk(
        &mut self,
        method: &'static WorkedMethod,
        load: impl FnOnce(&Budget) -> Result<(Input, Vec<String>), String> + Send + 'static,
    ) {
        let work = move |budget: &Budget| {
            let (input, notices) = load(budget)?;
            let problem = method.on(input);
            let walk = problem.solve(budget).map_err(|refusal| refusal.to_string())?;
            Ok((WalkView::new(problem, walk), notices))
        };
        self.start_job(method.title, work, |app, (view, notices)| {
            let title = format!("{} in steps", view.problem.input.first.name);
            app.add_tab(title, Content::Walk(Box::new(view)));
            app.tell_all(Tone::Warning, &notices);
        });
    }

    fn walk_on_machines(&mut self, method: &'static WorkedMethod, second: Second) {
        let Some(first) = self.readable(self.tab().id) else { return };
        let plus = Plus::union_if(self.preferences.plus_is_union);
        self.walk(method, move |budget| {
            let (second, notices) = second.load(&first.nfa().alphabet, budget)?;
            Ok((Input { second: second.map(|argument| argument.source), plus, ..Input::of(first) }, notices))
        });
    }

    pub(in crate::app) fn practise(&mut self, kind: &'static PracticeKind) {
        let Some(source) = self.readable(self.tab().id) else { return };
        let title = format!("{} practice", source.name);
        let work = move |budget: &Budget| {
            kind.begin(&source, budget).map(PracticeView::new).map_err(|refusal| refusal.to_string())
        };
        self.start_job("Preparing the exercise", work, |app, view| {
            app.add_tab(title, Content::Practice(Box::new(view)));
        });
    }

    /// A layout of a drawing that has been edited since is dropped.
    pub(in crate::app) fn arrange(&mut self, method: Method) {
        let id = self.tab().id;
        let Some(document) = self.tab().document() else { return };
        let diagram = document.diagram().clone();
        let selection = document.selection().clone();
        let version = document.version();
        let notice = if document.selected_states().len() > 1 {
            layout::unrouted_notice(&diagram.excerpt(&selection))
        } else {
            layout::unrouted_notice(&diagram)
        };
        let work = move |budget: &Budget| {
            layout::rearrange(&diagram, &selection, method, budget).map_err(|refusal| refusal.to_string())
        };
        self.start_job("Arranging", work, move |app, arranged| {
            app.adopt(id, version, &arranged, method != Method::Tidy);
            app.tell_all(Tone::Warning, notice.as_slice());
        });
    }

    pub(in crate::app) fn adopt(&mut self, id: TabId, version: u64, arranged: &Diagram, refit: bool) {
        let Some(view) = self.tabs.get_mut(id).and_then(|tab| tab.content.machine_mut()) else { return };
        if view.document.version() == version {
            view.canvas.rearrange(&mut view.document, arranged, refit);
        } else {
            let text = "The drawing was edited while it was being arranged, so it stays as it is.";
            self.tab_mut().notify(Notice::new(Tone::Plain, text));
        }
    }
}
