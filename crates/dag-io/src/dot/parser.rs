//! The grammar of DOT.
//!
//! Subgraphs nest, also as the ends of edges. Open ones wait on an explicit stack, and so do the
//! operands of the statements that they interrupt, so depth costs no call stack.

use dag_layout::NodeId;

use super::attributes::{Key, Setting, Symbol};
use super::document::{Defaults, Document, End, SubgraphId};
use super::lexer::{Lexer, Token};
use super::statements::{Operand, Statements};
use crate::error::{NOWHERE, Quoted, line_at};
use crate::reading::Reading;
use crate::{Limit, Limits, ReadError, graphviz};

/// Takes a graph that has been parsed.
type Consumer<'a> = &'a mut dyn FnMut(Document, &mut Reading) -> Result<(), ReadError>;

/// Parses every graph in `source`. Only dot takes a file without any.
pub(super) fn parse(
    source: &str,
    given: &graphviz::Defaults,
    reading: &mut Reading,
    consume: Consumer<'_>,
) -> Result<(), ReadError> {
    let (mut lexer, mut needs_graph) = (Lexer::new(source)?, !reading.is_as_dot);
    while std::mem::take(&mut needs_graph) || lexer.token != Token::End {
        let document = Parser::start(&mut lexer, &reading.limits)?.with(given).finish()?;
        lexer.eat(Token::Mark(b';'))?;
        report_split_word(source, lexer.split_word.take(), reading);
        consume(document, reading)?;
    }
    Ok(())
}

fn report_split_word(source: &str, offset: Option<usize>, reading: &mut Reading) {
    if let Some(offset) = offset {
        let in_word = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
        let word = &source[source[..offset].trim_end_matches(in_word).len()..];
        reading.warnings.assumed(format!(
            "line {}: {} is read as several names, as Graphviz does; quote it if it is one",
            line_at(source, offset),
            Quoted(word.split(|c| !in_word(c)).next().unwrap_or(word)),
        ));
    }
}

/// An open graph or subgraph.
#[derive(Clone, Copy)]
struct Scope {
    subgraph: SubgraphId,
    defaults: Defaults,
    /// Where its `{` stands.
    brace: usize,
    first_mention: usize,
}

struct Parser<'a, 'source> {
    lexer: &'a mut Lexer<'source>,
    limits: &'a Limits,
    document: Document,
    scope: Scope,
    outer_scopes: Vec<Scope>,
    statements: Statements,
    /// The attribute list of the current statement.
    settings: Vec<Setting>,
    /// What the command line has set for the graph, nodes or edges, which the top level cannot change.
    fixed: Vec<(Token, Key)>,
}

impl<'a, 'source> Parser<'a, 'source> {
    /// Reads a graph's header, up to and including the brace.
    fn start(lexer: &'a mut Lexer<'source>, limits: &'a Limits) -> Result<Self, ReadError> {
        let strict = lexer.eat(Token::Strict)?;
        let directed = lexer.eat(Token::Digraph)?;
        if !directed && !lexer.eat(Token::Graph)? {
            return Err(lexer.expected("`digraph` or `graph`"));
        }
        let name = if lexer.at_id() { lexer.value() } else { "" };
        let document = Document::new(name, directed, strict);
        if lexer.at_id() {
            lexer.advance()?;
        }
        let scope = Scope {
            subgraph: SubgraphId::ROOT,
            defaults: Defaults::default(),
            brace: lexer.start,
            first_mention: 0,
        };
        let mut parser = Self {
            lexer,
            limits,
            document,
            scope,
            outer_scopes: Vec::new(),
            statements: Statements::default(),
            settings: Vec::new(),
            fixed: Vec::new(),
        };
        parser.expect(b'{')?;
        Ok(parser)
    }

    fn with(mut self, given: &graphviz::Defaults) -> Self {
        for (kind, pairs) in
            [(Token::Graph, &given.graph), (Token::Node, &given.node), (Token::Edge, &given.edge)]
        {
            let known =
                pairs.iter().filter_map(|(name, value)| Some((Key::from_name(name)?, value)));
            let store = &mut self.document.store;
            let setting = |(key, text): (_, &String)| Setting {
                key,
                html: false,
                value: store.value(key, text),
                offset: NOWHERE,
            };
            self.settings = known.map(setting).collect();
            self.set_defaults(kind);
            self.fixed.extend(self.settings.iter().map(|setting| (kind, setting.key)));
        }
        self
    }

