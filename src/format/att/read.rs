//! Reading AT&T text, whole or in blocks.

use std::io::Read;

use hashbrown::HashMap;

use super::{EMPTY, SPELLED, ZERO};
use crate::automaton::{Alphabet, EPSILON, Names, Nfa, Rows, State, Symbol, Symbols, Transition};
use crate::diagram::Machine;
use crate::format::{Fault, Opened, OtherReading, Reading};
use crate::notation::{composed, is_empty_word_code, is_epsilon};
use crate::text::cited;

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

/// Whether a fourth field is a weight, as `fstprint --acceptor` writes it, and not an output.
fn has_weights_for_outputs(text: &str) -> bool {
    let mut arcs =
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).filter(|fields| fields.len() > 2);
    let is_number = |field: &str| field.parse::<f64>().is_ok();
    arcs.clone().all(|fields| fields.len() == 3 || (fields.len() == 4 && is_number(fields[3])))
        && arcs.any(|fields| fields.len() == 3 || !is_number(fields[2]))
}

enum Numbering {
    /// So many, from zero.
    Gapless(usize),
    /// In order.
    Listed(Vec<State>),
}

#[derive(Default)]
struct Reader<'a> {
    /// The whole file, unless it is read in blocks.
    whole: Option<&'a str>,
    lines_read: usize,
    zero_is_empty: bool,
    /// Found out only when a line raises the question.
    has_weights_for_outputs: Option<bool>,
    has_empty_moves: bool,
    /// In order of appearance; renumbered at the end.
    symbols: Vec<String>,
    numbers: HashMap<String, Symbol>,
    /// The numbers of the one-byte symbols, which spares the commonest lines a hash.
    by_byte: Vec<Option<Symbol>>,
    transitions: Rows,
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
    fn new(whole: Option<&'a str>, reading: Reading) -> Self {
        Self { whole, zero_is_empty: reading.zero_is_empty, by_byte: vec![None; 256], ..Self::default() }
    }

    fn lines(&mut self, text: &str) -> Result<(), Fault> {
        let mut place = 0;
        while place < text.len() {
            self.lines_read += 1;
            place += match self.common_line(&text.as_bytes()[place..]) {
                Some(length) => length,
                None => {
                    let length = text[place..].find('\n').map_or(text.len() - place, |end| end + 1);
                    let line = self.line(&text[place..place + length]);
                    line.map_err(|error| Fault::on_line(self.lines_read, error.to_string()))?;
                    length
                }
            };
        }
        Ok(())
    }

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

    fn line(&mut self, line: &str) -> Result<(), LineError> {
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
        *self.has_weights_for_outputs.get_or_insert_with(|| self.whole.is_some_and(has_weights_for_outputs))
    }

    fn symbol(&mut self, text: &str) -> Symbol {
        if is_empty_word_code(text) || (self.zero_is_empty && text == "0") {
            self.has_empty_moves = true;
            return EPSILON;
        }
        let number = *self.numbers.entry_ref(text).or_insert_with(|| {
            let spelled = SPELLED.iter().find(|(spelling, _)| *spelling == text);
            self.symbols.push(spelled.map_or(text, |(_, symbol)| symbol).to_owned());
            Symbol::new(self.symbols.len() - 1)
        });
        if let [byte] = text.as_bytes() {
            self.by_byte[usize::from(*byte)] = Some(number);
        }
        number
    }

    /// The state numbers that occur.
    fn numbering(&self) -> Numbering {
        let all = || self.transitions.states().chain(self.accepting.iter().chain(&self.dead_ends).copied());
        let count = all().fold(0, |count, state| count.max(state.index().saturating_add(1)));
        // A few states with huge numbers must not cost a huge table.
        if count > 4 * (self.transitions.len() + self.accepting.len()) {
            return Numbering::Listed(Vec::from_iter(all().collect::<std::collections::BTreeSet<_>>()));
        }
        let mut occurs = vec![false; count];
        // `for_each` runs through nested iterators faster than a `for` loop does.
        all().for_each(|state| occurs[state] = true);
        if occurs.contains(&false) {
            Numbering::Listed(State::up_to(count).filter(|&state| occurs[state]).collect())
        } else {
            Numbering::Gapless(count)
        }
    }

    /// Numbers the states by their places in this list.
    fn close_gaps(&mut self, states: &[State]) {
        let number = |state: State| State::new(states.partition_point(|&other| other < state));
        for t in std::mem::take(&mut self.transitions).transitions() {
            self.transitions.push(Transition { from: number(t.from), to: number(t.to), ..t });
        }
        for state in self.accepting.iter_mut().chain(&mut self.start) {
            *state = number(*state);
        }
    }

    fn into_nfa(mut self) -> Nfa {
        let texts: Vec<_> = self.symbols.iter().map(|text| composed(text)).collect();
        let alphabet = Alphabet::new(texts.iter().map(|text| &**text), Symbols::Characters);
        let symbols: Vec<Symbol> = texts.iter().filter_map(|text| alphabet.find(text)).collect();
        if !symbols.iter().copied().eq(Symbol::up_to(symbols.len())) {
            self.transitions.renumber_symbols(&symbols);
        }
        let (count, names) = match self.numbering() {
            Numbering::Gapless(count) => (count, Names::new(|state| state.index().to_string())),
            Numbering::Listed(states) => {
                self.close_gaps(&states);
                (states.len(), Names::new(move |state| states[state].index().to_string()))
            }
        };
        let mut accepting = vec![false; count];
        for &state in &self.accepting {
            accepting[state] = true;
        }
        self.transitions.into_nfa(alphabet, names, Vec::from_iter(self.start), accepting)
    }

    fn finish(self) -> Opened {
        let mut notices = Vec::new();
        if self.weighted {
            notices.push("The weights were left out.".to_owned());
        }
        if let Some(symbol) = self.symbols.iter().find(|symbol| is_epsilon(symbol)) {
            notices.push(format!(
                "{} was read as an ordinary symbol; an empty move is written <eps> or {EMPTY}.",
                cited(symbol)
            ));
        }
        let is_numeric = self.symbols.iter().all(|symbol| symbol.parse::<u32>().is_ok());
        let is_doubtful = is_numeric && self.numbers.contains_key("0") && !self.has_empty_moves;
        if is_doubtful {
            notices.push(ZERO.to_owned());
        }
        Opened {
            other: is_doubtful.then_some(OtherReading::ZeroIsEmpty),
            ..Opened::new(Machine::Bare(self.into_nfa()), notices)
        }
    }
}

