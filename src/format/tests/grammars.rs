//! Regular grammars, read in people's spellings and written so that they read back.

use std::collections::BTreeSet;

use super::*;
use crate::automaton::grammar::from_nfa;
use crate::format::grammar::GrammarFormat;

const JFLAP_8_GRAMMAR: &str = include_str!("../../../fuzz/seeds/structured/grammar-8.jflap");

/// A JFLAP 7 file of productions such as `S:aS`.
fn jflap_grammar(productions: &[&str]) -> String {
    let element = |production: &&str| {
        let (left, right) = production.split_once(':').unwrap();
        format!("<production><left>{left}</left><right>{right}</right></production>\n")
    };
    format!("<structure><type>grammar</type>\n{}</structure>", productions.iter().map(element).collect::<String>())
}

/// The grammar has the language of the expression. `remark` is in its remarks, or if empty there are none.
#[track_caller]
fn check(text: &str, expression: &str, remark: &str) {
    let file = opened(text);
    check_language(&file, file.machine.state_count(), expression);
    let remarks = file.notices[1..].join(" ");
    assert_eq!(file.form, Form::Grammar, "{text}");
    assert!(remarks.contains(remark) && remarks.is_empty() == remark.is_empty(), "{text}: {remarks}");
}

#[test]
fn a_spelling_with_one_meaning_is_read_without_a_remark() {
    for text in [
        "S -> aS | b",
        "S→aS|b\r\n",
        "S => a S\nS => b",
        "S --> aS\n   | b",
        "S -> aS |\n b",
        "S -> aS, S -> b",
        "S -> aS; S -> bT; T -> ε;",
        "1. S -> aS\n2. S -> bT\n3. T -> epsilon",
        "- S ⟶ aS ∣ bλ",
        "# Question 2\nS -> aS | b // the last",
        "```text\nS -> aS | b\n```",
        "<word> ::= 'a' <word> | \"b\"",
        "<a word> ::= a<a word> | b",
        "q0 -> a q0 | b q1\nq1 -> λ",
        "S -> aS' | b\nS' -> aS' | b",
        "S_0 -> aS_{0} | bS₁\nS₁ -> \"\"",
        "𝑆 → 𝑎𝑆 | 𝑏",
        "S &\\to aS \\mid bT \\\\\nT &\\rightarrow \\varepsilon",
        "G = (V, T, P, A)\nV = {A, T}\nP = {T -> ε, A -> aA | bT}",
        "G = ({S}, {a, b}, {S -> aS, S -> b}, S)",
        "P = {\n  B -> ε,\n  A -> aA | bB\n}\nThe start symbol is A.",
        "Start -> a Start | b | c Never\nNever -> ∅",
        "S = aS | b",
        "S: aS | b",
        "S -> Ab\nA -> Aa | ε",
        JFLAP_8_GRAMMAR,
        &jflap_grammar(&["X:aX", "X:bY", "Y:"]),
    ] {
        check(text, "a*b", "");
    }
    check("S -> aA | bB\nA -> aA | bS\nB -> a | b", "(a+b)*b(a|b)", "");
    check("S -> S0 | S1 | 1", "1(0|1)*", "");
    check("S -> \"send\" T | ε\nT -> \"ack\" S", "(\"send\" \"ack\")*", "");
}

#[test]
fn every_guess_is_said() {
    for (text, expression, remark) in [
        ("S -> aS / b", "a*b", "“/” was read as “or”"),
        ("S -> aS, b", "a*b", "“,” was read as “or”"),
        ("S -> aS | b.", "a*b", "full stop"),
        ("S -> aS | ", "a*", "blank alternative on line 1"),
        ("S -> aS | ∈", "a*", "“∈” was read as the empty word"),
        ("S -> aS | e", "a*e", "“e” was read as a terminal"),
        ("S -> aS | ^", "a*\"^\"", "read as terminals: “^”"),
        ("S -> a*b", "a\"*\"b", "read as terminals: “*”"),
        ("S -> aB | b", "b", "derive nothing: “B”"),
        ("q0 -> a q1 | b", "b", "derive nothing: “q1”"),
        ("S -> go S | stop", "(go)*stop", "“stop” was read letter by letter"),
        ("A -> b\nS -> aA", "ab", "S was taken for the start"),
        ("A -> aS\nS -> b", "ab", "A was taken for the start"),
        ("A -> aAB | b\nAB -> b", "ab|b", "“AB” was read as the name of one variable"),
        ("Here is my answer\nS -> aS | b", "a*b", "left out: 1"),
        (&jflap_grammar(&["S:aS | λ"]), "a*", "as a course means them"),
    ] {
        check(text, expression, remark);
    }
}

