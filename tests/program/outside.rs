//! The exports, opened by the programs that they are for.

use super::*;

#[rustfmt::skip]
const NAMES: [&str; 19] = [
    "a<b&c", "50%_#$", "}{", "\"", "\\", "σ₁", "Жук", "漢字", "\\end{document}", "^~é", "q_{10}'", "{q0,q1}", "(שלום 1)",
    "x مرحبا", "q'_1^2'", "$\\overline{q_0}^2 \\in \\hat A$", "\\overline{p}_1'", "q_{a'}", "a ∈ b",
];

fn awkward(scratch: &Scratch) -> String {
    let states = NAMES.iter().enumerate().map(|(place, name)| {
        format!("(name: {name:?}, start: {}, accepting: {}, caption: {name:?}),", place < 2, place % 3 == 0)
    });
    let edges = NAMES
        .windows(2)
        .map(|pair| format!("(from: {:?}, to: {:?}, label: {:?}),", pair[0], pair[1], format!("{:?}", pair[1])));
    let notes = format!("[(text: {:?}, at: (0, 0))]", NAMES.join("\n["));
    scratch.file(
        "awkward.ron",
        &format!(
            "(version: 1, named_symbols: true, states: [{}], edges: [{}], notes: {notes})",
            states.collect::<String>(),
            edges.collect::<String>()
        ),
    )
}

#[track_caller]
fn outside(program: &str, arguments: &[&str]) -> String {
    let output = call(program, arguments);
    assert!(output.status == 0 && !output.err.contains("rror"), "{program}: {}{}", output.out, output.err);
    output.out
}

