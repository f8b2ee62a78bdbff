//! Pictures in nodes and in the cells of tables.

use std::sync::Arc;

use dag_core::{Compass, Size};

plain_data! {
    /// A PNG, JPEG, GIF or SVG picture. One without `content` is painted as an outline.
    #[derive(Default)]
    pub struct Image {
        /// The name of its file.
        pub name: String,
        /// Its natural size, if its file was ever read.
        pub size: Option<Size>,
        /// How it grows where it has more room. Where it has less, it shrinks.
        pub stretch: Stretch,
        /// Where it stands in its room, if not in the middle.
        pub position: Option<Compass>,
        /// The bytes of its file. They are not serialised.
        #[cfg_attr(feature = "serde", serde(skip))]
        pub content: Option<Arc<[u8]>>,
    }
}

plain_data! {
    /// How an [`Image`] grows into its room.
    #[derive(Copy, Default, Eq, Hash)]
    pub enum Stretch {
        /// Not at all.
        #[default]
        None,
        /// As far as it can without changing its proportions.
        Uniform,
        /// To the whole width.
        Width,
        /// To the whole height.
        Height,
        /// To both.
        Both,
    }
}