#[test]
fn a_grammar_that_is_not_regular_is_refused_by_its_production() {
    for (text, cause) in [
        ("S -> a\nS -> aSb | ε", "line 2: this grammar is neither right- nor left-linear"),
        ("S -> aSb | ε", "“S -> aSb” has terminals on both sides"),
        ("S -> SS | a", "“S -> SS” has more than one variable"),
        ("S -> aA | ε\nA -> Sb", "“S -> aA” ends with its variable, but “A -> Sb” begins"),
        ("S -> aS | b\naS -> b", "line 2: the left side of “aS -> b”"),
        ("S -> aS | b\na S -> b", "line 2: the left side of “a S -> b”"),
        ("S -> (a|b)S | ε", "alternatives in brackets"),
        ("S -> 0 | 1 | ... | 9", "write each alternative out"),
        ("S -> aT T -> b", "second arrow"),
        ("S -> \"aS | b", "never closed"),
        (&jflap_grammar(&["S:a", "S:ABc"]), "line 3, column 1: this grammar is neither"),
        (&jflap_grammar(&["S:a", "aS:b"]), "the left side of “aS -> b”"),
        (&jflap_grammar(&[]), "no production"),
    ] {
        assert!(refusal(text).contains(cause), "{text}: {}", refusal(text));
    }
}

/// The words of at most five letters that a linear grammar derives, by trying every derivation.
fn derived(productions: &[(char, String)]) -> BTreeSet<String> {
    let mut seen = BTreeSet::new();
    let mut open = vec!["S".to_owned()];
    while let Some(form) = open.pop() {
        if form.matches(char::is_lowercase).count() <= 5 && seen.insert(form.clone()) {
            open.extend(productions.iter().map(|(variable, body)| form.replacen(*variable, body, 1)));
        }
    }
    seen.into_iter().filter(|form| !form.contains(char::is_uppercase)).collect()
}

#[test]
fn a_grammars_machine_accepts_what_it_derives() {
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut productions = Vec::new();
        for place in 0..rng.usize(1..8) {
            let word = rng.choice(["", "", "a", "b", "ab", "bba"]).unwrap();
            let next = rng.choice(["", "S", "F", "I"]).unwrap();
            let body = if seed % 2 == 0 { [word, next] } else { [next, word] };
            productions.push((if place == 0 { 'S' } else { rng.choice(['S', 'F', 'I']).unwrap() }, body.concat()));
        }
        let text: String = productions.iter().map(|(variable, body)| format!("{variable} -> {body}\n")).collect();
        let nfa = opened(&text).machine.meaning().nfa;
        let accepted: BTreeSet<String> =
            naive::words("ab", 5).into_iter().filter(|word| naive::accepts(&nfa, word)).collect();
        assert_eq!(accepted, derived(&productions), "{text}");
    }
}

#[test]
fn a_written_grammar_comes_back_with_the_same_language() {
    let budget = &Budget::default();
    let mut written_for_jflap = 0;
    for seed in 0..400 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut nfa = awkward_machine(&mut rng, seed);
        match seed % 12 {
            0 => nfa = naive::random(&mut rng, 90),
            3 | 4 => nfa.names = Names::listed(nfa.states().map(|_| rng.char('Q'..='U').into()).collect()),
            _ => {}
        }
        let grammar = from_nfa(&nfa, budget).unwrap().grammar;
        let text = GrammarFormat::Text.write(&grammar).unwrap();
        let xml = GrammarFormat::Jflap.write(&grammar).ok();
        written_for_jflap += usize::from(xml.is_some());
        for (bytes, _) in std::iter::once(text).chain(xml) {
            let file = opened(std::str::from_utf8(&bytes).unwrap());
            let difference = file.machine.meaning().nfa.distinguishing_word(&nfa, budget);
            assert_eq!(difference, Ok(None), "seed {seed}:\n{grammar}");
            assert!(file.notices[1..].iter().all(|notice| notice.starts_with("No state")), "{:?}", file.notices);
        }
    }
    assert!(written_for_jflap > 200);
}

#[test]
fn a_grammar_is_printed_as_in_a_book() {
    let printed = |text: &str| from_nfa(&opened(text).machine.meaning().nfa, &Budget::default()).unwrap().grammar;
    for text in ["S -> aS | b\n", "A -> 0A | 1B | λ\nB -> A\n", "S -> \"A\" S | \"go\"\n", "S -> S\n"] {
        assert_eq!(printed(text).to_string(), text);
    }
    assert_eq!(printed(",a\n->p,q\n->*q,q\n").to_string(), "S -> A | B\nA -> aB\nB -> aB | ε\n");
}
