//! AT&T text, as foma and OpenFst use it. Huge machines come this way, so it never passes through a diagram.

use std::io::Write;

use hashbrown::HashMap;

use super::export::lost;
use super::{Fault, Opened, OtherReading, Output, Reading};
use crate::automaton::{Alphabet, EPSILON, Names, Nfa, State, Symbol, Symbols, Transition};
use crate::diagram::Machine;
use crate::diagram::cell::Marks;
use crate::notation::{composed, is_empty_word_code, is_epsilon};
use crate::text::{cited, is_unprintable, printable};

/// As foma writes an empty move.
const EMPTY: &str = "@0@";
pub(super) const ZERO: &str =
    "The label 0 was read as a symbol, as foma does. OpenFst without a symbol table means ε by it.";
const TAB: &str = "@_TAB_@";
const SPELLED: [(&str, &str); 2] = [("@_SPACE_@", " "), (TAB, "\t")];

#[derive(Debug, thiserror::Error)]
enum LineError {
    #[error("{} is not a state's number", cited(.0))]
    NotAState(String),
    #[error("{} is not a weight", cited(.0))]
    NotAWeight(String),
    #[error("a second machine starts here, and a file may hold only one")]
    SecondMachine,
    #[error("this arc has no symbol; is the file cut off?")]
    CutOff,
    #[error("this arc has no symbol")]
    NoSymbol,
    #[error("an arc has at most five fields: source, target, two symbols and a weight")]
    TooManyFields,
    #[error("a symbol that stands for any unknown symbol needs a fixed alphabet; list the symbols")]
    AnySymbol,
    #[error(
        "this arc reads {} and writes {}: the file is a transducer, and Statecraft opens only finite automata",
        cited(.input),
        cited(.output)
    )]
    Transducer { input: String, output: String },
}

pub(super) fn recognises(text: &str) -> bool {
    let numbered = |line: &str| {
        line.split_whitespace().take(2).all(|field| field.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))
    };
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let Some(first) = lines.next().filter(|line| numbered(line)) else { return false };
    let arc = first.split_whitespace().count() > 2 && !first.starts_with(['\t', ' ']);
    // A table's header over the symbols 0 and 1 is all numbers too, but its rows have marks or names.
    let is_marked = |line: &str| Marks::split(line.trim()).0.start || line.trim_start().starts_with('*');
    !lines.clone().take(50).any(is_marked) && (arc || lines.take(2).all(numbered))
}

/// Whether a fourth field is a weight, as `fstprint --acceptor` writes it, and not an output.
fn has_weights_for_outputs(text: &str) -> bool {
    let mut arcs =
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).filter(|fields| fields.len() > 2);
    let is_number = |field: &str| field.parse::<f64>().is_ok();
    arcs.clone().all(|fields| fields.len() == 3 || (fields.len() == 4 && is_number(fields[3])))
        && arcs.any(|fields| fields.len() == 3 || !is_number(fields[2]))
}

#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    zero_is_empty: bool,
    /// Found out only when a line raises the question.
    has_weights_for_outputs: Option<bool>,
    has_empty_moves: bool,
    /// In order of appearance; renumbered at the end.
    symbols: Vec<&'a str>,
    numbers: HashMap<&'a str, Symbol>,
    /// The numbers of the one-byte symbols, which spares the commonest lines a hash.
    by_byte: Vec<Option<Symbol>>,
    transitions: Vec<Transition>,
    accepting: Vec<State>,
    /// States that OpenFst lists with the weight Infinity, as they have no arc and do not accept.
    dead_ends: Vec<State>,
    start: Option<State>,
    weighted: bool,
}

