//! The installer in the archive for Linux, judged by GLib, which file managers ask.

use std::path::Path;

use super::*;

#[test]
#[ignore = "needs gio, update-mime-database and update-desktop-database"]
fn the_file_manager_opens_machines_once_it_is_installed() {
    let scratch = Scratch::new();
    // In the program's place, a script that prints its arguments.
    scratch.file("archive/statecraft", "#!/bin/sh\necho opened \"$@\"\n");
    for file in [
        "packaging/linux/install",
        "packaging/linux/statecraft.xml",
        "assets/statecraft.desktop",
        "assets/statecraft.svg",
    ] {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
        std::fs::copy(&source, Path::new(&scratch.path("archive")).join(source.file_name().unwrap())).unwrap();
    }
    let home = scratch.path("a \"home\" for $5");
    let at_home = |arguments: &[&str]| {
        let output = call("env", &[&["-i", "PATH=/usr/bin:/bin", &format!("HOME={home}")], arguments].concat());
        assert_eq!(output.status, 0, "{arguments:?}: {}", output.err);
        output.out
    };

    let install = &scratch.path("archive/install");
    at_home(&[install]);
    at_home(&["desktop-file-validate", &format!("{home}/.local/share/applications/statecraft.desktop")]);
    for name in ["my machine.ron", "my machine.jff"] {
        let machine = &scratch.path(name);
        printed(&["convert", &example("no-11"), "-o", machine]);
        assert_eq!(at_home(&["gio", "open", machine]), format!("opened {machine}\n"));
    }

    at_home(&[install, "--remove"]);
    assert_eq!(at_home(&["find", &home, "-name", "statecraft*"]), "");
    assert!(!at_home(&["gio", "mime", "application/x-jflap"]).contains("statecraft"));
}
