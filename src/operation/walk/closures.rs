//! Removing ε-moves, a state at a time: its closure, whether it accepts, and then each move that it has.

use std::sync::Arc;

use super::growth::{Entry, Growth, columns};
use super::shared::{Shown, check_states, name, names, set_name, state_item, who_accepts};
use super::{Conclusion, Walk, WorkedTable};
use crate::automaton::run::leaving;
use crate::automaton::{Budget, EPSILON, Nfa, Refusal, State, Stepper, transform};
use crate::diagram::StateId;
use crate::figure::Glow;
use crate::figure::worked::{Block, Cell, Drawing, Pane, Phrase, Shape, Slides, Step, Table, TableView, phrase};
use crate::format::table::row_name;
use crate::operation::Input;
use crate::operation::arrangement::{Piece, Placement, keep};

/// The columns before those of the symbols: the state, its closure, and whether it accepts.
const CLOSURE_COLUMN: usize = 1;
const FIRST_SYMBOL_COLUMN: usize = 3;

struct Removal {
    given: Shown,
    growth: Growth,
    closures: Vec<Vec<State>>,
}

impl Removal {
    /// Most cells of an ε-NFA's table have none. Those get no step, and are filled with the closure.
    fn has_move(&self, entry: Entry) -> bool {
        !self.growth.targets(entry).is_empty()
    }

    /// Stage n + 1 is the table after step n, and step 0 only says what is to be done.
    fn table(&self) -> Arc<Table> {
        let nfa = &self.growth.nfa;
        let closure = phrase!("{}-closure", nfa.alphabet.empty.letter());
        let header = [Cell::given("state"), Cell::given(closure), Cell::given("accepts")];
        let mut rows = vec![header.into_iter().chain(self.growth.headings()).collect()];
        let mut stage = 1;
        for state in nfa.states() {
            stage += 1;
            let closure_stage = stage;
            let mut row = vec![
                Cell::given(Phrase::name(row_name(&nfa.name(state), nfa.is_start(state), false))),
                Cell::at(stage, Phrase::name(nfa.names.set(&self.closures[state]))),
                Cell::at(stage, if nfa.is_accepting(state) { "yes" } else { "no" }),
            ];
            for entry in self.growth.row(state) {
                let text = Phrase::name(nfa.names.set(&self.growth.targets(entry)));
                if self.has_move(entry) {
                    stage += 1;
                    row.push(Cell::at(stage, text));
                } else {
                    row.push(Cell::at(closure_stage, text));
                }
            }
            rows.push(row);
        }
        Arc::new(Table { rows, shape: Shape::Marked })
    }

    /// From `undecided` on, states accept only if they did before.
    fn with_old_verdicts(&self, mut result: Drawing, undecided: State) -> Drawing {
        let newly_accepting = self.growth.nfa.accepting_states().filter(|&state| !self.given.nfa().is_accepting(state));
        for state in newly_accepting.filter(|&state| state >= undecided) {
            result.diagram_mut().change_state(StateId::generated(state), |state| state.accepting = false);
        }
        result
    }

    fn closure_caption(&self, state: State) -> Phrase {
        let nfa = self.given.nfa();
        let closure = &self.closures[state];
        let own = name(nfa, state);
        let verdict = match closure.iter().find(|&&member| nfa.is_accepting(member)) {
            _ if nfa.is_accepting(state) => phrase!("{} accepts, as before", &own),
            Some(&member) => phrase!("It holds {}, which accepts, so now {} accepts too", name(nfa, member), &own),
            None => phrase!("No state in it accepts, so {} does not", &own),
        };
        let empty = nfa.alphabet.empty.letter();
        let mut caption = phrase!("The {}-closure of {} is {}. {}.", empty, own, set_name(nfa, closure), verdict);
        if !self.growth.row(state).any(|entry| self.has_move(entry)) {
            caption.push(" Nothing in it moves on a symbol.");
        }
        caption
    }

