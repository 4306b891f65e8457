//! Gives the program for Windows its icon, its version and its stack.

const ICON: &str = "assets/statecraft.ico";

/// What the main thread has on Linux and macOS. Windows would give it 1 or 2 MB.
const STACK_BYTES: usize = 8 << 20;

fn target_has(key: &str, value: &str) -> bool {
    std::env::var(format!("CARGO_CFG_TARGET_{key}")).is_ok_and(|found| found == value)
}

fn main() {
    println!("cargo::rerun-if-changed={ICON}");
    if !target_has("OS", "windows") {
        return;
    }

    let stack_flag = if target_has("ENV", "msvc") { "/STACK:" } else { "-Wl,--stack," };
    println!("cargo::rustc-link-arg-bins={stack_flag}{STACK_BYTES}");

    let mut resource = winresource::WindowsResource::new();
    resource
        .set_icon(ICON)
        .set("ProductName", "Statecraft")
        .set("FileDescription", "Statecraft")
        .set("OriginalFilename", "statecraft.exe");
    // The program works without them, so a missing resource compiler must not stop `cargo install`.
    if let Err(error) = resource.compile_for("statecraft") {
        println!("cargo::warning=statecraft.exe will have no icon or version: {error}");
    }
}
