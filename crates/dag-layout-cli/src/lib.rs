//! The `dag-layout` program: arguments, files and messages. The work is done by the libraries.

mod arguments;
mod commands;
mod dot;
mod draw;
mod focus;
#[doc(hidden)]
pub mod internal;
mod manual;
mod message;
mod output;
mod read_flags;
mod simplify;
mod source;
mod stopwatch;
mod threads;
mod values;
mod writer;

use std::ffi::OsString;
use std::io;

use clap::Parser;

use crate::arguments::{Arguments, Command};
use crate::message::Usage;

/// Runs the program, once in a process, and gives its exit status. The first argument is its name.
///
/// It is here for the Python wheel, and is no part of the API.
#[doc(hidden)]
pub fn main(arguments: Vec<OsString>) -> u8 {
    if dot::is_asked_for(&arguments) {
        return dot::main(arguments);
    }
    match run(Arguments::parse_from(arguments)) {
        Ok(()) => 0,
        Err(error) if is_closed_pipe(&error) => 0,
        Err(error) => {
            message::print("error", format_args!("{error:#}"));
            if error.is::<Usage>() { 2 } else { 1 }
        }
    }
}

fn run(arguments: Arguments) -> anyhow::Result<()> {
    match arguments.command {
        None => draw::run(&arguments.draw),
        Some(Command::Acyclic(arguments)) => commands::acyclic::run(&arguments),
        Some(Command::Layers(arguments)) => commands::layers::run(&arguments),
        Some(Command::Place(arguments)) => commands::place::run(&arguments),
        Some(Command::Analyze(arguments)) => commands::analyze::run(&arguments),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man_page(),
    }
}

/// The reader has seen enough, as `head` does.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut io_errors = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    io_errors.any(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