pub(in crate::format) fn read(text: &str, reading: Reading) -> Result<Opened, Fault> {
    let mut reader = Reader::new(Some(text), reading);
    reader.lines(text)?;
    Ok(reader.finish())
}

/// Reads without holding the file, which is twice the size of its machine.
/// `None` wherever [`read`] must have the whole text: for a fault, or to tell weights from outputs.
pub(in crate::format) fn read_in_blocks(mut source: impl Read, block_bytes: u64, reading: Reading) -> Option<Opened> {
    let mut reader = Reader::new(None, reading);
    let mut block = Vec::new();
    loop {
        let is_last = source.by_ref().take(block_bytes).read_to_end(&mut block).ok()? < block_bytes as usize;
        let end = if is_last { block.len() } else { block.iter().rposition(|&byte| byte == b'\n')? + 1 };
        reader.lines(std::str::from_utf8(&block[..end]).ok()?).ok()?;
        if is_last {
            return Some(reader.finish());
        }
        block.drain(..end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINES: [&str; 10] = [
        "N\tN\ta\ta",
        "N\tN\tb\tb",
        "N N é",
        "N\tN\t@0@\t<eps>",
        "N N 0 0 0.5\r",
        "N",
        "N\tInfinity",
        "",
        "N N a 2",
        "N N",
    ];

    fn outline(opened: Opened) -> impl PartialEq + std::fmt::Debug {
        (opened.machine.into_diagram(), opened.notices, opened.other)
    }

    #[test]
    fn blocks_give_what_the_whole_gives_or_nothing() {
        let mut read_so = 0;
        for seed in 0..500 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let kinds = rng.usize(2..=LINES.len());
            let pattern = Vec::from_iter((0..30).map(|_| LINES[rng.usize(..kinds)])).join("\n");
            let text: String = pattern.chars().map(|c| if c == 'N' { rng.digit(10) } else { c }).collect();
            match read_in_blocks(text.as_bytes(), rng.u64(20..80), Reading::default()) {
                Some(opened) => {
                    assert_eq!(outline(opened), outline(read(&text, Reading::default()).unwrap()), "{text}");
                    read_so += 1;
                }
                None => assert!(kinds > 8, "{text}"),
            }
        }
        assert!((300..500).contains(&read_so));
    }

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
