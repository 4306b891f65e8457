//! Numbers and lengths, with the little arithmetic that coordinates use.

/// In centimetres, which is also what a bare number in a coordinate means.
const UNITS: [(&str, f64); 8] = [
    ("cm", 1.0),
    ("mm", 0.1),
    ("in", 2.54),
    ("pt", POINT),
    ("bp", 0.03528),
    ("px", 0.03528),
    ("em", 0.3515),
    ("ex", 0.1513),
];
pub(super) const POINT: f64 = 0.03515;

/// The value of a formula such as `2*1.5cm` or `mod(4+1, 5)`.
pub(in crate::format) fn evaluate(formula: &str) -> Option<f64> {
    const LONGEST: usize = 200;
    if formula.len() > LONGEST {
        return None;
    }
    let formula = formula.replace('{', "(").replace('}', ")").replace(char::is_whitespace, "");
    let mut rest = formula.as_str();
    let value = sum(&mut rest)?;
    (rest.is_empty() && value.is_finite()).then_some(value)
}

/// A length in centimetres, where a bare number is this many.
pub(super) fn length(text: &str, bare_unit: f64) -> Option<f64> {
    let has_unit = UNITS.iter().any(|(unit, _)| text.contains(unit));
    evaluate(text).map(|value| if has_unit { value } else { value * bare_unit })
}

fn eat(rest: &mut &str, prefix: &str) -> bool {
    let Some(after) = rest.strip_prefix(prefix) else { return false };
    *rest = after;
    true
}

/// A function's argument, and the comma or bracket that must follow it.
fn argument(rest: &mut &str, end: &str) -> Option<f64> {
    let value = sum(rest)?;
    eat(rest, end).then_some(value)
}

fn sum(rest: &mut &str) -> Option<f64> {
    let mut value = product(rest)?;
    while rest.starts_with(['+', '-']) {
        value += product(rest)?;
    }
    Some(value)
}

fn product(rest: &mut &str) -> Option<f64> {
    let mut value = factor(rest)?;
    loop {
        if eat(rest, "*") {
            value *= factor(rest)?;
        } else if eat(rest, "/") {
            value /= factor(rest)?;
        } else {
            return Some(value);
        }
    }
}

fn factor(rest: &mut &str) -> Option<f64> {
    type Function = fn(f64) -> f64;
    const FUNCTIONS: [(&str, Function); 5] = [
        ("(", |value| value),
        ("int(", f64::trunc),
        ("sqrt(", f64::sqrt),
        ("sin(", |degrees| degrees.to_radians().sin()),
        ("cos(", |degrees| degrees.to_radians().cos()),
    ];
    if eat(rest, "-") {
        return factor(rest).map(|value| -value);
    }
    eat(rest, "+");
    let value = if let Some((_, function)) = FUNCTIONS.iter().find(|(name, _)| eat(rest, name)) {
        function(argument(rest, ")")?)
    } else if eat(rest, "mod(") || eat(rest, "Mod(") {
        argument(rest, ",")?.rem_euclid(argument(rest, ")")?)
    } else {
        let (number, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len()));
        *rest = after;
        number.parse().ok()?
    };
    let unit = UNITS.iter().find(|(unit, _)| eat(rest, unit));
    Some(value * unit.map_or(1.0, |&(_, centimetres)| centimetres))
}
