//! Tables, lists of edges and definitions, as people type and save them.

use super::*;

/// Each of the texts is the DFA for “ends in a”, over a and b.
#[track_caller]
fn check_all(texts: &[&str]) {
    for text in texts {
        check_language(&opened(text), 2, "(a|b)*a");
    }
}

#[test]
fn columns_may_be_lined_up_or_ruled() {
    check_all(&[
        "      a   b\n-> p  q   p\n * q  q   p\n",
        "state a b\n->p q p\n*q q p\n",
        "a b\n→p q p\nq* q p\n",
        "Exercise 3\n\n δ     a     b\n→ p    {q}   {p}\n* q    {q}   {p}\n\n* marks an accepting state\n",
        "State   a   b   Meaning\n->p     q   p   last was not a\n*q      q   p   last was a\n",
        "        a    b\n  *q    q    p\n ->p    q    p\n",
        "     | a   b\n-----+------\n ->p | q   p\n  *q | q   p\n",
        "     || a | b\n=====++===+===\n ->p || q | p\n  *q || q | p\n",
        "+-----+---+---+\n|     | a | b |\n+=====+===+===+\n| ->p | q | p |\n+-----+---+---+\n| *q  | q | p |\n+-----+---+---+\n",
        "┌────┬───┬───┐\n│    │ a │ b │\n├────┼───┼───┤\n│ →p │ q │ p │\n│ *q │ q │ p │\n└────┴───┴───┘\n",
        "| $\\delta$ | $a$ | $b$ |\n|-|-|-|\n| $\\to q_0$ | $\\{q_1\\}$ | $q_0$ |\n| $*q_1$ | q₁ | q0 |\n",
        "Notes\n\n| mark | points |\n|--|--|\n| A | 10 |\n\n```\n     a  b\n->p  q  p\n *q  q  p\n```\n",
    ]);
    check_language(&opened("       a        b\n->p    {p, q}   p\n *q\n"), 2, "(a|b)*a");
    check_language(&opened("      a   b\n->p   q\n *q       q\n"), 2, "ab*");
}

#[test]
fn marks_may_be_words_columns_or_a_footer() {
    check_all(&[
        "state,a,b\np (initial),q,p\nq [accepting],q,p\n",
        "state,a,b,type\np,q,p,start\nq,q,p,final state\n",
        "Is final?,State,b,a,Is start?\nno,p,p,q,yes\nyes,q,p,q,no\n",
        "State,a,b\np,q,p\nq,q,p\n\nStart state:,p\nFinal states:,q\n",
        "State,a,b\np,q,p\nq,q,p\nStart,p\nF = {q}",
        "Start: p\nAccepting: q\nState,a,b\np,q,p\nq,q,p\n",
        "| State | a | b |\n|--|--|--|\n| p | q | p |\n| q | q | p |\n\n- **Start state:** p\n- **Accepting states:** {q}\n",
        "   a  b\np  q  p\nq  q  p\nstart: p\nfinal: q\n",
        "state;a;b\n->p;q;p\n*q;q;p\n;;\n-> start state;;\n* final state;;\n",
        "state,a,b\n-p,q,p\n+q,q,p\n",
        "state,a,b\n->p,q,p\n(q),q,p\n",
    ]);
}

#[test]
fn headers_and_other_columns_do_no_harm() {
    check_all(&[
        "Present state,Next state,\n,a,b\n->p,q,p\n*q,q,p\n",
        ",Input,Input\nState,a,b\n->p,q,p\n*q,q,p\n",
        "State,Input,,Final\n,a,b,\n->p,q,p,no\nq,q,p,yes\n",
        "| State | Input | |\n|--|--|--|\n| | a | b |\n| ->p | q | p |\n| *q | q | p |\n",
        "PS,x = a,x = b\n->p,q,p\n*q,q,p\n",
        "State,Input a,Input b\n->p,q,p\n*q,q,p\n",
        "#,State,Remarks,b,a\n1,->p,nothing yet,p,q\n2,*q,just saw an a,p,q\n",
        "a,b,State\nq,p,->p\nq,p,*q\n",
        "state,a,b,notes\n->p,q,p,\n*q,q,p,\n",
        "state,a,b,E(q)\n->p,q,p,{p}\n*q,q,p,{q}\n",
        "δ,->p,*q\na,q,q\nb,p,p\n",
        "<b>Answer</b>\nstate,a,b\n->p,q,p\n*q,q,p\n",
    ]);
}

