//! Reads the images that a diagram names, from the folders that the user has allowed.

mod folders;
mod svg;

use std::sync::Arc;

use dag_layout::Size;
use dag_layout::diagram::{Diagram, Image, Label};
use hashbrown::HashMap;
use imagesize::ImageType;

use self::folders::Folders;
use crate::error::Quoted;
use crate::reading::Reading;
use crate::text::for_each_part_mut;
use crate::{Limit, Limits, ReadError, ReadErrorKind, ReadOptions};

/// Graphviz and browsers take 96 pixels for an inch.
const POINTS_PER_PIXEL: f64 = 0.75;

/// Why an image is not shown.
enum Failure {
    /// It gets an outline, and the file a warning with this reason.
    Skipped(String),
    /// It is over a limit.
    Refused(ReadError),
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error.kind() {
            ReadErrorKind::LimitExceeded { .. } => Self::Refused(error),
            other => Self::Skipped(other.to_string()),
        }
    }
}

impl From<&str> for Failure {
    fn from(reason: &str) -> Self {
        Self::Skipped(reason.to_owned())
    }
}

type Loaded = (Arc<[u8]>, Size);

struct Loader<'a> {
    folders: Folders,
    reading: &'a mut Reading,
    by_name: HashMap<String, Option<Loaded>>,
    failure: Option<ReadError>,
}

pub(crate) fn load(
    diagram: &mut Diagram,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<(), ReadError> {
    let mut loader = Loader {
        folders: Folders::new(options, reading)?,
        reading,
        by_name: HashMap::new(),
        failure: None,
    };
    let Diagram { nodes, edges, clusters, canvas, .. } = diagram;
    let mut looks = HashMap::new();
    for node in nodes {
        if node.look.image.is_some() {
            // The old look is kept, so that no other comes to have its address.
            let (_, look) = looks.entry(Arc::as_ptr(&node.look)).or_insert_with(|| {
                let mut look = (*node.look).clone();
                look.image.iter_mut().for_each(|image| loader.fill(image));
                (Arc::clone(&node.look), Arc::new(look))
            });
            node.look = Arc::clone(look);
        }
        let outer = node.details.iter_mut().flat_map(|details| &mut details.outer_label);
        node.label.as_deref_mut().into_iter().chain(outer).for_each(|label| loader.label(label));
    }
    for edge in edges {
        let ends =
            edge.details.iter_mut().flat_map(|it| [&mut it.source.label, &mut it.target.label]);
        edge.label.as_deref_mut().into_iter().chain(ends.flatten()).for_each(|it| loader.label(it));
    }
    let titles = clusters.iter_mut().map(|cluster| &mut cluster.label).chain([&mut canvas.label]);
    titles.flatten().for_each(|label| loader.label(label));
    loader.failure.map_or(Ok(()), Err)
}

impl Loader<'_> {
    fn label(&mut self, label: &mut Label) {
        for_each_part_mut(label, |part| {
            if let Label::Image(image) = part {
                self.fill(image);
            }
        });
    }

    fn fill(&mut self, image: &mut Image) {
        if !self.by_name.contains_key(&image.name) && self.failure.is_none() {
            let loaded =
                self.read(&image.name).map_err(|failure| self.report(&image.name, failure));
            self.by_name.insert(image.name.clone(), loaded.ok());
        }
        if let Some(Some((content, size))) = self.by_name.get(&image.name) {
            (image.content, image.size) = (Some(Arc::clone(content)), Some(*size));
        }
    }

    fn read(&mut self, name: &str) -> Result<Loaded, Failure> {
        let limits = self.reading.limits;
        let bytes = self.folders.read(name, &limits)?;
        self.reading.spend(bytes.len())?;
        match raster_size(&bytes, &limits)? {
            Some(size) => Ok((bytes.into(), size)),
            None => {
                svg::clean(&bytes, &limits).map(|(text, size)| (text.into_bytes().into(), size))
            }
        }
    }

    fn report(&mut self, name: &str, failure: Failure) {
        let name = Quoted(name);
        match failure {
            Failure::Skipped(_) if self.folders.is_empty() => self.reading.warnings.assumed(
                "images are drawn as outlines; name the folder that holds them with --images DIR"
                    .into(),
            ),
            Failure::Skipped(reason) => {
                self.reading
                    .warnings
                    .assumed(format!("the image {name} is drawn as an outline: {reason}"));
            }
            Failure::Refused(error) => {
                let advice = format!(
                    "{}, or leave out the image {name}",
                    error.advice().unwrap_or_default()
                );
                self.failure = Some(error.advise(advice));
            }
        }
    }
}

/// The size of a PNG, JPEG or GIF, or `None` for anything else.
fn raster_size(bytes: &[u8], limits: &Limits) -> Result<Option<Size>, Failure> {
    if !matches!(
        imagesize::image_type(bytes),
        Ok(ImageType::Png | ImageType::Jpeg | ImageType::Gif)
    ) {
        return Ok(None);
    }
    let pixels = imagesize::blob_size(bytes).ok().filter(|it| it.width > 0 && it.height > 0);
    let pixels = pixels.ok_or("the file is damaged")?;
    limits.check(Limit::ImagePixels, pixels.width.saturating_mul(pixels.height))?;
    let [width, height] = [pixels.width, pixels.height].map(|side| side as f64 * POINTS_PER_PIXEL);
    Ok(Some(Some(Size::new(width, height)).filter(|size| size.is_valid()).ok_or("it is too long")?))
}
