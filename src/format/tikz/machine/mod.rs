//! From a drawing to a machine: its states, and its links as transitions or marks.

mod shape;
mod states;

use kurbo::Point;

use self::shape::{bend, colour, label_place, line_colour};
use self::states::states_among;
use super::drawing::{Drawing, End, Link, Node};
use super::place::direction;
use crate::diagram::cell::{Marks, loose_name};
use crate::diagram::{Edge, EdgeKey, Item, Note, State, StateId};
use crate::figure::geometry::angle_of;
use crate::format::import::{Import, LongLabels, is_coordinate};
use crate::format::tex::UNITS_PER_CM;
use crate::format::{Fault, Opened};
use crate::notation::Symbols;
use crate::notation::tex::{bracketed, untex};
use crate::text::{cited, listed, lone_char, unquote};

/// Separates the name of a `state with output` from its output.
const OUTPUT: &str = "\\nodepart{lower}";
const OWN_MARK: &str = "% statecraft: ";

/// A link between two states, in one direction.
struct Transition<'a> {
    key: EdgeKey,
    link: &'a Link,
    text: String,
}

struct Builder<'a> {
    import: Import,
    drawing: &'a Drawing,
    ids: Vec<Option<StateId>>,
    unread: Vec<(usize, String)>,
    /// What the comments of a picture of our own say.
    own: Vec<&'a str>,
}

pub(super) fn of(drawing: Drawing, line: usize, comments: &[&str]) -> Option<Result<Opened, Fault>> {
    let own: Vec<&str> = comments.iter().filter_map(|line| line.trim().strip_prefix(OWN_MARK)).collect();
    let states = match states_among(&drawing) {
        Some(states) => states,
        // A picture of our own may show a machine with no states.
        None if !own.is_empty() => vec![false; drawing.nodes.len()],
        None => return None,
    };
    let mut builder =
        Builder { import: Import::default(), drawing: &drawing, ids: Vec::new(), unread: drawing.unread.clone(), own };
    for (node, is_state) in drawing.nodes.iter().zip(states) {
        let id = is_state.then(|| builder.state_under(node).unwrap_or_else(|| builder.add_state(node)));
        builder.ids.push(id);
    }
    Some(builder.finish().map_err(|fault| fault.or_on_line(line)))
}

/// `None` also for a point too far away to draw.
fn scaled(point: Option<Point>) -> Option<Point> {
    let point = Point::new(point?.x * UNITS_PER_CM, 0.0 - point?.y * UNITS_PER_CM);
    // The factor leaves room for spreading the drawing out.
    is_coordinate(4.0 * point.to_vec2().length()).then_some(point)
}

