//! The `narrows` command.

mod cli;

use std::{io::Write, process::ExitCode};

use clap::Parser;

fn main() -> ExitCode {
    match cli::Cli::parse().run() {
        Ok(output) => match std::io::stdout().write_all(&output) {
            // A reader such as `head` may leave early.
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => fail(&error, 2),
            _ => ExitCode::SUCCESS,
        },
        Err(error) => {
            let kind = error.downcast_ref().map(narrows::Error::kind);
            fail(&error, if kind == Some(narrows::ErrorKind::NoRoute) { 1 } else { 2 })
        }
    }
}

fn fail(error: &dyn std::fmt::Display, status: u8) -> ExitCode {
    eprintln!("narrows: {error}");
    ExitCode::from(status)
}
