//! Maps of dependencies: `{"a": ["b"]}`, `{"a": {"deps": ["b"]}}`, and networkx's `{"a": {"b": {}}}`.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::keys::LISTS;
use crate::ReadError;
use crate::json::object::Object;
use crate::json::value::Json;
use crate::roster::Roster;

/// Adds an edge from each key to all that it lists, and says whether `root` is such a map.
pub(in crate::json) fn read(root: Json<'_>, roster: &mut Roster) -> Result<bool, ReadError> {
    let mut rows = Vec::new();
    root.all_members(|name, value| {
        let inner = value
            .is_object()
            .then(|| Object::of(value))
            .transpose()?
            .and_then(|mut it| it.take(&LISTS));
        rows.push((name, value, inner.or(value.is_array().then_some(value))));
        Ok(())
    })?;
    // Beside lists, the keys of an object that has none are only data.
    let has_lists = rows.iter().any(|(.., list)| list.is_some());
    let targets = rows.iter().map(|&(_, value, list)| match list {
        Some(list) => names(list),
        None if value.is_object() && !has_lists => names(value),
        None => (value.is_object() || value.text == "null").then(Vec::new),
    });
    let Some(targets) = targets.collect::<Option<Vec<_>>>() else { return Ok(false) };
    // Settings are objects of objects too, but their inner keys are not their outer ones.
    let heads: HashSet<_> = rows.iter().map(|(name, ..)| name).collect();
    if !has_lists && !targets.iter().flatten().any(|name| heads.contains(name)) {
        return Ok(false);
    }
    for ((name, value, _), targets) in rows.iter().zip(targets) {
        let source = value.blame(roster.node(name))?;
        for target in targets {
            let target = value.blame(roster.node(&target))?;
            value.blame(roster.add_edge(roster.edge(source, target)))?;
        }
    }
    Ok(true)
}

/// The names in an array, or the keys of an object.
fn names(json: Json<'_>) -> Option<Vec<Cow<'_, str>>> {
    match Object::of(json) {
        Ok(object) => Some(object.members.into_iter().map(|(key, _)| key).collect()),
        Err(_) => json.list().ok()?.into_iter().map(|name| name.id().ok()).collect(),
    }
}
