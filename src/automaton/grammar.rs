//! From a machine to a right-linear grammar, and from a right- or left-linear grammar to a machine.

use hashbrown::HashMap;

use super::{Alphabet, Budget, EPSILON, Names, Nfa, Refusal, State, Symbols, Transition, transform};
use crate::notation::grammar::{Element, Grammar, Production};
use crate::text::cited;

const START: &str = "S";
/// The variables after the start, while there are enough of them.
const LETTERS: &str = "ABCDEFGHIJKLMNOPQRTUVWXYZ";

/// A machine's grammar, and what its variables stand for.
pub(crate) struct MachineGrammar {
    /// The start variable's productions come first, and those of each variable stand together.
    pub(crate) grammar: Grammar,
    /// Each variable with the name of its state. Empty if the variables have their states' names.
    pub(crate) key: Vec<(String, String)>,
    /// The states that lie on no accepting path, and so have no variable.
    pub(crate) useless: Vec<State>,
}

/// Whether the states are named as variables are, and no other state than the start could be taken for it.
fn has_variable_names(nfa: &Nfa, states: &[State]) -> bool {
    let fits = |&state: &State| {
        let name = nfa.name(state);
        name.len() == 1 && (LETTERS.contains(&name) || (name == START && nfa.is_start(state)))
    };
    nfa.starts.len() == 1 && states.iter().all(fits)
}

/// A variable for each of the states. Where there is one start state, it is the first.
fn variable_names(nfa: &Nfa, states: &[State]) -> Vec<String> {
    if has_variable_names(nfa, states) {
        return states.iter().map(|&state| nfa.name(state)).collect();
    }
    let mut names = Vec::new();
    if nfa.starts.len() == 1 {
        names.push(START.to_owned());
    }
    let others = states.len() - names.len();
    if others <= LETTERS.len() {
        names.extend(LETTERS[..others].chars().map(String::from));
    } else {
        names.extend((1..=others).map(|number| format!("A{number}")));
    }
    names
}

/// `A -> aB` for each transition, and `A -> ε` for each accepting state. An accepting state with no way on needs no
/// variable: a transition to it is `A -> a`.
pub(crate) fn from_nfa(whole: &Nfa, budget: &Budget) -> Result<MachineGrammar, Refusal> {
    /// Roughly what a production takes, with its strings.
    const PRODUCTION_BYTES: usize = 240;
    let (nfa, kept) = transform::trim(whole);
    budget.check(0, nfa.transition_count() * PRODUCTION_BYTES)?;
    let mut states: Vec<State> =
        nfa.states().filter(|&state| nfa.is_start(state) || !nfa.moves(state).is_empty()).collect();
    states.sort_by_key(|&state| !nfa.is_start(state));
    let names = variable_names(&nfa, &states);
    let variables: HashMap<State, &String> = states.iter().copied().zip(&names).collect();
    let variable_of = |state: &State| variables.get(state).map(|&name| Element::Variable(name.clone()));

    let mut productions = Vec::new();
    let from_start = |element| Production { variable: START.into(), body: vec![element] };
    match nfa.starts[..] {
        // A grammar needs a production, and this one never ends.
        [] => productions.push(from_start(Element::Variable(START.into()))),
        [_] => {}
        _ => productions.extend(nfa.starts.iter().filter_map(variable_of).map(from_start)),
    }
    for (&state, name) in states.iter().zip(&names) {
        budget.proceed()?;
        let mut bodies: Vec<Vec<Element>> = Vec::new();
        for step in nfa.moves(state) {
            let terminal = (step.symbol != EPSILON).then(|| Element::Terminal(nfa.alphabet.text(step.symbol).into()));
            bodies.push(terminal.into_iter().chain(variable_of(&step.to)).collect());
        }
        if nfa.is_accepting(state) {
            bodies.push(Vec::new());
        }
        // Transitions to several states without a variable give the same body.
        let mut seen = hashbrown::HashSet::new();
        bodies.retain(|body| body.last().and_then(Element::variable).is_some() || seen.insert(body.clone()));
        productions.extend(bodies.into_iter().map(|body| Production { variable: name.clone(), body }));
    }

    let mut key = Vec::new();
    if !has_variable_names(&nfa, &states) {
        key.extend(names.iter().cloned().zip(states.iter().map(|&state| nfa.name(state))));
    }
    Ok(MachineGrammar {
        grammar: Grammar { start: productions[0].variable.clone(), productions, empty: nfa.alphabet.empty },
        key,
        useless: whole.states().filter(|state| kept.binary_search(state).is_err()).collect(),
    })
}

/// The end of a right side at which its variable stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Linearity {
    Right,
    Left,
}

impl std::fmt::Display for Linearity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Right => "right-linear",
            Self::Left => "left-linear",
        })
    }
}

/// Why a grammar is neither right- nor left-linear. Productions are given by their places in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotLinear {
    SeveralVariables(usize),
    VariableInside(usize),
    Mixed { right: usize, left: usize },
}

impl NotLinear {
    /// The production at which it shows.
    pub(crate) fn production(self) -> usize {
        match self {
            Self::SeveralVariables(place) | Self::VariableInside(place) => place,
            Self::Mixed { right, left } => right.max(left),
        }
    }

    pub(crate) fn cause(self, grammar: &Grammar) -> String {
        let named = |place: usize| cited(&grammar.production_text(&grammar.productions[place]));
        let reason = match self {
            Self::SeveralVariables(place) => format!("{} has more than one variable", named(place)),
            Self::VariableInside(place) => format!("{} has terminals on both sides of its variable", named(place)),
            Self::Mixed { right, left } => {
                format!("{} ends with its variable, but {} begins with it", named(right), named(left))
            }
        };
        format!("this grammar is neither right- nor left-linear, as a regular grammar is: {reason}")
    }
}

