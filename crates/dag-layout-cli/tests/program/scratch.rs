//! Running the program.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Scratch(TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    /// The program with these space-separated arguments and three pipes.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        self.command_of(env!("CARGO_BIN_EXE_dag-layout").into(), arguments)
    }

    /// The same, through a link of this name.
    #[cfg(unix)]
    pub(crate) fn linked(&self, name: &str, arguments: &str) -> Command {
        if !self.path(name).exists() {
            std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_dag-layout"), self.path(name)).unwrap();
        }
        let mut command = self.command_of(self.path(name), arguments);
        command.env_clear();
        command
    }

    fn command_of(&self, program: PathBuf, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(&mut self.command(arguments), input)
    }
}

/// Runs the program with `input` on standard input.
pub(crate) fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Scratch::new().run(arguments, input)
}

pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) bytes: Vec<u8>,
    pub(crate) messages: String,
}

impl Run {
    pub(crate) fn of(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        let mut child = command.spawn().unwrap();
        // A run that refuses its arguments never reads.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        let output = child.wait_with_output().unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        Self { status: output.status.code(), bytes: output.stdout, messages }
    }

    /// The output of a run that must have succeeded.
    #[track_caller]
    pub(crate) fn text(&self) -> &str {
        assert_eq!(self.status, Some(0), "{}", self.messages);
        str::from_utf8(&self.bytes).unwrap()
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    /// Checks that the run failed with this status, wrote nothing, and said all these things.
    #[track_caller]
    pub(crate) fn assert_fails(&self, status: i32, phrases: &[&str]) {
        assert_eq!((self.status, self.bytes.len()), (Some(status), 0), "{}", self.messages);
        for phrase in phrases {
            assert!(self.messages.contains(phrase), "no {phrase:?} in {}", self.messages);
        }
    }
}

/// A number of the named node in a drawing.
pub(crate) fn of_node(drawing: &Value, name: &str, key: &str) -> f64 {
    let mut nodes = drawing["nodes"].as_array().unwrap().iter();
    nodes.find(|node| node["id"] == name).unwrap()[key].as_f64().unwrap()
}

/// The edges of a drawing, such as `"a>b b>c"`.
pub(crate) fn edges(drawing: &Value) -> String {
    let ends = |edge: &Value| {
        ["source", "target"].map(|end| edge[end].as_str().unwrap().to_owned()).join(">")
    };
    drawing["edges"].as_array().unwrap().iter().map(ends).collect::<Vec<_>>().join(" ")
}