    /// Reads statements up to and including the graph's closing brace.
    fn finish(mut self) -> Result<Document, ReadError> {
        loop {
            match self.lexer.token {
                Token::Id | Token::Html if self.lexer.followed_by(b'=') => {
                    self.settings.clear();
                    self.setting()?;
                    self.set_defaults(Token::Graph);
                }
                Token::Id | Token::Html => {
                    self.node_list()?;
                    self.rest_of_statement()?;
                }
                kind @ (Token::Graph | Token::Node | Token::Edge) => {
                    self.lexer.advance()?;
                    if self.lexer.token != Token::Mark(b'[') {
                        let advice =
                            "`node`, `edge` and `graph` are keywords; as names they need quotes";
                        return Err(self.lexer.expected("`[`").advise(advice));
                    }
                    self.attribute_lists()?;
                    self.set_defaults(kind);
                }
                Token::Subgraph | Token::Mark(b'{') => self.open_subgraph()?,
                Token::Mark(b';') => self.lexer.advance()?,
                Token::Mark(b'}') => {
                    self.catch_up()?;
                    self.lexer.advance()?;
                    let Some(outer) = self.outer_scopes.pop() else { return Ok(self.document) };
                    self.close_subgraph(outer);
                    self.rest_of_statement()?;
                }
                Token::End => {
                    return Err(
                        ReadError::syntax("this `{` has no closing `}`").at(self.scope.brace)
                    );
                }
                _ => return Err(self.lexer.expected("a statement or `}`")),
            }
        }
    }

    fn expect(&mut self, mark: u8) -> Result<(), ReadError> {
        match self.lexer.eat(Token::Mark(mark))? {
            true => Ok(()),
            false => Err(self.lexer.expected(&format!("`{}`", char::from(mark)))),
        }
    }

    #[inline]
    fn check(&self, limit: Limit, amount: usize) -> Result<(), ReadError> {
        self.limits.check(limit, amount).map_err(|error| error.at(self.lexer.start))
    }

    /// Reads an id as a value.
    fn symbol(&mut self, what: &str) -> Result<Symbol, ReadError> {
        if !self.lexer.at_id() {
            return Err(self.lexer.expected(what));
        }
        let symbol = self.document.store.intern(self.lexer.value());
        self.lexer.advance()?;
        Ok(symbol)
    }

    fn open_subgraph(&mut self) -> Result<(), ReadError> {
        self.catch_up()?;
        self.statements.suspend();
        self.check(Limit::Nesting, self.outer_scopes.len() + 1)?;
        self.check(Limit::Nodes, self.document.subgraphs.len())?;
        let named = self.lexer.eat(Token::Subgraph)? && self.lexer.at_id();
        let name = if named { self.symbol("a name")? } else { Symbol::EMPTY };
        let brace = self.lexer.start;
        self.expect(b'{')?;

        let subgraph = self.document.subgraph(self.scope.subgraph, name);
        let (own, outer) = (self.document.subgraphs[subgraph.index()].own_defaults, self.scope);
        let store = &mut self.document.store;
        let node = store.extend(outer.defaults.node, &store.in_force(own.node));
        let edge = store.extend(outer.defaults.edge, &store.in_force(own.edge));
        self.outer_scopes.push(outer);
        self.scope = Scope {
            subgraph,
            defaults: Defaults { node, edge },
            brace,
            first_mention: self.document.mentions.len(),
        };
        Ok(())
    }

    fn close_subgraph(&mut self, outer: Scope) {
        let closed = std::mem::replace(&mut self.scope, outer);
        let stretch = closed.first_mention..self.document.mentions.len();
        if !stretch.is_empty() {
            self.document.subgraphs[closed.subgraph.index()].stretches.push(stretch);
        }
        self.statements.resume(closed.subgraph);
    }

