//! A word, a symbol at a time, and then the verdict with its reason.

use std::sync::Arc;

use super::shared::{Shown, check_steps, light_states, light_transitions, name, set_name};
use crate::automaton::run::Run;
use crate::automaton::tree::Tree;
use crate::automaton::{Budget, Nfa, Refusal, State, Stepper};
use crate::diagram::{Diagram, Item, Meaning};
use crate::figure::slide::Placer;
use crate::figure::worked::{Drawing, Markups, Pane, Phrase, Slides, Step, Tape, phrase};
use crate::figure::{Glow, Highlights, Picture, TextStyle};
use crate::notation::composed;
use crate::operation::Source;

/// One moment of a run.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    pub(crate) source: Highlights,
    /// The symbols read so far.
    pub(crate) read: usize,
    /// The caption as plain text.
    pub(crate) sentence: String,
    caption: Phrase,
}

impl Frame {
    fn new(source: Highlights, read: usize, caption: Phrase) -> Self {
        Self { source, read, sentence: caption.to_string(), caption }
    }

    fn step(&self, drawing: &Drawing, symbols: Arc<[String]>) -> Step {
        let mut drawing = drawing.clone();
        drawing.highlights.clone_from(&self.source);
        let tape = (!symbols.is_empty()).then_some(Tape { symbols, read: self.read });
        Step { panes: vec![Pane::new("Machine", drawing)], tape, caption: self.caption.clone() }
    }
}

/// Frames are made when asked for, as a word may be long.
pub(crate) struct Playback {
    /// Its automaton has the run's own start states.
    meaning: Meaning,
    pub(crate) run: Run,
    pub(crate) tape: Arc<[String]>,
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
    fn named(&self, states: &[State]) -> Phrase {
        if let [only] = states { name(self.nfa(), *only) } else { set_name(self.nfa(), states) }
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
        let mut lit = Highlights::new();
        light_transitions(&mut lit, &self.meaning, &self.run.taken(self.nfa(), step));
        if let Some(last) = step.checked_sub(1) {
            light_states(&mut lit, &self.meaning, &self.run.jammed(self.nfa(), last), Glow::Jammed);
        }
        light_states(&mut lit, &self.meaning, &self.run.live[step], Glow::Live);
        Frame::new(lit, step, self.account(step))
    }

    /// How the run comes to the states that are live after `step` symbols.
    fn account(&self, step: usize) -> Phrase {
        let live = &self.run.live[step];
        let (opening, moved) = match step.checked_sub(1) {
            None if live.is_empty() => return "There is no start state.".into(),
            None => ("Start in".into(), self.nfa().starts.clone()),
            Some(last) if live.is_empty() => return phrase!("Read {}: no live state can move.", self.symbol(last)),
            Some(last) => {
                let moved = Stepper::new(self.nfa()).follow(&self.run.live[last], self.run.word[last]);
                (phrase!("Read {}: move to", self.symbol(last)), moved)
            }
        };
        if moved == **live {
            return phrase!("{} {}.", opening, self.named(live));
        }
        let empty = self.nfa().alphabet.empty.letter();
        phrase!("{} {}, and by {}-moves to {}.", opening, self.named(&moved), empty, self.named(live))
    }

    fn symbol(&self, place: usize) -> Phrase {
        Phrase::symbols(&self.tape[place])
    }

    fn acceptance(&self) -> Frame {
        /// Of a long path, this many states at each end are named.
        const NAMED_AT_AN_END: usize = 6;
        let Ok(Some((start, path))) = self.run.accepting_path(self.nfa()) else {
            return Frame::new(Highlights::new(), self.last(), "Accepted, by a path that is too long to show.".into());
        };
        let mut states: Vec<State> = std::iter::once(start).chain(path.iter().map(|t| t.to)).collect();
        let edges = path.iter().filter_map(|&transition| self.meaning.edge(transition));
        let mut lit: Highlights = edges.map(|key| (Item::Edge(key), Glow::Path)).collect();
        light_states(&mut lit, &self.meaning, &states, Glow::Path);
        light_states(&mut lit, &self.meaning, &states[states.len() - 1..], Glow::Accepts);
        states.retain(|&state| self.meaning.inside(state).is_none());
        let stretch = |states: &[State]| Phrase::joined(states.iter().map(|&state| name(self.nfa(), state)), " → ");
        let path = if states.len() <= 2 * NAMED_AT_AN_END {
            stretch(&states)
        } else {
            phrase!(
                "{} → … → {}",
                stretch(&states[..NAMED_AT_AN_END]),
                stretch(&states[states.len() - NAMED_AT_AN_END..])
            )
        };
        Frame::new(lit, self.last(), phrase!("Accepted, by the path {}.", path))
    }

    fn rejection(&self) -> Frame {
        const MOST_JAMS_NAMED: usize = 2;
        let nfa = self.nfa();
        let jams: Vec<(usize, State)> = (0..self.tape.len())
            .flat_map(|read| self.run.jammed(nfa, read).into_iter().map(move |state| (read, state)))
            .collect();
        let ends = &self.run.live[self.tape.len()];
        let mut lit = Highlights::new();
        let jammed: Vec<State> = jams.iter().map(|&(_, state)| state).collect();
        light_states(&mut lit, &self.meaning, &jammed, Glow::Jammed);
        light_states(&mut lit, &self.meaning, ends, Glow::Fails);

        let mut reasons = Vec::new();
        if let Some(place) = self.tape.iter().position(|symbol| nfa.alphabet.find(symbol).is_none()) {
            reasons.push(phrase!("{} is not in the alphabet", self.symbol(place)));
        }
        if !ends.is_empty() {
            reasons.push(phrase!("the word ends in {}, where no state accepts", self.named(ends)));
        }
        if !jams.is_empty() {
            let jam = |&(read, state): &(usize, State)| {
                phrase!("{} has no move on {} at position {}", name(nfa, state), self.symbol(read), read + 1)
            };
            reasons.push(Phrase::listed(jams.iter().map(jam), MOST_JAMS_NAMED));
        }
        if nfa.starts.is_empty() {
            reasons.push("there is no start state".into());
        }
        let reasons = if reasons.is_empty() { "every branch is stuck".into() } else { Phrase::joined(reasons, "; ") };
        Frame::new(lit, self.last(), phrase!("Rejected: {}.", reasons))
    }

    /// The frame as a slide to present. `diagram` is the one that is run.
    pub(crate) fn slide(&self, diagram: &Diagram, frame: &Frame) -> Picture {
        let step = frame.step(&Drawing::of(diagram.clone()), self.tape.clone());
        step.slide(&mut Placer::default(), Markups::of(diagram.settings()), 1.0.into())
    }

    pub(crate) fn tree(&self) -> Result<Tree, Refusal> {
        Tree::of(self.nfa(), &self.run.word)
    }

    pub(crate) fn tree_picture(&self, style: impl Into<TextStyle>, lit: Option<usize>) -> Result<Picture, Refusal> {
        Ok(crate::figure::tree::picture(&self.tree()?, self.nfa(), &self.tape, style, lit))
    }
}

pub(crate) fn run(source: &Source, word: &str, from: Option<State>, budget: &Budget) -> Result<Slides, Refusal> {
    check_steps(source.nfa().alphabet.split(word).len())?;
    let given = Shown::of(source, budget)?;
    let playback = Playback::of(&given.source.meaning, word, from, budget)?;
    let steps = (0..=playback.last()).map(|step| playback.frame(step).step(&given.drawing, playback.tape.clone()));
    Ok(Slides { title: "A run".into(), markups: given.markups(), steps: steps.collect() })
}
