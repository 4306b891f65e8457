//! Warnings for flags that have no effect on the output that was asked for.

use clap::parser::ValueSource;
use clap::{ArgMatches, FromArgMatches};

use super::Output;
use crate::cli::console::destination;
use crate::format::Format;

fn is_given(matches: &ArgMatches, id: &str) -> bool {
    // Most commands have only some of the flags.
    matches.try_contains_id(id).unwrap_or(false) && matches.value_source(id) == Some(ValueSource::CommandLine)
}

/// What the output is, where it is not a drawing of states.
fn other_subject(command: &str, matches: &ArgMatches) -> Option<&'static str> {
    let flags = [("table", "a table"), ("blank", "a table"), ("tuple", "a 5-tuple"), ("tree", "a tree")];
    if is_given(matches, "handout") {
        return None;
    }
    let flagged = flags.into_iter().find(|(flag, _)| is_given(matches, flag)).map(|(_, subject)| subject);
    flagged.or((command == "closures").then_some("a table"))
}

fn advice(id: &str, format: &Format) -> &'static str {
    match (id, format.extension()) {
        ("font", "tex" | "tikz") => "; it takes the font of its document",
        ("width", "pdf") => "; give a length such as 10cm",
        ("width", "tex" | "tikz") => "; a drawing takes a length such as 10cm",
        _ => "",
    }
}

/// A sentence for each flag of this command that will have no effect.
pub(in crate::cli) fn flags(command: &str, matches: &ArgMatches) -> Vec<String> {
    // `--style` has a default, so every command with the flags of `Output` has a value for it.
    let output = matches.try_contains_id("style").unwrap_or(false).then(|| Output::from_arg_matches(matches));
    let Some(Ok(output)) = output else { return Vec::new() };
    let Ok((_, format)) = destination(&output) else { return Vec::new() };
    let subject = other_subject(command, matches);
    let only_summary = is_given(matches, "summary") && output.path.is_none();
    let honoured = match subject {
        _ if only_summary => Default::default(),
        Some(_) => format.honours_in_table(),
        None => format.honours_in_drawing(),
    };
    let look = output.look();
    let has_positions = !only_summary && subject.is_none() && format.holds_positions();
    let has_start_text = (has_positions && format.extension() != "jff") || format.extension() == "mmd";
    let mut effects = vec![
        ("style", honoured.style),
        ("transparent", honoured.transparent),
        ("font", honoured.fonts.contains(&look.font)),
        ("text_size", honoured.text_scale),
        ("scale", honoured.scale),
        ("width", if look.width.is_some() { honoured.width } else { honoured.centimetres }),
        ("highlight", honoured.highlights),
        ("start_text", has_start_text),
        ("layout", has_positions),
    ];
    effects.extend(["to", "table", "tuple", "rename", "letters"].map(|id| (id, !only_summary)));
    let place = match subject {
        _ if only_summary => "a summary; name a file with -o".to_owned(),
        _ if !output.is_requested() => "printed text; name a file with -o".to_owned(),
        Some(subject) => format!("{subject} in a .{} file", format.extension()),
        None => format!("a .{} file", format.extension()),
    };
    let ignored = effects.into_iter().filter(|&(id, has_effect)| !has_effect && is_given(matches, id));
    ignored
        .map(|(id, _)| format!("--{} has no effect on {place}{}.", id.replace('_', "-"), advice(id, format)))
        .collect()
}

#[cfg(test)]
mod tests {
    /// The flags that are warned of.
    fn ignored(line: &str) -> String {
        let all = crate::cli::commands::command().get_matches_from(["statecraft"].into_iter().chain(line.split(' ')));
        let (command, matches) = all.subcommand().unwrap();
        let warnings = super::flags(command, matches);
        warnings.iter().filter_map(|warning| warning.split(' ').next()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn only_flags_with_no_effect_are_warned_of() {
        for (line, expected) in [
            ("info m", ""),
            ("dfa m -o x.csv", ""),
            ("dfa m -o x.png --style dark --transparent --font tex --text-size 1.2 --width 9cm --layout ring", ""),
            ("dfa m -o x.tex --style dark --font tex --width 9cm", ""),
            ("dfa m -o x.tex --font sans --width 900", "--font --width"),
            ("dfa m -o x.tex --table --style colour --width 9cm --layout ring", "--style --width --layout"),
            ("dfa m -o x.svg --scale 2", "--scale"),
            ("dfa m --steps --font tex", "--font"),
            ("dfa m --summary --to svg", "--to"),
            ("convert m -o x.jff --transparent --highlight a", "--transparent --highlight"),
            ("closures m -o x.pdf --text-size 1.2", "--text-size"),
            ("run m a --tree -o x.svg --text-size 1.2 --font sans", "--text-size"),
        ] {
            assert_eq!(ignored(line), expected, "{line}");
        }
    }
}
