//! Marks machines against a regular expression, with half a point for one that errs only on the empty word.
//!
//! ```sh
//! cargo run --example mark -- "(a|b)*aa" saves/ends-in-aa.ron saves/third-from-end.ron
//! ```

use std::error::Error;

use statecraft::automaton::{Budget, Builder, Nfa, Plus};

fn spelled(word: &[String]) -> String {
    if word.is_empty() { "ε".into() } else { word.concat() }
}

/// The points, and a remark for the student.
fn mark(answer: &Nfa, reference: &Nfa, budget: &Budget) -> Result<(f64, String), Box<dyn Error>> {
    let missed = reference.difference(answer, budget)?.shortest_word();
    let extra = answer.difference(reference, budget)?.shortest_word();
    let remark = match (missed, extra) {
        (Some(word), _) => format!("rejects {}", spelled(&word)),
        (_, Some(word)) => format!("accepts {}", spelled(&word)),
        (None, None) => {
            let accepting = answer.list_states().filter(|state| state.is_accepting).count();
            return Ok((1.0, format!("right: {} states, {accepting} accepting", answer.state_count())));
        }
    };
    let empty_word = Builder::new().start("s").accepting("s").build();
    let lenient_answer = answer.union(&empty_word, budget)?;
    let lenient_reference = reference.union(&empty_word, budget)?;
    let is_nearly_right = lenient_answer.distinguishing_word(&lenient_reference, budget)?.is_none();
    Ok((if is_nearly_right { 0.5 } else { 0.0 }, remark))
}

fn mark_file(path: &str, reference: &Nfa, budget: &Budget) -> Result<(f64, String), Box<dyn Error>> {
    let (diagram, notices) = statecraft::open(path)?;
    for notice in notices {
        eprintln!("{path}: {notice}");
    }
    if !diagram.unreadable_labels().is_empty() {
        return Err("a label cannot be read".into());
    }
    mark(&diagram.automaton(), reference, budget)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let expression = arguments.next().ok_or("usage: mark EXPRESSION FILE…")?;
    let budget = Budget::with_max_states(100_000);
    let (reference, remarks) = Nfa::from_regex(&expression, Plus::Repetition, &[], &budget)?;
    for remark in remarks {
        eprintln!("{remark}");
    }
    for path in arguments {
        match mark_file(&path, &reference, &budget) {
            Ok((points, remark)) => println!("{path}\t{points}\t{remark}"),
            Err(error) => println!("{path}\t?\t{error}"),
        }
    }
    Ok(())
}
