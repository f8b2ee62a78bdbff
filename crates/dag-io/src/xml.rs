//! The events of an XML document, within the limits and without any entities of its own.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::{self, BytesStart};

use crate::error::Quoted;
use crate::{Limit, Limits, ReadError};

pub(crate) enum Event<'a> {
    Start(Element<'a>),
    End,
    Text(Cow<'a, str>),
}

pub(crate) struct Element<'a>(BytesStart<'a>);

impl Element<'_> {
    /// The name, without its namespace prefix.
    pub(crate) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub(crate) fn attribute(&self, name: &str) -> Result<Option<Cow<'_, str>>, ReadError> {
        let Some(attribute) = self.0.try_get_attribute(name).map_err(malformed)? else {
            return Ok(None);
        };
        attribute.normalized_value(XmlVersion::Implicit1_0).map(Some).map_err(malformed)
    }

    /// The names, with their prefixes, and the values.
    pub(crate) fn attributes(&self) -> Result<Vec<(&str, Cow<'_, str>)>, ReadError> {
        let mut all = Vec::new();
        // Looking for repeated names would take quadratic time.
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            all.push((
                attribute.key.0,
                attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?,
            ));
        }
        Ok(all)
    }

    pub(crate) fn required(&self, name: &str) -> Result<Cow<'_, str>, ReadError> {
        let missing = || ReadError::syntax(format!("this `{}` has no `{name}`", self.name()));
        self.attribute(name)?.ok_or_else(missing)
    }
}

pub(crate) struct Events<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    limits: Limits,
    /// Open elements.
    pub(crate) depth: usize,
    /// Where the last event starts.
    pub(crate) offset: usize,
}

impl<'a> Events<'a> {
    pub(crate) fn new(text: &'a str, limits: Limits) -> Self {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, limits, depth: 0, offset: 0 }
    }

    pub(crate) fn next(&mut self) -> Result<Option<Event<'a>>, ReadError> {
        loop {
            self.offset = self.reader.buffer_position() as usize;
            let event = self.reader.read_event();
            return Ok(Some(
                match event.map_err(|e| malformed(e).at(self.reader.error_position() as usize))? {
                    events::Event::Start(tag) => {
                        self.depth += 1;
                        self.limits.check(Limit::Nesting, self.depth)?;
                        Event::Start(Element(tag))
                    }
                    events::Event::End(_) => {
                        self.depth = self.depth.saturating_sub(1);
                        Event::End
                    }
                    events::Event::Text(text) => Event::Text(text.into_inner()),
                    events::Event::CData(text) => Event::Text(text.into_inner()),
                    events::Event::GeneralRef(name) => {
                        Event::Text(predefined_entity(&name)?.into())
                    }
                    events::Event::DocType(text) if text.contains("<!ENTITY") => {
                        return Err(ReadError::unsupported(
                            "the XML declares entities, which are never expanded",
                        ));
                    }
                    events::Event::Eof if self.depth == 0 => return Ok(None),
                    events::Event::Eof => return Err(ReadError::expected("a closing tag", "")),
                    _ => continue,
                },
            ));
        }
    }

    /// The next event within the element that brought the depth to `depth`.
    pub(crate) fn next_within(&mut self, depth: usize) -> Result<Option<Event<'a>>, ReadError> {
        Ok(self.next()?.filter(|_| self.depth >= depth))
    }

    /// Passes the rest of the element that has just started.
    pub(crate) fn skip(&mut self) -> Result<(), ReadError> {
        let depth = self.depth;
        while self.next_within(depth)?.is_some() {}
        Ok(())
    }
}

fn predefined_entity(name: &str) -> Result<String, ReadError> {
    let written = format!("&{name};");
    let text = quick_xml::escape::unescape(&written).map(Cow::into_owned);
    text.map_err(|_| ReadError::syntax(format!("unknown entity {}", Quoted(&written))))
}

fn malformed(error: impl std::error::Error) -> ReadError {
    ReadError::from_parser(&error.to_string())
}