impl<'a> Builder<'a> {
    fn own_setting(&self, key: &str) -> Option<&'a str> {
        self.own.iter().find_map(|setting| setting.strip_prefix(key))
    }

    fn plain(&mut self, tex: &str, line: usize) -> String {
        let plain = untex(tex);
        self.unread.extend(plain.unknown.into_iter().map(|command| (line, command)));
        plain.text
    }

    /// A blank, nameless node that is drawn over a state only adds its marks to that.
    fn state_under(&mut self, node: &Node) -> Option<StateId> {
        const MOST_COMPARED: usize = 1000;
        if !node.name.is_empty() || !node.text.trim().is_empty() {
            return None;
        }
        let position = scaled(node.position)?;
        let mut states = self.import.diagram.states().iter().take(MOST_COMPARED);
        let (&id, _) = states.find(|(_, state)| state.position == Some(position))?;
        let marks = node.marks();
        self.import.diagram.change_state(id, |state| {
            state.start |= marks.start;
            state.accepting |= marks.accepting;
        });
        Some(id)
    }

    fn add_state(&mut self, node: &Node) -> StateId {
        let (upper, output) = node.text.split_once(OUTPUT).unwrap_or((&node.text, ""));
        let text = self.plain(upper, node.line).replace('\n', " ");
        if matches!(&*text, "…" | "⋯" | "...") {
            self.import.notices.push(format!(
                "The dots on line {} were read as one state, though they may stand for several.",
                node.line
            ));
        }
        let marks = node.marks();
        let guessed = node.guessed_marks();
        for style in &node.unknown_styles {
            let taken_for = if guessed.accepting {
                ", taken to accept"
            } else if guessed.start {
                ", taken for a start"
            } else {
                ""
            };
            self.unread.push((node.line, format!("the style {}{taken_for}", cited(style))));
        }
        let side = |(key, value): (&str, &str)| {
            direction(if key == "initial where" { value } else { key.strip_prefix("initial ")? })
        };
        let inherited = self.drawing.options.and(&node.options);
        if marks.start
            && let Some(word) = inherited.get("initial text")
        {
            let word = self.plain(word, node.line);
            self.import.diagram.change_settings(|settings| settings.start_text = word);
        }
        let caption = node.options.get("label").map(|label| {
            let label = bracketed(label, '[', ']').map_or(label, |(_, rest)| rest);
            untex(label.split_once(':').map_or(label, |(_, text)| text)).text
        });
        self.import.diagram.add_state(State {
            // `q0` is drawn as `q_0` is, and is easier to type.
            name: if loose_name(&text) == node.name { node.name.clone() } else { text },
            position: scaled(node.position),
            start: marks.start || guessed.start,
            accepting: marks.accepting || guessed.accepting,
            start_angle: marks.start.then(|| inherited.iter().rev().find_map(side).unwrap_or(180.0)),
            colour: node.options.get("fill").and_then(colour),
            caption: caption.unwrap_or_else(|| untex(output).text),
        })
    }

    fn state_at(&self, end: &End, line: usize) -> Result<Option<StateId>, Fault> {
        match end {
            End::Node(number) => Ok(self.ids[*number]),
            End::Point(_) => Ok(None),
            End::Missing(name) => {
                let hint = match self.unread.iter().find(|(earlier, _)| *earlier <= line) {
                    Some((line, what)) => format!("; {what} on line {line} was not understood"),
                    None => String::new(),
                };
                Err(Fault::on_line(line, format!("an edge names the node {}, which does not exist{hint}", cited(name))))
            }
        }
    }

    /// An arrow between a state and something else: into it for a start, out of it for acceptance.
    fn add_mark(&mut self, id: StateId, link: &Link, other: &End, text: &str, is_inward: bool) {
        let said = match other {
            End::Node(number) => untex(&self.drawing.nodes[*number].text).text,
            _ => String::new(),
        };
        let fits = |text: &str| {
            text.is_empty()
                || Marks::of_words(text).is_some_and(|marks| marks.start == is_inward)
                || text == self.own_start_text()
        };
        let says_start = |text: &str| Marks::of_words(text) == Some(Marks::START);
        let has_start_style = link.options.iter().any(|(key, _)| says_start(key));
        let is_inward = is_inward || has_start_style;
        let heads = link.options.arrowheads();
        let has_head = has_start_style || heads.at_start != heads.at_end;
        let is_dashed = link.options.iter().any(|(key, _)| key.contains("dash") || key.contains("dotted"));
        let is_solid = !is_dashed || says_start(text) || says_start(&said);
        let is_word_on_arrow = is_inward
            && said.is_empty()
            && lone_char(text).is_none()
            && !text.contains(',')
            && matches!(other, End::Point(_));
        if !has_head || !is_solid || !((fits(text) && fits(&said)) || is_word_on_arrow) {
            self.unread.push((link.line, "a line with a state at only one end".into()));
            return;
        }
        if !is_inward {
            self.import.notices.push(format!(
                "The arrow out of {} on line {} was taken to mark an accepting state.",
                cited(self.import.diagram.name(id)),
                link.line
            ));
            self.import.diagram.change_state(id, |state| state.accepting = true);
            return;
        }
        let tail = scaled(self.drawing.position(other));
        let centre = self.import.diagram.position(Item::State(id));
        self.import.diagram.change_state(id, |state| {
            state.start = true;
            state.start_angle = tail.zip(centre).map(|(tail, centre)| angle_of(tail - centre).round());
        });
        if !text.is_empty() || !said.is_empty() {
            self.import.diagram.change_settings(|settings| settings.start_text = format!("{said}{text}"));
        }
    }

    fn own_start_text(&self) -> String {
        self.drawing.options.get("initial text").map(|word| untex(word).text).unwrap_or_default()
    }

    /// Links with a state at only one end become marks.
    fn transitions(&mut self) -> Result<Vec<Transition<'a>>, Fault> {
        let mut transitions = Vec::new();
        for link in &self.drawing.links {
            let from = self.state_at(&link.from, link.line)?;
            let to = self.state_at(&link.to, link.line)?;
            let texts: Vec<String> = link.labels.iter().map(|label| self.plain(&label.text, link.line)).collect();
            let text = texts.join("\n").trim().to_owned();
            let heads = link.options.arrowheads();
            match (from, to) {
                (Some(from), Some(to)) => {
                    if heads.at_end || !heads.at_start {
                        transitions.push(Transition { key: (from, to), link, text: text.clone() });
                    }
                    if heads.at_start {
                        transitions.push(Transition { key: (to, from), link, text });
                    }
                }
                (None, Some(id)) => self.add_mark(id, link, &link.from, &text, !heads.at_start),
                (Some(id), None) => self.add_mark(id, link, &link.to, &text, heads.at_start),
                (None, None) => {}
            }
        }
        Ok(transitions)
    }

    /// Our own label, where the text that it is set as would not give it back.
    fn own_label(&self, text: &str) -> String {
        let typed = |setting: &&str| {
            let (set, rest) = unquote(setting.strip_prefix("label ")?)?;
            let (typed, _) = unquote(rest.strip_prefix(" is ")?)?;
            (set == text).then_some(typed)
        };
        self.own.iter().find_map(typed).unwrap_or_else(|| text.to_owned())
    }

    fn is_own(&self) -> bool {
        self.own_setting("symbols=").is_some()
    }

    fn add_edges(&mut self) -> Result<(), Fault> {
        let transitions = self.transitions()?;
        if let Some(symbols) = self.own_setting("symbols=") {
            let (alphabet, _) = self.own_setting("alphabet=").and_then(unquote).unwrap_or_default();
            self.import.diagram.change_settings(|settings| {
                settings.symbols = if symbols == "named" { Symbols::Named } else { Symbols::Characters };
                settings.alphabet = alphabet;
            });
        } else {
            let labels = transitions.iter().map(|transition| transition.text.as_str());
            self.import.refuse_other_kinds(labels.clone())?;
            self.import.choose_symbols(labels, LongLabels::MayBeWords);
        }
        let mut headless_lines = Vec::new();
        for transition in &transitions {
            self.add_edge(transition)?;
            let heads = transition.link.options.arrowheads();
            if transition.key.0 != transition.key.1 && !heads.at_start && !heads.at_end {
                headless_lines.push(transition.link.line.to_string());
            }
        }
        headless_lines.dedup();
        if !headless_lines.is_empty() {
            let lines = listed(headless_lines, 3);
            let notice = format!("Edges without an arrowhead were read in the direction written, on line {lines}.");
            self.import.notices.push(notice);
        }
        Ok(())
    }

    fn add_edge(&mut self, &Transition { key, link, ref text }: &Transition) -> Result<(), Fault> {
        const BAR: &str = "A letter with a bar was read as a symbol of its own; for any other symbol write !a";
        let is_reversed = self.state_at(&link.from, link.line)? != Some(key.0);
        let way = self.drawing.position(&link.from).zip(self.drawing.position(&link.to)).map(|(from, to)| to - from);
        let edge = Edge {
            label: self.own_label(text),
            bend: bend(link, way).map(|bend| if is_reversed { -bend } else { bend }),
            label_place: if is_reversed || key.0 == key.1 { None } else { label_place(link, way) },
            colour: line_colour(link),
        };
        if self.is_own() {
            self.import.add_edge(key, edge);
        } else {
            self.import.add_written(key, text, edge);
        }
        if let Some(point) = scaled(link.through) {
            self.import.bend_through(key, point);
        }
        let has_bar = link.labels.iter().any(|label| label.text.contains("\\overline") || label.text.contains("\\bar"));
        if has_bar && !text.contains('¬') {
            self.import.remark(BAR, key, text);
        }
        Ok(())
    }

    fn add_notes(&mut self) {
        let mut is_linked = vec![false; self.drawing.nodes.len()];
        for end in self.drawing.links.iter().flat_map(|link| [&link.from, &link.to]) {
            if let End::Node(number) = end {
                is_linked[*number] = true;
            }
        }
        for (number, node) in self.drawing.nodes.iter().enumerate() {
            let text = untex(&node.text).text;
            if self.ids[number].is_some() || is_linked[number] || text.is_empty() {
                continue;
            }
            let Some(centre) = scaled(node.position) else { continue };
            // A note is placed by its corner.
            let width = text.lines().map(|line| line.chars().count()).max().unwrap_or(0).min(200) as f64 * 8.0;
            let is_by_corner = node.options.get("anchor") == Some("north west");
            let position = if is_by_corner { centre } else { centre - (width / 2.0, 10.0) };
            self.import.diagram.add_note(Note { text, position });
        }
    }

    fn finish(mut self) -> Result<Opened, Fault> {
        let states = self.import.diagram.states();
        let is_own = self.is_own();
        let has_halves = self.drawing.nodes.iter().any(|node| node.text.contains(OUTPUT));
        let has_slashes = !is_own && states.len() > 1 && states.values().all(|state| state.name.contains('/'));
        if (has_halves || has_slashes) && !states.values().any(|state| state.accepting) {
            return Err(Fault::other_kind("a Moore machine, with outputs in its states"));
        }
        if has_halves {
            self.import.notices.push("The lower halves of the states, which may be outputs, became captions.".into());
        }
        self.add_edges()?;
        self.add_notes();
        let Self { mut import, mut unread, .. } = self;
        if import.diagram.states().values().any(|state| state.position.is_none()) {
            import.notices.push("The picture's positions could not all be worked out, so it was laid out anew.".into());
            import.forget_positions();
        }
        unread.sort();
        // An unknown command or style is named only where it first stands.
        let mut seen = hashbrown::HashSet::new();
        unread.retain(|(_, what)| {
            seen.insert(what.clone()) || !(what.starts_with('\\') || what.starts_with("the style "))
        });
        if !unread.is_empty() {
            let each = unread.iter().map(|(line, what)| format!("{what} on line {line}"));
            import.notices.push(format!("Not understood: {}.", listed(each, 8)));
        }
        if !is_own {
            import.fold_labels();
        }
        Ok(import.finish(if is_own { 1.0 } else { 1.05 }))
    }
}
