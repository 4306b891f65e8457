//! The grammar of DOT: from tokens to nodes and edges with their attributes.

use std::borrow::Cow;
use std::rc::Rc;

use hashbrown::HashMap;

use super::lex::{Lexer, Token};
use crate::format::{Fault, MOST_NESTING};
use crate::notation::composed;

const MOST_EDGES: usize = 10_000_000;
/// All others are dropped as they are read, which keeps each list of attributes short.
const KEPT: [&str; 18] = [
    "label",
    "xlabel",
    "shape",
    "style",
    "color",
    "fillcolor",
    "peripheries",
    "width",
    "height",
    "penwidth",
    "pos",
    "dir",
    "alphabet",
    "tint",
    "typed",
    "comment",
    super::OWN_MARK,
    super::VERSION_MARK,
];

/// Shared between all that have the same defaults and nothing of their own.
#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Rc<Vec<(&'static str, Cow<'a, str>)>>);

impl<'a> Attributes<'a> {
    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| &**value)
    }

    fn set(&mut self, key: &str, value: Cow<'a, str>) {
        if let Some(key) = KEPT.into_iter().find(|known| *known == key) {
            let list = Rc::make_mut(&mut self.0);
            list.retain(|(known, _)| *known != key);
            list.push((key, value));
        }
    }

    fn extend(&mut self, more: &Self) {
        if self.0.is_empty() {
            return self.clone_from(more);
        }
        for (key, value) in more.0.iter() {
            self.set(key, value.clone());
        }
    }
}

pub(super) struct Node<'a> {
    pub(super) name: String,
    pub(super) attributes: Attributes<'a>,
    /// The offset of its first mention.
    pub(super) place: usize,
}

pub(super) struct Link<'a> {
    pub(super) ends: [usize; 2],
    pub(super) attributes: Attributes<'a>,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub(super) attributes: Attributes<'a>,
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) links: Vec<Link<'a>>,
    /// In a strict graph a later edge replaced the label of an earlier one.
    pub(super) relabelled: bool,
}

