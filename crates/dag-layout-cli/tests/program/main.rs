//! Tests that run the real program in a scratch folder.

mod commands;
mod files;
mod flags;
mod formats;
mod messages;
mod picture;
mod pictures;
mod scratch;
mod structure;