#[test]
fn edges_may_be_listed() {
    check_all(&[
        "source;target;label\n->p;q;a\np;p;b\n*q;q;a\nq;p;b\n",
        "Current state,Input,Next state\np,a,q\n,b,p\nq,a,q\n,b,p\nStart: p\nAccept: q\n",
        "->p,a,q\np,b,p\n*q,a,q\nq,b,p\n",
        "from  symbol  to\n->p   a       q\np     b       p\n*q    a       q\nq     b       p\n",
        "| from | on | to |\n|--|--|--|\n| ->p | a, b | p |\n| p | a | *q |\n",
        "start: p\naccept: q\np -a-> q\np --b--> p\nq, a -> q\nq -> p : b\n",
        "start: q0\naccept: q1\nq0 a q1\nq0 b q0\nq1 a q1\nq1 b q0\n",
        "start: q0\naccept: q1\nq0,a,q1\nq0,b,q0\nq1,a,q1\nq1,b,q0\n",
        "start q0\nfinal q1\nFrom q0 on a go to q1\nFrom q0 on a go to q0\nFrom q0 on b go to q0\n",
    ]);
}

#[test]
fn a_definition_is_read_as_homework_has_it() {
    check_all(&[
        "M = (Q, Σ, δ, q0, F) where\nQ = {q0, q1}\nΣ = {a, b}\nF = {q1}\nδ(q0, a) = q1, δ(q0, b) = q0\nδ(q₁, a) = q₁; δ(q₁, b) = q₀\n",
        "A = ({p,q}, {a,b}, δ, p, {q})\nδ(p,a) = {p, q}\nδ(p,b) = {p}\nδ(q,a) = δ(q,b) = ∅\n",
        "States: p, q\nAlphabet: a, b\nInitial state: p\nFinal states: q\nTransitions:\n(p, a) -> q\n(p, b) -> p\n(q, a) -> q\n(q, b) -> p\n",
        "A = ⟨{a,b}, {p,q}, p, δ, {q}⟩\nδ(p,a) = p or q  δ(p,b) = p  // a guess\nδ(p,ab) = δ(δ(p,a),b) = p\n",
        "M = (Z, Σ, δ, z0, E)\nZ = {z0,z1}, E = {z1}\nδ(z0,a) = {z0,z1}\nδ(z0,b) = z0\n",
        "S = {s0,s1}\nI = {a,b}\nF = {s1}\nf(s0,a) = {s0,s1}\nf(s0,b) = s0\n",
        "Q = {q0, ..., q1}\nF = Q - {q0}\nδ(q0,a) = {q0,q1}\nδ(q0,b) = q0\n",
        "s = p\nF = {q}\nδ(p, a) = {p} ∪ {q}\nδ(p, b) = p\n",
        "K = {p,\n q}\ns = p\nF = {q}\nΔ = {(p, a, p), (p, b, p),\n     (p, a, q)}\n",
        "1. Q = {p, q}\n2. Σ = {a, b}\n3. δ is given by\n\n     a  b\n  p  q  p\n  q  q  p\n\n4. p is the start state, and\n5. F = {q}.\n",
        "\\begin{align*}\nQ &= \\{p, q\\} \\\\\nq_0 &= p \\\\ F &= \\{q\\} \\\\\n\\delta(p, a) &= \\{p, q\\} \\\\\n\\delta(p, b) &= \\{p\\}\n\\end{align*}\n",
        "\\[\\begin{array}{r|cc}\n& \\multicolumn{2}{c}{\\text{Input}} \\\\\n\\delta & a & b \\\\ \\hline\n\\rightarrow q_0 & q_1 & q_0 \\\\[2pt]\n\\ast q_1 & q_1 & q_0\n\\end{array}\\]",
        "Let $q_0$ be given.\n$s = p$ and $F = \\{q\\}$.\n\\begin{tabular}{c|cc}\\toprule & \\texttt a & \\texttt b \\\\ \\midrule $p$ & $q$ & $p$ \\\\ $q$ & $q$ & $p$ \\\\ \\bottomrule\\end{tabular}",
    ]);
}