    fn closure_step(&self, state: State, table: TableView) -> Step {
        let closure = &self.closures[state];
        let source = self.given.moving(&[state], &leaving(self.given.nfa(), closure, EPSILON), closure);
        let mut result = self.growth.drawing_before(Entry { row: state, column: 0 });
        result.light([state_item(state)], Glow::Live);
        let table = table.working_on((state.index() + 1, CLOSURE_COLUMN));
        Step::new(panes(source, table, self.with_old_verdicts(result, state.shifted(1))), self.closure_caption(state))
    }

    fn move_step(&self, entry: Entry, table: TableView) -> Step {
        let nfa = self.given.nfa();
        let closure = &self.closures[entry.row];
        let targets = self.growth.targets(entry);
        let source = self.given.moving(closure, &leaving(nfa, closure, self.growth.symbol(entry)), &targets);
        let result = self.with_old_verdicts(self.growth.drawing_after(entry), entry.row.shifted(1));
        let (symbol, own) = (self.growth.heading(entry.column), name(nfa, entry.row));
        let (closure, reached) = (set_name(nfa, closure), set_name(nfa, &targets));
        let caption =
            phrase!("On {}, {} moves to {}, so {} moves to {}.", symbol, closure, reached, own, names(nfa, targets));
        let table = table.working_on((entry.row.index() + 1, FIRST_SYMBOL_COLUMN + entry.column));
        Step::new(panes(source, table, result), caption)
    }
}

fn panes(source: Drawing, table: TableView, result: Drawing) -> Vec<Pane> {
    vec![Pane::new("Source", source), Pane::new("Table", table), Pane::new("Result", result)]
}

fn method(nfa: &Nfa) -> Phrase {
    let empty = nfa.alphabet.empty.letter();
    if !nfa.has_empty_moves() {
        return phrase!("There is no {}-move, so each closure is the state alone, and nothing will change.", empty);
    }
    phrase!("Each state gets the moves of all states in its {}-closure, and accepts if one of them does.", empty)
}

pub(super) fn work(input: &Input, budget: &Budget) -> Result<Walk, Refusal> {
    let given = Shown::of(&input.first, budget)?;
    check_states(given.nfa().state_count())?;
    let nfa = transform::remove_epsilon(given.nfa(), budget)?;
    let machine = keep(nfa.clone(), &[Piece::at(&given.source, 0)], Placement::Row);
    let growth = Growth::new(nfa.clone(), machine, columns(&[given.nfa()]), input, budget)?;
    let mut stepper = Stepper::new(given.nfa());
    let closures = nfa.states().map(|state| stepper.closure(&[state])).collect();
    let removal = Removal { given, growth, closures };
    let Removal { given, growth, .. } = &removal;

    let table = removal.table();
    let bare = removal.with_old_verdicts(growth.drawing_before(Entry { row: State::FIRST, column: 0 }), State::FIRST);
    let mut steps = vec![Step::new(panes(given.drawing.clone(), TableView::at(&table, 1), bare), method(given.nfa()))];
    for state in nfa.states() {
        steps.push(removal.closure_step(state, TableView::at(&table, steps.len() + 1)));
        for entry in growth.row(state).filter(|&entry| removal.has_move(entry)) {
            steps.push(removal.move_step(entry, TableView::at(&table, steps.len() + 1)));
        }
    }
    let empty = nfa.alphabet.empty.letter();
    let verdict = phrase!("No {}-move is left, and {}.", empty, who_accepts(&nfa));
    let last = panes(given.drawing.clone(), TableView::full(&table), growth.drawing.clone());
    steps.push(Step::new(last, verdict.clone()));
    let task = phrase!("Give each state's {}-closure, whether it accepts, and its moves without {}.", empty, empty);
    Ok(Walk {
        slides: Slides { title: phrase!("Removing {}-moves", empty), markups: given.markups(), steps },
        given: vec![Block::figure("Given", given.drawing.clone())],
        solution: vec![
            Block::figure("The closures and the new moves", TableView::full(&table)),
            Block::Text(phrase!("{} {}", method(given.nfa()), verdict)),
            Block::figure("The result", growth.drawing.clone()),
        ],
        table: Some(WorkedTable { cells: table, task }),
        conclusion: Conclusion::Machine(growth.drawing.diagram.clone()),
        order: None,
    })
}