/// The number at the start of the bytes and its length, if it has one to seven digits and eight bytes are there.
/// All digits are converted at once, as the bytes of one word (Lemire, “Number parsing at a gigabyte per second”, 2021).
#[inline]
fn leading_number(bytes: &[u8]) -> Option<(State, usize)> {
    let in_each_byte = |byte: u8| u64::from_le_bytes([byte; 8]);
    let digits = u64::from_le_bytes(*bytes.first_chunk()?) ^ in_each_byte(b'0');
    // Adding 118 sets the top bit of a byte above 9.
    let non_digits = (digits.wrapping_add(in_each_byte(118)) | digits) & in_each_byte(0x80);
    let length = non_digits.trailing_zeros() as usize / 8;
    if length == 0 || length == 8 {
        return None;
    }
    let padded = digits << (64 - 8 * length);
    let pairs = (padded * 10 + (padded >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    let value = (fours & 0xffff) * 10_000 + (fours >> 32);
    Some((State::new(value as usize), length))
}

fn state(field: &str) -> Result<State, LineError> {
    let number: u32 = field.parse().map_err(|_| LineError::NotAState(field.into()))?;
    Ok(State::new(number as usize))
}

/// A line with tabs is split only at those, as a space may then be a symbol.
fn fields(line: &str) -> Vec<&str> {
    const MOST: usize = 8;
    let line = line.trim_start().trim_end_matches(['\r', '\n']);
    if !line.contains('\t') {
        return line.split_whitespace().take(MOST).collect();
    }
    let mut fields: Vec<&str> =
        line.split('\t').take(MOST).map(|field| if field == " " { field } else { field.trim_matches(' ') }).collect();
    while fields.last() == Some(&"") {
        fields.pop();
    }
    fields
}

impl<'a> Reader<'a> {
    /// Reads a line as programs write nearly all of them: two states and a known one-byte symbol twice, or one state.
    /// Returns its length.
    #[inline]
    fn common_line(&mut self, bytes: &[u8]) -> Option<usize> {
        let (from, first) = leading_number(bytes)?;
        if bytes.get(first) == Some(&b'\n') && self.start.is_some() {
            self.accepting.push(from);
            return Some(first + 1);
        }
        let rest = bytes[first..].strip_prefix(b"\t")?;
        let (to, second) = leading_number(rest)?;
        let [b'\t', input, b'\t', output, b'\n', ..] = rest[second..] else { return None };
        if input != output {
            return None;
        }
        let symbol = self.by_byte[usize::from(input)]?;
        self.transitions.push(Transition { from, symbol, to });
        Some(first + second + 6)
    }

    fn line(&mut self, line: &'a str) -> Result<(), LineError> {
        let is_whole = line.ends_with('\n');
        let is_weight = |field: &str| field.parse::<f64>().is_ok();
        let (from, arc, weight) = match fields(line)[..] {
            [] => return Ok(()),
            ["--"] => return Err(LineError::SecondMachine),
            [from] => (from, None, None),
            [from, weight] if is_weight(weight) && (is_whole || weight.parse::<u32>().is_err() || weight == "0") => {
                (from, None, Some(weight))
            }
            [_, _] => return Err(LineError::CutOff),
            [from, to, symbol] => (from, Some((to, symbol)), None),
            [from, to, symbol, weight]
                if symbol != weight && is_weight(weight) && (weight.contains('.') || self.fourth_is_weight()) =>
            {
                (from, Some((to, symbol)), Some(weight))
            }
            [_, _, input, output, ..]
                if input != output && !(is_empty_word_code(input) && is_empty_word_code(output)) =>
            {
                return Err(LineError::Transducer { input: input.into(), output: output.into() });
            }
            [from, to, symbol, _] => (from, Some((to, symbol)), None),
            [from, to, symbol, _, weight] => (from, Some((to, symbol)), Some(weight)),
            _ => return Err(LineError::TooManyFields),
        };
        let weight: f64 = match weight {
            Some(text) => text.parse().map_err(|_| LineError::NotAWeight(text.into()))?,
            None => 0.0,
        };
        self.weighted |= weight != 0.0 && weight != f64::INFINITY;
        let from = state(from)?;
        self.start.get_or_insert(from);
        match arc {
            _ if weight == f64::INFINITY => self.dead_ends.push(from),
            None => self.accepting.push(from),
            Some((_, "")) => return Err(LineError::NoSymbol),
            Some((_, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@")) => return Err(LineError::AnySymbol),
            Some((to, symbol)) => {
                let transition = Transition { from, symbol: self.symbol(symbol), to: state(to)? };
                self.transitions.push(transition);
            }
        }
        Ok(())
    }

    fn fourth_is_weight(&mut self) -> bool {
        *self.has_weights_for_outputs.get_or_insert_with(|| has_weights_for_outputs(self.text))
    }

    fn symbol(&mut self, text: &'a str) -> Symbol {
        if is_empty_word_code(text) || (self.zero_is_empty && text == "0") {
            self.has_empty_moves = true;
            return EPSILON;
        }
        let number = *self.numbers.entry(text).or_insert_with(|| {
            let spelled = SPELLED.iter().find(|(spelling, _)| *spelling == text);
            self.symbols.push(spelled.map_or(text, |(_, symbol)| symbol));
            Symbol::new(self.symbols.len() - 1)
        });
        if let [byte] = text.as_bytes() {
            self.by_byte[usize::from(*byte)] = Some(number);
        }
        number
    }

    /// The state numbers that occur, in order.
    fn states(&self) -> Vec<State> {
        let all = || {
            let ends = self.transitions.iter().flat_map(|t| [t.from, t.to]);
            ends.chain(self.accepting.iter().chain(&self.dead_ends).copied())
        };
        let mut highest = State::FIRST;
        for transition in &self.transitions {
            highest = highest.max(transition.from).max(transition.to);
        }
        for &state in self.accepting.iter().chain(&self.dead_ends) {
            highest = highest.max(state);
        }
        // A few states with huge numbers must not cost a huge table.
        if highest.index() > 4 * (self.transitions.len() + self.accepting.len()) {
            return Vec::from_iter(all().collect::<std::collections::BTreeSet<_>>());
        }
        let mut occurs = vec![false; highest.index() + 1];
        // `for_each` runs through nested iterators faster than a `for` loop does.
        all().for_each(|state| occurs[state] = true);
        State::up_to(occurs.len()).filter(|&state| occurs[state]).collect()
    }

    fn into_nfa(mut self) -> Nfa {
        let texts: Vec<_> = self.symbols.iter().map(|text| composed(text)).collect();
        let alphabet = Alphabet::new(texts.iter().map(|text| &**text), Symbols::Characters);
        let symbols: Vec<Symbol> = texts.iter().filter_map(|text| alphabet.find(text)).collect();
        let states = self.states();
        let gapless = states.last().is_some_and(|&last| last.index() + 1 == states.len());
        let number =
            |state: State| if gapless { state } else { State::new(states.partition_point(|&other| other < state)) };
        if !gapless || !symbols.iter().copied().eq(Symbol::up_to(symbols.len())) {
            for t in &mut self.transitions {
                let symbol = symbols.get(t.symbol.index()).copied().unwrap_or(EPSILON);
                *t = Transition { from: number(t.from), symbol, to: number(t.to) };
            }
        }
        let mut accepting = vec![false; states.len()];
        for &state in &self.accepting {
            accepting[number(state)] = true;
        }
        let starts = Vec::from_iter(self.start.map(number));
        let names = if gapless {
            Names::new(|state| state.index().to_string())
        } else {
            Names::new(move |state| states[state].index().to_string())
        };
        Nfa::taking(alphabet, names, starts, accepting, self.transitions)
    }
}

pub(super) fn read(text: &str, reading: Reading) -> Result<Opened, Fault> {
    let mut reader =
        Reader { text, zero_is_empty: reading.zero_is_empty, by_byte: vec![None; 256], ..Reader::default() };
    let mut place = 0;
    let mut line = 1;
    while place < text.len() {
        place += match reader.common_line(&text.as_bytes()[place..]) {
            Some(length) => length,
            None => {
                let length = text[place..].find('\n').map_or(text.len() - place, |end| end + 1);
                reader.line(&text[place..place + length]).map_err(|error| Fault::on_line(line, error.to_string()))?;
                length
            }
        };
        line += 1;
    }
    let mut notices = Vec::new();
    if reader.weighted {
        notices.push("The weights were left out.".to_owned());
    }
    if let Some(symbol) = reader.symbols.iter().find(|symbol| is_epsilon(symbol)) {
        notices.push(format!(
            "{} was read as an ordinary symbol; an empty move is written <eps> or {EMPTY}.",
            cited(symbol)
        ));
    }
    let is_numeric = reader.symbols.iter().all(|symbol| symbol.parse::<u32>().is_ok());
    let is_doubtful = is_numeric && reader.symbols.contains(&"0") && !reader.has_empty_moves;
    if is_doubtful {
        notices.push(ZERO.to_owned());
    }
    Ok(Opened {
        other: is_doubtful.then_some(OtherReading::ZeroIsEmpty),
        ..Opened::new(Machine::Bare(reader.into_nfa()), notices)
    })
}

/// foma takes a space as it is, and `@_SPACE_@` for one long symbol.
fn spell(symbol: &str) -> String {
    if symbol == "\t" { TAB.into() } else { printable(symbol) }
}

/// The table that OpenFst needs to read our symbols as they are meant.
pub(super) fn write_symbols(nfa: &Nfa) -> Output {
    let symbols = std::iter::once(EMPTY.to_owned()).chain(nfa.alphabet.texts().map(spell));
    let table: String = symbols.enumerate().map(|(number, symbol)| format!("{symbol}\t{number}\n")).collect();
    let mut notices = Vec::new();
    if nfa.alphabet.texts().any(|symbol| symbol.contains(' ')) {
        notices.push("For symbols with spaces, OpenFst needs --fst_field_separator set to a tab.".into());
    }
    (table.into(), notices)
}

/// Symbols that would not read back as they are.
fn is_unfit(symbol: &str) -> bool {
    is_empty_word_code(symbol)
        || SPELLED.iter().any(|(spelling, _)| *spelling == symbol)
        || (symbol.contains(is_unprintable) && symbol != "\t")
        || (symbol.len() > 1 && symbol.trim() != symbol)
}

pub(super) fn write(nfa: &Nfa) -> Output {
    const IN_MEMORY: &str = "writing to memory cannot fail";
    // The start is state 0, and the source of the first line. If the machine has no such state, one is added.
    let own_start = match nfa.starts[..] {
        [start] if !nfa.moves(start).is_empty() => Some(start),
        _ => None,
    };
    let number = |state: State| match own_start {
        Some(start) if state == start => 0,
        Some(start) if state > start => state.index(),
        _ => state.index() + 1,
    };

    let symbols: Vec<String> = nfa.alphabet.texts().map(spell).collect();
    let mut out = Vec::new();
    let mut arc = |from: usize, symbol: Symbol, to: usize| {
        let text = symbols.get(symbol.index()).map_or(EMPTY, String::as_str);
        writeln!(out, "{from}\t{to}\t{text}\t{text}").expect(IN_MEMORY);
    };
    if nfa.starts.is_empty() {
        arc(0, EPSILON, 0);
    } else if own_start.is_none() {
        for &start in &nfa.starts {
            arc(0, EPSILON, number(start));
        }
    }
    for from in own_start.into_iter().chain(nfa.states().filter(|&state| Some(state) != own_start)) {
        for m in nfa.moves(from) {
            arc(number(from), m.symbol, number(m.to));
        }
    }
    for state in nfa.accepting_states() {
        writeln!(out, "{}", number(state)).expect(IN_MEMORY);
    }

    let mut notices = Vec::from_iter(lost(&[
        (nfa.states().take(100).any(|state| nfa.name(state) != number(state).to_string()), "state names"),
        (!nfa.unused_symbols().is_empty(), "symbols that no transition reads"),
        (nfa.alphabet.texts().any(is_unfit), "symbols with control characters, outer spaces or a reserved spelling"),
    ]));
    if own_start.is_none() {
        notices.push("The format has one start state, the source of its first arc, so a new one was added.".into());
    }
    if nfa.alphabet.find("0").is_some() {
        let advice = "OpenFst takes the symbol 0 for ε unless it has a symbol table: write this machine as .syms too, \
                      and give that to fstcompile as --isymbols and --osymbols.";
        notices.push(advice.into());
    }
    (out, notices)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_leading_number_is_what_parsing_its_digits_gives() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let digits: String = (0..rng.usize(..10)).map(|_| rng.digit(10)).collect();
            let bytes: Vec<u8> = digits.bytes().chain([(); 8].map(|()| rng.u8(..))).collect();
            let length = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
            let expected = if length < 8 { String::from_utf8_lossy(&bytes[..length]).parse().ok() } else { None };
            let found = super::leading_number(&bytes).map(|(state, length)| (state.index(), length));
            assert_eq!(found, expected.map(|number| (number, length)), "{bytes:?}");
        }
    }
}
