//! Checks of the repository.

pub(crate) mod api;
pub(crate) mod clients;
pub(crate) mod deps;
pub(crate) mod html;
pub(crate) mod manifests;
pub(crate) mod package;
