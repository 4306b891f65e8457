//! TikZ, as lecture notes have it.

use super::*;

fn picture(body: &str) -> String {
    format!("\\begin{{tikzpicture}}[->, >=stealth', auto, node distance=2cm]\n{body}\n\\end{{tikzpicture}}\n")
}

const STATES: &str = "\\node[state, initial] (p) {$q_0$}; \\node[state, accepting] (q) [right of=p] {$q_1$};\n";

const NOTES: &str = include_str!("../../../fuzz/seeds/tex/notes.tex");

#[test]
fn edges_are_read_however_they_are_drawn() {
    for edges in [
        r"\path (p) edge[loop above] node {a} (p) edge node {$b$} (q);",
        r"\draw (p) edge [in=60, out=120, loop] node {\(a\)} () (p) -- node[above] {\small b} (q);",
        r"\draw (p) to[loop left] node {a} (q); \draw (p) -- (q) node[midway] {b};",
        r#"\path (p) edge["a", loop] (p) (q) edge[<-, "$b$" above] (p);"#,
        r"\draw (p) .. controls (0,1) and (1,1) .. node {a} (p); \draw (p.south) -- ++(0,-1) -| node {b} (q);",
        r"\draw [->] (p) .. controls (0,1) and (1,1) .. (p); \draw (0,2) node {$a$}; \draw [->] (p) -- (q); \draw (1,0) node {$b$};",
        r"\path (p) edge[loop] node {\alert<2>{a}} () edge node {b} (q); \draw[decoration={brace}] (p.west) -- node {n} (q.east);",
        r"\foreach \i [evaluate=\i as \j using int(\i+1)] in {0} \path (p) edge[loop] node {a} () edge[bend left=\j] node {b} (q);",
        r"\path<2-> (p) edge[loop above, edge label=a] (p); \only<3>{\path[-latex] (p) edge [] node [] {\textcolor{red}{b}} (q);}",
    ] {
        let file = opened(&picture(&format!("{STATES}{edges}")));
        check_language(&file, 2, "a*b");
        assert_eq!(file.notices, [""; 0], "{edges}");
    }
}

#[test]
fn states_and_marks_are_read_however_they_are_drawn() {
    for nodes in [
        r"\node (p) at (0,0) [state,initial by arrow,] {p}; \node at (2,0) [state, double] (q) {q};",
        r"\path node[state, initial left] (p) {p} (2,0) node[state,accepting] (q) {q};",
        r"\node[state] (p) {p}; \node[state, accepting, right=of p] (q) {q}; \draw[<-] (p) -- node[above] {start} ++(-1,0);",
        r"\node (i) {}; \node[circle, draw, right of=i] (p) {p}; \node[circle, draw, double] (q) at ($(p) + (2,0)$) {q}; \draw (i) -- (p);",
        r"\coordinate (i) at (-1,0); \node[state] (p) {p}; \node[state] (q) at (2,0) {q}; \draw (i) -- (p); \draw (q) -- +(1,0);",
        r"\matrix[column sep=1cm] { \node[state, initial] (p) {p}; & \node[state, accepting] (q) {q}; \\ };",
        r"\node[state, initial] (p) {p}; \node[state, final] (q) at (2,0) {q};",
    ] {
        check_language(&opened(&picture(&format!("{nodes} \\path (p) edge node {{a}} (q);"))), 2, "a");
    }
    let wrapped =
        format!("\\newcommand{{\\fig}}[2][->]{{\\begin{{tikzpicture}}[#1]#2\\end{{tikzpicture}}}}\n\\fig{{{STATES}");
    check_language(
        &opened(&(wrapped + r"\path (p) edge node {a-c} (p) edge node {$\overline{a|b}$} (q);}")),
        2,
        "[abc]*c",
    );
    check_language(&opened(&format!("{STATES}\\path[->] (p) edge node {{coin}} (q);")), 2, "\"coin\"");
}

