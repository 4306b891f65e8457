//! CSV and TSV.

use super::row::Row;
use crate::figure::grid::Grid;
use crate::format::{Fault, Opened};

/// Whether a spreadsheet would run the cell as a formula, or would once apostrophes before it were gone.
fn is_formula(text: &str) -> bool {
    text.len() > 1 && text.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Joins cells that a comma inside unquoted braces has split.
fn rejoined(record: &csv::StringRecord, delimiter: u8) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    let mut depth = 0;
    for field in record {
        match cells.last_mut() {
            Some(open) if depth > 0 => open.extend([char::from(delimiter).to_string(), field.into()]),
            _ => cells.push(field.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(field).into()),
        }
        if !field.contains('"') && (depth > 0 || field.trim().len() > 1) {
            depth = super::open_brackets_after(depth, field);
        }
    }
    if depth == 0 { cells } else { record.iter().map(str::to_owned).collect() }
}

fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> + '_ {
    let reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    // The line number at the byte `counted`.
    let mut line = 1;
    let mut counted = 0;
    let row = move |record: csv::StringRecord| {
        // A record's position is before the blank lines that precede it.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let start = start + text.as_bytes()[start..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count();
        counted = start;
        Row::new(line, rejoined(&record, delimiter).into_iter())
    };
    // Text in memory, with any number of fields, gives the reader no error.
    reader.into_records().flatten().map(row).filter(|row| row.filled_len() > 0)
}

/// The delimiter that cuts the most of the first rows to the same number of cells.
fn delimiter(text: &str) -> u8 {
    let head = &text[..text.floor_char_boundary(1 << 16)];
    let agreement = |&delimiter: &u8| {
        let lengths: Vec<usize> =
            rows(head, delimiter).take(40).map(|row| row.len()).filter(|&length| length > 1).collect();
        let most_alike = lengths.iter().map(|a| lengths.iter().filter(|b| a == *b).count()).max();
        (lengths.len(), most_alike)
    };
    b"|,;\t".iter().copied().max_by_key(agreement).unwrap_or(b',')
}

pub(super) fn read(text: &str) -> Option<Result<Opened, Fault>> {
    let delimiter = delimiter(text);
    let rows: Vec<Row> = rows(text, delimiter).collect();
    let cut_short = match &rows[..] {
        [.., before, last] if last.len() < before.len() && delimiter != b'\t' && !text.ends_with('\n') => {
            let is_footer = super::footer::is_legend(last.get(0)) || !super::footer::facts(last).is_empty();
            (!is_footer).then_some(last.line)
        }
        _ => None,
    };
    let opened = super::read_rows(rows, std::iter::empty())?;
    Some(match cut_short {
        Some(line) => Err(super::cut_off(line)),
        None => opened,
    })
}

/// A CSV file starts with a byte-order mark, without which Excel shows ε and → wrongly.
pub(crate) fn write(grid: &Grid, delimiter: u8) -> Vec<u8> {
    let start = if delimiter == b',' { "\u{feff}".into() } else { Vec::new() };
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).flexible(true).from_writer(start);
    for row in &grid.rows {
        let cells = row.iter().map(|text| if is_formula(text) { format!("'{text}") } else { text.clone() });
        writer.write_record(cells).expect("memory takes any write");
    }
    writer.into_inner().expect("memory takes any write")
}
