//! Checking a request before any work is done on it.

use std::borrow::Cow;

use dag_core::{ClusterId, Clusters, EdgeId, NodeId, Size};

use crate::conflict::Notes;
use crate::{Demand, Edge, Error, Input, Limit, Limits, Options, Phase, Subject};

/// The input, without the cluster ends that a lenient layout gives up. Every later step relies on
/// its ids being known and its numbers being in range.
pub(crate) fn check<'a>(
    input: &'a Input,
    options: &Options,
    notes: &mut Notes,
) -> Result<Cow<'a, Input>, Error> {
    let checker = Checker { input, limits: &options.limits };
    checker.options(options)?;
    checker.clusters()?;
    checker.nodes()?;
    checker.edges()?;
    checker.constraints()?;
    checker.given_results()?;
    for (index, constraint) in input.constraints().iter().enumerate() {
        if constraint.left_of().is_some_and(|(left, right)| left == right) {
            notes.conflict(Demand::constraint(input, index), [])?;
        }
    }
    check_cluster_ends(input, notes)
}

/// The cluster tree of an input that has passed [`check`].
pub(crate) fn cluster_tree(input: &Input) -> Result<Clusters, Error> {
    if input.clusters().is_empty() {
        return Ok(Clusters::default());
    }
    let parents = input.clusters().iter().map(|cluster| cluster.parent()).collect();
    let homes = input.nodes().iter().map(|node| node.cluster()).collect();
    Clusters::new(parents, homes).map_err(Error::in_phase(Phase::Check))
}

pub(crate) fn check_limit(
    subject: Subject,
    limit: Limit,
    allowed: f64,
    found: f64,
) -> Result<(), Error> {
    if found <= allowed { Ok(()) } else { Err(Error::TooLarge { subject, limit, allowed, found }) }
}

struct Checker<'a> {
    input: &'a Input,
    limits: &'a Limits,
}

