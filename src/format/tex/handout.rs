//! A worked solution as a LaTeX article, arranged as our own pages are.

use kurbo::Size;

use super::resources::Resources;
use super::{LIBRARIES, picture, table};
use crate::automaton::{Budget, Refusal};
use crate::figure::worked::{Exhibit, Figure, Handout, Markups, Phrase, Strip};
use crate::figure::{Font, Ink, Lettering};
use crate::format::svg::number;
use crate::format::{Look, Output};

/// A length on our page as a share of the line.
fn share(length: f64) -> String {
    // Rounded down, so that a row is never too wide.
    format!("{}\\linewidth", number((100.0 * length / Handout::TEXT_WIDTH).floor() / 100.0))
}

struct Writer<'a> {
    markups: Markups,
    look: &'a Look,
    budget: &'a Budget,
    resources: Resources,
}

impl Writer<'_> {
    fn lines(&mut self, lines: &[Phrase]) -> String {
        lines.iter().map(|line| format!("{}\\par\n", self.resources.phrase(line, self.markups))).collect()
    }

    fn exhibit(&mut self, exhibit: &Exhibit, size: Size) -> Result<String, Refusal> {
        let content = match exhibit {
            Exhibit::Drawing(drawing) => picture::overlaid(&[drawing], self.look, &mut self.resources, self.budget)?,
            Exhibit::Table(view) => table::tabular(&[view], self.markups, &mut self.resources),
        };
        let (width, height) = (share(size.width), share(size.height));
        Ok(format!("\\adjustbox{{max totalsize={{{width}}}{{{height}}}, valign=t}}{{%\n{}}}", content.trim_end()))
    }

    fn figures(&mut self, row: &[(Figure, Size)]) -> Result<String, Refusal> {
        let mut boxes = Vec::new();
        for (figure, size) in row {
            let mut title = self.resources.phrase(&figure.title, self.markups);
            if !title.is_empty() {
                title = format!("\\makebox[0pt]{{{title}}}\\\\");
            }
            let exhibit = self.exhibit(&figure.exhibit, *size)?;
            boxes.push(format!("\\begin{{tabular}}[t]{{@{{}}c@{{}}}}{title}\n{exhibit}\n\\end{{tabular}}"));
        }
        Ok(format!("\\hspace*{{\\fill}}{}\\hspace*{{\\fill}}\n", boxes.join("\\hfill\\hfill\n")))
    }

    fn strip(&mut self, strip: &Strip) -> Result<String, Refusal> {
        Ok(match strip {
            Strip::Text(text) => self.resources.phrase(text, self.markups) + "\n",
            Strip::List { items, columns: 1 } => format!("{{\\parskip=0pt\\smallskip\n{}}}\n", self.lines(items)),
            Strip::List { items, columns } => {
                format!("\\begin{{multicols}}{{{columns}}}\\parskip=0pt\n{}\\end{{multicols}}\n", self.lines(items))
            }
            Strip::Figures(row) => self.figures(row)?,
            Strip::Beside { lines, exhibit, size } => {
                let width = share(Handout::TEXT_WIDTH - size.width);
                let (lines, exhibit) = (self.lines(lines), self.exhibit(exhibit, *size)?);
                format!("\\begin{{minipage}}[t]{{{width}}}\\raggedright\n{lines}\\end{{minipage}}\\hfill\n{exhibit}\n")
            }
        })
    }
}

pub(in crate::format) fn document(handout: &Handout, look: &Look, budget: &Budget) -> Result<Output, Refusal> {
    let layout = handout.layout(Lettering { font: Font::Tex, scale: look.text_scale });
    let mut writer = Writer { markups: handout.markups, look, budget, resources: Resources::new(look.palette()) };
    let title = writer.resources.phrase(&handout.title, handout.markups);
    let strips: Vec<String> = layout.strips.iter().map(|strip| writer.strip(strip)).collect::<Result<_, _>>()?;
    let size = match layout.zoom {
        1.0.. => "normalsize",
        0.9.. => "small",
        _ => "footnotesize",
    };
    let [line, paper] = [Ink::Line, Ink::Paper].map(|ink| writer.resources.colour(ink));
    let (definitions, body) = (writer.resources.definitions(), strips.join("\n"));
    let document = format!(
        "\\documentclass[a4paper,10pt]{{article}}
\\usepackage[margin=18mm]{{geometry}}
\\usepackage{{tikz,adjustbox,multicol}}
{LIBRARIES}
{definitions}\\setlength{{\\parindent}}{{0pt}}
\\setlength{{\\parskip}}{{5pt}}
\\setlength{{\\multicolsep}}{{3pt}}
\\renewcommand{{\\arraystretch}}{{1.3}}
\\pagestyle{{empty}}
\\begin{{document}}
\\pagecolor{{{paper}}}\\color{{{line}}}\\raggedright\\{size}
{{\\Large {title}\\par}}

{body}\\end{{document}}
"
    );
    Ok((document.into(), Vec::from_iter(writer.resources.setter.notice())))
}
