use crate::automaton::{Alphabet, Symbol, Symbols};
use crate::notation::word::test_line;

fn over(symbols: &[&str]) -> Alphabet {
    Alphabet::new(symbols.iter().copied(), Symbols::Characters)
}

#[test]
fn a_word_is_read_as_its_alphabet_allows() {
    let (letters, names) = (over(&["a", "e", "p", "s"]), over(&["coin in", "push"]));
    for text in ["", "ε", "𝜀", "Λ", "lambda", "\\varepsilon", "\"\""] {
        assert!(letters.split(text).is_empty() && names.split(text).is_empty(), "{text}");
    }
    assert_eq!(letters.split("eps"), ["e", "p", "s"]);
    assert_eq!(letters.split("𝑎𝑝"), ["a", "p"]);
    assert_eq!(letters.split("a p"), ["a", " ", "p"]);
    for text in ["coin in push", "\"coin in\" push", "\"coin in\"  \"push\""] {
        assert_eq!(names.split(text), ["coin in", "push"]);
    }
    assert_eq!(names.split("push, push,push"), ["push"; 3]);
}

#[test]
fn a_printed_word_reads_back() {
    let alphabets = [
        over(&["a", " ", "\n", "ε", "\\"]),
        over(&["\"", "a", "λ"]),
        over(&["a", "a b", "b", "\"a\"", " ", "eps", "a,"]),
    ];
    for seed in 0..600 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let alphabet = rng.choice(&alphabets).unwrap();
        let word: Vec<_> = (0..rng.usize(..4)).map(|_| rng.choice(alphabet.all()).unwrap()).collect();
        let printed = crate::text::printable(&alphabet.spell(&word));
        assert_eq!(alphabet.parse(&printed), word, "{printed}");
    }
}

#[test]
fn a_word_between_two_kinds_of_symbol_means_the_same_to_both() {
    let (characters, named) = (over(&["a", "b"]), over(&["ab"]));
    for (word, text, symbols) in
        [(&[1][..], "\"ab\"", &["ab"][..]), (&[0, 2], "\"a\" \"b\"", &["a", "b"]), (&[0], "a", &["a"])]
    {
        let word: Vec<_> = word.iter().copied().map(Symbol::new).collect();
        assert_eq!(characters.spell_for_both(&named, &word), text);
        assert!(characters.split(text) == symbols && named.split(text) == symbols);
    }
}

#[test]
fn a_symbol_named_accept_is_no_verdict() {
    let (socket, letters) = (over(&["listen", "accept"]), over(&["a", "b"]));
    assert_eq!(test_line("listen accept", &socket), ("listen accept", None));
    assert_eq!(test_line("listen accept reject", &socket), ("listen accept", Some(false)));
    assert_eq!(test_line("accept\tlisten accept", &socket), ("listen accept", Some(true)));
    assert_eq!(test_line("ab, Accepted", &letters), ("ab", Some(true)));
    assert_eq!(test_line("reject\t", &letters), ("", Some(false)));
}
