use crate::automaton::regex::{self, Plus, Written};
use crate::automaton::{Alphabet, Budget, Builder, Nfa, Symbols};

fn written(text: &str) -> Written {
    Written::read(text, Plus::Repetition, &Alphabet::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn machine(text: &str) -> Nfa {
    written(text).to_nfa(&Budget::default()).unwrap()
}

fn remarks(text: &str) -> String {
    written(text).remarks.into_iter().map(|remark| remark.text).collect()
}

/// `plain` uses only brackets, bars, stars and escapes.
#[track_caller]
fn check(text: &str, plain: &str) {
    assert_eq!(machine(text).distinguishing_word(&machine(plain), &Budget::default()), Ok(None), "{text}");
}

#[test]
fn a_spelling_with_one_meaning_is_read_so_without_a_remark() {
    let kinds: [(&str, &[&str]); 12] = [
        (
            "(0|1)*",
            &[
                "(0|1)^*",
                "(0|1)^{*}",
                "(0 U 1)∗",
                "(0∨1)⋆",
                "(0∣1)★",
                "{0,1}*",
                "{0, 1}^*",
                "(0 or 1)*",
                "（０｜１）＊",
                "[0,  1]*",
                r"$(0 \cup 1)^\ast$",
                r"\{0,1\}^*",
                r"\(\left(0 \mid 1\right)^{\star}\)",
                r"$$(\mathtt{0}\,|\,\mathtt{1})^*$$",
                "(?:0|1)*",
                "(?P<bit>[01])*",
                "^[01]*$",
                "(𝟎|𝟏)\u{200b}*",
                "{0,1}^{0,}",
            ],
        ),
        ("aa*b", &["a^+b", "a^{+}b", "a⁺b", "a{1,}b", r"a^{\geq 1} \cdot b", "a∘a*◦b", r"a \circ a^* b"]),
        ("aab", &["a²b", "a^2b", "a^{2}b", "a^(2)b", "a{2}b", r"$\texttt{a}^2 b$"]),
        ("aaaaaaaaaaaa", &["a^12", "a¹²", "a{12}", "(a^3)^4"]),
        ("aa|aaa", &["a{2,3}", "a{2, 3}", "{aa, aaa}"]),
        (
            "()|a",
            &[
                "a|eps",
                "a|epsilon",
                "a|𝜀",
                "a|Λ",
                "a|ɛ",
                r"a|\varepsilon",
                r"a \cup \lambda",
                "a{,1}",
                "a{0,1}",
                "a^?",
                "{ε,a}",
            ],
        ),
        ("a", &["a|∅", "a|Ø", "a|{}", r"a \cup \varnothing", "a|emptyset", "ab^0", "“a”"]),
        ("0|1|2|3|4|5|6|7|8|9", &[r"\d", "[[:digit:]]", r"[\d]", "[0-4, 5-9]"]),
        ("a*|b*", &["a*b* ∩ b*a*", r"a^*b^* \cap b^*a^*", "(a*b*)∖(aa*bb*)", "a*b*⊕a⁺b⁺"]),
        ("(0|1)(0|1)(0|1)", &["{0,1}{3}", "{0,1}^3", "(0|1){3}"]),
        ("(00|11)*", &["{00,11}*", "({00}∪{11})*"]),
        ("steps", &["s t e·p s", "steps"]),
    ];
    for (plain, spellings) in kinds {
        for text in spellings {
            check(text, plain);
            assert_eq!(remarks(text), "", "{text}");
        }
    }
    assert!(machine(r"\w\s\x41\n").accepts("_\tA\n") && !machine(r"\w").accepts("-"));
}

#[test]
fn a_guess_is_said_and_the_other_reading_is_offered() {
    for (text, plain, said, other) in [
        ("(a+b)*", "(aa*b)*", "union", None),
        (".*a", r"\.*a", "Σ", Some("Σ*a")),
        ("(0U1)*", "(0|1)*", "union", Some("(0\"U\"1)*")),
        ("RUN", "R\"U\"N", "union", Some("R|N")),
        ("a|φ", "a", "empty set", Some("a|\"φ\"")),
        ("a|∈", "a|()", "empty word", Some("a|\"∈\"")),
        ("a*&b*", "a*\"&\"b*", "intersection", Some("a*∩b*")),
        ("a* & a", "a", "intersection", Some("a* \"&\" a")),
        ("a*-a", "a*\"-\"a", "difference", Some("a*∖a")),
        ("a* - a", "()|aaa*", "difference", Some("a* \"-\" a")),
        ("~(a)", "()|aaa*", "complement", Some("\"~\"(a)")),
        ("!a", "\"!\"a", "complement", Some("¬a")),
        ("{0,1}*1{0,1}", "(0|1)*1(0|1)", "set", None),
        ("1{0,1}", "1(0|1)", "set", None),
        ("0^21", "001", "braces", None),
        ("[a,b]", "a|b", "commas", None),
        ("Σ*aΣ*|b", "(a|b)*a(a|b)*|b", "{a, b}", None),
        (r"\overline{a^*} \cup b", "a*b(a|b)*", "alphabet", None),
    ] {
        check(text, plain);
        assert!(remarks(text).contains(said), "{text}: {}", remarks(text));
        assert_eq!(written(text).remarks[0].others.first().map(|other| &*other.1), other, "{text}");
    }
    for text in ["α|φ", "(U|D)*", r"a\+b", "\"a.b\"", "[.+]a+", "-?1"] {
        assert_eq!(remarks(text), "", "{text}");
    }
    let declared = Written::read("aUb", Plus::Repetition, &Alphabet::new(["U"], Symbols::Characters)).unwrap();
    assert!(declared.remarks.is_empty() && declared.to_nfa(&Budget::default()).unwrap().accepts("aUb"));
}

#[test]
fn what_is_not_regular_or_not_read_is_refused_by_name() {
    let tower = format!("a{}", "^2".repeat(100_000));
    for (text, cause) in [
        ("a^nb^n", "no number"),
        ("aⁿ", "must be a number"),
        ("(ab)^R", "reversal"),
        ("(ab)^c", "complement"),
        (r"a^\omega", "infinite"),
        (r"(a)\1", "back-reference"),
        ("a(?=b)", "looking ahead"),
        ("(?i)a", "flag"),
        (r"a \shuffle b", "not known"),
        ("a{3,2}", "backwards"),
        ("{a,b", "never closed"),
        ("a{1000}{1000}{1000}", "limit"),
        (&tower, "limit"),
    ] {
        let error = Written::read(text, Plus::Repetition, &Alphabet::default()).unwrap_err();
        assert!(error.cause.to_string().contains(cause), "{cause}: {error}");
    }
}

type Judge = Box<dyn Fn(&str) -> bool>;

/// A random expression, and a naive judge of its words.
fn random(rng: &mut fastrand::Rng, depth: usize) -> (String, Judge) {
    fn repeats(inner: &dyn Fn(&str) -> bool, word: &str, least: usize, most: usize) -> bool {
        let goes_on =
            |cut: usize| inner(&word[..cut]) && repeats(inner, &word[cut..], least.saturating_sub(1), most - 1);
        (least == 0 && word.is_empty()) || (most > 0 && (usize::from(least == 0)..=word.len()).any(goes_on))
    }
    if depth == 0 {
        let text = rng.choice(["a", "b", "ε", "Σ"]).unwrap();
        return (text.into(), Box::new(move |word| word == text || [("ε", 0), ("Σ", 1)].contains(&(text, word.len()))));
    }
    let ((a, is_a), (b, is_b)) = (random(rng, depth - 1), random(rng, depth - 1));
    let (least, more) = (rng.usize(..3), rng.usize(..2));
    match rng.u8(..7) {
        0 => (format!("({a}|{b})"), Box::new(move |word| is_a(word) || is_b(word))),
        1 => (format!("({a}∩{b})"), Box::new(move |word| is_a(word) && is_b(word))),
        2 => (format!("({a}∖{b})"), Box::new(move |word| is_a(word) && !is_b(word))),
        3 => (format!("(¬{a})"), Box::new(move |word| !is_a(word))),
        4 => (
            format!("({a}{b})"),
            Box::new(move |word| (0..=word.len()).any(|cut| is_a(&word[..cut]) && is_b(&word[cut..]))),
        ),
        5 => (format!("({a}{{{least},}})"), Box::new(move |word| repeats(&is_a, word, least, 9))),
        _ => (
            format!("({a}{{{least},{}}})", least + more),
            Box::new(move |word| repeats(&is_a, word, least, least + more)),
        ),
    }
}

#[test]
fn counts_and_boolean_operators_agree_with_a_naive_matcher() {
    let alphabet = Alphabet::new(["a", "b"], Symbols::Characters);
    for seed in 0..300 {
        let (text, accepts) = random(&mut fastrand::Rng::with_seed(seed), 3);
        let read = |text: &str| Written::read(text, Plus::Repetition, &alphabet).unwrap();
        for nfa in
            [read(&text), read(&read(&text).print(usize::MAX))].map(|read| read.to_nfa(&Budget::default()).unwrap())
        {
            for number in 1..32u32 {
                let word = format!("{number:b}")[1..].replace('0', "a").replace('1', "b");
                assert_eq!(nfa.accepts(&word), accepts(&word), "{text} on {word}");
            }
        }
    }
}

#[test]
fn a_printed_expression_reads_back_whatever_its_symbols() {
    let symbols: Vec<String> = "epsU^${},.&~!-− 𝜀∅φ²\\\"[]()|*+?·∩¬01uor_dL=/`…'i".chars().map(String::from).collect();
    for seed in 0..1500 {
        let (mut rng, mut builder) = (fastrand::Rng::with_seed(seed), Builder::new().start("0").accepting("3"));
        for (from, symbol) in ["e", "p", "s"].into_iter().enumerate().filter(|_| seed % 5 == 0) {
            builder = builder.transition(&from.to_string(), symbol, &(from + 1).to_string());
        }
        for _ in 0..rng.usize(2..14) {
            let (from, symbol) =
                (rng.u8(..3), if seed % 3 == 0 && rng.u8(..4) == 0 { "go on" } else { rng.choice(&symbols).unwrap() });
            builder = builder.transition(&from.to_string(), symbol, &(from + rng.u8(..2)).to_string());
        }
        let (nfa, budget) = (builder.build(), &Budget::default());
        for plus in [Plus::Repetition, Plus::Union] {
            let text = regex::from_nfa(&nfa, budget).unwrap().print(&nfa.alphabet, plus);
            let again =
                Written::read(&text, plus, &Alphabet::default()).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(again.to_nfa(budget).unwrap().distinguishing_word(&nfa, budget), Ok(None), "{text}");
        }
    }
}

#[test]
fn what_stands_around_an_expression_is_left_out_with_a_remark() {
    for text in ["L = 0*1", "r1 = 0*1", "L(M)=0*1", "L(0*1)", "/^0*1$/g", "`0*1`", r"\A0*1\z", "$L_1 = 0^*1$"] {
        check(text, "0*1");
        assert!(remarks(text).contains("no part of the expression"), "{text}");
    }
    check("(L=a)", r#"L"="a"#);
    check(r"/\*a\*/", r#""/"\*a\*"/""#);
    check("/a/b/", r#""/"a"/"b"/""#);
    for (text, cause) in [("/ab/i", "flag"), ("{w | w ends in a}", "in words"), (r"\{w \in \Sigma^*\}", "in words")] {
        let error = Written::read(text, Plus::Repetition, &Alphabet::default()).err().unwrap();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn square_brackets_group_where_they_hold_operators() {
    for (text, plain) in [("[(0|1)(0|1)]*", "((0|1)(0|1))*"), ("[0 ∪ 1]*1", "(0|1)*1"), ("[a[b|c]*]*", "(a(b|c)*)*")]
    {
        check(text, plain);
        assert!(remarks(text).contains("groups"), "{text}");
    }
    check("[*+ab]", r"\*|\+|a|b");
    check(r"[a\|b]", r"a|\||b");
    check("[a-b|]", r"a|\||b");
}

#[test]
fn dots_between_alternatives_are_a_range() {
    for text in ["0|1|...|4", "0|…|4", "{0, …, 4}", r"\{0, 1, \ldots, 4\}"] {
        check(text, "0|1|2|3|4");
    }
}

#[test]
fn any_text_is_read_or_refused_at_a_place_in_it() {
    let pieces: Vec<&str> =
        r"a é 0 9 L = / ` ( ) [ ] { } \{ \| | + * ^ _ $ . … , \A \z i “ ” \textsuperscript".split(' ').collect();
    for seed in 0..20_000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let text: String =
            (0..rng.usize(1..9)).map(|_| if rng.u8(..6) == 0 { " " } else { rng.choice(&pieces).unwrap() }).collect();
        if let Err(error) = Written::read(&text, Plus::Repetition, &Alphabet::default()) {
            assert!(error.place <= text.chars().count(), "{text}: {error}");
        }
    }
}
