//! The table of constructions. A row here is a command of the command line and an entry of the window's menu.

use std::sync::Arc;

use super::arrangement::{Piece, Placement, keep};
use super::input::{ALL_SUBSETS, PARTIAL, PRODUCT, RIGHT};
use super::{Flag, Input, Key, Source};
use crate::automaton::minimize::{Origins, minimize};
use crate::automaton::product::{Connective, Product};
use crate::automaton::{Budget, Nfa, Refusal, State, combine, subset, transform};
use crate::diagram::{MOST_DRAWN, Machine};
use crate::notation::{composed, is_compound};
use crate::text::{cited, listed};

/// What a construction needs besides its machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extra {
    Nothing,
    Machine,
    Number,
    Word,
}

/// The outcomes that several constructions have in common.
impl Input {
    /// A result that has the first machine's states, drawn as they were.
    fn kept(&self, name: &str, nfa: Nfa) -> Outcome {
        self.kept_in(Placement::Row, name, nfa)
    }

    fn kept_in(&self, placement: Placement, name: &str, nfa: Nfa) -> Outcome {
        let machine = keep(nfa, &[Piece::at(&self.first, 0)], placement);
        Outcome::new(format!("{} {name}", self.first.term()), machine).with_origins(copied_from(&self.first, 0))
    }

    fn compound_name(&self, sign: &str) -> String {
        format!("{} {sign} {}", self.first.term(), self.second().term())
    }

    fn joined(&self, sign: &str, nfa: Nfa, placement: Placement) -> Outcome {
        let offset = self.first.nfa().state_count();
        let pieces = [Piece::at(&self.first, 0), Piece::at(self.second(), offset)];
        Outcome {
            origins: Some(copied_from(&self.first, 0)),
            second_origins: Some(copied_from(self.second(), offset)),
            ..Outcome::new(self.compound_name(sign), keep(nfa, &pieces, placement))
        }
    }

    fn product(&self, sign: &str, connective: Connective, budget: &Budget) -> Result<Outcome, Refusal> {
        let product = Product::of(self.first.nfa(), self.second().nfa(), connective, budget)?;
        Ok(Outcome {
            origins: Some(product.origins(0)),
            second_origins: Some(product.origins(1)),
            ..Outcome::new(self.compound_name(sign), Machine::Bare(product.nfa))
        })
    }
}

/// The origins in a result that has the source's states from `offset` on.
fn copied_from(source: &Source, offset: usize) -> Origins {
    let copies = offset..offset + source.nfa().state_count();
    Arc::new(
        move |state| {
            if copies.contains(&state.index()) { vec![State::new(state.index() - offset)] } else { Vec::new() }
        },
    )
}

pub(crate) struct Outcome {
    pub(crate) name: String,
    pub(crate) machine: Machine,
    /// The first machine's states that each state stands for. An added state stands for none.
    pub(crate) origins: Option<Origins>,
    /// The same for the second machine.
    pub(crate) second_origins: Option<Origins>,
    /// What the states stand for, if they were named by letters.
    pub(crate) key: Option<Key>,
    /// What the user should know, a sentence each.
    pub(crate) remarks: Vec<String>,
}

impl Outcome {
    pub(super) fn new(name: String, machine: Machine) -> Self {
        Self { name, machine, origins: None, second_origins: None, key: None, remarks: Vec::new() }
    }

    fn with_origins(self, origins: Origins) -> Self {
        Self { origins: Some(origins), ..self }
    }

    fn remarking(self, remark: Option<String>) -> Self {
        Self { remarks: Vec::from_iter(remark), ..self }
    }
}

pub(crate) struct Construction {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) extra: Extra,
    /// The entries that the window offers, each with its flags. The command line takes all of those flags.
    pub(crate) entries: &'static [(&'static str, &'static [Flag])],
    apply: fn(&Input, &Budget) -> Result<Outcome, Refusal>,
}

impl Construction {
    const fn new(
        name: &'static str,
        about: &'static str,
        extra: Extra,
        entries: &'static [(&'static str, &'static [Flag])],
        apply: fn(&Input, &Budget) -> Result<Outcome, Refusal>,
    ) -> Self {
        Self { name, about, extra, entries, apply }
    }

    pub(crate) fn run(&self, input: &Input, budget: &Budget) -> Result<Outcome, Refusal> {
        let mut outcome = (self.apply)(input, budget)?;
        if input.letters
            && matches!(&outcome.machine, Machine::Bare(nfa) if nfa.states().any(|state| is_compound(&nfa.name(state))))
        {
            outcome.key = Some(Key::rename(&mut outcome.machine));
        }
        if input.letters || !input.start_text().is_empty() {
            outcome.machine.change_settings(|settings| input.pass_notation_to(settings));
        }
        Ok(outcome)
    }