fn linearity(grammar: &Grammar) -> Result<Linearity, NotLinear> {
    let mut first_right = None;
    let mut first_left = None;
    for (place, Production { body, .. }) in grammar.productions.iter().enumerate() {
        let positions: Vec<usize> = (0..body.len()).filter(|&position| body[position].variable().is_some()).collect();
        match positions[..] {
            // `A -> w` and `A -> B` are of both kinds.
            [] => {}
            [_] if body.len() == 1 => {}
            [0] => first_left = first_left.or(Some(place)),
            [position] if position + 1 == body.len() => first_right = first_right.or(Some(place)),
            [_] => return Err(NotLinear::VariableInside(place)),
            _ => return Err(NotLinear::SeveralVariables(place)),
        }
    }
    match (first_right, first_left) {
        (Some(right), Some(left)) => Err(NotLinear::Mixed { right, left }),
        (None, Some(_)) => Ok(Linearity::Left),
        (_, None) => Ok(Linearity::Right),
    }
}

/// The machine of a grammar, while it is put together.
struct Assembly<'a> {
    alphabet: Alphabet,
    names: Vec<String>,
    variables: HashMap<&'a str, State>,
    /// How many states lie inside the productions of each variable.
    inner_counts: HashMap<&'a str, usize>,
    /// The state in which productions without a variable end, or in a left-linear grammar begin.
    outer: Option<State>,
    transitions: Vec<Transition>,
}

impl<'a> Assembly<'a> {
    fn add_state(&mut self, name: String) -> State {
        self.names.push(name);
        State::new(self.names.len() - 1)
    }

    fn state_of(&mut self, variable: &'a str) -> State {
        if let Some(&state) = self.variables.get(variable) {
            return state;
        }
        let state = self.add_state(variable.trim_matches(['<', '>', '⟨', '⟩']).to_owned());
        self.variables.insert(variable, state);
        state
    }

    fn outer_state(&mut self, linearity: Linearity) -> State {
        let name = if linearity == Linearity::Right { "F" } else { "I" };
        let state = self.outer.unwrap_or_else(|| self.add_state(name.into()));
        self.outer = Some(state);
        state
    }

    /// Reads the production's terminals in turn, through new states `S1`, `S2`, … named after its variable.
    fn add_path(&mut self, mut from: State, production: &'a Production, to: State) {
        let terminals = production.body.iter().filter_map(Element::terminal);
        let mut symbols: Vec<_> = terminals.filter_map(|terminal| self.alphabet.find(terminal)).collect();
        let last = symbols.pop().unwrap_or(EPSILON);
        let owner = self.state_of(&production.variable);
        for symbol in symbols {
            let count = self.inner_counts.entry(&production.variable).or_default();
            *count += 1;
            let name = format!("{}{count}", self.names[owner]);
            let inner = self.add_state(name);
            self.transitions.push(Transition { from, symbol, to: inner });
            from = inner;
        }
        self.transitions.push(Transition { from, symbol: last, to });
    }
}

/// A state for each variable. In a right-linear grammar `A -> wB` leads from A to B, and the start variable starts.
/// In a left-linear one `A -> Bw` leads from B to A, and the start variable accepts.
pub(crate) fn to_nfa(grammar: &Grammar) -> Result<(Nfa, Linearity), NotLinear> {
    let linearity = linearity(grammar)?;
    let mut alphabet = Alphabet::new(grammar.elements().filter_map(Element::terminal), Symbols::Characters);
    alphabet.empty = grammar.empty;
    let mut assembly = Assembly {
        alphabet,
        names: Vec::new(),
        variables: HashMap::new(),
        inner_counts: HashMap::new(),
        outer: None,
        transitions: Vec::new(),
    };
    let start_variable = assembly.state_of(&grammar.start);
    // The variables come first, so that they keep their names where a new state has the same.
    let left_sides = grammar.productions.iter().map(|production| production.variable.as_str());
    for variable in left_sides.chain(grammar.elements().filter_map(Element::variable)) {
        assembly.state_of(variable);
    }

    // `A -> ε` marks A itself, unless that would give a left-linear grammar's machine several start states.
    let is_ending = |production: &&Production| production.body.iter().all(|element| element.variable().is_none());
    let marks_variables = linearity == Linearity::Right || grammar.productions.iter().filter(is_ending).count() == 1;
    let mut ends = Vec::new();
    for production in &grammar.productions {
        let own = assembly.state_of(&production.variable);
        if production.body.is_empty() && marks_variables {
            ends.push(own);
            continue;
        }
        let other = match production.body.iter().find_map(Element::variable) {
            Some(variable) => assembly.state_of(variable),
            None => assembly.outer_state(linearity),
        };
        match linearity {
            Linearity::Right => assembly.add_path(own, production, other),
            Linearity::Left => assembly.add_path(other, production, own),
        }
    }
    ends.extend(assembly.outer);

    let (starts, finals) = match linearity {
        Linearity::Right => (vec![start_variable], ends),
        Linearity::Left => (ends, vec![start_variable]),
    };
    let mut accepting = vec![false; assembly.names.len()];
    for state in finals {
        accepting[state] = true;
    }
    let nfa = Nfa::new(assembly.alphabet, Names::listed(assembly.names), starts, accepting, &assembly.transitions);
    Ok((nfa, linearity))
}