#[test]
fn a_doubtful_table_is_said_to_be_so() {
    for (text, said) in [
        ("state,a\n->p,q\nq,p\n", "No state accepts"),
        ("F = {q1}\nδ(q0, a) = q1\n", "“q0” was taken"),
        ("state,a\np (S),q\nq (F),p\n", "(F) at a name"),
        ("      a\nx-    y\ny+    x\n", "- at a name"),
        ("state,a,why\n->p,q,odd one\n*q,p,even one\n", "“why” holds no transitions"),
        ("state,a\n->p,q\n*q,p\nsee page 4,\n", "left out: 4"),
        ("state,a,b,e\n->p,q,p,q\n*q,p,p,p\n", "For empty moves"),
        ("s = p\nF = {p}\nδ(p, a) = p\nAll others go to a trap.\n", "left out: 4"),
    ] {
        assert!(opened(text).notices.concat().contains(said), "{text}: {:?}", opened(text).notices);
    }
}

#[test]
fn what_powershell_has_re_encoded_is_read_or_refused_for_that() {
    let table = "| state | a | b |\n|--:|--|--|\n| → p | {p,q} | {p} |\n| * q | ∅ | ∅ |\n";
    for (arrow, nothing) in [("?", "?"), ("???", "???"), ("ΓåÆ", "Γêà"), ("â†’", "âˆ…"), ("ÔåÆ", "Ôêà")]
    {
        let file = opened(&table.replace('→', arrow).replace('∅', nothing));
        check_language(&file, 2, "(a|b)*a");
        assert!(file.notices[0].contains("PowerShell"));
    }
    check_language(&opened("state,a,b\n? {p},{q},?\n* {q},?,?\n?,?,?\n"), 3, "a");
    let own = String::from_utf8(written(&opened("state,a,ε\n->p,-,q\nq,r,-\n*r,-,-\n").machine, "ron").files.remove(0));
    let own = own.unwrap().replace('\n', "\r\n");
    check_language(&opened(&own.replace('ε', "╬╡")), 3, "a");
    assert!(opened(&own.replace('ε', "?")).notices.concat().contains("PowerShell"));
    assert!(refusal("state,a,?\n? p,q,q\n* q,?,?\n").contains("PowerShell"));
}

#[test]
fn a_code_page_is_detected_and_named() {
    use encoding_rs::*;
    for (encoding, text) in [
        (WINDOWS_1253, "state,a,ε\n->p,-,q\nq,r,-\n*r,-,-\n"),
        (WINDOWS_1253, "Κατάσταση;a;ε\n->αρχή;-;μέση\nμέση;τέλος;-\n*τέλος;-;-\n"),
        (GBK, "state,a,ε\n→p,-,q\nq,r,-\n*r,-,-\n"),
        (GBK, "状态,a,ε\n->p,-,q\nq,r,-\n*r,-,-\n"),
        (EUC_KR, "상태,a,ε\n→p,-,q\nq,r,-\n*r,-,-\n"),
        (EUC_KR, "state,a,ε\n->p,-,q\nq,r,-\n*r,-,-\n"),
        (SHIFT_JIS, "状態,a,ε\n→p,-,q\nq,r,-\n*r,-,-\n"),
        (BIG5, "狀態,a,λ\n→p,-,q\nq,r,-\n*r,-,-\n"),
        (WINDOWS_1251, "Состояние,a,eps\n->начало,-,середина\nсередина,конец,-\n*конец,-,-\n"),
        (WINDOWS_1252, "state,a,eps\n->p,Ø,q\nq,r,–\n*r,Ø,Ø\n"),
        (WINDOWS_1252, "État,a,eps\n->début,-,é\né,fin,-\n*fin,-,-\n"),
    ] {
        let file = read(&encoding.encode(text).0, Reading::default()).unwrap_or_else(|fault| panic!("{text}: {fault}"));
        check_language(&file, 3, "a");
        assert!(file.notices.concat().contains(encoding.name()), "{text}: {:?}", file.notices);
    }
}

