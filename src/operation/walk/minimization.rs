//! What the two ways to minimize share: getting a complete DFA to start from, and merging its states at the end.

use std::sync::Arc;

use super::shared::{Shown, check_states_within, drawn_result, light_states, names, set_name, state_item};
use super::{Conclusion, Walk, WorkedTable};
use crate::automaton::minimize::rounds::Rounds;
use crate::automaton::minimize::{Minimized, minimize};
use crate::automaton::{Budget, Names, Nfa, Refusal, State, transform};
use crate::diagram::Machine;
use crate::figure::Glow;
use crate::figure::worked::{
    Block, Cell, Drawing, Markups, Pane, Phrase, Shape, Slides, Step, Table, TableView, phrase,
};
use crate::operation::arrangement::{Piece, Placement, keep};
use crate::operation::input::PARTIAL;
use crate::operation::lettering::letter;
use crate::operation::{Input, Key};
use crate::text::counted;

/// A caption names so many subsets. The table beside it has them all.
const MOST_IN_A_KEY: usize = 8;

/// A complete DFA with no unreachable state, and how it came from the given machine.
struct Start {
    dfa: Nfa,
    drawing: Drawing,
    steps: Vec<Step>,
    blocks: Vec<Block>,
}

/// Gives the DFA short names, as they will stand in sets and pairs themselves. They are none of those in `given`.
/// Returns the key as a table, with this heading over the former names, and as equations.
fn give_letters(dfa: &mut Nfa, given: &Nfa, heading: &'static str) -> (TableView, Phrase) {
    let letters_are_taken = given.states().any(|state| given.name(state).chars().all(|c| c.is_ascii_uppercase()));
    let short_name =
        move |state: State| if letters_are_taken { format!("d{}", state.index()) } else { letter(state.index()) };
    let former = std::mem::replace(&mut dfa.names, Names::new(short_name));
    let row = |state| [dfa.name(state), former.get(state)].map(|text| Cell::given(Phrase::name(text))).into();
    let header = vec![Cell::given("state"), Cell::given(heading)];
    let rows = std::iter::once(header).chain(dfa.states().map(row)).collect();
    let equation = |state| Phrase::name(format!("{} = {}", dfa.name(state), former.get(state)));
    let equations = Phrase::listed(dfa.states().map(equation), MOST_IN_A_KEY);
    (TableView::full(&Arc::new(Table { rows, shape: Shape::Ruled })), equations)
}

impl Start {
    fn by_subsets(given: &Shown, input: &Input, most_states: usize, budget: &Budget) -> Result<Self, Refusal> {
        let nfa = given.nfa();
        let mut dfa = nfa.to_dfa(budget)?;
        check_states_within(dfa.state_count(), most_states)?;
        let (key, equations) = give_letters(&mut dfa, nfa, "subset");
        let drawing = drawn_result(Machine::Bare(dfa.clone()), input, budget)?;
        let sentence: Phrase =
            "The machine is not deterministic, so start from the DFA of the subset construction.".into();
        let caption = phrase!("{} In it {}.", &sentence, equations);
        let panes = vec![
            Pane::new("Source", given.drawing.clone()),
            Pane::new("Key", key.clone()),
            Pane::new("DFA", drawing.clone()),
        ];
        let blocks = vec![
            Block::figure("Given", given.drawing.clone()),
            Block::Text(sentence),
            Block::figure("The subsets", key),
            Block::figure("The DFA", drawing.clone()),
        ];
        Ok(Self { dfa, drawing, steps: vec![Step::new(panes, caption)], blocks })
    }

    /// A deterministic machine keeps its names and its drawing.
    fn by_mending(given: &Shown, input: &Input, most_states: usize, budget: &Budget) -> Result<Self, Refusal> {
        let nfa = given.nfa();
        let (all_accepting, kept) = transform::trim(&nfa.accepting_where(|_| true));
        let reached = all_accepting.accepting_where(|state| nfa.is_accepting(kept[state]));
        let dfa = transform::complete(&reached, budget)?;
        check_states_within(dfa.state_count(), most_states)?;
        let drawing =
            drawn_result(keep(dfa.clone(), &[Piece::keeping(&given.source, &kept)], Placement::Row), input, budget)?;

        let mut steps = Vec::new();
        let unreached: Vec<State> = nfa.states().filter(|state| kept.binary_search(state).is_err()).collect();
        if !unreached.is_empty() {
            let mut lit = given.drawing.clone();
            light_states(&mut lit.highlights, &given.source.meaning, &unreached, Glow::Fails);
            let subject = if unreached.len() == 1 { "it is" } else { "they are" };
            let sentence = phrase!("No word leads to {}, so {} dropped.", names(nfa, unreached), subject);
            steps.push(Step::new(vec![Pane::new("Source", lit)], sentence));
        }
        let mut blocks = vec![Block::figure("Given", given.drawing.clone())];
        if let Some(dead) = dfa.states().nth(kept.len()) {
            let sentence = phrase!("The missing transitions go to a new dead state, {}.", names(&dfa, [dead]));
            steps.push(Step::new(vec![Pane::new("DFA", drawing.clone())], sentence));
            blocks.push(Block::figure("Completed", drawing.clone()));
        }
        if !steps.is_empty() {
            blocks.push(Block::Text(Phrase::joined(steps.iter().map(|step| step.caption.clone()), " ")));
        }
        Ok(Self { dfa, drawing, steps, blocks })
    }

