//! A worked solution and a 5-tuple as Markdown. Drawings are Mermaid, which GitHub and most editors show.

use crate::figure::Highlights;
use crate::figure::grid::Grid;
use crate::figure::markup::Markup;
use crate::figure::tuple::{Part, Tuple};
use crate::figure::worked::{Block, Exhibit, Handout, Phrase};
use crate::format::table::markdown::{self, escaped};
use crate::format::{Look, mermaid};

/// A paragraph for each part, and then the table.
pub(super) fn tuple(tuple: &Tuple, markup: Markup) -> Vec<u8> {
    let paragraph = |part: &Part| format!("{} {} {}\n\n", part.name, part.sign, escaped(&part.value));
    let parts: String = tuple.parts.iter().map(paragraph).collect();
    [parts.into_bytes(), markdown::write(&tuple.table, markup)].concat()
}

fn text(phrase: &Phrase) -> String {
    escaped(&phrase.to_string())
}

fn list(items: &[Phrase]) -> String {
    items.iter().map(|item| format!("- {}\n", text(item))).collect()
}

fn exhibit(exhibit: &Exhibit) -> String {
    match exhibit {
        Exhibit::Table(view) => String::from_utf8_lossy(&markdown::write(&Grid::of(view), Markup::Prose)).into(),
        Exhibit::Drawing(drawing) => {
            let (chart, _) = mermaid::write(&drawing.diagram, &Look::default(), &Highlights::new());
            format!("```mermaid\n{}```\n", String::from_utf8_lossy(&chart))
        }
    }
}

pub(super) fn handout(handout: &Handout) -> Vec<u8> {
    let mut paragraphs = vec![format!("# {}\n", text(&handout.title))];
    for block in &handout.blocks {
        match block {
            Block::Text(phrase) => paragraphs.push(text(phrase) + "\n"),
            Block::List(items) => paragraphs.push(list(items)),
            Block::Figure(figure) => {
                let title = text(&figure.title);
                if !title.is_empty() {
                    paragraphs.push(format!("**{title}**\n"));
                }
                paragraphs.push(exhibit(&figure.exhibit));
            }
            Block::Working(lines, result) => {
                paragraphs.extend(lines.first().map(|first| text(first) + "\n"));
                paragraphs.extend(lines.get(1..).filter(|rest| !rest.is_empty()).map(list));
                paragraphs.push(exhibit(result));
            }
        }
    }
    paragraphs.join("\n").into()
}
