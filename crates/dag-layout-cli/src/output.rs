//! Writing a result: streamed, and to a file whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::NamedTempFile;

use crate::message::Usage;
use crate::values::Format;

/// Standard output, or a file that is gzipped if its name says so.
pub(crate) struct Output {
    path: Option<PathBuf>,
}

impl Output {
    /// Refuses a hopeless path now, before any time is spent. `-` is standard output.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self> {
        let path = path.filter(|path| *path != "-");
        if let Some(path) = path {
            let (name, folder) = (path.display(), folder_of(path));
            let ends_in_slash = path.to_string_lossy().ends_with(std::path::is_separator);
            ensure!(!path.is_dir() && !ends_in_slash, "cannot write {name}: it is a directory");
            ensure!(
                folder.is_dir(),
                "cannot write {name}: there is no directory {}",
                folder.display()
            );
        }
        Ok(Self { path: path.map(Path::to_owned) })
    }

    pub(crate) fn is_file(&self) -> bool {
        self.path.is_some()
    }

    pub(crate) fn check_can_show(&self, format: Format) -> Result<(), Usage> {
        match format.binary_name().filter(|_| self.path.is_none() && io::stdout().is_terminal()) {
            Some(name) => Err(Usage(format!("a terminal cannot show {name}; name a file with -o"))),
            None => Ok(()),
        }
    }

    /// The file's extension in lower case, not counting `.gz`.
    pub(crate) fn extension(&self) -> Option<String> {
        let path = self.path.as_deref()?;
        match extension_of(path)? {
            gz if gz == "gz" => extension_of(Path::new(path.file_stem()?)),
            other => Some(other),
        }
    }

    /// Gives `write` a buffered writer. If it fails, an existing file stays as it was.
    pub(crate) fn write(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let Some(path) = &self.path else {
            return buffered(io::stdout().lock(), write).context("cannot write to standard output");
        };
        let is_gzip =
            extension_of(path).is_some_and(|extension| extension == "gz" || extension == "svgz");
        let fill = |file: &File| {
            if !is_gzip {
                return buffered(file, write);
            }
            let mut encoder = GzEncoder::new(file, Compression::default());
            buffered(&mut encoder, write)?;
            Ok(encoder.try_finish()?)
        };
        let write = || match Place::of(path)? {
            Place::Device(device) => fill(&device),
            Place::Draft(draft, path) => {
                fill(draft.as_file())?;
                Ok(draft.into_temp_path().persist(path).map_err(|failure| failure.error)?)
            }
        };
        write().with_context(|| cannot_write(path))
    }

    /// Writes the bytes of each output as they are. If one fails, no file is changed.
    pub(crate) fn write_all(outputs: &[(&Self, &[u8])]) -> Result<()> {
        let (mut drafts, mut streams) = (Vec::new(), Vec::<(Box<dyn Write>, _, _)>::new());
        for &(output, bytes) in outputs {
            let Some(path) = &output.path else {
                streams.push((
                    Box::new(io::stdout()),
                    bytes,
                    "cannot write to standard output".to_owned(),
                ));
                continue;
            };
            match Place::of(path).with_context(|| cannot_write(path))? {
                Place::Device(device) => {
                    streams.push((Box::new(device), bytes, cannot_write(path)))
                }
                Place::Draft(draft, path) => {
                    draft.as_file().write_all(bytes).with_context(|| cannot_write(&path))?;
                    drafts.push((draft.into_temp_path(), path));
                }
            }
        }
        // What a stream has taken cannot be called back, so they come last but for the renaming.
        for (mut stream, bytes, failure) in streams {
            match stream.write_all(bytes).and_then(|()| stream.flush()) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
                written => written.context(failure)?,
            }
        }
        drafts.into_iter().try_for_each(|(draft, path)| {
            draft
                .persist(&path)
                .map_err(|failure| failure.error)
                .with_context(|| cannot_write(&path))
        })
    }
}

/// Where the bytes for a path go.
enum Place {
    /// A new file beside the one to replace. Renaming it is atomic, and dropping it deletes it.
    Draft(NamedTempFile, PathBuf),
    /// A device, a pipe or a descriptor that the shell has opened, which cannot be replaced.
    Device(File),
}

impl Place {
    fn of(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path);
        match &existing {
            Ok(metadata) => {
                // Opening it also keeps us from replacing a file that we may not write.
                let file = OpenOptions::new().append(true).open(path)?;
                if !metadata.is_file() || path == "/dev/stdout" || path.starts_with("/dev/fd") {
                    return Ok(Self::Device(file));
                }
            }
            // A name that is too long, say, must not show only at the renaming.
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(error.kind().into());
            }
            Err(_) => {}
        }
        // The target of a link is replaced, not the link.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let draft =
            tempfile::Builder::new().prefix(".dag-layout-").make_in(folder_of(&path), create)?;
        if let Ok(metadata) = existing {
            draft.as_file().set_permissions(metadata.permissions())?;
        }
        Ok(Self::Draft(draft, path))
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

fn buffered(sink: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut writer = Witness { sink: BufWriter::with_capacity(1 << 16, sink), failure: None };
    let result = write(&mut writer).and_then(|()| Ok(writer.flush()?));
    writer.failure.map_or(result, |failure| Err(failure.into()))
}

/// Keeps the system's own error, however the code that writes wraps it.
struct Witness<W> {
    sink: W,
    failure: Option<io::Error>,
}

impl<W: Write> Write for Witness<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = self.sink.write_all(bytes);
        self.record(result).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.sink.flush();
        self.record(result)
    }
}

impl<W> Witness<W> {
    fn record(&mut self, result: io::Result<()>) -> io::Result<()> {
        result.map_err(|failure| self.failure.insert(failure).kind().into())
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

fn extension_of(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_lowercase())
}
