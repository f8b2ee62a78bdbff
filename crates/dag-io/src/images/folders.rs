//! The one place where a file that the input names is opened.

use std::fs::File;
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use super::Failure;
use crate::reading::Reading;
use crate::{Limit, Limits, ReadError, ReadOptions};

pub(super) struct Folders {
    /// With their links resolved.
    allowed: Vec<PathBuf>,
    /// Where else a relative name may start: beside the input, and in the working directory.
    starts: Vec<PathBuf>,
    /// Whether a file's bare name is also tried, as dot does in the folders of `GV_FILE_PATH`.
    is_as_dot: bool,
}

impl Folders {
    pub(super) fn new(options: &ReadOptions, reading: &Reading) -> Result<Self, ReadError> {
        let resolve = |folder: &PathBuf| {
            let resolved = folder.canonicalize().ok().filter(|path| path.is_dir());
            resolved.ok_or_else(|| ReadError::invalid("--images", folder.display(), "a folder"))
        };
        let beside = options.file_name.as_deref().and_then(Path::parent);
        let mut starts: Vec<_> =
            beside.into_iter().chain([Path::new(".")]).map(Path::to_owned).collect();
        if reading.is_as_dot {
            starts.reverse();
            starts.splice(..0, reading.image_path.iter().cloned());
        }
        Ok(Self {
            allowed: options.image_folders.iter().map(resolve).collect::<Result<_, _>>()?,
            starts,
            is_as_dot: reading.is_as_dot,
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.allowed.is_empty()
    }

    pub(super) fn read(&self, name: &str, limits: &Limits) -> Result<Vec<u8>, Failure> {
        // On Windows, even to resolve `\\host\share` would reach the network.
        let is_share = matches!(Path::new(name).components().next(), Some(Component::Prefix(it)) if !it.as_os_str().to_string_lossy().ends_with(':'));
        if name.contains("://") || is_share {
            return Err("no URL is fetched".into());
        }
        // A file outside gets the same answer as one that does not exist. A pipe would never end.
        let starts = self.starts.iter().chain(&self.allowed).filter(|_| !self.is_empty());
        let bare = Path::new(name).file_name().filter(|_| self.is_as_dot);
        let by_bare_name = self.allowed.iter().filter_map(|folder| Some(folder.join(bare?)));
        let paths = starts.map(|start| start.join(name)).chain(by_bare_name);
        let path = (paths.filter_map(|path| path.canonicalize().ok()))
            .find(|path| {
                self.allowed.iter().any(|folder| path.starts_with(folder)) && path.is_file()
            })
            .ok_or(match self.is_as_dot {
                true if self.allowed.iter().any(|folder| folder.parent().is_none()) => {
                    "there is no such file"
                }
                true => "it is no file within the folders of --images or GV_FILE_PATH",
                false => "it is no file within the folders of --images",
            })?;
        let (mut bytes, most) = (Vec::new(), limits.get(Limit::ImageSize) as u64);
        let read = File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes));
        limits.check(Limit::ImageSize, read.map_err(ReadError::from)?)?;
        Ok(bytes)
    }
}
