//! The table of questions. Every “no” brings a shortest word that shows it.

use super::{PumpedWord, Source};
use crate::automaton::compare::{Side, difference};
use crate::automaton::{Budget, LazyDfa, Nfa, Refusal, State, language};
use crate::diagram::Test;
use crate::notation::{Symbols, word};
use crate::text::printable;

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub(crate) yes: bool,
    /// The whole answer, with the word in it.
    pub(crate) text: String,
    pub(crate) word: Option<String>,
}

/// A word as it stands in a sentence.
pub(super) fn shown(word: &str) -> String {
    if word.is_empty() {
        "the empty word".into()
    } else if word.trim() != word {
        // Spaces at its ends would be lost in the sentence.
        word::spell_quoted(&Symbols::Characters.split(word).collect::<Vec<_>>())
    } else {
        printable(word)
    }
}

impl Answer {
    /// Yes, unless there is a word against it.
    fn unless(word: Option<String>, yes: &str, no: impl FnOnce(&str) -> String) -> Self {
        let text = match &word {
            Some(word) => no(&shown(word)),
            None => yes.into(),
        };
        Self { yes: word.is_none(), text, word }
    }
}

pub(crate) struct Question {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) about: &'static str,
    /// Whether it is about two machines. Otherwise `ask` passes over its second.
    pub(crate) binary: bool,
    pub(crate) ask: fn(&Source, &Source, &Budget) -> Result<Answer, Refusal>,
}

/// `verdict` is the word for a yes, as in “equivalent”.
fn compared(first: &Source, second: &Source, side: Side, verdict: &str, budget: &Budget) -> Result<Answer, Refusal> {
    let witness = difference(first.nfa(), second.nfa(), side, budget)?;
    let first_accepts = witness.as_ref().is_some_and(|witness| witness.first_accepts);
    let (accepts, rejects) = if first_accepts { (first, second) } else { (second, first) };
    let (accepts, rejects) = (printable(&accepts.name), printable(&rejects.name));
    let word = witness.map(|witness| first.nfa().alphabet.spell_for_both(&second.nfa().alphabet, &witness.word));
    let is_mixed = first.nfa().alphabet.symbols != second.nfa().alphabet.symbols;
    Ok(Answer::unless(word, verdict, |word| {
        let hint = if is_mixed && word.starts_with('"') { " (each text in quotation marks is one symbol)" } else { "" };
        format!("not {verdict}: {word} is accepted by {accepts} and rejected by {rejects}{hint}")
    }))
}

fn emptiness(nfa: &Nfa) -> Answer {
    let word = language::shortest_accepted(nfa).map(|word| nfa.alphabet.spell(&word));
    Answer::unless(word, "empty", |word| format!("not empty: {word} is accepted"))
}

fn universality(nfa: &Nfa, budget: &Budget) -> Result<Answer, Refusal> {
    let word = language::shortest_rejected(nfa, budget)?.map(|word| nfa.alphabet.spell(&word));
    Ok(Answer::unless(word, "universal", |word| format!("not universal: {word} is rejected")))
}

fn finiteness(nfa: &Nfa, budget: &Budget) -> Result<Answer, Refusal> {
    let word = language::shortest_pumpable(nfa).map(|word| nfa.alphabet.spell(&word));
    let mut longer = String::new();
    if let Some(word) = &word {
        let pumped = PumpedWord::of(nfa, word, budget)?;
        if let [Some(second), Some(third)] = [2, 3].map(|turns| pumped.with_turns(turns)) {
            longer = format!(", which can be repeated: {}, {}, …", shown(&second), shown(&third));
        }
    }
    Ok(Answer::unless(word, "finite", |word| format!("not finite: {word} is accepted by way of a cycle{longer}")))
}

pub(crate) static QUESTIONS: &[Question] = &[
    Question {
        name: "equiv",
        title: "Equivalent to…",
        about: "Do both accept the same words?",
        binary: true,
        ask: |a, b, budget| compared(a, b, Side::Either, "equivalent", budget),
    },
    Question {
        name: "subset",
        title: "Included in…",
        about: "Does the second accept all that the first accepts?",
        binary: true,
        ask: |a, b, budget| compared(a, b, Side::First, "included", budget),
    },
    Question {
        name: "empty",
        title: "Empty?",
        about: "Does it accept no word at all?",
        binary: false,
        ask: |a, _, _| Ok(emptiness(a.nfa())),
    },
    Question {
        name: "finite",
        title: "Finite?",
        about: "Does it accept only finitely many words?",
        binary: false,
        ask: |a, _, budget| finiteness(a.nfa(), budget),
    },
    Question {
        name: "universal",
        title: "Universal?",
        about: "Does it accept every word over its alphabet?",
        binary: false,
        ask: |a, _, budget| universality(a.nfa(), budget),
    },
];

/// A shortest word that leads to the state.
pub(crate) fn reach(nfa: &Nfa, state: State) -> Option<String> {
    language::shortest_to(nfa, |reached| reached == state).map(|word| nfa.alphabet.spell(&word))
}

/// Whether the machine does with each test word what is expected of it.
pub(crate) fn check_tests(nfa: &Nfa, tests: &[Test], budget: &Budget) -> Result<Vec<bool>, Refusal> {
    let mut runner = LazyDfa::new(nfa);
    let mut passes = Vec::new();
    for test in tests {
        budget.proceed()?;
        passes.push(runner.accepts(&nfa.alphabet.parse(&test.word)) == test.accept);
    }
    Ok(passes)
}

/// How an answer's language differs from that of a reference.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Comparison {
    pub(crate) wrongly_accepted: Option<String>,
    pub(crate) wrongly_rejected: Option<String>,
}

impl Comparison {
    pub(crate) fn of(answer: &Nfa, reference: &Nfa, budget: &Budget) -> Result<Self, Refusal> {
        let spell = |word: &[_]| answer.alphabet.spell_for_both(&reference.alphabet, word);
        let only =
            |first, second| Ok(difference(first, second, Side::First, budget)?.map(|witness| spell(&witness.word)));
        Ok(Self { wrongly_accepted: only(answer, reference)?, wrongly_rejected: only(reference, answer)? })
    }

    pub(crate) fn agrees(&self) -> bool {
        *self == Self::default()
    }
}
