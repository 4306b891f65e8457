//! A DFA as a flat table: the form in which the subset construction and minimization work.

use hashbrown::HashMap;

use super::ids::NONE;
use super::nfa::Move;
use super::pool::prefetch;
use super::{Alphabet, Budget, EPSILON, Names, Nfa, Refusal, State, Symbol, graph};

/// The columns of a table. Symbols that no transition tells apart share one.
#[derive(Clone)]
pub(super) struct Columns {
    pub(super) of_symbol: Vec<u32>,
    /// The first symbol of each column.
    pub(super) symbols: Vec<Symbol>,
}

impl Columns {
    pub(super) fn of(nfa: &Nfa) -> Self {
        let size = nfa.alphabet.len();
        if size <= 2 {
            return Self { of_symbol: (0..size as u32).collect(), symbols: nfa.alphabet.all().collect() };
        }
        let read = nfa.transitions().filter(|t| t.symbol != EPSILON);
        let (offsets, pairs) = graph::group(size, read.map(|t| (t.symbol.index(), (t.from, t.to))));
        let mut known = HashMap::new();
        let mut symbols = Vec::new();
        let column = |symbol: usize| {
            *known.entry(graph::of_key(&offsets, &pairs, symbol)).or_insert_with(|| {
                symbols.push(Symbol::new(symbol));
                symbols.len() as u32 - 1
            })
        };
        Self { of_symbol: (0..size).map(column).collect(), symbols }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.symbols.len()
    }

    /// What a state costs: its row of the table, and its moves once the table is made a machine.
    pub(super) fn bytes_per_state(&self) -> usize {
        self.len() * 4 + self.of_symbol.len() * 8 + 6
    }
}

/// State 0 is the start, and states are numbered breadth first.
pub(crate) struct Dfa {
    pub(super) columns: Columns,
    pub(super) table: Vec<State>,
    pub(crate) accepting: Vec<bool>,
}

impl Dfa {
    /// The reachable part of a deterministic machine, completed, and the source of each of its states.
    /// The source of an added dead state is the machine's number of states.
    pub(super) fn of_deterministic(nfa: &Nfa, budget: &Budget) -> Result<(Self, Vec<State>), Refusal> {
        const BATCH: usize = 256;
        let columns = Columns::of(nfa);
        let dead = State::new(nfa.state_count());
        let width = columns.len();
        let mut numbers = vec![NONE; nfa.state_count() + 1];
        let mut sources = nfa.starts.clone();
        let mut table = Vec::new();
        numbers[sources[0]] = State::FIRST;
        let mut done = 0;
        while done < sources.len() {
            budget.check(sources.len(), sources.len() * columns.bytes_per_state())?;
            let batch = &sources[done..sources.len().min(done + BATCH)];
            let first_cell = table.len();
            done += batch.len();
            table.resize(done * width, dead);
            let moves = |state: State| if state == dead { &[] } else { nfa.moves(state) };
            prefetch(batch.iter().map(|&state| moves(state).len()));
            prefetch(batch.iter().map(|&state| moves(state).first().map_or(0, |m| m.to.index())));
            for (place, &state) in batch.iter().enumerate() {
                for m in moves(state) {
                    table[first_cell + place * width + columns.of_symbol[m.symbol] as usize] = m.to;
                }
            }
            prefetch(table[first_cell..].iter().map(|&target| numbers[target].index()));
            for target in &mut table[first_cell..] {
                let number = &mut numbers[*target];
                if *number == NONE {
                    *number = State::new(sources.len());
                    sources.push(*target);
                }
                *target = *number;
            }
        }
        let accepting = sources.iter().map(|&state| state != dead && nfa.is_accepting(state)).collect();
        Ok((Self { columns, table, accepting }, sources))
    }

    pub(crate) fn len(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub(super) fn row(&self, state: State) -> &[State] {
        &self.table[state.index() * self.columns.len()..][..self.columns.len()]
    }

    /// The table is freed as it is read, so that the machine is never held twice.
    pub(super) fn into_nfa(self, alphabet: &Alphabet, names: Names) -> Nfa {
        const FREED_AT_ONCE: usize = 1 << 16;
        let Self { columns, mut table, accepting } = self;
        let mut offsets = Vec::with_capacity(accepting.len() + 1);
        let mut moves = Vec::with_capacity(accepting.len() * alphabet.len());
        // A vector can give memory back only at its end.
        table.reverse();
        for _ in 0..accepting.len() {
            offsets.push(moves.len() as u32);
            let target = |column: u32| table[table.len() - 1 - column as usize];
            let all =
                alphabet.all().zip(&columns.of_symbol).map(|(symbol, &column)| Move { symbol, to: target(column) });
            moves.extend(all.filter(|m| m.to != NONE));
            table.truncate(table.len() - columns.len());
            if table.capacity() - table.len() > FREED_AT_ONCE.max(table.len() / 8) {
                table.shrink_to_fit();
            }
        }
        offsets.push(moves.len() as u32);
        Nfa::from_rows(alphabet.clone(), names, vec![State::FIRST], accepting, offsets, moves)
    }
}