#[test]
fn short_rows_count_in_full_towards_the_limit() {
    let header: String = (0..6000).map(|number| format!(",s{number}")).collect();
    let rows: String = (0..6000).map(|number| format!("q{number},q0\n")).collect();
    assert!(refusal(&format!("state{header}\n->{rows}")).contains("30,000,000 cells"));
}

fn excel(cells: &[(&str, &str)]) -> Vec<u8> {
    let cell = |(place, text): &(&str, &str)| match text.parse::<u8>() {
        Ok(number) => format!("<row><c r='{place}'><v>{number}</v></c></row>"),
        Err(_) if text.starts_with('=') => format!("<row><c r='{place}'><f>{}</f></c></row>", &text[1..]),
        Err(_) => format!("<row><c r='{place}' t='inlineStr'><is><t>{text}</t></is></c></row>"),
    };
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |what: &str, target: &str| {
        format!("<Relationships><Relationship Id='rId1' Type='{kind}/{what}' Target='{target}'/></Relationships>")
    };
    archive::pack(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            &format!(
                "<workbook xmlns:r='{kind}'><sheets><sheet name='DFA' sheetId='1' r:id='rId1'/></sheets></workbook>"
            ),
        ),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/worksheets/sheet1.xml",
            &format!("<worksheet><sheetData>{}</sheetData></worksheet>", cells.iter().map(cell).collect::<String>()),
        ),
    ])
}

fn open_document(rows: &str) -> Vec<u8> {
    let body = format!("<o:spreadsheet><t:table t:name='Q1'>{rows}</t:table></o:spreadsheet>");
    archive::pack(&[("content.xml", &format!("<o:document xmlns:o='o' xmlns:t='t' xmlns:x='x'>{body}</o:document>"))])
}

#[test]
fn workbooks_are_read_within_the_limits() {
    let read = |bytes: Vec<u8>| read(&bytes, Reading::default());
    let cells = [("C2", "0"), ("D2", "1"), ("B3", "→p"), ("C3", "p"), ("D3", "q"), ("B4", "*q")];
    check_language(&read(excel(&cells)).unwrap(), 2, "0*1");
    let cell = |text: &str, count: usize| {
        format!("<t:table-cell t:number-columns-repeated='{count}'><x:p>{text}</x:p></t:table-cell>")
    };
    let row = |cells: &[String], count: usize| {
        format!("<t:table-row t:number-rows-repeated='{count}'>{}</t:table-row>", cells.concat())
    };
    let rows = [
        row(&[cell("", 1), cell("a", 1), cell("b", 1)], 1),
        row(&[cell("→*p", 1), cell("p", 2), cell("", 16_000)], 1),
        row(&[cell("", 16_384)], 1_000_000),
    ];
    check_language(&read(open_document(&rows.concat())).unwrap(), 1, "(a|b)*");

    let merged = "<t:table-cell t:number-rows-spanned='1' t:number-columns-spanned='2'><x:p>p</x:p></t:table-cell>";
    let rows = [rows[0].clone(), row(&[cell("→*p", 1), merged.into(), "<t:covered-table-cell/>".into()], 1)];
    check_language(&read(open_document(&rows.concat())).unwrap(), 1, "(a|b)*");

    let mut overstated = excel(&cells);
    let entry = overstated.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    overstated[entry + 24..entry + 28].copy_from_slice(&0xf000_0000u32.to_le_bytes());
    for (bytes, cause) in [
        (overstated, "unpacks to more than"),
        (open_document(&row(&[cell("p", 16_384)], 1_000_000)), "limit of 5,000,000 cells"),
        (excel(&[("A1", "state"), ("B1", "=A1")]), "no saved result"),
        (excel(&cells)[..300].to_vec(), "cut off"),
        (excel(&[("A1", "name"), ("XFD1048576", "far")]), "no sheet"),
        (archive::pack(&[("word/document.xml", "")]), "Word"),
    ] {
        let message = read(bytes).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_state_may_be_called_none() {
    let file = opened("state,a,b\n->none,one,none\n*one,one,none\n");
    check_language(&file, 2, "(a|b)*a");
    assert!(!written(&file.machine, "tsv").files[0].contains(&b'"'));
}
