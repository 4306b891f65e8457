//! A word, a symbol at a time, and then the verdict with its reason.

use super::{Frame, Walk, check_steps, light_states, light_transitions, set_name};
use crate::automaton::run::Run;
use crate::automaton::tree::Tree;
use crate::automaton::{Budget, Nfa, Refusal, State, Stepper};
use crate::diagram::{Item, Machine, Meaning};
use crate::figure::TextStyle;
use crate::figure::{Glow, Picture};
use crate::layout;
use crate::notation::composed;
use crate::operation::Source;
use crate::text::{listed, printable};

/// Frames are made when asked for, as a word may be long.
pub(crate) struct Playback {
    /// Its automaton has the run's own start states.
    meaning: Meaning,
    pub(crate) run: Run,
    pub(crate) tape: Vec<String>,
}

impl Playback {
    pub(crate) fn of(meaning: &Meaning, text: &str, from: Option<State>, budget: &Budget) -> Result<Self, Refusal> {
        let mut meaning = meaning.clone();
        if let Some(state) = from {
            meaning.nfa = meaning.nfa.starting_at(vec![state]);
        }
        let (text, alphabet) = (composed(text), &meaning.nfa.alphabet);
        let run = Run::of(&meaning.nfa, alphabet.parse(&text), budget)?;
        Ok(Self { tape: alphabet.split(&text).into_iter().map(String::from).collect(), meaning, run })
    }

    /// One state by its name, and several as a set.
    fn named(&self, states: &[State]) -> String {
        if let [only] = states { printable(&self.nfa().name(*only)) } else { set_name(&self.meaning, states) }
    }

    fn nfa(&self) -> &Nfa {
        &self.meaning.nfa
    }

    /// The number of the last frame, which gives the verdict.
    pub(crate) fn last(&self) -> usize {
        self.tape.len() + 1
    }

    pub(crate) fn frame(&self, step: usize) -> Frame {
        if step >= self.last() {
            return if self.run.accepted { self.acceptance() } else { self.rejection() };
        }
        let (meaning, live) = (&self.meaning, &self.run.live[step]);
        let mut frame = Frame { read: step, ..Frame::default() };
        light_transitions(&mut frame.source, meaning, &self.run.taken(self.nfa(), step));
        let (first, opening) = match step.checked_sub(1) {
            None => (self.nfa().starts.clone(), "Start in".to_owned()),
            Some(last) => {
                light_states(&mut frame.source, meaning, &self.run.jammed(self.nfa(), last), Glow::Jammed);
                (
                    Stepper::new(self.nfa()).follow(&self.run.live[last], self.run.word[last]),
                    format!("Read {}: move to", printable(&self.tape[last])),
                )
            }
        };
        light_states(&mut frame.source, meaning, live, Glow::Live);
        frame.sentence = match step.checked_sub(1) {
            None if live.is_empty() => "There is no start state.".into(),
            Some(last) if live.is_empty() => format!("Read {}: no live state can move.", printable(&self.tape[last])),
            _ if first == *live => format!("{opening} {}.", self.named(live)),
            _ => format!(
                "{opening} {}, and by {}-moves to {}.",
                self.named(&first),
                self.nfa().alphabet.empty.letter(),
                self.named(live)
            ),
        };
        frame
    }

    fn acceptance(&self) -> Frame {
        let mut frame = Frame { read: self.last(), ..Frame::default() };
        let (start, path) = self.run.accepting_path(self.nfa()).unwrap_or_default();
        let mut states: Vec<State> = std::iter::once(start).chain(path.iter().map(|t| t.to)).collect();
        frame.source.extend(path.iter().filter_map(|&t| self.meaning.edge(t)).map(|key| (Item::Edge(key), Glow::Path)));
        light_states(&mut frame.source, &self.meaning, &states, Glow::Path);
        light_states(&mut frame.source, &self.meaning, &states[states.len() - 1..], Glow::Accepts);
        states.retain(|&state| self.meaning.inside(state).is_none());
        let shown = |(place, &state): (usize, &State)| match (place, states.len() - place) {
            (0..6, _) | (_, ..=6) => Some(self.nfa().name(state)),
            (6, _) => Some("…".into()),
            _ => None,
        };
        frame.sentence = format!(
            "Accepted, by the path {}.",
            printable(&states.iter().enumerate().filter_map(shown).collect::<Vec<_>>().join(" → "))
        );
        frame
    }

    fn rejection(&self) -> Frame {
        let (mut frame, nfa) = (Frame { read: self.last(), ..Frame::default() }, self.nfa());
        let jams: Vec<(usize, State)> = (0..self.tape.len())
            .flat_map(|read| self.run.jammed(nfa, read).into_iter().map(move |state| (read, state)))
            .collect();
        let ends = &self.run.live[self.tape.len()];
        let jammed: Vec<State> = jams.iter().map(|&(_, state)| state).collect();
        light_states(&mut frame.source, &self.meaning, &jammed, Glow::Jammed);
        light_states(&mut frame.source, &self.meaning, ends, Glow::Fails);
        let jam = |&(read, state): &(usize, State)| {
            format!("{} has no move on {} at position {}", nfa.name(state), self.tape[read], read + 1)
        };
        let reasons = [
            self.tape
                .iter()
                .find(|symbol| nfa.alphabet.find(symbol).is_none())
                .map(|symbol| format!("{symbol} is not in the alphabet")),
            (!ends.is_empty()).then(|| format!("the word ends in {}, where no state accepts", self.named(ends))),
            (!jams.is_empty()).then(|| listed(jams.iter().map(jam), 2)),
            nfa.starts.is_empty().then(|| "there is no start state".into()),
        ];
        let reasons: Vec<String> = reasons.into_iter().flatten().collect();
        frame.sentence = printable(&format!(
            "Rejected: {}.",
            if reasons.is_empty() { "every branch is stuck".into() } else { reasons.join("; ") }
        ));
        frame
    }

    pub(crate) fn tree(&self) -> Result<Tree, Refusal> {
        Tree::of(self.nfa(), &self.run.word)
    }

    pub(crate) fn tree_picture(&self, style: impl Into<TextStyle>, lit: Option<usize>) -> Result<Picture, Refusal> {
        Ok(crate::figure::tree::picture(&self.tree()?, self.nfa(), &self.tape, style, lit))
    }
}

/// The source as a diagram with positions, and its meaning over the source's own alphabet.
pub(super) fn drawn(source: &Source, budget: &Budget) -> Result<Source, Refusal> {
    let mut drawn = Source::new(&source.name, Machine::Drawn(layout::drawn(source.machine(), budget)?));
    drawn.widen(&source.nfa().alphabet);
    Ok(drawn)
}

pub(crate) fn run(source: &Source, word: &str, from: Option<State>, budget: &Budget) -> Result<Walk, Refusal> {
    check_steps(source.nfa().alphabet.split(word).len(), source.meaning.state_count())?;
    let source = drawn(source, budget)?;
    let playback = Playback::of(&source.meaning, word, from, budget)?;
    let frames = (0..=playback.last()).map(|step| playback.frame(step)).collect();
    Ok(Walk { source: source.diagram.unwrap_or_default(), result: None, grid: None, tape: playback.tape, frames })
}
