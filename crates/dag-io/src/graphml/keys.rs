//! What the keys stand for. Tools put them anywhere, so they are read before the graph.

use hashbrown::HashMap;

use super::data::{Properties, Property};
use crate::ReadError;
use crate::reading::Reading;
use crate::xml::{Element, Event, Events};

/// What a key is for. One id may serve both.
#[derive(Clone, Copy)]
pub(super) enum Domain {
    Node,
    Edge,
}

#[derive(Default)]
pub(super) struct Keys {
    /// By domain.
    properties: [HashMap<String, Option<Property>>; 2],
    defaults: [Properties; 2],
}

impl Keys {
    pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Self, ReadError> {
        let (mut keys, mut events) = (Self::default(), Events::new(text, reading.limits));
        let last = ["<key", ":key"]
            .map(|start| memchr::memmem::rfind(text.as_bytes(), start.as_bytes()))
            .into_iter()
            .max()
            .flatten();
        let mut read = || {
            while Some(events.offset) < last
                && let Some(event) = events.next()?
            {
                match event {
                    Event::Start(element) if element.name() == "key" => {
                        reading.spend(size_of::<(String, Property)>())?;
                        keys.add(&element, &mut events)?;
                    }
                    Event::Start(element) if element.name() == "data" => events.skip()?,
                    _ => {}
                }
            }
            Ok(())
        };
        read().map_err(|error: ReadError| error.at(events.offset))?;
        Ok(keys)
    }

    /// Reads a `key` element to its end.
    fn add(&mut self, key: &Element<'_>, events: &mut Events<'_>) -> Result<(), ReadError> {
        let id = key.required("id")?;
        let name = key.attribute("attr.name")?;
        let is_graphics = key.attribute("yfiles.type")?.is_some();
        let property = Property::from_name(name.as_ref().unwrap_or(&id)).filter(|_| !is_graphics);
        let (depth, mut default) = (events.depth, Properties::default());
        while let Some(event) = events.next_within(depth)? {
            if matches!(event, Event::Start(element) if element.name() == "default") {
                default.read(property, events)?;
            }
        }
        let scope = key.attribute("for")?.unwrap_or("all".into());
        for (domain, name) in [(Domain::Node, "node"), (Domain::Edge, "edge")] {
            let properties = &mut self.properties[domain as usize];
            if scope == name || scope == "all" {
                properties.insert(id.to_string(), property);
                let given = property.filter(|&property| default.get(property).is_some());
                given.into_iter().for_each(|it| self.defaults[domain as usize].copy(it, &default));
            } else {
                // It serves here too, unless a key of this domain has its id.
                properties.entry(id.to_string()).or_insert(property);
            }
        }
        Ok(())
    }

    /// A key that is not declared is taken by its id.
    pub(super) fn property(&self, domain: Domain, id: &str) -> Option<Property> {
        self.properties[domain as usize].get(id).copied().unwrap_or_else(|| Property::from_name(id))
    }

    pub(super) fn defaults(&self, domain: Domain) -> &Properties {
        &self.defaults[domain as usize]
    }
}
