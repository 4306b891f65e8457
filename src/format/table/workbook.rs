//! Excel's `.xlsx` and LibreOffice's `.ods`. Each sheet may hold a machine.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::ops::Range;

use calamine::{Data, Reader, Xlsx};
use roxmltree::Node;
use zip::ZipArchive;

use super::row::Row;
use crate::format::{Fault, Part, jflap};

const MOST_UNPACKED: u64 = 64 << 20;
/// Counting the empty ones before the last of a row.
const MOST_CELLS: usize = 5_000_000;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(in crate::format) fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("the workbook is cut off or damaged: {error}"))
}

/// An archive may understate its sizes, so each file is unpacked and counted.
fn check_size(archive: &mut Archive) -> Result<(), Fault> {
    let mut left = MOST_UNPACKED;
    for place in 0..archive.len() {
        let file = archive.by_index(place).map_err(damaged)?;
        let size = if file.size() > left {
            file.size()
        } else {
            std::io::copy(&mut file.take(left + 1), &mut std::io::sink()).map_err(damaged)?
        };
        left =
            left.checked_sub(size).ok_or_else(|| Fault::new("the workbook unpacks to more than the limit of 64 MB"))?;
    }
    Ok(())
}

/// The filled cells of the sheets so far, within the limits: one cell can be repeated or placed far away at no cost.
#[derive(Default)]
struct Sheets {
    rows: BTreeMap<usize, Vec<String>>,
    cells: usize,
    bytes: usize,
    parts: Vec<Part>,
}

impl Sheets {
    fn put(&mut self, row: usize, column: usize, text: &str) -> Result<(), Fault> {
        let cells = self.rows.entry(row).or_default();
        self.cells = self.cells.saturating_add(column.saturating_sub(cells.len()).saturating_add(1));
        self.bytes += text.len();
        if self.cells > MOST_CELLS || self.bytes as u64 > MOST_UNPACKED {
            return Err(Fault::on_line(
                row.saturating_add(1),
                "the workbook passes the limit of 5,000,000 cells or 64 MB of text",
            ));
        }
        if cells.len() <= column {
            cells.resize(column + 1, String::new());
        }
        text.clone_into(&mut cells[column]);
        Ok(())
    }

    /// A merged cell holds its text in every place that it covers, unless it is a title across its row.
    fn merge(&mut self, rows: Range<usize>, columns: Range<usize>) -> Result<(), Fault> {
        let cells = self.rows.get(&rows.start).map_or(&[][..], Vec::as_slice);
        let Some(text) = cells.get(columns.start).filter(|text| !text.is_empty()).cloned() else { return Ok(()) };
        let is_first = cells[..columns.start].iter().all(String::is_empty);
        if is_first && columns.len() > 1 { Ok(()) } else { self.fill(rows, columns, &text) }
    }

    fn fill(&mut self, rows: Range<usize>, columns: Range<usize>, text: &str) -> Result<(), Fault> {
        if columns.is_empty() {
            return Ok(());
        }
        for row in rows {
            for column in columns.clone() {
                self.put(row, column, text)?;
            }
        }
        Ok(())
    }

    fn end_sheet(&mut self, name: &str) -> Result<(), Fault> {
        let rows = std::mem::take(&mut self.rows);
        let width = rows.values().map(Vec::len).max().unwrap_or(0);
        let is_padded = width.saturating_mul(rows.len()) <= MOST_CELLS;
        let row = |(number, mut cells): (usize, Vec<String>)| {
            if is_padded {
                cells.resize(width, String::new());
            }
            Row::new(number.saturating_add(1), cells.into_iter())
        };
        let found = super::read_rows(rows.into_iter().map(row).collect(), std::iter::empty());
        if let Some(opened) = found {
            self.parts.push(Part::on_sheet(name, opened));
        }
        Part::check_count(&self.parts)
    }

