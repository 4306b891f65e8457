//! An expression as someone wrote it. Beyond a [`Regex`] it may have powers, intersections and complements.

use super::expression::Form;
use super::{Plus, Regex};
use crate::automaton::product::{Connective, product};
use crate::automaton::{Alphabet, Budget, Names, Nfa, Refusal, Symbol, Symbols, combine, transform};
use crate::notation::expression::{self, Remark, Syntax, SyntaxError};
use crate::notation::{Class, Sign};

#[derive(Debug)]
pub(crate) struct Written {
    pub(super) syntax: Syntax,
    pub(super) alphabet: Alphabet,
    pub(crate) remarks: Vec<Remark>,
}

/// A part stays an expression for as long as it can, which gives the smaller machine.
enum Part {
    Regex(Regex),
    Machine(Nfa),
}

impl Written {
    /// The expression, over the symbols that it names and those of `alphabet`.
    pub(crate) fn read(text: &str, plus: Plus, alphabet: &Alphabet) -> Result<Self, SyntaxError> {
        let read = expression::read(text, plus, alphabet)?;
        let mut alphabet = alphabet.union(&Alphabet::new(read.symbols, Symbols::Characters));
        alphabet.empty = alphabet.empty.or(read.empty);
        Ok(Self { syntax: read.syntax, alphabet, remarks: read.remarks })
    }

    /// An NFA without ε-moves.
    pub(crate) fn to_nfa(&self, budget: &Budget) -> Result<Nfa, Refusal> {
        match self.part(&self.syntax, budget)? {
            Part::Regex(regex) => regex.to_nfa(self.alphabet.clone(), budget),
            Part::Machine(nfa) => {
                let mut nfa = transform::remove_epsilon(&nfa, budget)?;
                let (trimmed, _) = transform::trim(&nfa);
                if trimmed.starts.is_empty() {
                    return Regex::new(Form::Nothing).to_nfa(self.alphabet.clone(), budget);
                }
                nfa = trimmed;
                nfa.names = Names::numbered();
                Ok(nfa)
            }
        }
    }

    fn machine(&self, part: Part, budget: &Budget) -> Result<Nfa, Refusal> {
        let mut nfa = match part {
            Part::Regex(regex) => regex.to_nfa(self.alphabet.clone(), budget)?,
            Part::Machine(nfa) => nfa,
        };
        // Names are made from those of the operands, which would nest as deep as the expression is long.
        nfa.names = Names::numbered();
        Ok(nfa)
    }

    fn part(&self, syntax: &Syntax, budget: &Budget) -> Result<Part, Refusal> {
        let machine = |syntax: &Syntax| self.machine(self.part(syntax, budget)?, budget);
        Ok(match syntax {
            Syntax::Sequence(parts) => self.joined(parts, Regex::sequence, combine::concatenate, budget)?,
            Syntax::Union(parts) => self.joined(parts, Regex::union, combine::union, budget)?,
            Syntax::Repeat { inner, least, most } => match self.part(inner, budget)? {
                Part::Regex(regex) => Part::Regex(regex.repeated(*least, *most)),
                Part::Machine(nfa) => Part::Machine(self.repeated(&nfa, *least, *most, budget)?),
            },
            Syntax::Complement(inner) => Part::Machine(transform::complement(&machine(inner)?, budget)?),
            Syntax::Boolean(sign, operands) => {
                let connective = match sign {
                    Sign::Intersection => Connective::Intersection,
                    Sign::Difference => Connective::Difference,
                    _ => Connective::SymmetricDifference,
                };
                Part::Machine(product(&machine(&operands[0])?, &machine(&operands[1])?, connective, budget)?)
            }
            Syntax::EmptySet => Part::Regex(Regex::new(Form::Nothing)),
            Syntax::EmptyWord => Part::Regex(Regex::new(Form::Empty)),
            Syntax::Class(class) => Part::Regex(Regex::class(members(class, &self.alphabet))),
        })
    }

