//! `statecraft run`.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::path::Path;

use super::arguments::Run;
use super::console::{Console, destination, find_state, read_bytes, say};
use super::{Failure, Verdict};
use crate::automaton::tree::Fate;
use crate::automaton::{Alphabet, LazyDfa, State, Symbol};
use crate::diagram::Test;
use crate::format::{self, Fault, Subject};
use crate::notation::{composed, word};
use crate::operation::walk::{self, Playback};
use crate::operation::{Source, check_tests};
use crate::text::{cited, listed, printable};

#[derive(serde::Deserialize)]
#[serde(untagged, expecting = "a word is a string or an array of strings")]
enum Word {
    Text(String),
    Symbols(Vec<String>),
}

impl Word {
    fn composed(self) -> Self {
        match self {
            Self::Text(text) => Self::Text(composed(&text).into_owned()),
            Self::Symbols(symbols) => {
                Self::Symbols(symbols.iter().map(|symbol| composed(symbol).into_owned()).collect())
            }
        }
    }

    /// A text that the alphabet splits into this word.
    fn text(&self, alphabet: &Alphabet) -> Cow<'_, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::Symbols(symbols) => {
                let text = symbols.join(alphabet.symbols.separator());
                let quoted = || word::spell_quoted(&symbols.iter().map(String::as_str).collect::<Vec<_>>());
                if alphabet.split(&text) == *symbols { text } else { quoted() }.into()
            }
        }
    }

    /// Its symbols, and the first of them that is outside the alphabet.
    fn symbols(&self, alphabet: &Alphabet) -> (Vec<Symbol>, Option<String>) {
        match self {
            Self::Text(text) => alphabet.read(text),
            Self::Symbols(symbols) => alphabet.word(symbols),
        }
    }
}

fn listed_words(path: &Path) -> Result<Vec<Word>, Failure> {
    let bytes = read_bytes(path)?;
    let (text, guess) = format::decode(&bytes).map_err(|fault| fault.in_file(path))?;
    if let Some(guess) = &guess {
        say("warning", &format!("{}: {guess}", path.display()));
    }
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        return Ok(serde_json::from_str(&text).map_err(|error| Fault::new(error.to_string()).in_file(path))?);
    }
    Ok(text.lines().map(|line| Word::Text(line.into())).collect())
}

fn print_trace(playback: &Playback, source: &Source, console: &mut Console) -> Result<(), Failure> {
    for (read, live) in playback.run.live.iter().enumerate() {
        let symbol = read.checked_sub(1).map_or("start".into(), |last| printable(&playback.tape[last]));
        console.line(format_args!("  {symbol}\t{}", source.nfa().names.set(live)))?;
    }
    console.line(format_args!("  {}", playback.frame(playback.last()).sentence))
}

fn print_tree(playback: &Playback, source: &Source, console: &mut Console) -> Result<(), Failure> {
    /// Deeper lines are not indented further, or a long word would print a square of spaces.
    const MOST_INDENT: usize = 60;
    let tree = playback.tree()?;
    for (number, depth) in tree.depth_first() {
        let node = &tree.0[number];
        let arrow = match node.parent {
            None => String::new(),
            Some(_) if tree.came_by_empty_move(number) => format!("{} → ", source.nfa().alphabet.empty.letter()),
            Some(_) => format!("{} → ", playback.tape[node.level - 1]),
        };
        let fate = match node.fate {
            Fate::Continues => "",
            Fate::Accepts => "  (accepts)",
            Fate::Rejects => "  (ends)",
            Fate::Jams => "  (jams)",
            Fate::Folded => "  (followed elsewhere)",
        };
        let indent = "  ".repeat(1 + depth.min(MOST_INDENT));
        let name = source.nfa().name(node.state);
        console.line(printable(&format!("{indent}{arrow}{name}{fate}")))?;
    }
    Ok(())
}

fn draw(
    arguments: &Run,
    source: &Source,
    word: &str,
    from: Option<State>,
    console: &mut Console,
) -> Result<(), Failure> {
    let subject = if arguments.tree {
        let style = source.markup().in_font(arguments.output.look().font);
        Subject::Pages(vec![Playback::of(&source.meaning, word, from, &console.budget)?.tree_picture(style, None)?])
    } else {
        Subject::Slides(console.work(|budget| walk::run(source, word, from, budget))?)
    };
    console.deliver(subject, &arguments.output)
}

/// The words on the command line, the `tests`, and those in a list.
fn words_to_run(arguments: &Run, source: &Source, tests: &[Test]) -> Result<Vec<Word>, Failure> {
    let mut words: Vec<Word> =
        arguments.given.iter().chain(tests.iter().map(|test| &test.word)).cloned().map(Word::Text).collect();
    match &arguments.words {
        Some(path) => words.extend(listed_words(path)?),
        None if arguments.tests && tests.is_empty() => {
            return Err(Failure(format!("{} has no test words", source.name)));
        }
        None if words.is_empty() => {
            return Err(Failure("give the words to run, or --words LIST; \"\" is the empty word".into()));
        }
        None => {}
    }
    Ok(words)
}

pub(super) fn run(arguments: &Run, console: &mut Console) -> Result<Verdict, Failure> {
    let source = console.open(&arguments.file)?;
    let tests: &[Test] = match &source.diagram {
        Some(diagram) if arguments.tests => &diagram.settings().tests,
        _ => &[],
    };
    let words = words_to_run(arguments, &source, tests)?;
    let from = arguments.from.as_ref().map(|name| find_state(source.nfa(), name)).transpose()?;
    let nfa = from.map_or_else(|| source.nfa().clone(), |state| source.nfa().starting_at(vec![state]));
    let alphabet = &nfa.alphabet;
    let mut runner = LazyDfa::new(&nfa);
    let drawing = arguments.output.is_requested();
    if drawing {
        let [word] = &words[..] else { return Err(Failure("a figure shows the run of one word".into())) };
        draw(arguments, &source, &word.text(alphabet), from, console)?;
    }
    let passes = check_tests(&nfa, tests, &console.budget)?;
    let mut all_good = true;
    let mut unknown_symbols = BTreeSet::new();
    for (place, word) in words.into_iter().map(Word::composed).enumerate() {
        let (symbols, unknown) = word.symbols(alphabet);
        unknown_symbols.extend(unknown.as_deref().map(cited));
        let accepted = runner.accepts(&symbols);
        let text = word.text(alphabet);
        let test = place.checked_sub(arguments.given.len()).and_then(|place| passes.get(place));
        let good = test.copied().unwrap_or(accepted);
        all_good &= good;
        if drawing && destination(&arguments.output)?.0.is_none() {
            break;
        }
        let verdict = if accepted { "accept" } else { "reject" };
        let remark = if arguments.tests && !good { "\tnot as expected" } else { "" };
        console.line(format_args!("{verdict}\t{}{remark}", printable(&text)))?;
        if arguments.trace || (arguments.tree && !drawing) {
            let playback = Playback::of(&source.meaning, &text, from, &console.budget)?;
            if arguments.trace {
                print_trace(&playback, &source, console)?;
            }
            if arguments.tree && !drawing {
                print_tree(&playback, &source, console)?;
            }
        }
    }
    if !unknown_symbols.is_empty() {
        say("warning", &format!("Not in the alphabet, so rejected: {}.", listed(unknown_symbols, 8)));
    }
    Ok(Verdict::yes_if(all_good))
}