#[test]
fn a_document_gives_macros_styles_positions_and_shapes() {
    let file = opened(NOTES);
    check_language(&file, 4, "ab(a|b)*");
    assert_eq!(file.notices, [""; 0]);
    let diagram = file.machine.into_diagram();
    let state = |name: &str| diagram.states().iter().find(|(_, state)| state.name == name).unwrap();
    let unit = (state("n2").1.centre() - state("n1").1.centre()).x / 2.0;
    let place = |name: &str| ((state(name).1.centre() - state("n1").1.centre()) / unit).round();
    assert_eq!([place(""), place("end")], [(-4.0, 2.0).into(), (4.0, 1.0).into()]);
    let (&end, marked) = state("end");
    assert_eq!((state("").1.start_angle, &*marked.caption, marked.colour.is_some()), (Some(90.0), "done", true));
    let (arc, around) = (&diagram.edges()[&(*state("n2").0, end)], &diagram.edges()[&(end, end)]);
    assert_eq!(
        (arc.bend, arc.label_place.map(|place| (place.along, place.left)), around.bend),
        (Some(45.0), Some((0.75, false)), Some(270.0))
    );
}

#[test]
fn the_designers_export_is_read_from_its_circles() {
    let body = r"\draw [black] (10,-20) circle (3); \draw (10,-20) node {$p$};
        \draw [black] (30,-20) circle (3); \draw (30,-20) node {$q$}; \draw [black] (30,-20) circle (2.4);
        \draw [black] (3,-20) -- (7,-20); \fill [black] (7,-20) -- (6.2,-19.5) -- (6.2,-20.5);
        \draw [black] (27,-20) -- (13,-20); \fill [black] (27,-20) -- (26.2,-19.5) -- (26.2,-20.5); \draw (20,-20.5) node [below] {$a,\mbox{ }\epsilon$};
        \draw [black] (28.677,-17.32) arc (234:-54:2.25); \draw (30,-12.75) node [above] {$b$}; \fill [black] (31.32,-17.32) -- (32.2,-17) -- (31.4,-16.4);";
    check_language(&opened(&format!("\\begin{{tikzpicture}}[scale=0.2]{body}\\end{{tikzpicture}}")), 2, "a?b*");
}

#[test]
fn what_is_not_understood_is_said_with_its_line() {
    for (edges, said) in [
        (r"\path (p) edge node {\mine{a}} (q);", r"\mine on line 3"),
        (r"\link{p}{q}{a}", r"\link on line 3"),
        (r"\node[state, fancy] (r) {r};", "the style “fancy” on line 3"),
        (r"\node (dots) at (4,0) {$\dots$}; \path (q) edge (dots);", "only one end on line 3"),
        (r"\path (p) edge (q);", "without a label"),
        (r"\path (p) edge node {ab} (q);", "characters in turn"),
    ] {
        let notices = opened(&picture(&format!("{STATES}{edges}"))).notices.concat();
        assert!(notices.contains(said), "{notices}");
    }
}

#[test]
fn other_machines_and_endless_tex_are_refused_for_their_cause() {
    let with = |before: &str, edges: &str| format!("{before}\n{}", picture(&format!("{STATES}{edges}")));
    let doubling: String =
        (b'a'..=b'y').map(|c| format!("\\def\\m{0}{{\\m{1}\\m{1}}}", c as char, (c + 1) as char)).collect();
    for (text, parts) in [
        (with("", r"\path (p) edge node {$a, Z / AZ$} (q);"), &["pushdown", "line 2"][..]),
        (with("", r"\path (p) edge node {$a, Z|Z$} (q);"), &["pushdown"]),
        (picture(r"\node[state with output] (p) {p \nodepart{lower} 1};"), &["Moore"]),
        (picture(r"\node[state] (p) {p/0}; \node[state] (q) at (1,0) {q/1};"), &["Moore"]),
        (with("", r"\path (p) edge node {$0 \to 1, R$} (q);"), &["Turing"]),
        (with("", r"\path (p) edge node {a} (r);"), &["line 4", "“r”"]),
        (with("", r"\path (p) edge node {a (q);"), &["line 4", "never closed"]),
        (with(r"\def\a{\a}", r"\a"), &["without end"]),
        (with(r"\newcommand{\a}[1]{\a{#1#1}}", r"\a x"), &["without end"]),
        (with(&format!("\\let\\a{{{}}}", "x".repeat(60_000)), &"\\a".repeat(1000)), &["limit"]),
        (with(&doubling, r"\ma"), &["without end"]),
        (with(r"\tikzset{state/.style={state}}", ""), &["without end"]),
        (with("", r"\foreach \i in {1,...,999999999} {}"), &["limit"]),
        (with("", r"\foreach \i in {1,...,9999} \foreach \j in {1,...,9999} {x}"), &["limit"]),
        (with("", &"{".repeat(100_000)), &["nesting"]),
        (with("", "").replace("\\end{tikzpicture}", ""), &["line 2", "cut off"]),
        (picture(r"\draw (0,0) circle (1);"), &["none of the pictures"]),
    ] {
        let message = refusal(&text);
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
    }
}

