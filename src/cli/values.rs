//! Parsers for the values of flags.

use std::ops::RangeInclusive;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::format::Look;

/// What a flag takes. clap prints it after the value that it refuses.
#[derive(Debug, thiserror::Error)]
pub(super) enum ValueError {
    #[error("give a number from {least} to {most}")]
    Number { least: f64, most: f64 },
    #[error("give a number of pixels, or a length from {least}cm to {most}cm in cm, mm, in or pt")]
    Width { least: f64, most: f64 },
}

/// Takes one of the names, and gives the value that goes with it.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [(T, &'static str)],
) -> impl TypedValueParser<Value = T> {
    let names = choices.iter().map(|&(_, name)| name);
    PossibleValuesParser::new(names).map(|given| {
        // clap has refused any other name by now.
        let (value, _) = choices.iter().find(|&&(_, name)| name == given).unwrap_or(&choices[0]);
        *value
    })
}

pub(super) fn within(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, ValueError> + Clone {
    move |text| match text.parse() {
        Ok(value) if range.contains(&value) => Ok(value),
        _ => Err(ValueError::Number { least: *range.start(), most: *range.end() }),
    }
}

#[derive(Clone, Copy)]
pub(super) enum Width {
    Pixels(u32),
    Centimetres(f64),
}

/// A whole number of pixels, or a length such as `10cm`.
pub(super) fn width(text: &str) -> Result<Width, ValueError> {
    if let Ok(pixels @ 1..) = text.trim_end_matches("px").parse() {
        return Ok(Width::Pixels(pixels));
    }
    match centimetres(text) {
        Some(length) if Look::CENTIMETRES.contains(&length) => Ok(Width::Centimetres(length)),
        _ => Err(ValueError::Width { least: *Look::CENTIMETRES.start(), most: *Look::CENTIMETRES.end() }),
    }
}

fn centimetres(text: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 4] =
        [("cm", 1.0), ("mm", 0.1), ("in", Look::CM_PER_INCH), ("pt", Look::CM_PER_INCH / 72.27)];
    let (number, size) = UNITS.iter().find_map(|(unit, size)| Some((text.strip_suffix(unit)?, size)))?;
    Some(number.trim().parse::<f64>().ok()? * size)
}
