//! The engines of the npm package: conversion only. `js/src` is what users call.

#[cfg(feature = "json")]
pub mod json;
#[cfg(not(feature = "json"))]
pub mod numbers;