    pub(crate) fn flags(&self) -> impl Iterator<Item = Flag> {
        self.entries.iter().flat_map(|entry| entry.1).copied()
    }
}

pub(crate) static CONSTRUCTIONS: &[Construction] = &[
    Construction::new(
        "dfa",
        "Make a DFA by the subset construction",
        Extra::Nothing,
        &[("Convert to DFA", &[]), ("DFA without ∅", &[PARTIAL]), ("DFA of all subsets", &[ALL_SUBSETS])],
        dfa,
    ),
    Construction::new(
        "minimize",
        "Make the minimal DFA",
        Extra::Nothing,
        &[("Minimize", &[]), ("Minimize without a dead state", &[PARTIAL])],
        minimal,
    ),
    Construction::new(
        "remove-epsilon",
        "Remove the ε-moves, keeping the states",
        Extra::Nothing,
        &[("Remove ε-moves", &[])],
        |input, budget| {
            let nfa = input.first.nfa();
            Ok(input.kept(&format!("without {}", nfa.alphabet.empty.letter()), transform::remove_epsilon(nfa, budget)?))
        },
    ),
    Construction::new(
        "complete",
        "Send missing transitions to a dead state",
        Extra::Nothing,
        &[("Complete with a dead state", &[])],
        |input, budget| Ok(input.kept("completed", transform::complete(input.first.nfa(), budget)?)),
    ),
    Construction::new("trim", "Remove unreachable and dead states", Extra::Nothing, &[("Trim", &[])], trim),
    Construction::new(
        "complement",
        "Accept the words over the alphabet that it rejects",
        Extra::Nothing,
        &[("Complement", &[])],
        complement,
    ),
    Construction::new("reverse", "Accept its words backwards", Extra::Nothing, &[("Reverse", &[])], |input, _| {
        Ok(input.kept_in(Placement::Mirrored, "reversed", transform::reverse(input.first.nfa())))
    }),
    Construction::new(
        "star",
        "Accept any number of its words in a row",
        Extra::Nothing,
        &[("Star", &[])],
        |input, budget| Ok(input.kept("star", transform::star(input.first.nfa(), budget)?)),
    ),
    Construction::new(
        "plus",
        "Accept one or more of its words in a row",
        Extra::Nothing,
        &[("Plus", &[])],
        |input, budget| Ok(input.kept("plus", transform::plus(input.first.nfa(), budget)?)),
    ),
    Construction::new("power", "Accept N of its words in a row", Extra::Number, &[("Power…", &[])], power),
    Construction::new(
        "quotient",
        "Accept the words w such that WORD w is accepted",
        Extra::Word,
        &[("Left quotient…", &[]), ("Right quotient…", &[RIGHT])],
        quotient,
    ),
    Construction::new(
        "union",
        "Accept what either accepts",
        Extra::Machine,
        &[("Union by ε-moves…", &[]), ("Union by product…", &[PRODUCT])],
        |input, budget| {
            if input.has(PRODUCT) {
                return input.product("∪", Connective::Union, budget);
            }
            Ok(input.joined("∪", combine::union(input.first.nfa(), input.second().nfa(), budget)?, Placement::Column))
        },
    ),
    Construction::new(
        "intersect",
        "Accept what both accept",
        Extra::Machine,
        &[("Intersection…", &[])],
        |input, budget| input.product("∩", Connective::Intersection, budget),
    ),
    Construction::new(
        "difference",
        "Accept what the first accepts and the second does not",
        Extra::Machine,
        &[("Difference…", &[])],
        |input, budget| input.product("−", Connective::Difference, budget),
    ),
    Construction::new(
        "xor",
        "Accept what just one of the two accepts",
        Extra::Machine,
        &[("Symmetric difference…", &[])],
        |input, budget| input.product("⊕", Connective::SymmetricDifference, budget),
    ),
    Construction::new(
        "concat",
        "Accept a word of the first, then one of the second",
        Extra::Machine,
        &[("Concatenation…", &[])],
        |input, budget| {
            Ok(input.joined(
                "·",
                combine::concatenate(input.first.nfa(), input.second().nfa(), budget)?,
                Placement::Row,
            ))
        },
    ),
];

fn dfa(input: &Input, budget: &Budget) -> Result<Outcome, Refusal> {
    let found = subset::determinize(input.first.nfa(), input.subset_options(), budget)?;
    let subsets = found.subsets.clone();
    let outcome = Outcome::new(format!("{} DFA", input.first.term()), Machine::Bare(found.into_nfa(input.first.nfa())));
    Ok(outcome.with_origins(Arc::new(move |state| subsets.members(state))))
}

