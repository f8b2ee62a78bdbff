//! Tests that run the real program in a scratch folder.

mod as_dot;
mod as_dot_files;
mod commands;
mod files;
mod flags;
mod focus;
mod formats;
mod like_dot;
mod looks;
mod messages;
mod picture;
mod pictures;
mod scratch;
mod structure;
