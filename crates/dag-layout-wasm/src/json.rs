//! A graph as our JSON, read, measured and written as the program does it.

use dag_io::internal::{follow, quoted_name, read_json, read_previous_json};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// Lays out a graph, perhaps close to a `previous` result. Gives the result, and then the reader's
/// warnings.
///
/// # Errors
/// If either text is faulty, or the graph has no layout.
#[wasm_bindgen]
pub fn layout(graph: &str, previous: Option<String>) -> Result<Vec<String>, JsError> {
    let parsed = read_json(graph).map_err(|error| JsError::new(&format!("{error:#}")))?;
    let diagram = &parsed.diagram;
    let mut input = dag_render::measure(diagram)?;
    if let Some(text) = previous {
        let previous = read_previous_json(&text)
            .map_err(|error| JsError::new(&format!("previous: {error:#}")))?;
        follow(&mut input, diagram, &previous);
    }
    let layout = dag_layout::layout(&input, &diagram.options)
        .map_err(|error| JsError::new(&error.describe(|subject| quoted_name(diagram, subject))))?;
    let mut json = Vec::new();
    dag_io::write_json(&mut json, diagram, &layout, &Default::default())?;
    let warnings = parsed.warnings.iter().map(ToString::to_string);
    Ok([String::from_utf8(json)?].into_iter().chain(warnings).collect())
}
