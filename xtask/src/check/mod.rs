//! Checks of the repository.

pub(crate) mod api;
pub(crate) mod clients;
pub(crate) mod crates;
pub(crate) mod deps;
pub(crate) mod html;
pub(crate) mod manifests;
pub(crate) mod packages;
