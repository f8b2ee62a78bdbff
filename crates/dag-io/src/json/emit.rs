//! The pieces of JSON output.

use std::io;
use std::ops::Range;

use dag_layout::diagram::Label;
use dag_layout::graph::internal::parallel;
use dag_layout::{Point, Rect};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::sink::Sink;
use crate::text::plain_text;

/// Keys whose objects have defaults of their own, so that their keys can be left out one by one.
const OBJECTS_WITH_DEFAULTS: [&str; 4] = ["pen", "font", "spacing", "annotation"];

impl Sink<'_> {
    /// Starts a member that is not the first of its object.
    #[inline]
    pub(super) fn key(&mut self, key: &str) -> &mut Self {
        self.text(",\"").text(key).text("\":")
    }

    #[inline]
    pub(super) fn string(&mut self, text: &str) -> &mut Self {
        if text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
            return self.value(text);
        }
        self.text("\"").text(text).text("\"")
    }

    pub(super) fn value(&mut self, value: &(impl Serialize + ?Sized)) -> &mut Self {
        // Only a failing writer or a map with keys that are not strings can make this fail.
        let written = serde_json::to_writer(&mut self.buffer, value);
        debug_assert!(written.is_ok());
        self
    }

    /// The members for a box, the first without a comma.
    #[inline]
    pub(super) fn rect(&mut self, Rect { center, size }: Rect) -> &mut Self {
        self.text("\"x\":").number(center.x).key("y").number(center.y);
        self.key("width").number(size.width).key("height").number(size.height)
    }

    /// An array on one line.
    #[inline]
    pub(super) fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.text("[");
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.text(",");
            }
            write(self, item);
        }
        self.text("]")
    }

    #[inline]
    pub(super) fn points(&mut self, points: impl Iterator<Item = Point>) -> &mut Self {
        self.array(points, |sink, at| sink.text("[").number(at.x).text(",").number(at.y).text("]"))
    }

    /// A top-level member: an array with each of `count` items on a line.
    pub(super) fn lines(
        &mut self,
        key: &str,
        count: usize,
        write: impl Fn(&mut Sink<'_>, usize) + Sync,
    ) -> io::Result<()> {
        self.prepared_lines(key, count, |_| {}, write)
    }

    /// Like `lines`. Items are formatted in chunks on all threads, each chunk after `prepare`.
    pub(super) fn prepared_lines(
        &mut self,
        key: &str,
        count: usize,
        prepare: impl Fn(Range<usize>) + Sync,
        write: impl Fn(&mut Sink<'_>, usize) + Sync,
    ) -> io::Result<()> {
        const CHUNK: usize = 1024;
        const CHUNKS_AT_ONCE: usize = 64;
        self.text(",\n\"").text(key).text("\":[");
        let mut buffers = vec![Vec::new(); CHUNKS_AT_ONCE];
        for first in (0..count).step_by(CHUNK * CHUNKS_AT_ONCE) {
            buffers.truncate((count - first).div_ceil(CHUNK));
            parallel::for_each(&mut buffers, |chunk, buffer| {
                let items = first + chunk * CHUNK..count.min(first + (chunk + 1) * CHUNK);
                prepare(items.clone());
                Sink::overwrite(buffer, |sink| {
                    items.for_each(|index| {
                        write(sink.text(if index == 0 { "\n" } else { ",\n" }), index)
                    });
                });
            });
            buffers.iter().try_for_each(|buffer| self.pass_on(buffer))?;
        }
        self.text("\n]");
        Ok(())
    }

    /// A member for a label: a string if it is plain and has no box of its own.
    pub(super) fn label(&mut self, key: &str, label: Option<&Label>, rect: Option<Rect>) {
        let Some(label) = label else { return };
        self.key(key);
        match (label, rect) {
            (Label::Plain(text), None) => {
                self.string(text);
                return;
            }
            (_, None) => self.text("{"),
            (_, Some(rect)) => self.text("{").rect(rect).text(","),
        };
        self.text("\"text\":").string(&plain_text(label));
        if !matches!(label, Label::Plain(_)) {
            self.members(&without_blanks(serde_json::to_value(label).unwrap_or_default()));
        }
        self.text("}");
    }

    /// The members of `object`, each after a comma.
    pub(super) fn members(&mut self, object: &Value) {
        for (key, value) in object.as_object().into_iter().flatten() {
            self.key(key).value(value);
        }
    }

    /// A member with what sets `value` apart from the default, if anything does.
    #[inline]
    pub(super) fn changed<T: Serialize + Default + PartialEq>(&mut self, key: &str, value: &T) {
        if *value != T::default() {
            self.key(key).value(&changes(value));
        }
    }
}

/// The serde form of `value`, without the keys that have their default.
pub(super) fn changes<T: Serialize + Default>(value: &T) -> Value {
    let [value, default] =
        [value, &T::default()].map(|v| serde_json::to_value(v).unwrap_or_default());
    difference(value, &default)
}

fn difference(value: Value, default: &Value) -> Value {
    let Value::Object(members) = value else { return value };
    let changed = members.into_iter().filter(|(key, value)| *value != default[key]);
    let reduce = |(key, value): (String, Value)| match OBJECTS_WITH_DEFAULTS.contains(&key.as_str())
    {
        true => (key.clone(), difference(value, &default[key])),
        false => (key, value),
    };
    Value::Object(changed.map(reduce).collect())
}

/// Drops `null` and `false` from a label's serde form, where they are the defaults of all but a
/// cell's `align`.
fn without_blanks(mut label: Value) -> Value {
    let keeps = |key: &String, value: &mut Value| {
        key == "align" || !matches!(value, Value::Null | Value::Bool(false))
    };
    let mut pending = vec![&mut label];
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => {
                Map::retain(members, keeps);
                pending.extend(members.values_mut());
            }
            _ => {}
        }
    }
    label
}
