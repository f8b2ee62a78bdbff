//! A JSON value that is parsed on demand and knows where it stands.
//!
//! No tree of the whole file is built: arrays are walked item by item, and any error can point at
//! the value that caused it.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::ReadError;

#[derive(Clone, Copy, Debug)]
pub(super) struct Json<'a> {
    pub(super) text: &'a str,
    offset: usize,
}

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Json<'a> {
    /// The whole of `text`, whose syntax is checked when it is first walked.
    pub(super) fn root(text: &'a str) -> Self {
        Self { text, offset: 0 }.part(text.trim())
    }

    pub(super) fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    pub(super) fn is_array(self) -> bool {
        self.text.starts_with('[')
    }

    pub(super) fn is_string(self) -> bool {
        self.text.starts_with('"')
    }

    /// Whether it is a string or a number.
    pub(super) fn is_scalar(self) -> bool {
        self.text.starts_with(|c: char| matches!(c, '"' | '-' | '0'..='9'))
    }

    /// Places an error at this value.
    pub(super) fn blame<T>(self, result: Result<T, ReadError>) -> Result<T, ReadError> {
        result.map_err(|error| error.at(self.offset))
    }

    pub(super) fn expected<T>(self, what: &str) -> Result<T, ReadError> {
        self.blame(Err(ReadError::expected(what, self.text)))
    }

    pub(super) fn parse<T: Deserialize<'a>>(self) -> Result<T, ReadError> {
        serde_json::from_str(self.text).map_err(|error| self.translate(&error))
    }

    /// A string, or a number as it is written.
    pub(super) fn id(self) -> Result<Cow<'a, str>, ReadError> {
        match self.text.as_bytes().first() {
            Some(b'"') => Ok(self.parse::<Text<'a>>()?.0),
            Some(b'-' | b'0'..=b'9') => Ok(self.text.into()),
            _ => self.expected("a string or a number"),
        }
    }

    /// A number, or NaN for what is not one, which every check of a range then refuses.
    pub(super) fn number(self) -> f64 {
        self.text.parse().unwrap_or(f64::NAN)
    }

    /// Visits the items of an array.
    pub(super) fn items(
        self,
        mut visit: impl FnMut(Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if self.is_array() {
            self.walk(&mut |_, item| visit(item))
        } else {
            self.expected("an array")
        }
    }

    /// Visits the members of an object, except those that are `null`.
    pub(super) fn members(
        self,
        mut visit: impl FnMut(&str, Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        self.all_members(
            |key, value| if value.text == "null" { Ok(()) } else { visit(&key, value) },
        )
    }

    pub(super) fn all_members(
        self,
        mut visit: impl FnMut(Cow<'a, str>, Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if self.is_object() { self.walk(&mut visit) } else { self.expected("an object") }
    }

    /// The items of an array. Anything else is its own only item.
    pub(super) fn list(self) -> Result<Vec<Self>, ReadError> {
        let mut items = Vec::new();
        match self.is_array() {
            true => self
                .items(|item| {
                    items.push(item);
                    Ok(())
                })
                .map(|()| items),
            false => Ok(vec![self]),
        }
    }

    /// The values of `keys` in an object. Other members go to `other`.
    pub(super) fn pick<const N: usize>(
        self,
        keys: [&str; N],
        other: impl FnMut(&str, Self) -> Result<(), ReadError>,
    ) -> Result<[Option<Self>; N], ReadError> {
        super::object::Object::of(self)?.pick(keys, other)
    }

    fn walk(self, visit: &mut Visit<'_, 'a>) -> Result<(), ReadError> {
        let mut walker = Walker { whole: self, visit, failure: None };
        let mut deserializer = serde_json::Deserializer::from_str(self.text);
        let walked = deserializer.deserialize_any(&mut walker).and_then(|()| deserializer.end());
        walked.map_err(|error| walker.failure.unwrap_or_else(|| self.translate(&error)))
    }

    /// The value whose `text` lies within this one's.
    pub(super) fn part(self, text: &'a str) -> Self {
        Self { text, offset: self.offset + (text.as_ptr().addr() - self.text.as_ptr().addr()) }
    }

    /// Turns serde's line and column, which count within this value, into an offset in the file.
    #[cold]
    fn translate(self, error: &serde_json::Error) -> ReadError {
        let line = crate::lines::with_offsets(self.text).nth(error.line().saturating_sub(1));
        let within =
            line.map_or(self.text.len(), |(start, _)| start + error.column().saturating_sub(1));
        complaint(error).at(self.offset + within)
    }
}

/// What serde has to say, without its own line and column.
pub(super) fn complaint(error: &serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    ReadError::from_parser(&cause.replace("EOF while parsing", "the input ends within"))
}

type Visit<'v, 'a> = dyn FnMut(Cow<'a, str>, Json<'a>) -> Result<(), ReadError> + 'v;

/// Hands the parts of an array or object to `visit`, and keeps its error, which serde cannot carry.
struct Walker<'v, 'w, 'a> {
    whole: Json<'a>,
    visit: &'w mut Visit<'v, 'a>,
    failure: Option<ReadError>,
}

impl<'a> Walker<'_, '_, 'a> {
    fn hand_over<E: de::Error>(&mut self, key: Cow<'a, str>, raw: &'a RawValue) -> Result<(), E> {
        let value = self.whole.part(raw.get());
        self.failure = value.blame((self.visit)(key, value)).err();
        if self.failure.is_some() { Err(E::custom("stopped")) } else { Ok(()) }
    }
}

impl<'a> Visitor<'a> for &mut Walker<'_, '_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some(raw) = items.next_element()? {
            self.hand_over("".into(), raw)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> Result<(), A::Error> {
        while let Some((Text(key), raw)) = members.next_entry()? {
            self.hand_over(key, raw)?;
        }
        Ok(())
    }
}
