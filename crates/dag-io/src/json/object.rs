//! The members of a JSON object, which can be renamed and moved without losing their places in the text.

use std::borrow::Cow;

use super::value::Json;
use crate::ReadError;

#[derive(Clone, Debug)]
pub(super) struct Object<'a> {
    /// What errors about the whole point at.
    pub(super) json: Json<'a>,
    /// None is `null`.
    pub(super) members: Vec<(Cow<'a, str>, Json<'a>)>,
}

impl<'a> Object<'a> {
    pub(super) fn of(json: Json<'a>) -> Result<Self, ReadError> {
        let mut members = Vec::new();
        json.all_members(|key, value| {
            members.extend((value.text != "null").then_some((key, value)));
            Ok(())
        })?;
        Ok(Self { json, members })
    }

    /// One that the text does not spell out.
    pub(super) fn made(json: Json<'a>, members: &[(&'static str, Json<'a>)]) -> Self {
        Self { json, members: members.iter().map(|&(key, value)| (key.into(), value)).collect() }
    }

    fn position(&self, key: &str) -> Option<usize> {
        self.members.iter().position(|(name, _)| name.eq_ignore_ascii_case(key))
    }

    pub(super) fn get(&self, key: &str) -> Option<Json<'a>> {
        self.position(key).map(|index| self.members[index].1)
    }

    /// Removes the first of `keys` whose value passes a test, and gives that.
    pub(super) fn take_if(
        &mut self,
        keys: &[&str],
        test: impl Fn(Json<'a>) -> bool,
    ) -> Option<Json<'a>> {
        let index = keys
            .iter()
            .filter_map(|key| self.position(key))
            .find(|&it| test(self.members[it].1))?;
        Some(self.members.remove(index).1)
    }

    pub(super) fn take(&mut self, keys: &[&str]) -> Option<Json<'a>> {
        self.take_if(keys, |_| true)
    }

    /// Adds a member, unless there is one of this key.
    pub(super) fn offer(&mut self, key: impl Into<Cow<'a, str>>, value: Option<Json<'a>>) {
        let key = key.into();
        self.members
            .extend(value.filter(|_| self.position(&key).is_none()).map(|value| (key, value)));
    }

    /// Unless it has `key`, gives that to the first of `others` that is a string or a number.
    pub(super) fn rename(&mut self, others: &[&str], key: &'static str) {
        if self.position(key).is_none() {
            let value = self.take_if(others, Json::is_scalar);
            self.offer(key, value);
        }
    }

    /// As [`Json::pick`].
    pub(super) fn pick<const N: usize>(
        &self,
        keys: [&str; N],
        mut other: impl FnMut(&str, Json<'a>) -> Result<(), ReadError>,
    ) -> Result<[Option<Json<'a>>; N], ReadError> {
        let mut values = [None; N];
        for (key, value) in &self.members {
            value.blame(match keys.iter().position(|known| known.eq_ignore_ascii_case(key)) {
                Some(index) if values[index].replace(*value).is_none() => Ok(()),
                Some(index) => {
                    Err(ReadError::syntax(format!("the key `{}` occurs twice", keys[index])))
                }
                None => other(key, *value),
            })?;
        }
        Ok(values)
    }
}
