//! JFLAP's grammars. Up to version 7 every capital is a variable, and the first production has the start.
//! Version 8 lists the variables and names the start.

use hashbrown::HashMap;
use roxmltree::Node;

use super::xml::{fault, text_of};
use super::{LITERAL_MARK, MOST_NAMES, XML_DECLARATION};
use crate::format::markup::xml_escaped;
use crate::format::{Fault, Opened, OtherReading, Output, grammar};
use crate::notation::grammar::{Cause, Element, Grammar, Production};
use crate::notation::{Empty, Sign, composed, is_epsilon};
use crate::text::{cited, is_unprintable, lone_char};

const AS_MEANT: &str = "Bars, spaces and a typed λ or ε were read as a course means them, where JFLAP reads terminals.";

/// The symbols that JFLAP 8 declares.
struct Declared<'a> {
    variables: Vec<&'a str>,
    terminals: Vec<&'a str>,
}

/// JFLAP 8's part of this type.
fn part<'a, 'i>(root: Node<'a, 'i>, kind: &str) -> Option<Node<'a, 'i>> {
    root.descendants().find(|node| node.attribute("type") == Some(kind))
}

impl<'a> Declared<'a> {
    fn of(root: Node<'a, '_>) -> Self {
        let symbols = |kind| {
            let nodes = part(root, kind).into_iter().flat_map(|part| part.children());
            nodes.filter(Node::is_element).filter_map(|symbol| symbol.text()).take(MOST_NAMES).collect()
        };
        Self { variables: symbols("variable_alph"), terminals: symbols("terminal_alph") }
    }

    fn elements(&self, mut text: &str) -> Vec<Element> {
        let mut elements = Vec::new();
        while let Some(first) = text.chars().next() {
            let declared = self.variables.iter().chain(&self.terminals).filter(|name| text.starts_with(**name));
            let length = declared.map(|name| name.len()).fold(first.len_utf8(), usize::max);
            let (name, rest) = text.split_at(length);
            let is_variable =
                self.variables.contains(&name) || (first.is_uppercase() && !self.terminals.contains(&name));
            elements.push(if is_variable { Element::Variable(name.into()) } else { Element::Terminal(name.into()) });
            text = rest;
        }
        elements
    }

    /// The bodies that the author of a right side meant.
    fn bodies_as_meant(&self, right: &str) -> Vec<Vec<Element>> {
        let alternatives: Vec<&str> = if right.split('|').any(|piece| piece.trim().is_empty()) {
            vec![right]
        } else {
            right.split('|').collect()
        };
        let is_nothing = |symbol: &str| symbol == " " || is_epsilon(symbol);
        let body = |alternative: &str| {
            let mut elements = self.elements(alternative);
            elements.retain(|element| !element.terminal().is_some_and(is_nothing));
            elements
        };
        alternatives.into_iter().map(body).collect()
    }
}

pub(super) fn read(root: Node, is_literal: bool) -> Result<Opened, Fault> {
    let declared = Declared::of(root);
    let mut productions = Vec::new();
    let mut nodes = Vec::new();
    let mut differs_from_jflap = false;
    for node in root.descendants().filter(|node| node.has_tag_name("production")) {
        let side = |old, new| composed(text_of(node, old).or(text_of(node, new)).unwrap_or_default());
        let left = side("left", "lhs");
        let right = side("right", "rhs");
        let [Element::Variable(variable)] = &declared.elements(left.trim())[..] else {
            return Err(fault(node, Cause::NotOneVariable(format!("{left} -> {right}")).to_string()));
        };
        let literal = vec![declared.elements(&right)];
        let bodies = if is_literal { literal.clone() } else { declared.bodies_as_meant(&right) };
        differs_from_jflap |= bodies != literal;
        for body in bodies {
            productions.push(Production { variable: variable.clone(), body });
            nodes.push(node);
        }
    }
    let first = productions.first().ok_or_else(|| fault(root, "this grammar has no production"))?;
    let start = part(root, "start_var").and_then(|part| text_of(part, "value")).unwrap_or(&first.variable).to_owned();
    let remarks = if differs_from_jflap { vec![AS_MEANT.to_owned()] } else { Vec::new() };
    let read = Grammar { start, productions, empty: Empty::default() };
    let opened = grammar::open(&read, remarks, |production, cause| fault(nodes[production], cause))?;
    Ok(Opened { other: differs_from_jflap.then_some(OtherReading::Literal), ..opened })
}

/// The capitals of Latin, Greek and Cyrillic that JFLAP takes for variables, S first.
fn capitals() -> impl Iterator<Item = char> {
    let is_usable = |&c: &char| {
        let is_composed = composed(&c.to_string()) == c.to_string();
        c != 'S' && c.is_uppercase() && is_composed && Sign::of_char(c).is_none()
    };
    std::iter::once('S').chain(('A'..='\u{24f}').chain('Α'..='Ω').chain('Ѐ'..='ӿ').filter(is_usable))
}

/// A capital for each variable, where their own names are longer.
fn letters(grammar: &Grammar) -> Result<HashMap<&str, char>, Fault> {
    let mut letters = HashMap::new();
    let variables: Vec<&str> = grammar.rules().map(|(variable, _)| variable).collect();
    let are_letters = variables.iter().all(|variable| lone_char(variable).is_some());
    let mut unused = capitals();
    for variable in &variables {
        let letter = if are_letters { lone_char(variable) } else { unused.next() };
        let too_many = || {
            let (count, most) = (variables.len(), capitals().count());
            Fault::new(format!(
                "JFLAP has {most} capitals for variables, and this grammar has {count}; write it as text"
            ))
        };
        letters.insert(*variable, letter.ok_or_else(too_many)?);
    }
    Ok(letters)
}

fn terminal_letter(symbol: &str) -> Result<char, Fault> {
    lone_char(symbol).filter(|&c| !c.is_uppercase() && !is_unprintable(c)).ok_or_else(|| {
        let rule = "a terminal of JFLAP is one character that is no capital";
        Fault::new(format!("{rule}, so it cannot hold {}; write the grammar as text", cited(symbol)))
    })
}

/// Every variable must have a production, and the start variable's must come first.
pub(in crate::format) fn write(grammar: &Grammar) -> Result<Output, Fault> {
    let letters = letters(grammar)?;
    let letter = |element: &Element| match element {
        Element::Terminal(symbol) => terminal_letter(symbol),
        Element::Variable(name) => Ok(letters[name.as_str()]),
    };
    let mut xml = format!("{XML_DECLARATION}\n<!--{LITERAL_MARK}-->\n<structure>\n\t<type>grammar</type>\n");
    for production in &grammar.productions {
        let left = letters[production.variable.as_str()];
        let right = xml_escaped(&production.body.iter().map(letter).collect::<Result<String, Fault>>()?);
        xml += &format!("\t<production><left>{left}</left><right>{right}</right></production>\n");
    }
    xml += "</structure>\n";
    let mut notices = Vec::new();
    if letters.keys().any(|name| lone_char(name).is_none()) {
        notices.push("A variable of JFLAP is one capital, so they were renamed, past Z with other alphabets.".into());
    }
    Ok((xml.into_bytes(), notices))
}
