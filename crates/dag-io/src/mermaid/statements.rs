//! The statements of a flowchart.

use dag_layout::diagram::{Diagram, EdgeDetails, Label};
use dag_layout::{Direction, EdgeId, NodeId};

use super::cursor::Cursor;
use super::label::{WIDEST, WIDEST_TITLE, label};
use super::links::{Link, link};
use super::shapes::declaration;
use super::styling::{Selector, Styling};
use super::subgraphs::{Heading, Subgraphs};
use crate::markup::html;
use crate::reading::Reading;
use crate::roster::Roster;
use crate::{ReadError, groups};

/// Reads what follows the heading.
pub(super) fn read(
    cursor: Cursor<'_>,
    flow: Direction,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let mut parser = Parser {
        cursor,
        roster: Roster::new(reading),
        reading,
        styling: Styling::default(),
        subgraphs: Subgraphs::default(),
    };
    parser.roster.diagram.options.direction = flow;
    while parser.find_statement() {
        let start = parser.cursor.offset();
        parser.statement().map_err(|error| error.at(start))?;
    }
    parser.finish()
}

pub(super) fn direction(word: &str) -> Option<Direction> {
    crate::dot::direction(match word {
        "TD" | "td" | "v" => "TB",
        "^" => "BT",
        ">" => "LR",
        "<" => "RL",
        _ => word,
    })
}

struct Parser<'a, 'r> {
    cursor: Cursor<'a>,
    reading: &'r mut Reading,
    roster: Roster,
    styling: Styling<'a>,
    subgraphs: Subgraphs,
}

