//! An earlier result, for a new layout to stay close to.

use std::borrow::Cow;
use std::io::Read;

use dag_layout::diagram::Diagram;
use dag_layout::{Place, Point, Route};
use hashbrown::HashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::read::check_version;
use super::value::Json;
use crate::decode::{decode, tidy};
use crate::interner::Interner;
use crate::warning::Warnings;
use crate::{Limit, Limits, ReadError, ReadErrorKind, ReadOptions};

/// Where the nodes and edges of an earlier drawing were, by name.
#[derive(Clone, Debug, Default)]
pub struct Previous {
    names: Interner,
    places: Vec<Place>,
    /// By the numbers of their ends.
    routes: HashMap<[u32; 2], Vec<Route>>,
}

impl Previous {
    /// Where the node of this name was, if there was one. O(1).
    pub fn place(&self, name: &str) -> Option<Place> {
        self.names.find(name).map(|number| self.places[number as usize])
    }

    /// The place of each node of `diagram`, as
    /// [`Input::set_previous`](dag_layout::Input::set_previous) takes them. Linear time.
    pub fn places(&self, diagram: &Diagram) -> impl Iterator<Item = Option<Place>> {
        diagram.nodes.iter().map(|node| self.place(&node.name))
    }

    /// The route of each edge of `diagram`, as
    /// [`Input::set_previous_routes`](dag_layout::Input::set_previous_routes) takes them. Parallel
    /// edges get theirs in turn. Linear time.
    pub fn routes(&self, diagram: &Diagram) -> impl Iterator<Item = Option<Route>> {
        let numbers: Vec<_> =
            diagram.nodes.iter().map(|node| self.names.find(&node.name)).collect();
        let mut taken = HashMap::<_, usize>::new();
        diagram.edges.iter().map(move |edge| {
            let ends =
                [(*numbers.get(edge.source.index())?)?, (*numbers.get(edge.target.index())?)?];
            let turn = *taken.entry(ends).and_modify(|it| *it += 1).or_default();
            self.routes.get(&ends)?.get(turn).cloned()
        })
    }

    /// An edge that is not as we write it is left out, and will be searched for like a new one.
    fn add_route(&mut self, edge: OldEdge<'_>) -> Option<()> {
        let ends = [self.names.find(&edge.source)?, self.names.find(&edge.target)?];
        let points =
            |list: Vec<[f64; 2]>| list.into_iter().map(|[x, y]| Point::new(x, y)).collect();
        let route = match edge.control_points {
            Some(list) => Route::Spline(points(list)),
            None => Route::Polyline(points(serde_json::from_str(edge.points.get()).ok()?)),
        };
        self.routes.entry(ends).or_default().push(route);
        Some(())
    }

    fn add(&mut self, node: Json<'_>, limits: &Limits) -> Result<(), ReadError> {
        let [Some(id), Some(x), Some(y), Some(layer)] =
            node.pick(["id", "x", "y", "layer"], |_, _| Ok(()))?
        else {
            return Err(not_a_result("a node lacks `id`, `x`, `y` or `layer`"));
        };
        let name = id.id()?;
        if !self.names.intern(&name).1 {
            return Err(ReadErrorKind::DuplicateId(name.into()).into());
        }
        self.places.push(Place::new(Point::new(x.parse()?, y.parse()?), layer.parse()?));
        limits.check(Limit::Nodes, self.places.len())
    }
}

/// What is needed of a result. Its routes are nearly all of it, so they are parsed in the one pass.
#[derive(Deserialize)]
struct OldDrawing<'a> {
    #[serde(borrow)]
    version: &'a RawValue,
    nodes: &'a RawValue,
    edges: Vec<OldEdge<'a>>,
}

#[derive(Deserialize)]
struct OldEdge<'a> {
    #[serde(borrow)]
    source: Cow<'a, str>,
    #[serde(borrow)]
    target: Cow<'a, str>,
    points: &'a RawValue,
    control_points: Option<Vec<[f64; 2]>>,
}

/// Reads the places of the nodes and the routes of the edges from what [`write_json`](crate::write_json) wrote, gzipped or
/// not, in linear time. Of the `options`, only the limits count.
///
/// # Errors
/// If `input` fails, is not such a result, or is over a limit.
///
/// ```
/// let json = r#"{"version":1,"nodes":[{"id":"a","x":27,"y":18,"layer":0}]}"#;
/// let previous = dag_io::read_previous(json.as_bytes(), &Default::default())?;
/// assert_eq!(previous.place("a").map(|place| place.center.x), Some(27.0));
/// assert_eq!(previous.place("b"), None);
/// # Ok::<(), dag_io::ReadError>(())
/// ```
pub fn read_previous(input: impl Read, options: &ReadOptions) -> Result<Previous, ReadError> {
    let limits = &options.limits;
    let text = decode(input, None, limits, &mut Warnings::default())?;
    previous_from(&tidy(&text)?, limits)
}

pub(crate) fn previous_from(text: &str, limits: &Limits) -> Result<Previous, ReadError> {
    from_root(Json::root(text), limits).map_err(|error| error.locate(text, 0))
}

fn from_root(root: Json<'_>, limits: &Limits) -> Result<Previous, ReadError> {
    if !root.is_object() {
        return Err(not_a_result("it is not a JSON object"));
    }
    let ([version, nodes], edges) = match serde_json::from_str::<OldDrawing<'_>>(root.text) {
        Ok(old) => ([old.version, old.nodes].map(|raw| Some(root.part(raw.get()))), old.edges),
        // The nodes alone will do, and this way a fault gets its place and its cause.
        Err(_) => (root.pick(["version", "nodes"], |_, _| Ok(()))?, Vec::new()),
    };
    check_version(version)?;
    let mut previous = Previous::default();
    nodes
        .ok_or_else(|| not_a_result("it has no `nodes`"))?
        .items(|node| previous.add(node, limits))?;
    limits.check(Limit::Edges, edges.len())?;
    edges.into_iter().for_each(|edge| _ = previous.add_route(edge));
    Ok(previous)
}

fn not_a_result(why: &str) -> ReadError {
    ReadError::unsupported(format!("this is not an earlier drawing: {why}"))
        .advise("save one with --to json")
}
