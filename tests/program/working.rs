//! `--steps` and the flags that go with it.

use super::*;

/// A command line for each worked method, without `--steps`.
pub(super) fn methods(file: &str) -> Vec<Vec<&str>> {
    let mut methods = vec![vec!["minimize", file, "--pairs"], vec!["from-regex", "(a|b)*c+", "--thompson"]];
    methods.extend(["dfa", "minimize", "remove-epsilon", "regex"].map(|command| vec![command, file]));
    methods.extend(["union", "intersect", "difference", "xor"].map(|command| vec![command, file, file]));
    methods
}

#[test]
fn every_method_gives_captions_beamer_and_a_handout() {
    let file = example("ends-in-aa");
    for method in methods(&file) {
        let with = |flags: &[&str]| printed(&[&method, &["--steps"][..], flags].concat());
        assert!(with(&[]).lines().count() > 2, "{method:?}");
        let beamer = with(&["--to", "tex"]);
        assert!(["{beamer}", "\\only<", "\\node[state"].iter().all(|part| beamer.contains(part)), "{method:?}");
        assert!(with(&["--handout", "--to", "tex"]).contains("a4paper"), "{method:?}");
        assert!(with(&["--handout"]).contains("```mermaid"), "{method:?}");
    }
}

#[test]
fn elimination_follows_the_order_and_ends_in_the_expression_alone() {
    let scratch = Scratch::new();
    let file = &scratch.file("cycle.csv", "state,a,b\n->p,q,\nq,r,q\n*r,,p\n");
    let last_line = |order| printed(&["regex", file, "--steps", "--order", order]).lines().last().unwrap().to_owned();
    assert_eq!(last_line("q,r,p"), "(ab*ab)*ab*a");
    assert_eq!(last_line("q,p"), "ab*a(bab*a)*");
    for (order, cause) in [("p,x", "x"), ("p,q,p", "twice")] {
        let output = statecraft(&["regex", file, "--steps", "--order", order]);
        assert!(output.status == 2 && output.err.contains(cause), "{}", output.err);
    }
}

#[test]
fn thompsons_machine_has_two_states_for_each_symbol_union_and_star() {
    assert_eq!(printed(&["from-regex", "(a|b)*abb", "--thompson", "--summary"]), "14 states, 16 transitions\n");
}

#[test]
fn a_blank_table_has_the_shape_of_the_full_one_and_no_answer() {
    let file = example("closures");
    let table = |flag| printed(&["remove-epsilon", &file, "--steps", flag, "--to", "tsv"]);
    let (full, blank) = (table("--table"), table("--blank"));
    let shape = |text: &str| text.lines().map(|line| line.matches('\t').count()).collect::<Vec<_>>();
    assert_eq!(shape(&full), shape(&blank));
    assert!(full.contains("{B,C,D,E}") && !blank.contains('{'), "{blank}");
}

#[test]
fn what_a_format_cannot_hold_is_refused_and_nothing_is_written() {
    let (scratch, file) = (Scratch::new(), example("ends-in-aa"));
    for (flag, name) in [("--steps", "steps.jff"), ("--handout", "handout.csv")] {
        let output = statecraft(&["dfa", &file, flag, "-o", &scratch.path(name)]);
        assert!(output.status == 2 && output.err.contains("use pdf, tex"), "{}", output.err);
    }
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 0);
}