#[test]
fn a_document_with_several_automata_gives_the_one_asked_for() {
    let tikz = |symbol: &str| picture(&format!("{STATES}\\path (p) edge node {{{symbol}}} (q);"));
    let notes = [tikz("a"), picture(r"\draw (0,0) -- (1,1);"), tikz("b"), tikz("c")].concat();
    let page = "# Notes\n```mermaid\nflowchart TD\n A[Read] --> B[Write]\n```\n```mermaid\nstateDiagram\n[*] --> p\np --> q: a\nq --> [*]\n```\n\n\
                | | b |\n|-|-|\n| ->p | q |\n| *q | |\n\n```dot\ndigraph { start -> p; p -> q [label=c]; q [shape=doublecircle] }\n```\n";
    for text in [&*notes, page] {
        let take = |picture| read(text.as_bytes(), Reading { picture, ..Reading::default() });
        for (number, symbol) in [(None, "a"), (Some(2), "b"), (Some(3), "c")] {
            let file = take(number).unwrap();
            check_language(&file, 2, symbol);
            assert_eq!(file.notices.concat().contains("holds 3 automata"), number.is_none());
        }
        assert!(take(Some(4)).unwrap_err().to_string().contains("holds 3"));
    }
}

#[test]
fn what_tex_does_not_set_is_not_read() {
    let edge = |symbol: &str| format!("\\path (p) edge node {{{symbol}}} (q);");
    let hidden =
        format!("\\begin{{comment}} {} \\end{{comment}} \\iffalse \\fill; \\ifx ab \\fi {} \\fi", edge("b"), edge("c"));
    check_language(&opened(&picture(&format!("{STATES}{hidden}{}", edge("a")))), 2, "a");
    check_language(&opened(&picture(&format!("{STATES}\\foreach \\i in {{0,2,...,5}} {}", edge("\\i")))), 2, "0|2|4");
    check_language(&opened(&picture(&format!("{STATES}\\node[state, accepting] at (p) {{}};"))), 2, "()");
}

#[test]
fn a_picture_may_be_a_graph_or_hold_dot() {
    for body in [
        r#"\graph[nodes={state}] { p [initial] -> [loop above, "a"] p -> ["b"] q/"$q_1$" [accepting]; };"#,
        r#"\graph[mine] { q [accepting], p [initial] -> [edge label=a] p; q <- ["b"] p };"#,
        r#"\begin{dot2tex}[neato] digraph { p [style="state,initial"]; q [style=accepting]; p -> p [label=a]; p -> q [label=b] } \end{dot2tex}"#,
    ] {
        check_language(&opened(&picture(body)), 2, "a*b");
    }
    check_language(&opened(&picture(r#"\graph { p [initial] -> ["a,b", red] q [accepting] };"#)), 2, "a|b");
    assert!(refusal(&picture(r"\graph { p [accepting] -> {q, r} };")).contains("groups"));
}

#[test]
fn a_label_keeps_its_symbols_under_unknown_fonts_and_overlays() {
    for label in [r"\code a", r"\only<1>{?}\only<2->{a}", r"\alt<1>{b}{a}"] {
        let file = opened(&picture(&format!("{STATES}\\path (p) edge node {{{label}}} (q);")));
        check_language(&file, 2, "a");
        assert!(file.notices.concat().contains("Not understood"), "{label}");
    }
}

#[test]
fn an_e_that_could_be_the_empty_word_is_said() {
    let said =
        |label: &str| opened(&picture(&format!("{STATES}\\path (p) edge node {{{label}}} (q);"))).notices.concat();
    assert!(said("0, 1, e").contains("For an empty move"));
    assert_eq!(said("c, d, e"), "");
}
