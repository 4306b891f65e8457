//! From bytes to text, however they were saved.

use std::borrow::Cow;
use std::str::Utf8Error;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Fault, code_page};

/// UTF-16 without a byte-order mark shows in the zeros of its ASCII characters.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let has_high_bytes_at = |high: usize| zeros(high) * 4 > head.len() && zeros(1 - high) * 16 < head.len();
    if has_high_bytes_at(1) {
        Some(UTF_16LE)
    } else if has_high_bytes_at(0) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// The encoding that an XML declaration names, unless that is a form of Unicode.
fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let (_, rest) = head.strip_prefix("<?xml")?.split("?>").next()?.split_once("encoding")?;
    Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// The text, and a notice if its encoding had to be guessed.
pub(crate) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<String>), Fault> {
    let head = &bytes[..bytes.len().min(4096)];
    let (marked, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark_length)) => (Some(encoding), &bytes[mark_length..]),
        None => (unmarked_utf16(head), bytes),
    };
    let damaged = |error: Utf8Error, cause: &str| {
        Fault::at_byte(&String::from_utf8_lossy(&body[..error.valid_up_to()]), error.valid_up_to(), cause)
    };
    let (mut text, guess) = match (marked, std::str::from_utf8(body)) {
        (Some(encoding), Err(error)) if encoding == UTF_8 => {
            return Err(damaged(error, "the file is marked as UTF-8 but is cut off or damaged here"));
        }
        (Some(encoding), _) => {
            let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(body) else {
                let name = encoding.name();
                return Err(Fault::new(format!("the file is marked as {name} but is cut off, damaged or binary")));
            };
            (text, None)
        }
        (None, Ok(text)) => (text.into(), None),
        (None, Err(error)) if error.error_len().is_none() && !body[..error.valid_up_to()].is_ascii() => {
            return Err(damaged(error, "the file is cut off in the middle of its last character"));
        }
        (None, Err(_)) => match declared(head) {
            Some(encoding) => (encoding.decode_without_bom_handling(body).0, None),
            None => {
                let encoding = code_page::detect(body);
                let name = encoding.name();
                let guess =
                    format!("The file is not Unicode, so it was read as {name}. If that is wrong, save it as UTF-8.");
                (encoding.decode_without_bom_handling(body).0, Some(guess))
            }
        },
    };
    let beginning = &text.as_bytes()[..text.len().min(4096)];
    let controls = beginning.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    if beginning.contains(&0) || controls * 16 > beginning.len() {
        return Err(Fault::new("this is a binary file, not a text file with an automaton in it"));
    }
    if beginning.contains(&b'\r') && !beginning.contains(&b'\n') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    Ok((text, guess))
}
