//! The `depolar` program.

fn main() -> std::process::ExitCode {
    depolar::main()
}