    fn with_short_names(mut self, input: &Input, budget: &Budget) -> Result<Self, Refusal> {
        const LONGEST_NAME: usize = 16;
        if self.dfa.states().all(|state| self.dfa.name(state).chars().count() <= LONGEST_NAME) {
            return Ok(self);
        }
        let (key, equations) = give_letters(&mut self.dfa, input.first.nfa(), "was");
        self.drawing = drawn_result(Machine::Bare(self.dfa.clone()), input, budget)?;
        let panes = vec![Pane::new("Key", key.clone()), Pane::new("DFA", self.drawing.clone())];
        self.steps.push(Step::new(panes, phrase!("The states get short names: {}.", equations)));
        self.blocks.extend([Block::figure("Short names", key), Block::figure("The DFA", self.drawing.clone())]);
        Ok(self)
    }
}

pub(in crate::operation) struct Minimization {
    start: Start,
    pub(in crate::operation) rounds: Rounds,
    minimal: Minimized,
    result: Drawing,
    /// There if the result's states are named by letters.
    key: Option<Key>,
    pub(in crate::operation) markups: Markups,
}

impl Minimization {
    /// `most_states` is the limit for the complete DFA.
    pub(super) fn of(input: &Input, most_states: usize, budget: &Budget) -> Result<Self, Refusal> {
        let given = Shown::of(&input.first, budget)?;
        let start = if given.nfa().is_deterministic() {
            Start::by_mending(&given, input, most_states, budget)?.with_short_names(input, budget)?
        } else {
            Start::by_subsets(&given, input, most_states, budget)?
        };
        let minimal = minimize(&start.dfa, input.has(PARTIAL), budget)?;
        let mut machine = Machine::Bare(minimal.nfa.clone());
        let key = input.letters.then(|| Key::rename(&mut machine));
        let result = drawn_result(machine, input, budget)?;
        Ok(Self { rounds: Rounds::of(&start.dfa), start, minimal, result, key, markups: given.markups() })
    }

    pub(in crate::operation) fn dfa(&self) -> &Nfa {
        &self.start.dfa
    }

    pub(in crate::operation) fn drawing(&self) -> Drawing {
        self.start.drawing.clone()
    }

    /// What was done to the given machine to get the DFA, a sentence each.
    pub(in crate::operation) fn preface(&self) -> impl Iterator<Item = Phrase> {
        self.start.steps.iter().map(|step| step.caption.clone())
    }

    /// The DFA, each state in the colour of its block after this round.
    pub(super) fn drawing_in_blocks(&self, round: usize) -> Drawing {
        let mut drawing = self.drawing();
        for state in self.dfa().states() {
            drawing.light([state_item(state)], Glow::Block(self.rounds.blocks[round][state] as u32));
        }
        drawing
    }

    pub(super) fn telling_word(&self, p: State, q: State) -> Phrase {
        Phrase::symbols(self.dfa().alphabet.spell(&self.rounds.telling_word(p, q)))
    }

    fn verdict(&self) -> Phrase {
        const MOST_NAMED: usize = 8;
        let classes = self.rounds.members(self.rounds.last());
        let merged: Vec<Phrase> =
            classes.iter().filter(|class| class.len() > 1).map(|class| set_name(self.dfa(), class)).collect();
        let mut verdict = match merged.len() {
            0 => "No two states can be merged.".into(),
            1 => phrase!("Merge {} into one state.", Phrase::listed(merged, MOST_NAMED)),
            _ => phrase!("Merge each of {} into one state.", Phrase::listed(merged, MOST_NAMED)),
        };
        if self.minimal.nfa.state_count() < classes.len() {
            verdict.push(" The dead state is left out.");
        }
        verdict.push(phrase!(" The minimal DFA has {}", counted(self.minimal.nfa.state_count(), "state")));
        if let Some(key) = &self.key {
            verdict.push(phrase!(": {}", Phrase::listed(key.lines().map(Phrase::name), MOST_NAMED)));
        }
        verdict.push(".");
        verdict
    }

    /// The DFA and the minimal one, with the states that merge in one colour.
    pub(in crate::operation) fn merging_step(&self) -> Step {
        let last = self.rounds.last();
        let mut result = self.result.clone();
        for state in self.minimal.nfa.states() {
            if let Some(&member) = (self.minimal.origins)(state).first() {
                result.light([state_item(state)], Glow::Block(self.rounds.blocks[last][member] as u32));
            }
        }
        Step::new(vec![Pane::new("DFA", self.drawing_in_blocks(last)), Pane::new("Result", result)], self.verdict())
    }

    /// `steps` and `reasons` are those of the method itself, which fills in `table`.
    pub(super) fn walk(&self, title: &str, mut table: WorkedTable, steps: Vec<Step>, reasons: Vec<Block>) -> Walk {
        table.task.push(" Then draw the minimal DFA.");
        let steps = self.start.steps.iter().cloned().chain(steps).chain([self.merging_step()]).collect();
        let mut solution = reasons;
        solution.extend([
            Block::Text(self.verdict()),
            Block::figure("The table", TableView::full(&table.cells)),
            Block::figure("The minimal DFA", self.result.clone()),
        ]);
        Walk {
            slides: Slides { title: title.into(), markups: self.markups, steps },
            given: self.start.blocks.clone(),
            solution,
            table: Some(table),
            conclusion: Conclusion::Machine(self.result.diagram.clone()),
            order: None,
        }
    }
}
