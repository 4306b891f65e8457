//! Every algorithm against its definition, on all short words of seeded random machines.

mod constructions;
pub(crate) mod naive;
mod pumping;
mod questions;

use super::{Builder, Nfa};

/// `p ab q` is a transition on a and one on b; `p _ q` is an ε-move. The first state named is the start.
pub(crate) fn machine(text: &str, accepting: &str) -> Nfa {
    let mut builder = Builder::new().start(text.split_whitespace().next().unwrap());
    for row in text.split(';') {
        let [from, symbols, to] = row.split_whitespace().collect::<Vec<_>>()[..] else { panic!("bad row {row}") };
        for symbol in symbols.chars() {
            builder = builder.transition(from, symbol.to_string().trim_matches('_'), to);
        }
    }
    accepting.split_whitespace().fold(builder, Builder::accepting).build()
}

pub(crate) fn nth_from_end(n: usize) -> Nfa {
    let chain: String = (1..n).map(|i| format!("; {i} ab {}", i + 1)).collect();
    machine(&format!("0 ab 0; 0 a 1{chain}"), &n.to_string())
}
