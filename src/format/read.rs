//! From bytes to machines: the content decides which reader takes a file, and a document may hold several.

use std::io::Read;
use std::path::Path;

use super::decode::decode;
use super::table::{self, workbook};
use super::{FORMATS, Fault, Reader, att, code_page, definition, document, grammar, link, native, refusal};
use crate::diagram::{EdgeKey, Machine};
use crate::notation::grammar::{Resemblance, resemblance};
use crate::platform::files::{self, MOST_BYTES};
use crate::text::cited;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Reading {
    /// Take JFLAP's labels as JFLAP does, not as their author meant them.
    pub(crate) literal: bool,
    /// Take the label 0 of AT&T text for ε, as OpenFst does.
    pub(crate) zero_is_empty: bool,
    /// Which of a document's automata, from 1.
    pub(crate) picture: Option<usize>,
}

/// Another machine that the same file could mean.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum OtherReading {
    Literal,
    ZeroIsEmpty,
    /// The labels of an old file, read by today's rules.
    Repairs(Vec<(EdgeKey, String)>),
}

/// How a file gives its language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Automaton,
    Expression,
    Grammar,
}

impl Form {
    pub(crate) fn with_article(self) -> &'static str {
        match self {
            Self::Automaton => "an automaton",
            Self::Expression => "a regular expression",
            Self::Grammar => "a grammar",
        }
    }
}

#[derive(Debug)]
pub(crate) struct Opened {
    pub(crate) machine: Machine,
    pub(crate) form: Form,
    /// Every guess that was made, a sentence each.
    pub(crate) notices: Vec<String>,
    pub(crate) other: Option<OtherReading>,
    /// Whether the file is in our own format, and so may be saved over.
    pub(crate) native: bool,
    /// How this format marks a start, and an accepting state.
    pub(super) marks_hint: Option<[&'static str; 2]>,
}

impl Opened {
    pub(super) fn new(machine: Machine, notices: Vec<String>) -> Self {
        Self::of_form(Form::Automaton, machine, notices)
    }

    /// For an expression or a grammar, the first notice says that it is one.
    pub(crate) fn of_form(form: Form, machine: Machine, notices: Vec<String>) -> Self {
        Self { machine, form, notices, other: None, native: false, marks_hint: None }
    }

    /// Leaves only the guesses and doubts.
    pub(crate) fn drop_notice_of_form(&mut self) {
        if self.form != Form::Automaton && !self.notices.is_empty() {
            self.notices.remove(0);
        }
    }

    /// Says so if a mark is missing. In our own format the inspector does, as the drawing may be unfinished.
    fn check_marks(&mut self) {
        if self.native {
            return;
        }
        let with_hint = |sentence: &str, hint: Option<&str>| match hint {
            Some(hint) => format!("{sentence} {hint}"),
            None => sentence.to_owned(),
        };
        if !self.machine.has_start() {
            let hint = self.marks_hint.map(|[start, _]| start);
            self.notices.push(with_hint("The file marks no start state, so no word is accepted.", hint));
        }
        if !self.machine.has_accepting() {
            let hint = self.marks_hint.map(|[_, accepting]| accepting);
            self.notices.push(with_hint("No state accepts, so no word is accepted.", hint));
        }
    }
}

/// One of the automata in a file.
#[derive(Debug)]
pub(crate) struct Part {
    pub(super) line: usize,
    /// `line 12`, or `sheet “Q2”`. Empty where the format holds only one.
    pub(crate) place: String,
    pub(crate) opened: Result<Opened, Fault>,
}

impl Part {
    pub(super) const MOST: usize = 1000;

    pub(super) fn whole(opened: Result<Opened, Fault>) -> Vec<Self> {
        vec![Self { line: 0, place: String::new(), opened }]
    }

    pub(super) fn on_line(line: usize, opened: Result<Opened, Fault>) -> Self {
        Self { line, place: format!("line {line}"), opened }
    }

    pub(super) fn on_sheet(name: &str, opened: Result<Opened, Fault>) -> Self {
        let place = format!("sheet {}", cited(name));
        Self { line: 0, opened: opened.map_err(|fault| fault.adding(&format!(" ({place})"))), place }
    }

