//! The built program, as its users call it. The ignored tests need outside programs, which `.ci/run` installs.

mod commands;
mod course;
#[cfg(target_os = "linux")]
mod installing;
mod notation;
mod outside;
mod snapshots;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod window;
mod working;

use std::process::Command;

struct Output {
    status: i32,
    out: String,
    err: String,
}

fn call(program: &str, arguments: &[&str]) -> Output {
    let output = Command::new(program).args(arguments).output().unwrap_or_else(|error| panic!("{program}: {error}"));
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Output { status: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
}

const PROGRAM: &str = env!("CARGO_BIN_EXE_statecraft");

fn statecraft(arguments: &[&str]) -> Output {
    call(PROGRAM, arguments)
}

/// What a command prints that must succeed.
#[track_caller]
fn printed(arguments: &[&str]) -> String {
    let output = statecraft(arguments);
    assert_eq!(output.status, 0, "{arguments:?}: {}", output.err);
    output.out
}

fn example(name: &str) -> String {
    format!("{}/saves/{name}.ron", env!("CARGO_MANIFEST_DIR"))
}

struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().into()
    }

    fn file(&self, name: &str, text: &str) -> String {
        std::fs::create_dir_all(self.0.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }
}
