//! One output, which gathers its bytes until all are ready.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;

use super::kind::Kind;
use crate::output::Output;
use crate::writer::Writer;

pub(super) struct Job {
    kind: Kind,
    pub(super) output: Output,
    bytes: Vec<u8>,
}

impl Job {
    pub(super) fn new(kind: &Kind, path: Option<&Path>) -> Result<Self> {
        let output = Output::new(path)?;
        output.check_can_show(kind.format)?;
        Ok(Self { kind: kind.clone(), output, bytes: Vec::new() })
    }

    /// Gives each job a graph, or none of them. Returns what the user should be told.
    pub(super) fn add_to_all(jobs: &mut [Self], writer: &Writer<'_>) -> Result<BTreeSet<String>> {
        let made = jobs.iter().map(|job| job.make(writer)).collect::<Result<Vec<_>>>()?;
        let add = |(job, (bytes, note)): (&mut Self, (Vec<u8>, _))| {
            if job.bytes.is_empty() {
                job.bytes = bytes
            } else {
                job.bytes.extend(bytes)
            }
            note
        };
        Ok(jobs.iter_mut().zip(made).filter_map(add).collect())
    }

    fn make(&self, writer: &Writer<'_>) -> Result<(Vec<u8>, Option<String>)> {
        let mut bytes = Vec::new();
        if self.output.is_file() && self.kind.holds_one_graph() && !self.bytes.is_empty() {
            let note = "a picture file holds only the first graph; -O gives each a file of its own";
            return Ok((bytes, Some(note.to_owned())));
        }
        let note = writer.write(&mut bytes, self.kind.format)?;
        if self.kind.is_gzipped() {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
            encoder.write_all(&bytes)?;
            bytes = encoder.finish()?;
        }
        Ok((bytes, note))
    }

    /// Writes those that were given a graph: all of them, or no file.
    pub(super) fn finish_all(jobs: &[Self]) -> Result<()> {
        let filled = jobs.iter().filter(|job| !job.bytes.is_empty());
        Output::write_all(&filled.map(|job| (&job.output, &job.bytes[..])).collect::<Vec<_>>())
    }
}
