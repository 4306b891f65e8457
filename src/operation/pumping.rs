//! The pumping lemma on a typed word, with the reason in sentences.

use crate::automaton::pumping::{self, Pumping, Split, Stretch};
use crate::automaton::{Budget, Nfa, Refusal, Symbol, Word};
use crate::notation::composed;
use crate::text::{counted, printable, shortened};

/// A longer word is cut short in a sentence.
const LONGEST_SHOWN: usize = 40;

/// What the pumping lemma says of one word.
#[derive(Clone, Debug)]
pub(crate) struct PumpedWord {
    nfa: Nfa,
    word: Word,
    pub(crate) pumping: Pumping,
}

impl PumpedWord {
    pub(crate) fn of(nfa: &Nfa, text: &str, budget: &Budget) -> Result<Self, Refusal> {
        let word = nfa.alphabet.read(&composed(text)).0;
        Ok(Self { pumping: pumping::pump(nfa, word.clone(), budget)?, nfa: nfa.clone(), word })
    }

    /// `None` if the word is rejected or has no loop.
    pub(crate) fn split(&self) -> Option<&Split> {
        if let Pumping::Split(split) = &self.pumping { Some(split) } else { None }
    }

    /// x, y or z as it would be typed.
    pub(crate) fn text(&self, stretch: &Stretch) -> String {
        self.nfa.alphabet.spell(&self.word[stretch.span.clone()])
    }

    /// The word with this many turns of its loop, as it would be typed.
    pub(crate) fn with_turns(&self, turns: usize) -> Option<String> {
        Some(self.nfa.alphabet.spell(&self.split()?.pumped(&self.word, turns)))
    }

    fn shown(&self, word: &[Symbol]) -> String {
        printable(&shortened(&self.nfa.alphabet.spell(word), LONGEST_SHOWN))
    }

    fn reason_for(&self, split: &Split) -> String {
        let [x, y, z] = [&split.x, &split.y, &split.z].map(|stretch| self.shown(&self.word[stretch.span.clone()]));
        let state = printable(&self.nfa.name(split.y.from));
        let end = printable(&self.nfa.name(split.z.states().last().unwrap_or(split.z.from)));
        let examples = [0, 1, 2].map(|turns| self.shown(&split.pumped(&self.word, turns))).join(", ");
        format!(
            "After x = {x} the path is in {state}, and y = {y} leads back to {state}. From there z = {z} ends in {end}, \
             which accepts. So y may be left out or repeated: {examples}, … are all accepted."
        )
    }

    /// Why the word can be pumped, or why not.
    pub(crate) fn reason(&self) -> String {
        match &self.pumping {
            Pumping::Split(split) => self.reason_for(split),
            Pumping::Rejected => "The word is rejected, and the pumping lemma speaks only of accepted words.".into(),
            Pumping::NoLoop => format!(
                "The word is too short: it is accepted without going round a loop. It has {}, and a loop is certain \
                 only from {} on, the number of states.",
                counted(self.word.len(), "symbol"),
                self.nfa.state_count()
            ),
        }
    }
}