    /// Applies the current settings to the graph, or to the node or edge defaults.
    fn set_defaults(&mut self, kind: Token) {
        if self.outer_scopes.is_empty() {
            self.settings.retain(|setting| !self.fixed.contains(&(kind, setting.key)));
        }
        let Document { store, subgraphs, .. } = &mut self.document;
        let subgraph = &mut subgraphs[self.scope.subgraph.index()];
        let (current, own) = (&mut self.scope.defaults, &mut subgraph.own_defaults);
        let lists = match kind {
            Token::Node => [Some(&mut current.node), Some(&mut own.node)],
            Token::Edge => [Some(&mut current.edge), Some(&mut own.edge)],
            _ => [Some(&mut subgraph.attributes), None],
        };
        for list in lists.into_iter().flatten() {
            *list = store.extend(*list, &self.settings);
        }
    }

    /// Reads `a:port, b, c`.
    #[inline]
    fn node_list(&mut self) -> Result<(), ReadError> {
        self.node("a node or subgraph", Operand::Node)?;
        while self.lexer.eat(Token::Mark(b','))? {
            self.node("a node", Operand::AlsoNode)?;
        }
        Ok(())
    }

    #[inline]
    fn node(&mut self, what: &str, operand: impl Fn(End) -> Operand) -> Result<(), ReadError> {
        if !self.lexer.at_id() {
            return Err(self.lexer.expected(what));
        }
        self.statements.name(self.lexer.value(), self.scope.defaults.node);
        self.lexer.advance()?;
        let port = if self.lexer.eat(Token::Mark(b':'))? { self.port()? } else { Symbol::EMPTY };
        self.statements.push(operand(End { node: NodeId::default(), port }));
        if self.statements.is_full() { self.catch_up() } else { Ok(()) }
    }

    fn port(&mut self) -> Result<Symbol, ReadError> {
        let name = self.symbol("a port")?;
        if !self.lexer.eat(Token::Mark(b':'))? {
            return Ok(name);
        }
        let compass = self.symbol("a compass point")?;
        let store = &mut self.document.store;
        Ok(store.intern(&format!("{}:{}", store.text(name), store.text(compass))))
    }

    /// Goes on after an operand. Stops early at a subgraph, whose closing brace resumes here.
    fn rest_of_statement(&mut self) -> Result<(), ReadError> {
        while let operator @ (Token::Arrow | Token::Line) = self.lexer.token {
            match (operator, self.document.directed) {
                (Token::Line, true) => return Err(self.lexer.expected("`->` in a `digraph`")),
                (Token::Arrow, false) => {
                    let advice = "a directed graph starts with `digraph`";
                    return Err(self.lexer.expected("`--` in a `graph`").advise(advice));
                }
                _ => self.lexer.advance()?,
            }
            if matches!(self.lexer.token, Token::Subgraph | Token::Mark(b'{')) {
                return self.open_subgraph();
            }
            self.node_list()?;
        }
        let end = self.lexer.start;
        self.attribute_lists()?;
        self.statements.end(&self.settings, self.scope.defaults.edge, end);
        Ok(())
    }

    /// Reads any number of `[key=value, ...]` into `settings`.
    #[inline]
    fn attribute_lists(&mut self) -> Result<(), ReadError> {
        self.settings.clear();
        while self.lexer.eat(Token::Mark(b'['))? {
            while !self.lexer.eat(Token::Mark(b']'))? {
                self.setting()?;
                if matches!(self.lexer.token, Token::Mark(b',' | b';')) {
                    self.lexer.advance()?;
                }
            }
        }
        Ok(())
    }

    fn setting(&mut self) -> Result<(), ReadError> {
        if !self.lexer.at_id() {
            return Err(self.lexer.expected("an attribute or `]`"));
        }
        let key = Key::from_name(self.lexer.value());
        self.lexer.advance()?;
        self.expect(b'=')?;
        if !self.lexer.at_id() {
            return Err(self.lexer.expected("a value"));
        }
        if let Some(key) = key {
            let value = self.document.store.value(key, self.lexer.value());
            let (html, offset) = (self.lexer.token == Token::Html, self.lexer.start as u32);
            self.settings.retain(|setting| setting.key != key);
            self.settings.push(Setting { key, html, value, offset });
        }
        self.lexer.advance()
    }

    /// Brings the document up to date with the statements read so far.
    fn catch_up(&mut self) -> Result<(), ReadError> {
        let applied = self.statements.apply(&mut self.document, self.scope.subgraph, self.limits);
        applied.map_err(|error| error.at(self.lexer.start))
    }
}
