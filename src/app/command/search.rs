//! Finding commands by what people type: part of a name, another book's word for it, or a near miss.

use super::table::{ENTRIES, MenuEntry};

/// A phrase in the names of commands, and the other words for it.
const OTHER_WORDS: &[(&str, &str)] = &[
    ("regular expression", "regex regexp"),
    ("from a regular expression", "regex to nfa, re to nfa"),
    ("state elimination", "nfa to regex, dfa to regex, regular expression, gnfa"),
    ("thompson", "regex to nfa, regular expression"),
    ("convert to dfa", "determinize determinise deterministic, nfa to dfa, subset construction, powerset"),
    ("subset construction", "determinize determinise, nfa to dfa, powerset"),
    ("minimize", "minimise minimal reduce simplify"),
    ("minimization", "minimise minimisation minimize"),
    ("pairs", "table filling, myhill nerode, distinguishable"),
    ("accepting", "final end terminal"),
    ("start state", "initial"),
    ("dead state", "trap sink error garbage total"),
    ("trim", "unreachable useless dead trap"),
    ("ε", "epsilon lambda λ empty null"),
    ("edge", "transition arrow arc"),
    ("loop", "self transition"),
    ("a state", "node circle new"),
    ("note", "text comment"),
    ("yourself", "practice practise exercise quiz"),
    ("draw a machine", "practice practise exercise quiz homework"),
    ("step by step", "steps worked explain"),
    ("run a word", "simulate input string test trace"),
    ("pump", "pumping lemma"),
    ("equivalent", "equal same compare"),
    ("included", "subset contained"),
    ("intersection", "and product"),
    ("complement", "not negate"),
    ("star", "kleene closure iteration"),
    ("reverse", "flip mirror invert"),
    ("grammar", "productions rules right-linear"),
    ("layout", "arrange automatic"),
    ("export", "image picture figure png svg pdf latex tikz"),
    ("present", "slideshow fullscreen"),
    ("mark a", "grade grading homework class moodle canvas"),
    ("delete", "remove erase"),
    ("colour", "color"),
    ("gestures", "help shortcuts"),
    ("quit", "exit"),
];

/// How well a command fits what was typed, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    Beginning,
    OtherPhrase,
    InName,
    OtherWords,
    Description,
    NearMiss,
}

/// Where in the menus the command stands.
pub(in crate::app) fn menu_path(entry: &MenuEntry) -> String {
    match entry.submenu {
        Some(submenu) => format!("{:?} › {submenu}", entry.menu),
        None => format!("{:?}", entry.menu),
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', ',', '…', '?']).filter(|word| !word.is_empty())
}

/// Whether at most one letter is wrong, missing, added or swapped with the next, in the beginning of the word.
fn nearly_begins(word: &str, typed: &str) -> bool {
    const SHORTEST: usize = 4;
    let word: Vec<char> = word.chars().collect();
    let typed: Vec<char> = typed.chars().collect();
    let same = word.iter().zip(&typed).take_while(|(a, b)| a == b).count();
    if same == typed.len() {
        return true;
    }
    let goes_on = |in_word: usize, in_typed: usize| match (word.get(same + in_word..), typed.get(same + in_typed..)) {
        (Some(word), Some(typed)) => word.starts_with(typed),
        _ => false,
    };
    let is_swap = word.get(same) == typed.get(same + 1) && word.get(same + 1) == typed.get(same) && goes_on(2, 2);
    typed.len() >= SHORTEST && (goes_on(1, 1) || goes_on(1, 0) || goes_on(0, 1) || is_swap)
}

fn fit(entry: &MenuEntry, query: &str) -> Option<Fit> {
    let name = entry.name.to_lowercase();
    let placed = format!("{name} {}", entry.submenu.unwrap_or_default().to_lowercase());
    let spaced = format!(" {} ", placed.replace([',', '…', '?', '-', '\''], " "));
    let has_phrase = |phrase: &str| spaced.contains(&format!(" {phrase} "));
    let others = OTHER_WORDS.iter().filter(|(phrase, _)| has_phrase(phrase)).map(|(_, others)| *others);
    let others = others.chain([entry.other_words]).collect::<Vec<_>>().join(", ");
    let named = format!("{name} {others}");
    let described = format!("{named} {} {}", menu_path(entry), entry.about).to_lowercase();
    let has_words = |text: &str| words(query).all(|typed| words(text).any(|word| word.starts_with(typed)));
    let fits = [
        (Fit::Exact, name.trim_end_matches(['…', '?']) == query || (!query.is_empty() && entry.other_words == query)),
        (Fit::Beginning, name.starts_with(query)),
        (Fit::OtherPhrase, others.split(", ").any(|phrase| phrase.starts_with(query))),
        (Fit::InName, words(query).all(|typed| name.contains(typed))),
        (Fit::OtherWords, has_words(&named)),
        (Fit::Description, has_words(&described)),
        (Fit::NearMiss, words(query).all(|typed| words(&named).any(|word| nearly_begins(word, typed)))),
    ];
    fits.into_iter().find(|&(_, holds)| holds).map(|(fit, _)| fit)
}

/// The commands that fit, the best first. Near misses are left out if anything fits better.
pub(in crate::app) fn find(query: &str) -> Vec<&'static MenuEntry> {
    let query = query.trim().to_lowercase();
    let mut found: Vec<_> = ENTRIES.iter().filter_map(|entry| Some((fit(entry, &query)?, entry))).collect();
    found.sort_by_key(|&(fit, _)| fit);
    if found.first().is_some_and(|&(fit, _)| fit < Fit::NearMiss) {
        found.retain(|&(fit, _)| fit < Fit::NearMiss);
    }
    found.into_iter().map(|(_, entry)| entry).collect()
}