fn minimal(input: &Input, budget: &Budget) -> Result<Outcome, Refusal> {
    const MOST_TOLD: usize = 1000;
    let found = minimize(input.first.nfa(), input.has(PARTIAL), budget)?;
    let remark = (found.nfa.state_count().max(input.first.nfa().state_count()) <= MOST_TOLD).then(|| {
        let classes: Vec<_> =
            found.nfa.states().map(|state| (found.merged)(state)).filter(|members| members.len() > 1).collect();
        let class =
            |members: &Vec<_>| listed(found.merged_names.sorted(members.iter().copied()), 8).replace(", ", " ≡ ");
        if classes.is_empty() {
            "No two states could be merged.".into()
        } else {
            format!("Merged: {}.", listed(classes.iter().map(class), 8))
        }
    });
    Ok(Outcome {
        origins: Some(found.origins),
        ..Outcome::new(format!("{} minimal", input.first.term()), Machine::Bare(found.nfa)).remarking(remark)
    })
}

fn trim(input: &Input, _: &Budget) -> Result<Outcome, Refusal> {
    let (nfa, kept) = transform::trim(input.first.nfa());
    let machine = keep(nfa, &[Piece::keeping(&input.first, &kept)], Placement::Row);
    let outcome = Outcome::new(format!("{} trimmed", input.first.term()), machine);
    Ok(outcome.with_origins(Arc::new(move |state| vec![kept[state]])))
}

fn complement(input: &Input, budget: &Budget) -> Result<Outcome, Refusal> {
    let nfa = input.first.nfa();
    let remark = format!(
        "The complement is over the alphabet {{{}}}.",
        listed(crate::diagram::label::folded(nfa.symbols(), nfa.alphabet.symbols), 12)
    );
    if nfa.is_deterministic() {
        return Ok(input.kept("complement", transform::complement(nfa, budget)?).remarking(Some(remark)));
    }
    let found = subset::determinize(nfa, subset::Options::default(), budget)?;
    let subsets = found.subsets.clone();
    let machine = Machine::Bare(transform::complement(&found.into_nfa(nfa), budget)?);
    let outcome = Outcome::new(format!("{} complement", input.first.term()), machine);
    Ok(outcome.with_origins(Arc::new(move |state| subsets.members(state))).remarking(Some(remark)))
}

fn power(input: &Input, budget: &Budget) -> Result<Outcome, Refusal> {
    let size = input.first.nfa().state_count();
    let nfa = combine::power(input.first.nfa(), input.number, budget)?;
    let has_copies = size > 0 && input.number > 0;
    let drawn_copies = if has_copies && nfa.state_count() <= MOST_DRAWN { input.number } else { 0 };
    let pieces: Vec<_> = (0..drawn_copies).map(|copy| Piece::at(&input.first, copy * size)).collect();
    let name = format!("{} to the {}", input.first.term(), input.number);
    let origins = move |state: State| if has_copies { vec![State::new(state.index() % size)] } else { Vec::new() };
    Ok(Outcome::new(name, keep(nfa, &pieces, Placement::Row)).with_origins(Arc::new(origins)))
}

fn quotient(input: &Input, _: &Budget) -> Result<Outcome, Refusal> {
    let (nfa, text) = (input.first.nfa(), composed(&input.word));
    let (word, foreign) = nfa.alphabet.read(&text);
    let (name, result) = if input.has(RIGHT) {
        ("before", transform::right_quotient(nfa, &word))
    } else {
        ("after", transform::left_quotient(nfa, &word))
    };
    let remark = foreign.map(|symbol| format!("{} is not in the alphabet, so the quotient is empty.", cited(&symbol)));
    Ok(input.kept(&format!("{name} {}", input.word), result).remarking(remark))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::tests::machine;

    #[test]
    fn every_construction_says_which_states_a_state_stands_for() {
        let source = |text, accepting| Source::new("", Machine::Bare(machine(text, accepting)));
        for construction in CONSTRUCTIONS {
            let second = Some(source("x a y; x a x", "y"));
            let input = Input { second, number: 2, ..Input::of(source("p ab p; p a q; q _ r", "r")) };
            let outcome = construction.run(&input, &Budget::default()).unwrap();
            let result = outcome.machine.meaning().nfa;
            assert_eq!(outcome.second_origins.is_some(), construction.extra == Extra::Machine);
            let sides = [(Some(outcome.origins.unwrap()), &input.first), (outcome.second_origins, input.second())];
            for (origins, source) in sides.into_iter().filter_map(|(origins, source)| Some((origins?, source))) {
                let names: Vec<_> = result.states().map(|state| (result.name(state), origins(state))).collect();
                assert!(names.iter().any(|(_, origins)| !origins.is_empty()), "{}", construction.name);
                for (name, origins) in names {
                    assert!(origins.iter().all(|&origin| name.contains(&source.nfa().name(origin))), "{name}");
                }
            }
        }
    }
}
