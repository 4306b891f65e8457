//! State names, made only when someone asks for one.

use std::borrow::Cow;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::State;
use crate::notation::natural_order;
use crate::text::{is_unprintable, quote};

/// Gives different states different names.
#[derive(Clone)]
pub(crate) struct Names(Arc<dyn Fn(State) -> String + Send + Sync>);

impl std::fmt::Debug for Names {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Names")
    }
}

impl Names {
    pub(crate) fn new(name: impl Fn(State) -> String + Send + Sync + 'static) -> Self {
        Self(Arc::new(name))
    }

    pub(crate) fn numbered() -> Self {
        Self::new(|state| format!("q{}", state.index()))
    }

    pub(crate) fn listed(names: Vec<String>) -> Self {
        let names = distinct(names);
        Self::new(move |state| names[state].clone())
    }

    /// Puts off making the list, and with it the search for repeated names, until a name is needed.
    pub(crate) fn deferred(list: impl FnOnce() -> Vec<String> + Send + 'static) -> Self {
        let names = std::sync::LazyLock::new(move || distinct(list()));
        Self::new(move |state| names[state].clone())
    }

    /// These names for the first `count` states, and `extra` for one more.
    pub(crate) fn and(&self, count: usize, extra: &'static str) -> Self {
        let names = self.clone();
        Self::deferred(move || names.first(count).chain([extra.to_owned()]).collect())
    }

    pub(crate) fn get(&self, state: State) -> String {
        self.0(state)
    }

    pub(crate) fn first(&self, count: usize) -> impl Iterator<Item = String> + '_ {
        State::up_to(count).map(|state| self.get(state))
    }

    /// `{p,q}`, or `∅`.
    pub(crate) fn set(&self, members: &[State]) -> String {
        if members.is_empty() {
            return "∅".into();
        }
        let names: Vec<_> = self.sorted(members.iter().copied()).iter().map(|name| member(name).into_owned()).collect();
        format!("{{{}}}", names.join(","))
    }

    /// The names of these states in natural order.
    pub(crate) fn sorted(&self, states: impl Iterator<Item = State>) -> Vec<String> {
        let mut names: Vec<String> = states.map(|state| self.get(state)).collect();
        names.sort_by(|a, b| natural_order(a, b));
        names
    }
}

/// A name as it stands in a set or a pair: quoted if it could be mistaken for several.
pub(crate) fn member(name: &str) -> Cow<'_, str> {
    let mut depth = 0;
    let plain = name.chars().all(|c| {
        depth += i32::from(matches!(c, '{' | '(')) - i32::from(matches!(c, '}' | ')'));
        depth >= 0 && !(c == ',' && depth == 0) && c != '"' && !is_unprintable(c)
    });
    if plain && depth == 0 { name.into() } else { quote(name).into() }
}

/// Marks each later use of a name: `q0`, `q0'`, `q0''`, `q0'3`.
fn distinct(mut names: Vec<String>) -> Vec<String> {
    let mut seen = HashSet::with_capacity(names.len());
    let repeated: Vec<usize> = (0..names.len()).filter(|&i| !seen.insert(names[i].as_str())).collect();
    if repeated.is_empty() {
        drop(seen);
        return names;
    }
    let mut taken: HashSet<String> = seen.into_iter().map(str::to_owned).collect();
    let mut uses: HashMap<String, usize> = HashMap::new();
    for i in repeated {
        let count = uses.entry_ref(&names[i]).or_default();
        names[i] = loop {
            *count += 1;
            let mark = if *count < 3 { "'".repeat(*count) } else { format!("'{count}") };
            let name = format!("{}{mark}", names[i]);
            if taken.insert(name.clone()) {
                break name;
            }
        };
    }
    names
}
