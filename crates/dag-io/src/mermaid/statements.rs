//! The statements of a flowchart.

use dag_layout::diagram::{Cluster, Diagram, Edge, EdgeDetails, Label};
use dag_layout::{ClusterId, Direction, EdgeId, NodeId};
use hashbrown::HashMap;

use super::cursor::Cursor;
use super::label::label;
use super::links::{Link, link};
use super::shapes::{bracketed, declaration};
use super::styling::{Selector, Styling};
use crate::reading::Reading;
use crate::roster::Roster;
use crate::{Limit, ReadError, groups, nesting};

/// Reads what follows the heading.
pub(super) fn read(
    cursor: Cursor<'_>,
    flow: Direction,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let mut parser = Parser {
        cursor,
        roster: Roster::new(reading.limits),
        reading,
        styling: Styling::default(),
        open: Vec::new(),
        stand_ins: Vec::new(),
        clusters: HashMap::new(),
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
    /// The subgraphs whose `end` has not come, and where each starts.
    open: Vec<(ClusterId, usize)>,
    /// For each cluster the node that has its name, and the other way round.
    stand_ins: Vec<NodeId>,
    clusters: HashMap<NodeId, ClusterId>,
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
                self.open
                    .pop()
                    .ok_or_else(|| ReadError::syntax("this `end` closes no subgraph"))?;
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
        let (before, product) =
            (self.styling.kinds.len(), sources.len().saturating_mul(targets.len()));
        self.reading.limits.check(Limit::Edges, before.saturating_add(product))?;
        if let Some(name) = link.name {
            self.styling.link_names.insert(name, EdgeId::from_index(before));
        }
        let text = link.text.filter(|text| !text.trim().is_empty());
        for (&source, &target) in
            sources.iter().flat_map(|source| std::iter::repeat(source).zip(targets))
        {
            let mut edge = Edge::new(source, target);
            edge.min_span = link.span as u32;
            if let Some(text) = text {
                self.reading.spend(size_of::<Label>() + text.len())?;
                edge.label = Some(Box::new(label(text, self.reading)?));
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
        let name = self.name("a node")?;
        let declared = declaration(&mut self.cursor, &mut self.reading.warnings)?;
        if self.styling.link_names.contains_key(name) && declared.form.is_none() {
            return Ok(None);
        }
        let id = self.roster.node(name)?;
        let Diagram { nodes, clusters, .. } = &mut self.roster.diagram;
        if let Some(text) = declared.text {
            nodes[id].label = Some(Box::new(label(text, self.reading)?));
        }
        if let Some(&(cluster, _)) = self.open.last() {
            nesting::settle(clusters, &mut nodes[id].cluster, cluster);
        }
        if let Some(form) = declared.form {
            self.styling.set_form(id, form);
        }
        while self.cursor.eat(":::") {
            let class = self.name("a class")?;
            self.styling.add_node_class(id, class);
        }
        Ok(Some(id))
    }

    fn name(&mut self, what: &str) -> Result<&'a str, ReadError> {
        self.cursor.skip_spaces();
        Some(self.cursor.name())
            .filter(|name| !name.is_empty())
            .ok_or_else(|| self.cursor.expected(what))
    }

    /// Reads `a,b,c`.
    fn names(&mut self) -> Result<Vec<&'a str>, ReadError> {
        let mut names = vec![self.name("a name")?];
        while self.cursor.eat(",") {
            self.reading.spend(size_of::<Selector<'_>>())?;
            names.push(self.name("a name")?);
        }
        Ok(names)
    }

    /// Reads `id [title]`, `"title"` or `some title`.
    fn subgraph(&mut self) -> Result<(), ReadError> {
        self.reading.limits.check(Limit::Nesting, self.open.len() + 1)?;
        let offset = self.cursor.offset();
        let name = match self.cursor.quoted()? {
            Some(name) => name,
            None => self
                .cursor
                .take_while(|c| !"[;\n".contains(c))
                .split("%%")
                .next()
                .unwrap_or_default()
                .trim(),
        };
        let (name, class) = name.split_once(":::").unwrap_or((name, ""));
        self.cursor.skip_spaces();
        let title = match self.cursor.eat("[") {
            true => bracketed(&mut self.cursor, "]")?
                .ok_or_else(|| self.cursor.expected("a title and `]`"))?,
            false => name,
        };
        let name = if name.is_empty() {
            format!("subgraph {}", self.stand_ins.len())
        } else {
            name.to_owned()
        };
        let stand_in = self.roster.node(&name)?;
        let class = if self.cursor.eat(":::") { self.name("a class")? } else { class };
        self.styling.add_node_class(stand_in, class);

        let unused = ClusterId::from_index(self.stand_ins.len());
        let id = *self.clusters.entry(stand_in).or_insert(unused);
        if id == unused {
            self.reading.spend(size_of::<Cluster>())?;
            let mut cluster = Cluster::new(name);
            cluster.parent = self.open.last().map(|&(outer, _)| outer);
            cluster.label =
                (!title.trim().is_empty()).then(|| label(title, self.reading)).transpose()?;
            self.roster.diagram.add_cluster(cluster);
            self.stand_ins.push(stand_in);
        }
        self.open.push((id, offset));
        Ok(())
    }

    fn direction(&mut self) -> Result<(), ReadError> {
        let start = self.cursor;
        let word = self.cursor.take_while(|c| !c.is_whitespace() && c != ';');
        let flow = direction(word).ok_or_else(|| start.expected("TB, TD, BT, LR or RL"))?;
        match self.open.last() {
            Some(&(cluster, _)) => self.roster.diagram.clusters[cluster].direction = Some(flow),
            None => self.roster.diagram.options.direction = flow,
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
                ("style", _) => Selector::Node(self.roster.node(name)?),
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
        let name = self.name("a node")?;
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
        if let Some(&(_, offset)) = self.open.last() {
            return Err(ReadError::syntax("this subgraph has no `end`").at(offset));
        }
        let mut diagram = self.roster.diagram;
        // A subgraph that is named within another one lies in it.
        for (id, &stand_in) in ClusterId::range(self.stand_ins.len()).zip(&self.stand_ins) {
            let home = diagram.nodes[stand_in].cluster;
            let deepest = self.reading.limits.get(Limit::Nesting);
            if !nesting::outward(&diagram.clusters, home).take(deepest).any(|outer| outer == id) {
                diagram.clusters[id].parent = diagram.clusters[id].parent.or(home);
            }
        }
        nesting::check(&diagram.clusters, &self.reading.limits)?;
        let is_stand_in = |node| self.clusters.contains_key(&node);
        let at_borders = diagram
            .edges
            .iter()
            .filter(|edge| is_stand_in(edge.source) || is_stand_in(edge.target));
        self.reading.spend(at_borders.count() * size_of::<EdgeDetails>())?;
        self.styling.apply(&mut diagram, &self.stand_ins);
        groups::dissolve(&mut diagram, &self.stand_ins, &mut self.reading.warnings);
        Ok(diagram)
    }
}