impl<'a> Parser<'a, '_> {
    fn find_statement(&mut self) -> bool {
        self.cursor.skip_blank_lines();
        while self.cursor.eat(";") {
            self.cursor.skip_blank_lines();
        }
        !self.cursor.rest.is_empty()
    }

    fn statement(&mut self) -> Result<(), ReadError> {
        let start = self.cursor;
        if self.cursor.eat("%%{") {
            self.reading.warnings.unsupported("configuration");
            return self.cursor.until("}%%").map(drop);
        }
        let word = self.cursor.take_while(|c| c.is_ascii_alphabetic());
        // `class --> b` starts with a node.
        let after = self.cursor.rest.trim_start_matches([' ', '\t']);
        let has_arguments = after.len() < self.cursor.rest.len()
            && !after.starts_with(['-', '=', '~', '&', '[', '(', '<']);
        let is_alone = self.cursor.at_statement_end();
        match word {
            "subgraph" if has_arguments || is_alone => self.subgraph()?,
            "end" if is_alone => {
                self.subgraphs.close(&mut self.roster)?;
            }
            "direction" if has_arguments => self.direction()?,
            "style" | "classDef" | "linkStyle" if has_arguments => self.rule(word)?,
            "class" if has_arguments => self.class()?,
            "click" if has_arguments => self.click()?,
            "accDescr" if self.cursor.eat("{") => _ = self.cursor.until("}")?,
            "accTitle" | "accDescr" if self.cursor.eat(":") => {
                _ = self.cursor.take_while(|c| c != '\n')
            }
            _ => {
                self.cursor = start;
                self.chain()?;
            }
        }
        match self.cursor.at_statement_end() {
            true => Ok(()),
            false => Err(self.cursor.expected("a link such as `-->`, or the end of the line")),
        }
    }

    /// Reads `a & b --> c[text] -.-> d`.
    fn chain(&mut self) -> Result<(), ReadError> {
        let mut sources = self.nodes()?;
        loop {
            // A line may start with the link that goes on from the line before.
            let mut ahead = self.cursor;
            ahead.skip_blank_lines();
            if !ahead.rest.starts_with(['-', '=', '~', '<']) {
                ahead = self.cursor;
            }
            let Some(link) = link(&mut ahead)? else { return Ok(()) };
            self.cursor = ahead;
            self.cursor.skip_blank_lines();
            let targets = self.nodes()?;
            self.connect(&sources, link, &targets)?;
            sources = targets;
        }
    }

    fn connect(
        &mut self,
        sources: &[NodeId],
        link: Link<'a>,
        targets: &[NodeId],
    ) -> Result<(), ReadError> {
        let pairs = self.roster.pairs(sources, targets)?;
        if let Some(name) = link.name {
            self.styling.link_names.insert(name, EdgeId::from_index(self.styling.kinds.len()));
        }
        let text = link.text.filter(|text| !text.trim_matches([' ', '"']).is_empty());
        for (source, target) in pairs {
            let mut edge = self.roster.edge(source, target);
            edge.min_span = link.span as u32;
            if let Some(text) = text {
                self.reading.spend(size_of::<Label>() + text.len())?;
                edge.label = Some(Box::new(label(text, WIDEST, self.reading)?));
            }
            self.roster.add_edge(edge)?;
            self.styling.kinds.push(link.kind);
        }
        Ok(())
    }

    /// Reads nodes joined by `&`, and the spaces after them.
    fn nodes(&mut self) -> Result<Vec<NodeId>, ReadError> {
        let mut nodes = Vec::new();
        loop {
            self.cursor.skip_spaces();
            nodes.extend(self.node()?);
            self.cursor.skip_spaces();
            if !self.cursor.eat("&") {
                return Ok(nodes);
            }
        }
    }

    /// Returns `None` for `e1@{ animate: true }`, which is about a link.
    fn node(&mut self) -> Result<Option<NodeId>, ReadError> {
        let name = self.cursor.required_name("a node")?;
        let has_properties = self.cursor.rest.starts_with("@{");
        let declared = declaration(&mut self.cursor, &mut self.reading.warnings)?;
        let is_link =
            self.styling.link_names.contains_key(name) || has_properties && self.is_link_name(name);
        if is_link && declared.form.is_none() {
            return Ok(None);
        }
        let id = self.roster.node(name)?;
        if let Some(text) = declared.text {
            self.roster.diagram.nodes[id].label =
                Some(Box::new(label(text, WIDEST, self.reading)?));
        }
        if let Some(url) = declared.text.and_then(|text| html::link(text, self.reading)) {
            self.roster.diagram.nodes[id].details_mut().annotation.url = Some(url);
        }
        self.subgraphs.mention(id);
        if let Some(form) = declared.form {
            self.styling.set_form(id, form);
        }
        declared.classes.into_iter().for_each(|class| self.styling.add_node_class(id, class));
        Ok(Some(id))
    }

    /// Whether `name` is like `L_a_b_0`, as Mermaid calls a link from `a` to `b` that has no name.
    fn is_link_name(&self, name: &str) -> bool {
        let ends = name.strip_prefix("L_").and_then(|rest| rest.rsplit_once('_'));
        let Some((ends, _)) = ends.filter(|(_, number)| number.parse::<u32>().is_ok()) else {
            return false;
        };
        let is_node = |name| self.roster.find(name).is_some();
        !is_node(name)
            && ends
                .match_indices('_')
                .take(16)
                .any(|(at, _)| is_node(&ends[..at]) && is_node(&ends[at + 1..]))
    }

    /// Reads `a,b,c`.
    fn names(&mut self) -> Result<Vec<&'a str>, ReadError> {
        let mut names = Vec::new();
        loop {
            let list = self.cursor.required_name("a name")?;
            self.reading.spend(list.len() * size_of::<Selector<'_>>())?;
            // A node's name may hold a comma.
            match self.roster.find(list) {
                Some(_) => names.push(list),
                None => names.extend(list.split(',').filter(|name| !name.is_empty())),
            }
            if !list.ends_with(',') {
                return Ok(names);
            }
        }
    }

    fn subgraph(&mut self) -> Result<(), ReadError> {
        let offset = self.cursor.offset();
        let Heading { id, title, class } = Heading::read(&mut self.cursor)?;
        let title =
            Some(label(title, WIDEST_TITLE, self.reading)?).filter(|it| *it != Label::default());
        self.subgraphs.open(id, title, offset, &mut self.roster, self.reading)?;
        if let Some(class) = class {
            self.styling.subgraph_classes.extend(self.subgraphs.innermost().map(|id| (id, class)));
        }
        Ok(())
    }

    /// Outside a subgraph it has no effect, as in Mermaid.
    fn direction(&mut self) -> Result<(), ReadError> {
        let start = self.cursor;
        let word = self.cursor.take_while(|c| !c.is_whitespace() && c != ';');
        let flow = direction(word).ok_or_else(|| start.expected("TB, TD, BT, LR or RL"))?;
        if let Some(cluster) = self.subgraphs.innermost() {
            self.roster.diagram.clusters[cluster].direction = Some(flow);
        }
        Ok(())
    }

    /// Reads the rest of a `style`, `classDef` or `linkStyle`.
    fn rule(&mut self, keyword: &str) -> Result<(), ReadError> {
        let names = self.names()?;
        let css = self.cursor.rest_of_statement();
        for name in names {
            let selector = match (keyword, name) {
                ("classDef", _) => Selector::Class(name),
                ("style", _) => match self.styling.link_names.get(name) {
                    Some(&link) => Selector::Link(link),
                    None => Selector::Node(self.roster.node(name)?),
                },
                (_, "default") => Selector::AllLinks,
                _ => {
                    let count = self.styling.kinds.len();
                    let index = name.parse().ok().filter(|&index| index < count);
                    let expected = || format!("below {count}, the number of links so far");
                    let index =
                        index.ok_or_else(|| ReadError::invalid("linkStyle", name, expected()))?;
                    Selector::Link(EdgeId::from_index(index))
                }
            };
            self.styling.add_rule(selector, css, self.reading)?;
        }
        Ok(())
    }

    /// Like Mermaid, passes over names that are not declared.
    fn class(&mut self) -> Result<(), ReadError> {
        let (names, classes) = (self.names()?, self.names()?);
        self.reading.spend(names.len().saturating_mul(size_of_val(&*classes)))?;
        for name in names {
            for &class in &classes {
                if let Some(node) = self.roster.find(name) {
                    self.styling.add_node_class(node, class);
                } else if let Some(&link) = self.styling.link_names.get(name) {
                    self.styling.add_link_class(link, class);
                }
            }
        }
        Ok(())
    }

    /// Reads `a href "link" "tooltip" _blank`.
    fn click(&mut self) -> Result<(), ReadError> {
        let name = self.cursor.required_name("a node")?;
        self.cursor.skip_spaces();
        self.cursor.eat("href ");
        let url = self.cursor.quoted()?;
        if url.is_none() {
            self.reading.warnings.unsupported("click callbacks");
            self.cursor.take_while(|c| c != '\n');
            return Ok(());
        }
        let tooltip = self.cursor.quoted()?;
        let target = Some(self.cursor.rest_of_statement()).filter(|target| !target.is_empty());
        if let Some(id) = self.roster.find(name) {
            let annotation = &mut self.roster.diagram.nodes[id].details_mut().annotation;
            annotation.url = url.and_then(|url| self.reading.link(url.to_owned()));
            (annotation.tooltip, annotation.target) =
                (tooltip.map(Into::into), target.map(Into::into));
        }
        Ok(())
    }

    fn finish(self) -> Result<Diagram, ReadError> {
        let Self { reading, mut styling, subgraphs, roster: Roster { mut diagram, .. }, .. } = self;
        let stand_ins = subgraphs.finish(&mut diagram, &reading.limits)?;
        for (cluster, class) in std::mem::take(&mut styling.subgraph_classes) {
            styling.add_node_class(stand_ins[cluster], class);
        }
        let mut is_stand_in = vec![false; diagram.nodes.len()];
        stand_ins.iter().for_each(|&node| is_stand_in[node] = true);
        let at_borders =
            diagram.edges.iter().filter(|it| is_stand_in[it.source] || is_stand_in[it.target]);
        reading.spend(at_borders.count() * size_of::<EdgeDetails>())?;
        styling.apply(&mut diagram, &stand_ins, reading.theme);
        groups::dissolve(&mut diagram, &stand_ins, &mut reading.warnings);
        Ok(diagram)
    }
}
