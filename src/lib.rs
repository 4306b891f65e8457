//! Finite automata, and the files of the Statecraft editor.
//!
//! [`automaton`] holds the mathematics. [`open`] and [`save`] move a [`Diagram`] to and from any of the editor's
//! formats. `examples/mark.rs` is a whole marking script.
//!
//! ```
//! use statecraft::automaton::{Budget, Builder};
//! use statecraft::Diagram;
//!
//! let nfa = Builder::new().start("p").transition("p", "a", "p").transition("p", "a", "q").accepting("q").build();
//! let dfa = nfa.to_minimal_dfa(&Budget::default())?;
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("dfa.ron");
//! statecraft::save(&Diagram::from_automaton(&dfa), &path)?;
//!
//! let (diagram, notices) = statecraft::open(&path)?;
//! assert!(notices.is_empty() && diagram.automaton().accepts("aa"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]
// Editing, practice and much else below the fronts serve only the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
pub mod automaton;
mod cli;
mod diagram;
mod figure;
mod format;
#[cfg(any(test, feature = "fuzz"))]
mod fuzz;
mod layout;
mod notation;
mod operation;
mod platform;
mod text;
#[cfg(feature = "gui")]
mod workspace;

use std::path::Path;
use std::process::ExitCode;

#[cfg(feature = "bench")]
#[doc(hidden)]
pub use app::bench::{drag_frames, follow_times};
pub use diagram::Diagram;
pub use format::FileError;
#[cfg(feature = "fuzz")]
#[doc(hidden)]
pub use fuzz::parser_check;

/// Reads a file in any format that Statecraft knows; its content decides which.
/// With the diagram comes a sentence for each guess that reading it took, and for each label that is doubtful or
/// [cannot be read](Diagram::unreadable_labels).
pub fn open(path: impl AsRef<Path>) -> Result<(Diagram, Vec<String>), FileError> {
    let opened = format::open(path.as_ref(), format::Reading::default())?;
    let source = operation::Source::new("", opened.machine);
    let mut notices = opened.notices;
    notices.extend(source.doubts(false));
    let Some(diagram) = source.diagram else { return Ok((Diagram::from_automaton(source.nfa()), notices)) };
    notices.extend(diagram::problems::unreadable_sentences(&diagram, &source.meaning));
    Ok((diagram, notices))
}

/// Writes the diagram in the format of the path's extension, laying it out if it has no positions.
/// A failure leaves any old file whole. Returns a sentence for each thing that the format could not hold.
pub fn save(diagram: &Diagram, path: impl AsRef<Path>) -> Result<Vec<String>, FileError> {
    format::save(
        diagram::Machine::Drawn(diagram.clone()).into(),
        path.as_ref(),
        &format::Look::default(),
        &automaton::Budget::default(),
    )
    .map(|saved| saved.1)
}

/// The `statecraft` program: reads the process's arguments, and runs a command or the editor.
pub fn main() -> ExitCode {
    let request = if platform::IN_BROWSER { cli::Request::Editor(Vec::new()) } else { cli::run() };
    match request {
        cli::Request::Done(status) => status,
        #[cfg(feature = "gui")]
        cli::Request::Editor(files) => {
            app::run(files).map_or_else(|message| cli::fail(&message), |()| ExitCode::SUCCESS)
        }
        #[cfg(not(feature = "gui"))]
        cli::Request::Editor(_) => {
            cli::fail("this build has no editor, only the commands that statecraft --help lists")
        }
    }
}