#[derive(Clone, Default)]
struct Scope<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
    members: Vec<usize>,
    depth: usize,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Option<Token<'a>>,
    graph: Graph<'a>,
    numbers: HashMap<String, usize>,
    /// A named subgraph can be opened again, and then has its defaults and members still.
    subgraphs: HashMap<Cow<'a, str>, Scope<'a>>,
    /// Only in a strict graph: the edge between each pair.
    strict: Option<HashMap<[usize; 2], usize>>,
    /// Edges made and members gathered, which can grow with the square of the text.
    work: usize,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Option<Token<'a>>, Fault> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    fn eat_if(&mut self, fits: impl Fn(&Token) -> bool) -> Result<bool, Fault> {
        let found = self.token.as_ref().is_some_and(fits);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn eat(&mut self, sign: char) -> Result<bool, Fault> {
        self.eat_if(|token| *token == Token::Sign(sign))
    }

    fn missing(&self, what: &str) -> Fault {
        self.lexer.fault(if self.token.is_none() {
            format!("the file ends where {what} should come; is it cut off?")
        } else {
            format!("{what} should come here")
        })
    }

    fn spend(&mut self, work: usize) -> Result<(), Fault> {
        self.work = self.work.saturating_add(work);
        if self.work > MOST_EDGES {
            Err(self.lexer.fault("the graph passes the limit of 10,000,000 edges"))
        } else {
            Ok(())
        }
    }

    fn optional_id(&mut self) -> Result<Option<Cow<'a, str>>, Fault> {
        let mut id = match self.token.clone() {
            Some(Token::Bare(word)) => word.into(),
            Some(Token::Quoted(text)) => text,
            _ => return Ok(None),
        };
        self.advance()?;
        while self.eat('+')? {
            let Some(Token::Quoted(more)) = &self.token else { return Err(self.missing("a quoted string")) };
            id.to_mut().push_str(more);
            self.advance()?;
        }
        Ok(Some(id))
    }

    fn id(&mut self, what: &str) -> Result<Cow<'a, str>, Fault> {
        self.optional_id()?.ok_or_else(|| self.missing(what))
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, Fault> {
        let mut attributes = Attributes::default();
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.id("an attribute or ]")?;
                let value = if self.eat('=')? { self.id("a value")? } else { "true".into() };
                attributes.set(&key, value);
                self.eat_if(|token| matches!(token, Token::Sign(',' | ';')))?;
            }
        }
        Ok(attributes)
    }

    /// The statements between braces.
    fn block(&mut self, scope: &mut Scope<'a>) -> Result<(), Fault> {
        if scope.depth > MOST_NESTING {
            return Err(self.lexer.fault(format!("nesting passes the limit of {MOST_NESTING} levels")));
        }
        if !self.eat('{')? {
            return Err(self.missing("{"));
        }
        while !self.eat('}')? {
            if !self.eat(';')? {
                self.statement(scope)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope<'a>) -> Result<(), Fault> {
        if self.eat_if(|token| token.is("node"))? {
            scope.node.extend(&self.attributes()?);
        } else if self.eat_if(|token| token.is("edge"))? {
            scope.edge.extend(&self.attributes()?);
        } else if self.eat_if(|token| token.is("graph"))? {
            let attributes = self.attributes()?;
            if scope.depth == 0 {
                self.graph.attributes.extend(&attributes);
            }
        } else if self.at_subgraph() {
            let members = self.subgraph(scope)?;
            self.edges_from(members, scope)?;
        } else {
            self.node_or_setting(scope)?;
        }
        Ok(())
    }

    /// A statement that begins with a name: `rankdir=LR`, `p [shape=point]` or `p -> q`.
    fn node_or_setting(&mut self, scope: &mut Scope<'a>) -> Result<(), Fault> {
        let place = self.lexer.start;
        let id = self.id("a node, a setting or }")?;
        if self.eat('=')? {
            let value = self.id("a value")?;
            if scope.depth == 0 {
                self.graph.attributes.set(&id, value);
            }
            return Ok(());
        }
        let nodes = self.nodes(id, place, scope)?;
        if matches!(self.token, Some(Token::Arrow { .. })) {
            return self.edges_from(nodes, scope);
        }
        let own = self.attributes()?;
        for node in nodes {
            self.graph.nodes[node].attributes.extend(&own);
        }
        Ok(())
    }

    /// The chain of arrows that follows these nodes, if any does, and its attributes.
    fn edges_from(&mut self, first: Vec<usize>, scope: &mut Scope<'a>) -> Result<(), Fault> {
        let mut ends = vec![first];
        while let Some(Token::Arrow { directed }) = self.token {
            if !directed {
                return Err(self.lexer.fault("an edge of a digraph is written ->"));
            }
            self.advance()?;
            if self.at_subgraph() {
                ends.push(self.subgraph(scope)?);
            } else {
                let place = self.lexer.start;
                let id = self.id("a node")?;
                ends.push(self.nodes(id, place, scope)?);
            }
        }
        let own = self.attributes()?;
        let mut all = scope.edge.clone();
        all.extend(&own);
        for [sources, targets] in ends.array_windows() {
            self.spend(sources.len().saturating_mul(targets.len()))?;
            for &from in sources {
                for &to in targets {
                    self.link([from, to], &all, &own);
                }
            }
        }
        Ok(())
    }

    fn link(&mut self, ends: [usize; 2], all: &Attributes<'a>, own: &Attributes<'a>) {
        let next = self.graph.links.len();
        let number = match &mut self.strict {
            Some(known) => *known.entry(ends).or_insert(next),
            None => next,
        };
        match self.graph.links.get_mut(number) {
            Some(known) => {
                self.graph.relabelled |=
                    own.get("label").is_some_and(|label| Some(label) != known.attributes.get("label"));
                known.attributes.extend(own);
            }
            None => self.graph.links.push(Link { ends, attributes: all.clone() }),
        }
    }

    fn at_subgraph(&self) -> bool {
        self.token.as_ref().is_some_and(|token| token.is("subgraph") || *token == Token::Sign('{'))
    }

    fn subgraph(&mut self, outer: &mut Scope<'a>) -> Result<Vec<usize>, Fault> {
        let name = if self.eat_if(|token| token.is("subgraph"))? { self.optional_id()? } else { None };
        let known = name.as_ref().and_then(|name| self.subgraphs.remove(name));
        let mut scope =
            known.unwrap_or_else(|| Scope { node: outer.node.clone(), edge: outer.edge.clone(), ..Scope::default() });
        scope.depth = outer.depth + 1;
        self.block(&mut scope)?;
        scope.members.sort_unstable();
        scope.members.dedup();
        self.spend(scope.members.len())?;
        if outer.depth > 0 {
            outer.members.extend(&scope.members);
        }
        let members = scope.members.clone();
        if let Some(name) = name {
            self.subgraphs.insert(name, scope);
        }
        Ok(members)
    }

    /// A node with any port, and others after commas. Defaults apply only at a node's first mention.
    fn nodes(&mut self, mut id: Cow<'a, str>, place: usize, scope: &mut Scope<'a>) -> Result<Vec<usize>, Fault> {
        let mut nodes = Vec::new();
        loop {
            let name = composed(&id);
            nodes.push(*self.numbers.entry_ref(&*name).or_insert_with(|| {
                self.graph.nodes.push(Node { name: name.to_string(), attributes: scope.node.clone(), place });
                self.graph.nodes.len() - 1
            }));
            while self.eat(':')? {
                self.id("a port")?;
            }
            if !self.eat(',')? {
                if scope.depth > 0 {
                    scope.members.extend(&nodes);
                }
                return Ok(nodes);
            }
            id = self.id("a node")?;
        }
    }
}

/// The first graph, and whether more follows it.
pub(super) fn parse(text: &str) -> Result<(Graph<'_>, bool), Fault> {
    let mut parser = Parser {
        lexer: Lexer::new(text),
        token: None,
        graph: Graph::default(),
        numbers: HashMap::new(),
        subgraphs: HashMap::new(),
        strict: None,
        work: 0,
    };
    parser.advance()?;
    if parser.eat_if(|token| token.is("strict"))? {
        parser.strict = Some(HashMap::new());
    }
    if !parser.eat_if(|token| token.is("digraph"))? {
        return Err(parser.lexer.fault("this is an undirected graph; an automaton is a digraph"));
    }
    parser.optional_id()?;
    parser.block(&mut Scope::default())?;
    let more = parser.token.is_some_and(|token| token != Token::Sign(';'));
    Ok((parser.graph, more))
}