    fn excel(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let is_cells = |sheet: &&calamine::Sheet| {
            sheet.typ == calamine::SheetType::WorkSheet && sheet.visible == calamine::SheetVisible::Visible
        };
        let names: Vec<String> =
            workbook.sheets_metadata().iter().filter(is_cells).map(|sheet| sheet.name.clone()).collect();
        for name in names.iter().take(Part::MOST) {
            let merged = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
            let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                let (row, column) = (cell.pos.0 as usize, cell.pos.1 as usize);
                match Data::from(cell.value) {
                    Data::Empty if cell.formula.is_some() => {
                        let cause = "this formula has no saved result; open the workbook in a spreadsheet and save it";
                        return Err(Fault::at(row + 1, column + 1, cause));
                    }
                    Data::Empty => {}
                    Data::Error(_) | Data::DateTime(_) => return Err(not_text(name, row, column)),
                    value => self.put(row, column, &value.to_string())?,
                }
            }
            let span = |first: u32, last: u32| first as usize..last as usize + 1;
            for area in merged {
                self.merge(span(area.start.0, area.end.0), span(area.start.1, area.end.1))?;
            }
            self.end_sheet(name)?;
        }
        Ok(())
    }

    /// calamine writes out every repeated cell of an `.ods` before a limit could stop it, so its XML is read here.
    fn open_document(&mut self, content: &str) -> Result<(), Fault> {
        let document = jflap::parse_xml(content)?;
        let is_sheet =
            |node: &Node| is_tag(node, "table") && node.parent().is_some_and(|parent| is_tag(&parent, "spreadsheet"));
        for sheet in document.descendants().filter(is_sheet) {
            let mut next_row = 0;
            for row in sheet.descendants().filter(|node| is_tag(node, "table-row")) {
                let rows = span(next_row, row, "number-rows-repeated");
                next_row = rows.end;
                self.open_document_row(row, rows)?;
            }
            self.end_sheet(attribute(sheet, "name").unwrap_or_default())?;
        }
        Ok(())
    }

    /// One element, which stands for all of these `rows`.
    fn open_document_row(&mut self, row: Node, rows: Range<usize>) -> Result<(), Fault> {
        let mut next_column = 0;
        for cell in row.children().filter(Node::is_element) {
            let columns = span(next_column, cell, "number-columns-repeated");
            next_column = columns.end;
            let text = cell.children().filter(|node| is_tag(node, "p")).map(paragraph).collect::<Vec<_>>().join(" ");
            if text.is_empty() {
                continue;
            }
            self.fill(rows.clone(), columns.clone(), &text)?;
            if attribute(cell, "number-rows-spanned").is_some() {
                let merged_rows = span(rows.start, cell, "number-rows-spanned");
                self.merge(merged_rows, span(columns.start, cell, "number-columns-spanned"))?;
            }
        }
        Ok(())
    }
}

fn not_text(sheet: &str, row: usize, column: usize) -> Fault {
    let cause = format!(
        "on the sheet {} this cell became a date or a formula's error; type ' before its text",
        crate::text::cited(sheet)
    );
    Fault::at(row + 1, column + 1, cause)
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

fn is_tag(node: &Node, name: &str) -> bool {
    node.tag_name().name() == name
}

/// From `first` on, as many places as this attribute of the node says.
fn span(first: usize, node: Node, name: &str) -> Range<usize> {
    let count = attribute(node, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1);
    first..first.saturating_add(count)
}

fn paragraph(node: Node) -> String {
    let mut text = String::new();
    for part in node.descendants() {
        // This element stands for spaces.
        if is_tag(&part, "s") {
            text.push(' ');
        } else if part.is_text() {
            text += part.text().unwrap_or_default();
        }
    }
    text
}

pub(in crate::format) fn parts(bytes: &[u8]) -> Result<Vec<Part>, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has = |name: &str| archive.index_for_name(name).is_some();
    let others = [
        ("word/document.xml", "a Word document"),
        ("ppt/presentation.xml", "a PowerPoint presentation"),
        ("visio/document.xml", "a Visio drawing"),
        ("xl/workbook.bin", "a binary Excel workbook"),
    ];
    if let Some((_, kind)) = others.iter().find(|(file, _)| has(file)) {
        return Err(Fault::new(format!("this is {kind}; copy its table and paste that, or save it as .xlsx or .csv")));
    }
    let is_excel = has("xl/workbook.xml");
    if !is_excel && !has("content.xml") {
        return Err(Fault::new("this is a zip archive; unpack it, and open a file from it"));
    }
    check_size(&mut archive)?;
    let mut sheets = Sheets::default();
    if is_excel {
        sheets.excel(bytes)?;
    } else {
        let mut content = String::new();
        archive.by_name("content.xml").map_err(damaged)?.read_to_string(&mut content).map_err(damaged)?;
        if !content.contains(":spreadsheet") {
            return Err(Fault::new(
                "this is an OpenDocument text, drawing or presentation; copy its table and paste that",
            ));
        }
        sheets.open_document(&content)?;
    }
    if sheets.parts.is_empty() {
        return Err(Fault::new("no sheet of this workbook has a transition table or a list of edges"));
    }
    Ok(sheets.parts)
}
