//! The real window under Xvfb, driven by xdotool.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use super::*;

/// A process that is killed, with no chance to clean up, when this is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

#[track_caller]
fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < Duration::from_secs(60), "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(100));
    }
}

struct Desktop {
    display: String,
    scratch: Scratch,
    processes: Vec<Running>,
}

impl Desktop {
    fn new() -> Self {
        let mut server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-noreset", "-screen", "0", "1400x900x24"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let mut desktop =
            Self { display: format!(":{number}"), scratch: Scratch::new(), processes: vec![Running(server)] };
        let ready = desktop.scratch.path("ready");
        desktop.processes.insert(
            0,
            Running(desktop.command("openbox").args(["--startup", &format!("touch {ready}")]).spawn().unwrap()),
        );
        wait_until("the window manager", || std::fs::exists(&ready).unwrap());
        desktop
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("DBUS_SESSION_BUS_ADDRESS")
            .stderr(Stdio::null());
        command.env("XDG_CONFIG_HOME", self.scratch.path("config")).env("XDG_DATA_HOME", self.scratch.path("data"));
        command
    }

    fn xdotool(&self, words: &str) -> String {
        String::from_utf8(self.command("xdotool").args(words.split(' ')).output().unwrap().stdout)
            .unwrap()
            .trim()
            .into()
    }

    #[track_caller]
    fn await_title(&self, title: &str) {
        wait_until(title, || self.xdotool("getactivewindow getwindowname").starts_with(title));
        // The title is set a frame before the rest is drawn.
        std::thread::sleep(Duration::from_millis(500));
    }

    /// With nothing on its PATH the editor finds no file dialog, and asks for paths itself.
    fn editor(&self, files: &[&str], title: &str) -> Running {
        let editor = Running(self.command(PROGRAM).env("PATH", self.scratch.path("")).args(files).spawn().unwrap());
        self.await_title(title);
        editor
    }

    fn at(&self, (x, y): (u32, u32), then: &str) {
        self.xdotool(&format!("getactivewindow mousemove --window %1 {x} {y} sleep 0.1 {then}"));
    }

    fn double_click(&self, place: (u32, u32)) {
        self.at(place, "click --repeat 2 --delay 20 1 sleep 0.2");
    }

    fn edge(&self, from: u32, to: u32, label: &str) {
        self.at((from, 324), "mousedown 1");
        self.at((to, 300), "mouseup 1");
        self.enter(label);
    }

    fn enter(&self, text: &str) {
        self.xdotool(&format!("type {text}"));
        self.xdotool("key Return");
    }
}

#[test]
#[ignore = "needs Xvfb, openbox, xdotool and xclip"]
fn a_machine_is_drawn_converted_saved_and_copied() {
    let desktop = Desktop::new();
    let (nfa, dfa) = (&desktop.scratch.path("nfa.ron"), &desktop.scratch.path("dfa.ron"));
    let _editor = desktop.editor(&[nfa], "nfa");
    [150, 330, 510, 690, 690].into_iter().for_each(|x| desktop.double_click((x, 300)));
    [(150, 150, "a,b"), (150, 330, "a"), (330, 510, "a,b"), (510, 690, "a,b")]
        .into_iter()
        .for_each(|(from, to, label)| desktop.edge(from, to, label));
    desktop.xdotool("key ctrl+s ctrl+shift+d");
    desktop.await_title("nfa DFA");
    desktop.xdotool("key ctrl+s sleep 2");
    desktop.enter(dfa);
    desktop.await_title("dfa -");
    assert_eq!(printed(&["convert", dfa, "--summary"]), "8 states, 16 transitions\n");
    assert_eq!([nfa, dfa].map(|file| printed(&["equiv", file, &example("third-from-end")])), ["equivalent\n"; 2]);

    desktop.xdotool("key ctrl+shift+c");
    wait_until("an image on the clipboard", || {
        desktop
            .command("xclip")
            .args(["-o", "-selection", "clipboard", "-t", "image/png"])
            .output()
            .unwrap()
            .stdout
            .starts_with(b"\x89PNG")
    });
}

#[test]
#[ignore = "needs Xvfb, openbox and xdotool"]
fn work_comes_back_after_the_process_is_killed() {
    let desktop = Desktop::new();
    let path = &desktop.scratch.path("lost.ron");
    let editor = desktop.editor(&[path], "lost");
    [200, 400, 400].into_iter().for_each(|x| desktop.double_click((x, 300)));
    desktop.edge(200, 400, "z");
    let kept = || call("grep", &["-r", "--include=*.ron", "label: \"z\"", &desktop.scratch.path("data")]).status == 0;
    wait_until("the recovery file", kept);
    drop(editor);

    let _editor = desktop.editor(&[], "Untitled");
    desktop.xdotool("key Return");
    desktop.await_title("lost");
    desktop.xdotool("key ctrl+s");
    wait_until("the saved file", || std::fs::exists(path).unwrap());
    assert_eq!(printed(&["run", path, "z"]), "accept\tz\n");
    wait_until("the recovery file to go", || !kept());
}
