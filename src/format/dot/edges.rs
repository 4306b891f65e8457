//! A graph's edges as transitions: in our own label language, in a program's dialect, or as people write them.

use hashbrown::HashMap;
use kurbo::{CubicBez, ParamCurve, Point};

use super::VERSION_MARK;
use super::attributes::{has, point, visible_links};
use super::dialect::Dialect;
use super::lex::shown;
use super::parse::{Graph, Link};
use crate::diagram::{Colour, Edge, EdgeKey, StateId};
use crate::format::import::{Import, LongLabels};
use crate::format::native::version_1;
use crate::format::{Fault, OtherReading, Reading, att};
use crate::notation::Symbols;
use crate::notation::label::{self, Alternative};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Author {
    Statecraft,
    Program(Dialect),
    Person,
}

/// The middle of an edge's spline.
fn middle(pos: &str) -> Option<Point> {
    let points: Vec<Point> = pos.split_whitespace().filter_map(point).collect();
    let pieces = points.len().checked_sub(1)? / 3;
    let [a, b, c, d] = *points.get(pieces / 2 * 3..)?.first_chunk()?;
    Some(CubicBez::new(a, b, c, d).eval(if pieces % 2 == 1 { 0.5 } else { 0.0 }))
}

pub(super) struct Edges<'a> {
    source: &'a str,
    graph: &'a Graph<'a>,
    /// The links between two states, each with its text.
    drawn: Vec<(&'a Link<'a>, EdgeKey, String)>,
}

impl<'a> Edges<'a> {
    pub(super) fn of(source: &'a str, graph: &'a Graph<'a>, ids: &[Option<StateId>]) -> Self {
        let drawn = visible_links(graph)
            .filter_map(|link| Some((link, ids[link.ends[0]].zip(ids[link.ends[1]])?, link.text())));
        Self { source, graph, drawn: drawn.collect() }
    }

    /// What each link reads in this dialect.
    fn decoded(&self, dialect: Dialect, reading: Reading, import: &mut Import) -> Result<Vec<Vec<Alternative>>, Fault> {
        let mut leaving: HashMap<usize, Vec<&Link>> = HashMap::new();
        for link in &self.graph.links {
            leaving.entry(link.ends[0]).or_default().push(link);
        }
        let decode = |(link, key, text): &(&Link, EdgeKey, String)| {
            let siblings =
                || leaving[&link.ends[0]].iter().map(|link| link.text()).filter(|other| other != text).collect();
            let label = dialect.label(text, reading.zero_is_empty, siblings);
            let label = label.map_err(|error| {
                Fault::at_byte(self.source, self.graph.nodes[link.ends[0]].place, error.to_string())
            })?;
            if let Some(remark) = label.remark {
                import.remark(remark, *key, text.trim());
            }
            Ok(label.alternatives)
        };
        self.drawn.iter().map(decode).collect()
    }

    /// Returns another reading that the labels could have.
    pub(super) fn add_to(
        &self,
        import: &mut Import,
        author: Author,
        reading: Reading,
    ) -> Result<Option<OtherReading>, Fault> {
        match author {
            Author::Statecraft => self.add_own(import),
            Author::Person => self.add_written(import),
            Author::Program(dialect) => return self.add_decoded(import, dialect, reading),
        }
        Ok(None)
    }

    fn add_own(&self, import: &mut Import) {
        let is_version_1 = self.graph.attributes.get(VERSION_MARK).is_none();
        for (link, key, _) in &self.drawn {
            let typed = link.attributes.get("typed").or(link.attributes.get("label"));
            let mut label = shown(typed.unwrap_or_default(), "");
            if is_version_1 {
                let kept = version_1::label(&label, import.diagram.settings().symbols);
                if kept != label {
                    import.remark(version_1::QUOTED, *key, &label);
                    label = kept;
                }
            }
            add_link(import, link, *key, |import, key, edge| {
                import.add_edge(key, Edge { label: label.clone(), ..edge })
            });
        }
    }

    fn add_written(&self, import: &mut Import) {
        import.choose_symbols(self.drawn.iter().map(|(.., text)| text.as_str()), LongLabels::AreNames);
        for (link, key, text) in &self.drawn {
            add_link(import, link, *key, |import, key, edge| import.add_written(key, text, edge));
        }
        import.fold_labels();
    }

    fn add_decoded(
        &self,
        import: &mut Import,
        dialect: Dialect,
        reading: Reading,
    ) -> Result<Option<OtherReading>, Fault> {
        let decoded = self.decoded(dialect, reading, import)?;
        let all_symbols = || decoded.iter().flatten().flat_map(Alternative::mentioned).map(String::as_str);
        let symbols = Symbols::fitting(all_symbols());
        import.diagram.change_settings(|settings| settings.symbols = symbols);
        for ((link, key, _), alternatives) in self.drawn.iter().zip(&decoded) {
            let label = label::spell(alternatives, symbols);
            add_link(import, link, *key, |import, key, edge| {
                import.add_edge(key, Edge { label: label.clone(), ..edge })
            });
        }
        import.fold_labels();
        let is_numeric = all_symbols().all(|symbol| symbol.parse::<u32>().is_ok());
        if dialect == Dialect::OpenFst && is_numeric && all_symbols().any(|symbol| symbol == "0") {
            import.notices.push(att::ZERO.into());
            return Ok(Some(OtherReading::ZeroIsEmpty));
        }
        Ok(None)
    }
}

/// Adds the link's edge with its colour and bend, and the edge back if it has two heads. `add` gives each its label.
fn add_link(import: &mut Import, link: &Link, (from, to): EdgeKey, add: impl Fn(&mut Import, EdgeKey, Edge)) {
    let edge = Edge { colour: link.attributes.get("tint").and_then(Colour::named), ..Edge::default() };
    if has(&link.attributes, "dir", &["both"]) {
        add(import, (to, from), edge.clone());
    }
    add(import, (from, to), edge);
    if let Some(middle) = link.attributes.get("pos").and_then(middle) {
        import.bend_through((from, to), middle);
    }
}
