//! The `narrows` command.

fn main() -> std::process::ExitCode {
    narrows::cli::main()
}
