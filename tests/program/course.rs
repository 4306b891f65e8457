//! The examples against the answers that a first course gives for them.

use super::*;

/// The name, the states drawn, the reached subsets, and the states of the minimal DFA. Zero is not stated.
const SIZES: [(&str, usize, usize, usize); 24] = [
    ("no-11", 3, 3, 3),
    ("chessboard", 9, 7, 6),
    ("closures", 6, 8, 8),
    ("11-or-101", 4, 6, 4),
    ("ends-in-aa", 3, 3, 3),
    ("third-from-end", 4, 8, 8),
    ("fourth-from-end", 5, 16, 16),
    ("missing-letter", 5, 16, 16),
    ("even-a-odd-b", 4, 4, 4),
    ("length-2-or-3", 6, 7, 6),
    ("length-2-3-5-7", 18, 211, 210),
    ("divisible-by-23", 23, 23, 23),
    ("two-keywords", 9, 0, 9),
    ("contains-abcabb", 7, 0, 7),
    ("no-aab", 4, 0, 4),
    ("optional-a", 0, 0, 5),
    ("aba-or-even", 0, 0, 6),
    ("aa-or-bb", 0, 0, 4),
    ("odd-or-16", 0, 0, 6),
    ("digit-sum", 3, 3, 3),
    ("ends-in-ing", 4, 4, 4),
    ("vowels-in-order", 6, 6, 6),
    ("decimal", 0, 0, 6),
    ("protocol", 0, 0, 3),
];

fn states(arguments: &[&str]) -> usize {
    printed(&[arguments, &["--summary"]].concat()).split(' ').next().unwrap().parse().unwrap()
}

/// The cells of the row of this state in a printed table.
fn row(table: &str, state: &str) -> Vec<String> {
    let rows = table.lines().map(|line| {
        line.split('|').skip(1).map(|cell| cell.trim().to_owned()).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()
    });
    rows.into_iter().find(|cells| cells[0].rsplit(' ').next() == Some(state)).unwrap()
}

#[test]
fn every_example_has_its_sizes_and_passes_its_own_tests() {
    for (name, drawn, subsets, minimal) in SIZES {
        let file = &example(name);
        for (command, expected) in
            [("convert", drawn), ("dfa", subsets), ("minimize", minimal)].into_iter().filter(|size| size.1 > 0)
        {
            assert_eq!(states(&[command, file]), expected, "{command} {name}");
        }
        assert!(printed(&["run", file, "--tests"]).lines().count() > 2);
    }
}

#[test]
fn runs_pass_through_the_stated_sets() {
    let live = |arguments: &[&str]| {
        statecraft(&[&["run", "--trace"], arguments].concat())
            .out
            .lines()
            .skip(1)
            .filter_map(|line| Some(line.split_once('\t')?.1.to_owned()))
            .collect::<Vec<_>>()
    };
    assert_eq!(live(&[&example("no-11"), "011", "--from", "B"]), ["{B}", "{A}", "{B}", "{C}"]);
    assert_eq!(live(&[&example("chessboard"), "rbb"]), ["{1}", "{2,4}", "{1,3,5,7}", "{1,3,5,7,9}"]);
    assert_eq!(
        live(&[&example("11-or-101"), "101"]).iter().map(|set| set.split(',').count()).collect::<Vec<_>>(),
        [1, 3, 2, 4]
    );
}

#[test]
fn words_are_counted_exactly() {
    let counts = ["0", "1", "2", "3", "4", "5", "100"].map(|length| printed(&["count", &example("no-11"), length]));
    assert_eq!(counts.concat(), "1\n2\n3\n5\n8\n13\n927372692193078999176\n");
}

#[test]
fn closures_and_their_removal_are_as_stated() {
    let closures = printed(&["closures", &example("closures")]);
    assert!(["A\t{A}", "B\t{B,D}", "E\t{B,C,D,E}"].iter().all(|line| closures.lines().any(|printed| printed == *line)));
    let table = printed(&["remove-epsilon", &example("closures")]);
    assert_eq!(row(&table, "E"), ["* E", "{F}", "{C,D}"]);
    assert_eq!(
        ["A", "B", "C", "D", "F"].map(|state| row(&table, state)[0].contains('*')),
        [false, true, false, true, false]
    );
}

#[test]
fn all_subsets_and_the_reverse_are_as_stated() {
    let scratch = Scratch::new();
    assert_eq!(states(&["dfa", &example("11-or-101"), "--all-subsets"]), 16);
    assert_eq!(row(&printed(&["dfa", &example("11-or-101"), "--all-subsets"]), "{q2}")[2], "∅");
    let reversed = &scratch.path("reversed.ron");
    printed(&["reverse", &example("divisible-by-23"), "-o", reversed]);
    assert_eq!(
        (printed(&["run", reversed, "01110100"]), states(&["minimize", reversed])),
        ("accept\t01110100\n".into(), 23)
    );
}

#[test]
fn examples_agree_with_their_descriptions() {
    let scratch = Scratch::new();
    for (name, expression) in [
        ("contains-abcabb", "[abc]*abcabb[abc]*"),
        ("optional-a", "a?aab*"),
        ("aba-or-even", "aba|([ab][ab])*"),
        ("aa-or-bb", "[ab]*(aa|bb)[ab]*"),
        ("odd-or-16", "[01]*1(00000*)?"),
        ("ends-in-ing", "[a-z]*ing"),
        ("vowels-in-order", "[a-z]*a[a-z]*e[a-z]*i[a-z]*o[a-z]*u[a-z]*"),
        ("decimal", "[+\\-]?([0-9]+.[0-9]*|.[0-9]+)"),
        ("protocol", "(\"send\" \"timeout\"* \"ack\")*"),
    ] {
        printed(&["from-regex", expression, "-o", &scratch.path("meant.att")]);
        assert_eq!(printed(&["equiv", &example(name), &scratch.path("meant.att")]), "equivalent\n");
    }
}
