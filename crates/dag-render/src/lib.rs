#![doc = include_str!("../README.md")]

mod arc;
mod error;
#[cfg(feature = "png")]
mod faces;
mod font;
#[cfg(feature = "png")]
mod fragment;
#[cfg(feature = "png")]
mod hotspots;
mod html;
mod label;
#[cfg(feature = "png")]
mod map;
mod measure;
#[cfg(feature = "png")]
mod outline;
mod paint;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
mod png;
mod shape;
mod svg;

pub use arc::write_arc_diagram;
pub use dag_layout::{Input, Layout, NodeId, Subject, diagram};
pub use error::{Error, Flaw};
pub use html::write_html;
#[cfg(feature = "png")]
pub use map::write_image_map;
pub use measure::measure;
#[cfg(feature = "pdf")]
pub use pdf::{PdfReport, write_pdf};
#[cfg(feature = "png")]
pub use png::{PngOptions, PngReport, write_png};
pub use svg::{write_graphviz_svg, write_svg};
