//! The example machines, built into the program, and the exercises that they solve.

use super::document::Document;
use super::open::Loaded;
use crate::automaton::{Budget, Nfa};
use crate::diagram::{Diagram, Machine, Settings};
use crate::format::{self, Reading};

macro_rules! examples {
    ($($group:literal: { $($file:literal => $title:literal,)* })*) => {
        &[$($(Example {
            group: $group,
            file: $file,
            title: $title,
            text: include_str!(concat!("../../saves/", $file, ".ron")),
        },)*)*]
    };
}

pub(crate) struct Example {
    pub(crate) group: &'static str,
    /// Its name in `saves`.
    pub(crate) file: &'static str,
    pub(crate) title: &'static str,
    text: &'static str,
}

pub(crate) static EXAMPLES: &[Example] = examples! {
    "DFAs": {
        "no-11" => "No two 1s in a row",
        "no-aab" => "Without aab",
        "even-a-odd-b" => "Even a, odd b",
        "digit-sum" => "Digit sum divisible by 3",
        "divisible-by-23" => "Multiples of 23",
    }
    "NFAs": {
        "ends-in-aa" => "Ends in aa",
        "third-from-end" => "Third from the end",
        "fourth-from-end" => "Fourth from the end",
        "contains-abcabb" => "Contains abcabb",
        "two-keywords" => "Two keywords",
        "chessboard" => "A king on a chessboard",
        "aba-or-even" => "aba, or even length",
        "odd-or-16" => "Odd, or divisible by 16",
    }
    "With ε-moves": {
        "closures" => "Finding ε-closures",
        "11-or-101" => "Contains 11 or 101",
        "optional-a" => "An optional a",
        "aa-or-bb" => "Contains aa or bb",
        "missing-letter" => "A missing letter",
        "length-2-or-3" => "Length divisible by 2 or 3",
        "length-2-3-5-7" => "Length divisible by 2, 3, 5 or 7",
    }
    "Larger alphabets": {
        "ends-in-ing" => "Ends in ing",
        "vowels-in-order" => "The vowels in order",
        "decimal" => "Decimal numbers",
        "protocol" => "A protocol",
    }
};

fn named(file: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.file == file)
}

/// Those that an empty canvas offers.
pub(crate) fn first() -> impl Iterator<Item = &'static Example> {
    ["no-11", "third-from-end", "11-or-101", "decimal"].into_iter().filter_map(named)
}

impl Example {
    pub(crate) fn load(&self, budget: &Budget) -> Result<Loaded, String> {
        let opened = format::read(self.text.as_bytes(), Reading::default());
        opened.and_then(|opened| Loaded::of(opened, Reading::default(), budget)).map_err(|fault| fault.to_string())
    }
}

/// A language to draw a machine for.
pub(crate) struct Exercise {
    /// The example that solves it.
    file: &'static str,
    /// Goes on from “Draw a machine for”.
    pub(crate) task: &'static str,
}

const fn exercise(file: &'static str, task: &'static str) -> Exercise {
    Exercise { file, task }
}

/// From easy to hard.
pub(crate) static EXERCISES: &[Exercise] = &[
    exercise("ends-in-aa", "the words that end in aa"),
    exercise("no-11", "the words with no two 1s in a row"),
    exercise("optional-a", "an optional a, then aa, then any number of b"),
    exercise("third-from-end", "the words whose third letter from the end is a"),
    exercise("aa-or-bb", "the words that contain aa or bb"),
    exercise("11-or-101", "the words that contain 11 or 101"),
    exercise("even-a-odd-b", "an even number of a and an odd number of b"),
    exercise("digit-sum", "the digits whose sum is divisible by 3"),
    exercise("no-aab", "the words that do not contain aab"),
    exercise("length-2-or-3", "the words whose length is divisible by 2 or by 3"),
    exercise("aba-or-even", "the word aba, and all words of even length"),
    exercise("two-keywords", "the words that contain abbaa or baba"),
    exercise("missing-letter", "the words in which one of a, b, c and d never occurs"),
];

impl Exercise {
    pub(crate) fn solution(&self) -> Option<&'static Example> {
        named(self.file)
    }

    /// Counted from one.
    pub(crate) fn number(&self) -> usize {
        1 + EXERCISES.iter().take_while(|other| other.file != self.file).count()
    }

    pub(crate) fn next(&self) -> Option<&'static Self> {
        EXERCISES.get(self.number())
    }

    /// The task up to its alphabet.
    fn opening(&self) -> String {
        format!("Draw a machine for {}, over ", self.task)
    }

    pub(crate) fn is_task_of(&self, diagram: &Diagram) -> bool {
        diagram.settings().description.starts_with(&self.opening())
    }

    /// The exercise that a saved drawing was begun from, and its solution.
    pub(crate) fn resume(diagram: &Diagram) -> Option<(&'static Self, Nfa)> {
        let exercise = EXERCISES.iter().find(|exercise| exercise.is_task_of(diagram))?;
        let (_, solution) = exercise.begin(&Budget::default()).ok()?;
        Some((exercise, solution))
    }

    /// An empty drawing that has the task for its description and the solution's alphabet, and the solution.
    pub(crate) fn begin(&self, budget: &Budget) -> Result<(Document, Nfa), String> {
        let solution = self.solution().ok_or("the exercise has no solution")?.load(budget)?;
        let nfa = solution.document.meaning().nfa.clone();
        let alphabet = nfa.symbols().collect::<Vec<_>>().join(", ");
        let description = format!("{}{{{alphabet}}}.", self.opening());
        let diagram = Diagram::with_settings(Settings { description, alphabet, ..Settings::default() });
        let document = Document::of(Machine::Drawn(diagram), budget).map_err(|refusal| refusal.to_string())?;
        Ok((document, nfa))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_task_says_what_its_solution_accepts() {
        let count = |word: &str, letter: char| word.matches(letter).count();
        let sum = |word: &str| word.chars().filter_map(|digit| digit.to_digit(10)).sum::<u32>();
        let languages: [&dyn Fn(&str) -> bool; 13] = [
            &|word| word.ends_with("aa"),
            &|word| !word.contains("11"),
            &|word| ["aa", "aaa"].contains(&word.trim_end_matches('b')),
            &|word| word.chars().rev().nth(2) == Some('a'),
            &|word| word.contains("aa") || word.contains("bb"),
            &|word| word.contains("11") || word.contains("101"),
            &|word| count(word, 'a') % 2 == 0 && count(word, 'b') % 2 == 1,
            &|word| sum(word) % 3 == 0,
            &|word| !word.contains("aab"),
            &|word| word.len() % 2 == 0 || word.len() % 3 == 0,
            &|word| word == "aba" || word.len() % 2 == 0,
            &|word| word.contains("abbaa") || word.contains("baba"),
            &|word| "abcd".chars().any(|letter| !word.contains(letter)),
        ];
        assert_eq!(EXERCISES.len(), languages.len());
        for (exercise, has) in EXERCISES.iter().zip(languages) {
            let (_, nfa) = exercise.begin(&Budget::default()).unwrap();
            let mut words = vec![String::new()];
            for _ in 0..7 {
                assert!(words.iter().all(|word| nfa.accepts(word) == has(word)), "{}", exercise.task);
                words =
                    words.iter().flat_map(|word| nfa.symbols().map(move |symbol| format!("{word}{symbol}"))).collect();
            }
        }
    }
}
