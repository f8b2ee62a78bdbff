//! The numbered objects of a PDF, and the names by which its content refers to them.

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::{Filter, Name, Pdf, Ref};

/// Higher levels take twice as long, for a few percent.
const COMPRESSION: u8 = 3;

/// The kinds of objects that content can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Font,
    Object,
    Shading,
    State,
}

/// An object that content can name.
#[derive(Clone, Debug)]
pub(super) struct Resource {
    pub(super) id: Ref,
    name: String,
}

impl Resource {
    pub(super) fn name(&self) -> Name<'_> {
        Name(self.name.as_bytes())
    }
}

pub(super) struct File {
    pub(super) pdf: Pdf,
    /// The dictionary of the page's resources.
    pub(super) resources: Ref,
    next: Ref,
    named: Vec<(Kind, Resource)>,
}

impl File {
    pub(super) fn new() -> Self {
        Self { pdf: Pdf::new(), resources: Ref::new(1), next: Ref::new(2), named: Vec::new() }
    }

    pub(super) fn next_id(&mut self) -> Ref {
        self.next.bump()
    }

    /// One that only another object's own resources list.
    pub(super) fn inner_resource(&mut self) -> Resource {
        let id = self.next_id();
        Resource { id, name: format!("R{}", id.get()) }
    }

    /// One of the page's. The caller writes its object.
    pub(super) fn resource(&mut self, kind: Kind) -> Resource {
        let resource = self.inner_resource();
        self.named.push((kind, resource.clone()));
        resource
    }

    pub(super) fn stream(&mut self, bytes: &[u8]) -> Ref {
        let id = self.next_id();
        self.pdf.stream(id, &deflate(bytes)).filter(Filter::FlateDecode);
        id
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        let mut resources = self.pdf.indirect(self.resources).dict();
        let keys = [
            (Kind::Font, "Font"),
            (Kind::Object, "XObject"),
            (Kind::Shading, "Shading"),
            (Kind::State, "ExtGState"),
        ];
        for (kind, key) in keys {
            let named =
                self.named.iter().filter(|it| it.0 == kind).map(|(_, it)| (it.name(), it.id));
            resources.insert(Name(key.as_bytes())).dict().pairs(named);
        }
        drop(resources);
        self.pdf.finish()
    }
}

pub(super) fn deflate(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec_zlib(bytes, COMPRESSION)
}