    pub(super) fn check_count(parts: &[Self]) -> Result<(), Fault> {
        if parts.len() > Self::MOST {
            return Err(Fault::new("the file passes the limit of 1,000 automata"));
        }
        Ok(())
    }
}

fn text_parts(text: &str, reading: Reading) -> Result<Vec<Part>, Fault> {
    if text.trim_start().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    if let Some(fault) = refusal::text(text) {
        return Err(fault);
    }
    if link::recognises(text) {
        let opened = native::read(&link::read(text)?.ron, reading);
        return Ok(Part::whole(opened.map(|opened| Opened { native: false, ..opened })));
    }
    // Names in a table of our own may look like any other format.
    if table::is_like_ours(text)
        && let Some(opened @ Ok(_)) = table::read_plain(text)
    {
        return Ok(Part::whole(opened));
    }
    // The bars and commas of a grammar would pass for those of a table.
    let resemblance = resemblance(text);
    if resemblance == Resemblance::Complete {
        return Ok(Part::whole(grammar::read(text)));
    }
    let has_fences = document::has_fences(text);
    for format in FORMATS {
        match format.reader {
            Reader::Text { recognises, read } if recognises(text) => return Ok(Part::whole(read(text, reading))),
            Reader::Document { recognises, parts } if !has_fences && recognises(text) => return parts(text, reading),
            _ => {}
        }
    }
    let parts = document::parts(text, reading)?;
    if !parts.is_empty() && (has_fences || parts.iter().any(|part| part.opened.is_ok())) {
        return Ok(parts);
    }
    if resemblance == Resemblance::Partial {
        return Ok(Part::whole(grammar::read(text)));
    }
    if definition::recognises(text) {
        return Ok(Part::whole(definition::read(text, reading)));
    }
    match table::read_plain(text) {
        Some(Ok(opened)) => Ok(Part::whole(Ok(opened))),
        _ if !parts.is_empty() => Ok(parts),
        Some(Err(fault)) => Ok(Part::whole(Err(fault))),
        None => Err(refusal::unknown(text)),
    }
}

/// Whether the file shows itself to be in some format, sound or not. Tables have no such mark.
pub(crate) fn is_recognised(bytes: &[u8]) -> bool {
    let Ok((text, _)) = decode(bytes) else { return false };
    document::text_reader(&text).is_some()
        || refusal::text(&text).is_some()
        || resemblance(&text) != Resemblance::None
        || definition::recognises(&text)
}

/// DOT, JFLAP and Mermaid files of ours say so near their top.
fn is_marked_as_ours(text: &str) -> bool {
    text[..text.floor_char_boundary(256)].to_lowercase().contains("statecraft")
}

/// The automata in a text file, and a sentence for each guess about its encoding.
fn decoded_parts(bytes: &[u8], reading: Reading) -> Result<(Vec<Part>, Vec<String>), Fault> {
    let (text, guess) = decode(bytes)?;
    let is_ours = native::recognises(&text) || is_marked_as_ours(&text);
    // Our own files hold just what was saved, however it looks, unless Windows has rewritten their lines.
    let is_rewritten = is_ours && text.contains("\r\n");
    let restored = if is_ours && !is_rewritten { None } else { code_page::ungarbled(&text) };
    // A wrong guess may be the cause of a fault.
    let explained = |fault: Fault| match &guess {
        Some(guess) => fault.adding(&format!(". {guess}")),
        None => fault,
    };
    let parts = text_parts(restored.as_deref().unwrap_or(&text), reading).map_err(explained)?;
    let parts = parts.into_iter().map(|part| Part { opened: part.opened.map_err(explained), ..part }).collect();

    let mut guesses = Vec::from_iter(guess);
    if restored.is_some() {
        guesses.push(code_page::GARBLING.to_owned());
    }
    if is_rewritten && text.is_ascii() && text.contains("\"?") {
        guesses.push(code_page::LOST_LETTERS.to_owned());
    }
    Ok((parts, guesses))
}

/// Every automaton in the file, of which there is at least one.
pub(crate) fn read_all(bytes: &[u8], reading: Reading) -> Result<Vec<Part>, Fault> {
    let (mut parts, guesses) = if workbook::recognises(bytes) {
        (workbook::parts(bytes)?, Vec::new())
    } else if let Some(fault) = refusal::binary(bytes) {
        return Err(fault);
    } else {
        decoded_parts(bytes, reading)?
    };
    for opened in parts.iter_mut().filter_map(|part| part.opened.as_mut().ok()) {
        opened.check_marks();
        opened.notices.extend(guesses.iter().cloned());
    }
    Ok(parts)
}

/// The automaton that `reading` asks for, or else the first.
fn choose(mut parts: Vec<Part>, reading: Reading) -> Result<Opened, Fault> {
    let count = parts.len();
    let may_hold_several = !parts[0].place.is_empty();
    if may_hold_several && let Some(number) = reading.picture {
        if !(1..=count).contains(&number) {
            return Err(Fault::new(format!("there is no automaton {number}: the file holds {count}")));
        }
        return parts.swap_remove(number - 1).opened;
    }
    let Part { place, opened, .. } = parts.swap_remove(0);
    if count == 1 {
        return opened;
    }
    let remark =
        format!("The file holds {count} automata, and this is the first ({place}); --picture N takes another.");
    let mut opened = opened.map_err(|fault| fault.adding(&format!(". {remark}")))?;
    opened.notices.push(remark);
    Ok(opened)
}

pub(crate) fn read(bytes: &[u8], reading: Reading) -> Result<Opened, Fault> {
    choose(read_all(bytes, reading)?, reading)
}

/// Whether a file that begins so can only be AT&T text in UTF-8.
fn is_plainly_att(head: &str) -> bool {
    head.starts_with(|c: char| c.is_ascii_digit())
        && head.bytes().all(|byte| byte.is_ascii_graphic() || b" \t\r\n".contains(&byte))
        && !link::recognises(head)
        && resemblance(head) == Resemblance::None
        && att::recognises(head)
}

/// What [`read`] would give for a large AT&T file, in less time and memory. `None` for any other file, or a faulty one.
pub(super) fn read_large(path: &Path, reading: Reading) -> Option<Opened> {
    /// As far as any format looks for its mark. It stays in the cache.
    const BLOCK_BYTES: u64 = 1 << 16;
    let size = files::size(path);
    if !(2 * BLOCK_BYTES..=MOST_BYTES).contains(&size) {
        return None;
    }
    let (file, _) = files::open(path).ok()?;
    let mut file = file.take(size);
    let mut head = String::new();
    file.by_ref().take(BLOCK_BYTES).read_to_string(&mut head).ok()?;
    if !is_plainly_att(&head) {
        return None;
    }
    let mut opened = att::read_in_blocks(head.as_bytes().chain(file), BLOCK_BYTES, reading)?;
    opened.check_marks();
    Some(opened)
}
