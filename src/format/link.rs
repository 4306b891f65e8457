//! A machine in the fragment of an address: `statecraft.html#machine=…`.
//!
//! The value is a line with the title and then the RON text, compressed with zlib, in base64 for URLs.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::{Fault, native};
use crate::diagram::Diagram;
use crate::text::printable;

const MARK: &str = "#machine=";
const MOST_CHARACTERS: usize = 100_000;
const MOST_UNPACKED: usize = 2 << 20;
const TOO_LARGE: &str = "passes the limit of 100,000 characters, or 2 MB unpacked; send a file instead";

/// What a link holds.
pub(crate) struct Contents {
    pub(crate) title: String,
    pub(crate) ron: String,
}

/// An address has no white space before its fragment, which tells it from a file that quotes one.
pub(crate) fn recognises(text: &str) -> bool {
    text.split_whitespace().next().is_some_and(|address| address.contains(MARK))
}

pub(crate) fn write(address: &str, title: &str, diagram: &Diagram) -> Result<String, Fault> {
    const BEST: u8 = 9;
    let text = format!("{}\n{}", printable(title), native::write(diagram));
    let value = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), BEST));
    if text.len() > MOST_UNPACKED || value.len() > MOST_CHARACTERS {
        return Err(Fault::new(format!("a link to this machine {TOO_LARGE}")));
    }
    let page = address.trim().split('#').next().unwrap_or_default().replace(' ', "%20");
    Ok(format!("{page}{MARK}{value}"))
}

pub(crate) fn read(link: &str) -> Result<Contents, Fault> {
    let damaged = || Fault::new("the link is damaged or cut short; copy the whole of it again");
    let too_large = || Fault::new(format!("the link {TOO_LARGE}"));
    let (_, value) = link.split_once(MARK).ok_or_else(|| Fault::new("the link holds no machine"))?;
    // Mail programs break long lines, and a sentence may go on after the link.
    let is_base64 = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let mut value: String = value.chars().filter(|c| !matches!(c, '\r' | '\n')).take_while(is_base64).collect();
    if value.len() > MOST_CHARACTERS {
        return Err(too_large());
    }
    // With a word from the next line the length may be any. What follows the compressed data is ignored.
    value.extend(std::iter::repeat_n('A', value.len().next_multiple_of(4) - value.len()));
    let packed = URL_SAFE_NO_PAD.decode(value).map_err(|_| damaged())?;
    let bytes = decompress_to_vec_zlib_with_limit(&packed, MOST_UNPACKED)
        .map_err(|error| if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged() })?;
    let text = String::from_utf8(bytes).map_err(|_| damaged())?;
    let (title, ron) = text.split_once('\n').filter(|(_, ron)| native::recognises(ron)).ok_or_else(damaged)?;
    Ok(Contents { title: printable(title), ron: ron.to_owned() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{self, Reading};

    #[test]
    fn a_word_on_the_next_line_does_no_harm() {
        for word in ["R", "Re", "Reg", "Regards"] {
            assert_eq!(read(&format!("{}\n{word}", link())).unwrap().ron, read(&link()).unwrap().ron);
        }
    }

    fn link() -> String {
        let ron = include_bytes!("../../tests/fixtures/version-2.ron");
        let diagram = format::read(ron, Reading::default()).unwrap().machine.into_diagram();
        write("https://example.org/my course/statecraft.html#old", "Week\n1", &diagram).unwrap()
    }

    fn cause(link: &str) -> String {
        format::read(link.as_bytes(), Reading::default()).unwrap_err().to_string()
    }

    #[test]
    fn a_link_holds_the_whole_diagram_also_after_a_mail_program() {
        let link = link();
        assert!(link.starts_with("https://example.org/my%20course/statecraft.html#machine="));
        let contents = read(&link).unwrap();
        let opened = format::read(link.as_bytes(), Reading::default()).unwrap();
        assert!(!opened.native && contents.title.starts_with("Week"));
        assert_eq!(native::write(&opened.machine.into_diagram()), contents.ron);
        let (first, second) = link.split_at(76);
        assert_eq!(read(&format!("<{first}\r\n{second}>.")).unwrap().ron, contents.ron);
    }

    #[test]
    fn a_link_of_the_first_release_opens() {
        let opened = format::read(include_bytes!("../../tests/fixtures/link.txt"), Reading::default()).unwrap();
        let nfa = opened.machine.into_diagram().automaton();
        assert!(nfa.accepts("ba") && !nfa.accepts("ab"));
    }

    #[test]
    fn a_link_that_is_cut_or_changed_anywhere_is_refused() {
        let link = link();
        for end in link.find(MARK).unwrap() + MARK.len()..link.len() {
            assert!(cause(&link[..end]).contains("damaged or cut short"), "{end}");
        }
        let mut changed = link.into_bytes();
        changed[150] = if changed[150] == b'A' { b'B' } else { b'A' };
        assert!(cause(std::str::from_utf8(&changed).unwrap()).contains("damaged"));
    }

    #[test]
    fn a_huge_link_is_refused_before_it_is_unpacked() {
        let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 2 * MOST_UNPACKED], 1);
        for value in [URL_SAFE_NO_PAD.encode(bomb), "A".repeat(MOST_CHARACTERS + 4)] {
            assert!(cause(&format!("{MARK}{value}")).contains("passes the limit"));
        }
    }
}