impl Checker<'_> {
    fn options(&self, options: &Options) -> Result<(), Error> {
        let (subject, spacing, value) =
            (Subject::Drawing, &options.spacing, self.limits.picture_size);
        if value.is_nan() || value < 0.0 {
            return Err(Error::InvalidNumber { subject, quantity: "size limit", value });
        }
        self.length(subject, "node gap", spacing.node_gap)?;
        self.length(subject, "layer gap", spacing.layer_gap)?;
        self.length(subject, "edge gap", spacing.edge_gap)?;
        self.length(subject, "growth of the edge gap", spacing.edge_gap_growth)?;
        self.length(subject, "component gap", spacing.component_gap)?;
        if let Some(aspect) = options.aspect.filter(|aspect| !Options::ASPECTS.contains(aspect)) {
            return Err(Error::InvalidAspect(aspect));
        }
        if options.max_width == Some(0) { Err(Error::ZeroWidth) } else { Ok(()) }
    }

    fn clusters(&self) -> Result<(), Error> {
        let clusters = self.input.clusters();
        for (id, cluster) in ClusterId::range(clusters.len()).zip(clusters) {
            let subject = Subject::Cluster(id);
            self.cluster_id(subject, cluster.parent())?;
            if cluster.parent() >= Some(id) {
                return Err(Error::ParentNotEarlier(id));
            }
            self.size(subject, ["title width", "title height"], cluster.title())?;
            self.length(subject, "title position", cluster.title_position())?;
            self.length(subject, "padding", cluster.padding())?;
        }
        Ok(())
    }

    fn nodes(&self) -> Result<(), Error> {
        for (id, node) in self.input.node_ids().zip(self.input.nodes()) {
            let subject = Subject::Node(id);
            self.size(subject, ["width", "height"], Some(node.size()))?;
            self.size(subject, ["label width", "label height"], node.outer_label())?;
            self.cluster_id(subject, node.cluster())?;
            if !node.outline().is_valid() {
                return Err(Error::InvalidShape(subject));
            }
        }
        Ok(())
    }

    fn edges(&self) -> Result<(), Error> {
        let mut total_weight = 0_u32;
        for (id, edge) in self.input.edges_by_id() {
            let subject = Subject::Edge(id);
            self.node_id(subject, edge.source().max(edge.target()))?;
            check_limit(
                subject,
                Limit::MinSpan,
                self.limits.min_span.into(),
                edge.min_span().into(),
            )?;
            total_weight =
                total_weight.checked_add(edge.weight()).ok_or(Error::WeightOverflow(id))?;
            if edge.has_details() {
                self.edge_details(subject, edge)?;
            }
        }
        Ok(())
    }

    fn edge_details(&self, subject: Subject, edge: &Edge) -> Result<(), Error> {
        for label in [edge.label(), edge.source_label(), edge.target_label()] {
            self.size(subject, ["label width", "label height"], label)?;
        }
        self.cluster_id(subject, edge.source_cluster().max(edge.target_cluster()))?;
        let has_valid_ports = edge.source_port().is_valid() && edge.target_port().is_valid();
        if has_valid_ports { Ok(()) } else { Err(Error::InvalidShape(subject)) }
    }

    fn constraints(&self) -> Result<(), Error> {
        for (index, constraint) in self.input.constraints().iter().enumerate() {
            self.cluster_id(
                Subject::Constraint(index),
                constraint.pin().and_then(|pin| pin.cluster),
            )?;
            constraint
                .nodes()
                .try_for_each(|node| self.node_id(Subject::Constraint(index), node))?;
        }
        Ok(())
    }

    fn given_results(&self) -> Result<(), Error> {
        let (input, expected) = (self.input, self.input.nodes().len());
        let is_unknown = |edge: &&EdgeId| edge.index() >= input.edges().len();
        if let Some(&edge) = input.reversed().unwrap_or_default().iter().find(is_unknown) {
            return Err(Error::unknown(Subject::Edge(edge)));
        }
        if let Some(found) = input.layers().map(<[_]>::len).filter(|&found| found != expected) {
            return Err(Error::NodeCount { list: "layers", expected, found });
        }
        let order = input.order().unwrap_or_default();
        order.iter().try_for_each(|&node| self.node_id(Subject::Drawing, node))?;
        let found = input.previous_places().len();
        if found > expected {
            return Err(Error::NodeCount { list: "previous places", expected, found });
        }
        for (id, place) in input.node_ids().zip(input.previous_places()) {
            for value in place.iter().flat_map(|place| [place.center.x, place.center.y]) {
                let subject = Subject::Node(id);
                if !value.is_finite() {
                    return Err(Error::InvalidNumber {
                        subject,
                        quantity: "previous place",
                        value,
                    });
                }
                check_limit(subject, Limit::PictureSize, self.limits.picture_size, value.abs())?;
            }
        }
        Ok(())
    }

    fn node_id(&self, named_by: Subject, node: NodeId) -> Result<(), Error> {
        let is_known = node.index() < self.input.nodes().len();
        if is_known {
            Ok(())
        } else {
            Err(Error::Unknown { subject: Subject::Node(node), named_by })
        }
    }

    fn cluster_id(&self, named_by: Subject, cluster: Option<ClusterId>) -> Result<(), Error> {
        match cluster.filter(|cluster| cluster.index() >= self.input.clusters().len()) {
            Some(cluster) => Err(Error::Unknown { subject: Subject::Cluster(cluster), named_by }),
            None => Ok(()),
        }
    }

    fn size(
        &self,
        subject: Subject,
        [width, height]: [&'static str; 2],
        size: Option<Size>,
    ) -> Result<(), Error> {
        let Some(size) = size else { return Ok(()) };
        self.length(subject, width, size.width)?;
        self.length(subject, height, size.height)
    }

    fn length(&self, subject: Subject, quantity: &'static str, value: f64) -> Result<(), Error> {
        if (0.0..=Size::MAX_LENGTH).contains(&value) {
            Ok(())
        } else {
            Err(Error::InvalidNumber { subject, quantity, value })
        }
    }
}

/// A route can end on a cluster's border only if it crosses that border.
fn check_cluster_ends<'a>(input: &'a Input, notes: &mut Notes) -> Result<Cow<'a, Input>, Error> {
    let mut checked = Cow::Borrowed(input);
    if input.clusters().is_empty() {
        return Ok(checked);
    }
    let tree = cluster_tree(input)?;
    let holds = |cluster, node| tree.common(Some(cluster), tree.home(node)) == Some(cluster);
    for (id, edge) in input.edges_by_id() {
        let mut is_refused = |cluster: Option<ClusterId>, inner, outer| match cluster {
            Some(cluster) if !holds(cluster, inner) || holds(cluster, outer) => notes
                .conflict(Demand::ClusterEnd(id, cluster), [Demand::Cluster(cluster)])
                .map(|()| true),
            _ => Ok(false),
        };
        if is_refused(edge.source_cluster(), edge.source(), edge.target())? {
            checked.to_mut().update_edge(id, |edge| edge.with_source_cluster(None))?;
        }
        if is_refused(edge.target_cluster(), edge.target(), edge.source())? {
            checked.to_mut().update_edge(id, |edge| edge.with_target_cluster(None))?;
        }
    }
    Ok(checked)
}
