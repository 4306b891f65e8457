//! A table as a `tabular`.

use super::curve::centimetres;
use super::overlay::{self, Variants};
use super::resources::Resources;
use crate::figure::worked::{CellPlace, Markups, Shape, TableView};
use crate::figure::{Font, Glow, Ink, inks};

/// Beamer's commands for a cell that is lit, and one that is pointed to. Neither changes the cell's size.
pub(super) const OVERLAY_COMMANDS: &str = "\
\\newcommand<>{\\lit}[2]{\\alt#3{\\fboxsep=2pt\\kern-2pt\\smash{\\colorbox{#1}{\\strut#2}}\\kern-2pt}{#2}}
\\newcommand<>{\\ringed}[2]{\\alt#3{\\fboxsep=1pt\\fboxrule=1pt\\kern-2pt\\smash{\\fcolorbox{#1}{paper}{\\strut#2}}\\kern-2pt}{#2}}
";

/// The cell on each slide of a frame.
fn cell(views: &[&TableView], place: CellPlace, markups: Markups, resources: &mut Resources) -> String {
    let shown: Vec<usize> = (0..views.len()).filter(|&slide| views[slide].shows(place)).collect();
    if shown.is_empty() {
        return String::new();
    }
    let mut tex = resources.phrase(&views[0].table.rows[place.0][place.1].text, markups);
    let mut glows = Variants::default();
    for (slide, view) in views.iter().enumerate() {
        if let Some(glow) = view.glow(place) {
            glows.add(slide, glow);
        }
    }
    for (glow, slides) in glows.0 {
        let (command, ink) =
            if glow == Glow::Dashed { ("ringed", Ink::Accent) } else { ("lit", inks(None, Some(glow)).1) };
        tex = format!("\\{command}<{}>{{{}}}{{{tex}}}", overlay::slides(&slides), resources.colour(ink));
    }
    if shown.len() < views.len() { format!("\\visible<{}>{{{tex}}}", overlay::slides(&shown)) } else { tex }
}

/// `views` show one page of one table. With several it is for a Beamer frame, a view a slide.
pub(super) fn tabular(views: &[&TableView], markups: Markups, resources: &mut Resources) -> String {
    /// TeX adds this to each cell's width by itself.
    const PADDING: f64 = 25.0;
    let view = views[0];
    let shape = view.table.shape;
    let is_boxed = shape == Shape::Triangle || view.is_blank();
    let widths = if is_boxed { view.column_widths(markups, Font::Tex) } else { Vec::new() };
    let mut body = String::new();
    for row in view.rows() {
        let length = view.table.rows.get(row).map_or(0, Vec::len);
        let mut cells: Vec<String> = (0..length).map(|column| cell(views, (row, column), markups, resources)).collect();
        if row == 0 {
            for (text, width) in cells.iter_mut().zip(&widths) {
                *text = format!("\\makebox[{}]{{{text}}}", centimetres(width - PADDING));
            }
        }
        if is_boxed && let Some(first) = cells.first_mut() {
            let height = view.row_height();
            *first += &format!("\\rule[-{}]{{0pt}}{{{}}}", centimetres(0.38 * height), centimetres(height));
        }
        body += &match shape {
            Shape::Triangle if row == 0 => {
                let unruled: Vec<String> =
                    cells.iter().map(|text| format!("\\multicolumn{{1}}{{c}}{{{text}}}")).collect();
                let rule = if length > 1 { format!("\\cline{{2-{length}}} ") } else { String::new() };
                format!("  {rule}{}\n", unruled.join(" & "))
            }
            Shape::Triangle => format!("  \\cline{{2-{length}}} {} \\\\\n", cells.join(" & ")),
            _ if row == 0 || view.is_blank() => format!("  {} \\\\ \\hline\n", cells.join(" & ")),
            _ => format!("  {} \\\\\n", cells.join(" & ")),
        };
    }
    let first = match shape {
        Shape::Marked => 'r',
        Shape::Roster => 'l',
        Shape::Ruled | Shape::Triangle => 'c',
    };
    let others = if is_boxed { "c|" } else { "c" }.repeat(view.column_count().saturating_sub(1));
    format!("\\begin{{tabular}}{{{first}|{others}}}\n{body}\\end{{tabular}}\n")
}
