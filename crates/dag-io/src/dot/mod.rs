//! The DOT language. `parser` makes a `Document` that knows nothing of what attributes mean;
//! `settings`, `nodes`, `subgraphs` and `edges` then make a diagram of it.

mod as_dot;
mod attributes;
mod document;
mod edges;
mod escapes;
mod item;
mod lexer;
mod looks;
mod nodes;
mod parser;
mod record;
mod settings;
mod statements;
mod subgraphs;
mod write;

use dag_layout::diagram::Diagram;

pub(crate) use self::as_dot::read_all;
use self::attributes::Key;
use self::document::Document;
pub(crate) use self::edges::compass;
use self::item::Item;
pub(crate) use self::item::boolean;
use self::lexer::{Lexer, Token};
use self::nodes::Ordering;
pub(crate) use self::settings::direction;
pub(crate) use self::write::{Quotes, write_with};
pub use self::write::{write_dot, write_plain};
use crate::reading::Reading;
use crate::{ReadError, ReadOptions};

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    let (mut chosen, mut count) = (None, 0);
    parser::parse(text, &Default::default(), reading, &mut |document, reading| {
        if count == reading.graph_index() {
            chosen = Some(document);
        }
        count += 1;
        Ok(())
    })?;
    reading.check_graph_count(count)?;
    let mut document = chosen.ok_or_else(|| ReadError::syntax("expected a graph"))?;
    diagram(&mut document, options, reading)
}

fn diagram(
    document: &mut Document,
    options: &ReadOptions,
    reading: &mut Reading,
) -> Result<Diagram, ReadError> {
    settings::report_unsupported(&document.store, reading);

    let names = document.graph_names();
    let mut graph = Item::new(document.store.resolve(document.root().attributes), names, reading)?;
    let mut diagram = Diagram::default();
    diagram.name = names.graph.to_owned();
    diagram.directed = document.directed;
    diagram.options = settings::options(&mut graph)?;
    diagram.canvas = settings::canvas(&mut graph)?;
    let compound = graph.flag(Key::Compound).unwrap_or(false);
    let ordering = graph.parse(Key::Ordering, Ordering::from_name);
    let dialect = subgraphs::Dialect {
        has_clusters: !matches!(graph.text(Key::ClusterRank), "none" | "global"),
        has_global_ranks: graph.flag(Key::NewRank).unwrap_or(false),
        has_cluster_directions: options.cluster_rankdir,
    };

    diagram.nodes = nodes::nodes(document, reading)?;
    if let Some(ordering) = ordering {
        diagram.nodes.iter_mut().for_each(|node| ordering.apply(node.details_mut()));
    }
    subgraphs::apply(document, &mut diagram, dialect, reading)?;
    diagram.edges = edges::edges(document, &diagram, compound, reading)?;
    Ok(diagram)
}

/// Whether `text` starts, after any comments, like `digraph name {`.
pub(crate) fn has_opening(text: &str) -> bool {
    let opening = || -> Result<bool, ReadError> {
        let mut lexer = Lexer::new(text)?;
        lexer.eat(Token::Strict)?;
        if lexer.token == Token::Digraph {
            // No other format starts so, and a fault further on is best reported as DOT's.
            return Ok(!lexer.followed_by(b',') && !lexer.followed_by(b';'));
        }
        if lexer.token != Token::Graph {
            return Ok(false);
        }
        let unnamed = lexer.followed_by(b'{');
        Ok(unnamed || lexer.eat(Token::Graph)? && lexer.at_id() && lexer.followed_by(b'{'))
    };
    opening().unwrap_or(false)
}
