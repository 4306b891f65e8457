//! Labels that have a meaning, but perhaps not their author's; and what that person could have meant.

use super::list::{alternatives_of, items, leading_quote, normalized};
use super::write::spell;
use super::{Alternative, parse};
use crate::notation::Symbols;
use crate::notation::signs::{ARROWS, Sign, is_borrowed};
use crate::text::lone_char;

/// The more serious come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DoubtKind {
    Expression,
    Output,
    TakenForEpsilon,
    LikeASign,
    Wildcard,
    Sequence,
    /// Quoted on purpose, or by the migration of an old file.
    QuotedSequence,
}

impl DoubtKind {
    /// What to say after the label.
    pub(crate) fn remark(self) -> &'static str {
        match self {
            Self::Expression => "looks like a regular expression, but its star or other signs are read as symbols",
            Self::Output => "looks like an output or a stack operation, but is read as plain symbols",
            Self::TakenForEpsilon => "is read as an empty move; for the symbol, put it in quotation marks",
            Self::LikeASign => "is read as a symbol, though it looks like ε or ∅",
            Self::Wildcard => "is read as it is spelled, not as all other symbols; for those, write Σ-{a,b}",
            Self::Sequence | Self::QuotedSequence => "reads its characters one after another",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Doubt {
    pub(crate) kind: DoubtKind,
    /// The whole label as it could have been meant.
    pub(crate) repair: Option<String>,
    /// Whether it reads like the name of one symbol.
    pub(crate) like_a_name: bool,
}

fn is_expression(text: &str) -> bool {
    let ends_operand = |c: char| c.is_alphanumeric() || c == ')' || c == '}';
    let pairs = || text.chars().zip(text.chars().skip(1));
    let repeats = |sign: char| Sign::of_char(sign) == Some(Sign::Star) || sign == '⁺';
    let has_star =
        pairs().any(|(before, sign)| (ends_operand(before) || before == '^') && repeats(sign)) || text.contains("^{*}");
    // `coin?` and `c++` are names, and `a?` is as likely one.
    let has_plus_or_option = pairs().any(|(before, sign)| matches!(before, ')' | '^') && matches!(sign, '+' | '?'))
        || text.strip_suffix('+').and_then(lone_char).is_some_and(char::is_alphanumeric);
    let has_grouped_union =
        text.contains('(') && text.contains(['|', '+', '∪']) && text.contains(char::is_alphanumeric);
    has_star || has_plus_or_option || has_grouped_union
}

/// `a/1`, `a:x` or `a → b`, as a transducer or a pushdown automaton has it.
fn is_output(text: &str) -> bool {
    let has_arrow = ARROWS.iter().any(|arrow| text.contains(arrow));
    let has_colon =
        text.split_once(':').is_some_and(|(input, output)| lone_char(input).is_some() && !output.is_empty());
    (has_arrow || text.contains('/') || has_colon) && text.contains(char::is_alphanumeric)
}

/// `ab`, `a b`, `a;b` and `0/1` may be lists. `aa` and `send` are not.
fn as_list(text: &str) -> Option<String> {
    let separated: Vec<&str> = text.split([' ', ';', '/', '.']).filter(|piece| !piece.is_empty()).collect();
    let pieces: Vec<&str> = if separated.len() > 1 { separated } else { Symbols::Characters.split(text).collect() };
    let is_symbol = |piece: &&str| lone_char(piece).is_some_and(|c| c.is_alphanumeric() || text.contains(' '));
    let is_listed = pieces.is_sorted_by(|a, b| a < b) || (pieces.len() == 2 && pieces[0] != pieces[1]);
    let is_spaced = pieces.concat() != text;
    (pieces.iter().all(is_symbol) && (is_listed || is_spaced)).then(|| pieces.join(", "))
}

/// The doubt about one alternative, and that alternative as it could have been meant.
fn of_alternative(text: &str, symbols: Symbols) -> Option<(DoubtKind, Option<String>)> {
    let read = parse(text, symbols).ok()?;
    if let Some(c) = lone_char(text) {
        return match Sign::of_char(c) {
            Some(Sign::EmptyWord) if is_borrowed(c) => Some((DoubtKind::TakenForEpsilon, Some("ε".into()))),
            Some(Sign::EmptySet) if is_borrowed(c) => Some((DoubtKind::LikeASign, None)),
            _ if c == '€' => Some((DoubtKind::LikeASign, Some("ε".into()))),
            _ => None,
        };
    }
    let [Alternative::Sequence(sequence)] = &read[..] else { return None };
    let is_sequence = symbols == Symbols::Characters && sequence.len() > 1;
    if let Some((inside, _)) = leading_quote(text) {
        let is_other_unquoted = parse(&inside, symbols).is_ok_and(|other| other != read);
        let unquoted = is_other_unquoted.then_some(inside);
        return is_sequence.then_some((DoubtKind::QuotedSequence, unquoted));
    }
    if is_expression(text) {
        Some((DoubtKind::Expression, None))
    } else if is_output(text) {
        Some((DoubtKind::Output, as_list(text)))
    } else if ["other", "others", "otherwise", "else", "any"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
        Some((DoubtKind::Wildcard, text.eq_ignore_ascii_case("any").then(|| "Σ".into())))
    } else {
        is_sequence.then(|| (DoubtKind::Sequence, as_list(text)))
    }
}

pub(crate) fn doubt(text: &str, symbols: Symbols) -> Option<Doubt> {
    let text = normalized(text.trim());
    let pieces: Vec<&str> = items(&text).into_iter().flat_map(|item| alternatives_of(item, symbols)).collect();
    let doubts: Vec<_> = pieces.iter().map(|piece| of_alternative(piece, symbols)).collect();
    let kind = doubts.iter().flatten().map(|&(kind, _)| kind).min()?;
    let own = parse(&text, symbols).ok()?;
    let repaired = pieces.iter().zip(&doubts).map(|(piece, doubt)| match doubt {
        Some((_, Some(repair))) => repair.as_str(),
        _ => piece,
    });
    let repair = repaired.collect::<Vec<_>>().join(", ");
    let is_offered = doubts.iter().flatten().any(|(_, repair)| repair.is_some()) && parse(&repair, symbols).is_ok();
    let is_name = |c: char| c.is_alphanumeric() || " ,_-!".contains(c);
    let like_a_name = kind == DoubtKind::Sequence && spell(&own, symbols).chars().all(is_name);
    Some(Doubt { kind, repair: is_offered.then_some(repair), like_a_name })
}
