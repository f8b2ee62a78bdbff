//! Formats that we do not read, and that would pass for edge lists or for something else.

use crate::ReadError;

const ADVICE: &str = "convert it to GraphML, as Gephi, igraph and networkx can";

/// Refuses `text` by the name of its format, if its opening or its lower-case `extension` shows one.
pub(crate) fn refuse(text: &str, extension: Option<&str>) -> Result<(), ReadError> {
    let opening = crate::text::prefix(text, 4096).to_ascii_lowercase();
    let mut lines = opening
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with(['%', '#']));
    let first = lines.clone().next().unwrap_or_default();
    let body = lines
        .clone()
        .skip_while(|line| line.starts_with("creator ") || line.starts_with("version "));
    let squeezed: String = body.take(2).flat_map(str::split_whitespace).collect();
    let is_xml = first.starts_with('<') && !opening.contains("<graphml");
    let name = match extension.unwrap_or_default() {
        _ if opening.trim_start().starts_with("%%matrixmarket") => {
            let sizes = opening.lines().position(|line| line.trim() == first && !first.is_empty());
            let is_list = opening.lines().take(1).any(|line| line.contains("coordinate"));
            let advice = sizes
                .filter(|_| is_list)
                .map(|line| format!("--skip-lines {} reads its entries as edges", line + 1));
            return Err(refusal("Matrix Market").advise(advice.unwrap_or(ADVICE.into())));
        }
        _ if squeezed.starts_with("graph[") => "GML",
        _ if ["*vertices", "*network"].iter().any(|word| first.starts_with(word)) => "Pajek",
        _ if is_xml && opening.contains("<gexf") => "GEXF",
        _ if first.starts_with("nodedef>") => "GDF",
        _ if first == "leda.graph" => "LEDA",
        _ if first.starts_with("dl n") && first.contains('=') => "UCINET DL",
        _ if lines
            .find(|line| *line != "c" && !line.starts_with("c "))
            .is_some_and(is_dimacs_problem) =>
        {
            "DIMACS"
        }
        "gml" if !is_xml && !opening.contains("<graphml") => "GML",
        "tgf" => "TGF",
        _ => return Ok(()),
    };
    Err(refusal(name).advise(ADVICE))
}

fn refusal(name: &str) -> ReadError {
    ReadError::unsupported(format!("the file is {name}, a format that is not read"))
}

/// Such as `p sp 264 733`.
fn is_dimacs_problem(line: &str) -> bool {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["p", kind, nodes, edges] => {
            kind.len() > 1 && [nodes, edges].iter().all(|it| it.parse::<u64>().is_ok())
        }
        _ => false,
    }
}
