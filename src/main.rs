fn main() -> std::process::ExitCode {
    statecraft::main()
}
