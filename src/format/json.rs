//! What the readers of JSON share.

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::import::{bad_coordinate, is_coordinate};
use super::{Fault, MOST_NESTING};

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Coordinate(pub(super) f64);

impl TryFrom<f64> for Coordinate {
    type Error = String;

    fn try_from(value: f64) -> Result<Self, String> {
        if is_coordinate(value) { Ok(Self(value)) } else { Err(bad_coordinate(value)) }
    }
}

pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let opens = |bracket, next: &[char]| {
        text.strip_prefix(bracket).map(str::trim_start).is_some_and(|rest| rest.is_empty() || rest.starts_with(next))
    };
    opens('{', &['"', '}']) || opens('[', &['[', '{', '"'])
}

/// Whether the text is JSON that has this key somewhere.
pub(super) fn has_key(text: &str, key: &str) -> bool {
    let key = format!("\"{key}\"");
    is_json(text) && text.match_indices(&key).any(|(place, _)| text[place + key.len()..].trim_start().starts_with(':'))
}

/// serde_json sets no limit on the depth of what it skips.
fn check_nesting(text: &str) -> Result<(), Fault> {
    let mut depth: usize = 0;
    let mut quoted = false;
    let mut escaped = false;
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => quoted = !quoted,
            b'[' | b'{' if !quoted && depth == MOST_NESTING => return Err(Fault::too_deep(text, place)),
            b'[' | b'{' if !quoted => depth += 1,
            b']' | b'}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// `what` names the kind of file for an error, as in “an Automatarium project”.
pub(super) fn parse<T: DeserializeOwned>(text: &str, what: &str) -> Result<T, Fault> {
    check_nesting(text)?;
    serde_json::from_str(text).map_err(|error| {
        let cause = error.to_string();
        let cause = match error.classify() {
            serde_json::error::Category::Eof => "the JSON is cut off here".to_owned(),
            _ => format!("not {what}: {}", cause.rsplit_once(" at line").map_or(&*cause, |(before, _)| before)),
        };
        Fault::at(error.line(), error.column(), cause)
    })
}