#[track_caller]
fn pdflatex(scratch: &Scratch, tex: &str) -> String {
    outside("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "-output-directory", &scratch.path(""), tex])
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_draws_our_dot_and_neato_keeps_the_positions() {
    let scratch = Scratch::new();
    let dot = &scratch.path("out.dot");
    printed(&["convert", &awkward(&scratch), "-o", dot]);
    for svg in [outside("dot", &["-Tsvg", dot]), outside("neato", &["-n", "-Tsvg", dot])] {
        assert!(
            [">a&lt;b&amp;c<", ">50%_#$<", ">}{<", ">&quot;<", ">\\<", ">Жук<"].iter().all(|text| svg.contains(text)),
            "{svg}"
        );
    }
    printed(&["convert", &example("no-11"), "-o", dot]);
    let plain = outside("neato", &["-n", "-Tplain", dot]);
    let x = |name| {
        plain
            .lines()
            .find_map(|line| line.strip_prefix(&format!("node {name} ")))
            .unwrap()
            .split(' ')
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
    };
    assert!((72.0 * (x("C") - x("A")) - 260.0).abs() < 1.0);
    // What GraphViz makes of our file is still the same machine.
    assert_eq!(
        printed(&["equiv", &example("no-11"), &scratch.file("again.dot", &outside("dot", &["-Tdot", dot]))]),
        "equivalent\n"
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_compiles_our_pictures_and_tables() {
    let scratch = Scratch::new();
    let (tex, awkward) = (&scratch.path("out.tex"), &awkward(&scratch));
    let cases: [&[&str]; 6] = [
        &["convert", awkward, "--tuple"],
        &["convert", awkward],
        &["convert", awkward, "--table"],
        &["closures", awkward],
        &["star", &example("vowels-in-order"), "--style", "dark"],
        &["dfa", &example("closures"), "--style", "textbook"],
    ];
    for arguments in cases {
        printed(&[arguments, &["-o", tex]].concat());
        let log = pdflatex(&scratch, tex);
        assert!(log.contains("(1 page"), "{log}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_sets_a_report_within_the_page_whatever_the_students_are_called() {
    let scratch = Scratch::new();
    scratch.file("sheet/q_1.txt", "a*b");
    for number in 0..60 {
        scratch.file(&format!("class/50% & #{number} $x_{{}}/q_1.txt"), "The answer is a^* + b.");
    }
    let tex = &scratch.path("marks.tex");
    assert_eq!(super::statecraft(&["grade", &scratch.path("sheet"), &scratch.path("class"), "-o", tex]).status, 0);
    let log = pdflatex(&scratch, tex);
    assert!(log.contains(" pages") && !log.contains("Overfull"), "{log}");
}

#[test]
#[ignore = "needs poppler, and a font with Chinese characters"]
fn poppler_reads_our_slides_and_a_system_font_fills_in() {
    let scratch = Scratch::new();
    let pdf = &scratch.path("steps.pdf");
    printed(&["dfa", &example("ends-in-aa"), "--steps", "-o", pdf]);
    assert!(outside("pdfinfo", &[pdf]).lines().any(|line| line.starts_with("Pages:") && line.ends_with(" 8")));
    outside("pdftoppm", &["-r", "30", "-gray", pdf, &scratch.path("page")]);
    let pages = [1, 8].map(|page| std::fs::read(scratch.path(&format!("page-{page}.pgm"))).unwrap());
    let ink = |page: &[u8]| page.iter().filter(|&&shade| shade < 200).count();
    assert!(pages[0].len() == pages[1].len() && ink(&pages[0]) < ink(&pages[1]));
    let outlines = ["漢", "字"].map(|name| {
        printed(&["convert", &scratch.file("one.csv", &format!("state,a\n->{name},\n")), "--to", "svg"])
            .replace(name, "")
    });
    assert_ne!(outlines[0], outlines[1]);
}

#[test]
#[ignore = "needs pdflatex and Beamer"]
fn a_chain_of_seven_fits_a_beamer_frame_once_it_has_a_width() {
    let scratch = Scratch::new();
    let overflows = |flags: &[&str]| {
        let picture = printed(&[&["from-regex", "abcdef", "--to", "tikz"], flags].concat());
        let document = format!(
            "\\documentclass{{beamer}}\\usepackage{{tikz}}\\usetikzlibrary{{automata,arrows.meta,shapes.misc}}\n\
             \\begin{{document}}\\begin{{frame}}\n{picture}\\end{{frame}}\\end{{document}}"
        );
        pdflatex(&scratch, &scratch.file("talk.tex", &document)).contains("Overfull")
    };
    assert!(overflows(&[]) && !overflows(&["--width", "10.8cm"]));
}

#[test]
#[ignore = "needs poppler"]
fn the_text_of_a_pdf_can_be_found() {
    let scratch = Scratch::new();
    let pdf = &scratch.path("out.pdf");
    printed(&["dfa", &example("third-from-end"), "--steps", "-o", pdf]);
    assert!(std::fs::metadata(pdf).unwrap().len() < 300_000);
    assert!(outside("pdftotext", &[pdf, "-"]).contains("{0,1,2,3}"));
    let table = scratch.file("names.csv", "state,a\n->café,\nשלום,\noffice hours,\nq̄,\n");
    for font in ["serif", "sans", "tex"] {
        printed(&["convert", &table, "--font", font, "-o", pdf]);
        let text = outside("pdftotext", &[pdf, "-"]);
        assert!(["café", "שלום", "office hours", "q̄"].iter().all(|name| text.contains(name)), "{font}: {text}");
    }
}

#[test]
#[ignore = "needs pdflatex and Beamer"]
fn pdflatex_sets_every_method_with_a_slide_for_each_step_and_a_handout_on_one_page() {
    let scratch = Scratch::new();
    let (tex, file) = (&scratch.path("out.tex"), example("ends-in-aa"));
    // The other products differ only in their words.
    for method in &working::methods(&file)[..7] {
        let steps = printed(&[method, &["--steps"][..]].concat()).lines().count() - usize::from(method[0] == "regex");
        for (flag, pages) in [("--steps", steps), ("--handout", 1)] {
            printed(&[method, &[flag, "-o", tex][..]].concat());
            let log = pdflatex(&scratch, tex).replace('\n', "");
            assert!(log.contains(&format!("({pages} page")) && !log.contains("Overfull"), "{method:?} {flag}: {log}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex and Beamer"]
fn awkward_names_stay_text_in_captions_and_tables() {
    let scratch = Scratch::new();
    let (tex, file) = (&scratch.path("out.tex"), &awkward(&scratch));
    for command in [["regex", "--handout"], ["remove-epsilon", "--handout"], ["minimize", "--steps"]] {
        printed(&[command[0], file, command[1], "-o", tex]);
        pdflatex(&scratch, tex);
    }
}
