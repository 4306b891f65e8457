//! Text that is not Unicode, or that passed through a program which took it for something else.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};

/// The signs of a course that old code pages have.
const SIGNS: [char; 7] = ['→', '←', 'ε', 'λ', 'δ', 'Σ', 'Φ'];

/// How many signs of a course stand apart in the bytes when they are read so, and how many other letters there are.
fn signs_and_others(bytes: &[u8], encoding: &'static Encoding) -> (usize, usize) {
    let text: Vec<char> = encoding.decode_without_bom_handling(bytes).0.chars().collect();
    let is_apart = |place: usize| {
        let neighbours = [place.checked_sub(1), Some(place + 1)].into_iter().filter_map(|place| text.get(place?));
        matches!(text[place], '→' | '←') || neighbours.into_iter().all(|c| c.is_ascii() && !c.is_ascii_alphabetic())
    };
    let signs = (0..text.len()).filter(|&place| SIGNS.contains(&text[place]) && is_apart(place)).count();
    (signs, text.iter().filter(|c| !c.is_ascii()).count() - signs)
}

/// The likeliest code page. A table has too few letters for statistics alone, so its own signs count first.
pub(super) fn detect(bytes: &[u8]) -> &'static Encoding {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(64);
    let sample = &bytes[first..bytes.len().min(first + (1 << 16))];
    // Ø, dashes and quotation marks, with no other letter beside them.
    let is_western_sign = |byte: &u8| matches!(byte, 0xd8 | 0xf8 | 0x91..=0x97);
    if sample.split(u8::is_ascii).all(|run| run.len() < 2 && run.iter().all(is_western_sign)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, first + sample.len() == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    let evidence = |encoding: &'static Encoding| {
        let (signs, others) = signs_and_others(sample, encoding);
        // One byte is a Greek letter by chance too easily, so only ε or λ counts, where there is nothing else.
        let is_plainly_greek = others == 0 && sample.iter().any(|byte| matches!(byte, 0xe5 | 0xeb));
        if encoding == WINDOWS_1253 && !is_plainly_greek { 0 } else { signs }
    };
    let (mut best, mut most_signs) = (guess, signs_and_others(sample, guess).0);
    for candidate in [GBK, EUC_KR, SHIFT_JIS, BIG5, EUC_JP, WINDOWS_1253] {
        let signs = evidence(candidate);
        if signs > most_signs {
            (best, most_signs) = (candidate, signs);
        }
    }
    best
}

/// Our signs as they look once their UTF-8 is taken for Windows-1252, or for the console's code page 437, 850, 852 or 866.
const GARBLED: [(&str, [&str; 5]); 7] = [
    ("→", ["â†’", "ΓåÆ", "ÔåÆ", "Ôćĺ", "тЖТ"]),
    ("∅", ["âˆ…", "Γêà", "Ôêà", "Ôłů", "тИЕ"]),
    ("ε", ["Îµ", "╬╡", "╬Á", "╬Á", "╬╡"]),
    ("λ", ["Î»", "╬╗", "╬╗", "╬╗", "╬╗"]),
    ("Σ", ["Î£", "╬ú", "╬ú", "╬ú", "╬г"]),
    ("δ", ["Î´", "╬┤", "╬┤", "╬┤", "╬┤"]),
    ("", ["ï»¿", "∩╗┐", "´╗┐", "´╗┐", "я╗┐"]),
];

pub(super) const GARBLING: &str = "Signs such as → and ε were garbled by a change of encoding, as Windows PowerShell's > \
    and | do, and were restored. Other accented letters may still be wrong; -o writes a file safely.";

pub(super) const LOST_LETTERS: &str = "The symbol ? may be ε or another letter that Windows PowerShell's > or | lost; \
    -o writes a file safely.";

/// The text with garbled signs restored, if it has any.
pub(super) fn ungarbled(text: &str) -> Option<String> {
    let head = &text[..text.floor_char_boundary(1 << 16)];
    let is_garbled = !head.is_ascii()
        && !head.contains('→')
        && GARBLED.iter().flat_map(|(_, forms)| forms).any(|form| head.contains(form));
    if !is_garbled {
        return None;
    }
    let mut restored = text.to_owned();
    for (sign, forms) in GARBLED {
        for form in forms {
            restored = restored.replace(form, sign);
        }
    }
    Some(restored)
}