    fn joined(
        &self,
        parts: &[Syntax],
        join_regexes: fn(&[Regex]) -> Regex,
        join_machines: fn(&Nfa, &Nfa, &Budget) -> Result<Nfa, Refusal>,
        budget: &Budget,
    ) -> Result<Part, Refusal> {
        let (mut machines, mut run): (Vec<Nfa>, Vec<Regex>) = (Vec::new(), Vec::new());
        // Joining copies both sides, so only machines of a like size are joined before the end.
        let append = |machines: &mut Vec<Nfa>, next: Part, is_last: bool| {
            let mut next = self.machine(next, budget)?;
            while let Some(before) = machines.pop_if(|before| is_last || before.state_count() <= 2 * next.state_count())
            {
                next = self.machine(Part::Machine(join_machines(&before, &next, budget)?), budget)?;
            }
            machines.push(next);
            Ok::<(), Refusal>(())
        };
        for part in parts {
            match self.part(part, budget)? {
                Part::Regex(regex) => run.push(regex),
                machine => {
                    append(&mut machines, Part::Regex(join_regexes(&std::mem::take(&mut run))), false)?;
                    append(&mut machines, machine, false)?;
                }
            }
        }
        let last = Part::Regex(join_regexes(&run));
        if machines.is_empty() {
            return Ok(last);
        }
        append(&mut machines, last, true)?;
        Ok(Part::Machine(machines.remove(0)))
    }

    fn repeated(&self, nfa: &Nfa, least: usize, most: Option<usize>, budget: &Budget) -> Result<Nfa, Refusal> {
        let more = match most {
            None => transform::star(nfa, budget)?,
            Some(most) => {
                let nothing_read = Regex::new(Form::Empty).to_nfa(self.alphabet.clone(), budget)?;
                combine::power(&combine::union(nfa, &nothing_read, budget)?, most - least, budget)?
            }
        };
        combine::concatenate(&combine::power(nfa, least, budget)?, &more, budget)
    }

    /// In our own signs, with brackets wherever a reader could doubt what binds first. It is cut short after `most` characters.
    pub(crate) fn print(&self, most: usize) -> String {
        crate::text::shortened(&self.text(&self.syntax, false), most)
    }

    fn text(&self, syntax: &Syntax, is_operand: bool) -> String {
        let all = |parts: &[Syntax], sign: &str| {
            parts.iter().map(|part| self.text(part, true)).collect::<Vec<_>>().join(sign)
        };
        let text = match syntax {
            _ if is_regular(syntax) => match self.part(syntax, &Budget::default()) {
                Ok(Part::Regex(regex)) => regex.print(&self.alphabet, Plus::Repetition),
                _ => String::new(),
            },
            Syntax::Sequence(parts) => parts
                .iter()
                .map(|part| self.text(part, !matches!(part, Syntax::Repeat { .. })))
                .collect::<Vec<_>>()
                .join(" "),
            Syntax::Union(parts) => all(parts, "|"),
            Syntax::Boolean(sign, operands) => all(&operands[..], &format!(" {} ", sign.letter())),
            Syntax::Complement(inner) => format!("¬{}", self.text(inner, true)),
            Syntax::Repeat { inner, least: 0, most: None } => format!("{}*", self.text(inner, true)),
            Syntax::Repeat { inner, least, most } if *most == Some(*least) => {
                format!("{}^{{{least}}}", self.text(inner, true))
            }
            Syntax::Repeat { inner, least, most } => {
                format!(
                    "{}^{{{least},{}}}",
                    self.text(inner, true),
                    most.map(|most| most.to_string()).unwrap_or_default()
                )
            }
            _ => String::new(),
        };
        let is_tight = text.chars().nth(1).is_none()
            || matches!(syntax, Syntax::Class(class) if !class.negated && (class.members.len() == 1 || text.starts_with('[')));
        if is_operand && !is_tight { format!("({text})") } else { text }
    }
}

/// The symbols that the class stands for, sorted.
pub(super) fn members(class: &Class, alphabet: &Alphabet) -> Vec<Symbol> {
    let mut listed: Vec<Symbol> = class.members.iter().filter_map(|member| alphabet.find(member)).collect();
    listed.sort_unstable();
    listed.dedup();
    if class.negated { alphabet.all().filter(|symbol| listed.binary_search(symbol).is_err()).collect() } else { listed }
}

/// Whether it has only the operators of a [`Regex`], and no power that is long when written out.
fn is_regular(syntax: &Syntax) -> bool {
    match syntax {
        Syntax::Sequence(parts) | Syntax::Union(parts) => parts.iter().all(is_regular),
        Syntax::Repeat { inner, least, most } => most.unwrap_or(*least) <= 1 && is_regular(inner),
        Syntax::Complement(_) | Syntax::Boolean(..) => false,
        Syntax::EmptySet | Syntax::EmptyWord | Syntax::Class(_) => true,
    }
}
