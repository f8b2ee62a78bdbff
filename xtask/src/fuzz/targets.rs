//! What is fuzzed, from which samples, and what must hold. A broken promise is a panic.

use std::{fs, io};

use dag_io::diagram::{Diagram, Label};
use dag_io::{Format, Limit, Parsed, ReadOptions, RowKind, Theme};

/// Within the repository.
const SAMPLE_FOLDER: &str = "crates/dag-io/tests/formats/samples";

const DOT: [&str; 2] = ["styles.dot", "labels.dot"];
const MERMAID: &str = "flow.mmd";
const OTHERS: [&str; 5] =
    ["by-hand.json", "version-1-labels.json", "nested.graphml", "table.csv", "plain.edges"];
const JSON: [&str; 3] = ["by-hand.json", "version-1-styles.json", "elk.json"];
const GRAPHML: [&str; 2] = ["nested.graphml", "yed.graphml"];
const LISTS: [&str; 5] = ["table.csv", "plain.edges", "arrows.txt", "rules.txt", "tasks.md"];
const LABELS: [&str; 6] = [
    "{<b>head</b>|{p<br align='left'/>|q \\| r}|<table><tr><td><img src='x'/></td></tr></table>}",
    "<h3 style='color:red'>a long title of several words that wraps</h3><ol><li><a href='x'>b</a></ol>",
    r"{<a> one\l | {two \| \N | <b> &amp;} } | \G\r",
    "<table border='2' rows='*'>\n<tr><td colspan='2' port='a'>x<br align='left'/></td></tr>\n\
     <tr><td rowspan='2' width='9'><table cellspacing='3'><tr><td>y</td></tr></table></td></tr>\n</table>",
    "<font point-size='9' color='red'><b>a</b> &#955; <sub>b</sub></font>",
    "`**bold** _and_ #quot; fa:fa-car`",
];

const DOT_WORDS: &str = r#"{ } [ ] ; , : = + -> -- " \ \" /* */ // # < > é 日 strict graph subgraph node edge
    :n :sw :e :c ->lex ->emit ->{cache·types} {rank=same;lex·emit} {rank=min;parse} {rank=sink;types·test}
    subgraph·cluster_x{lex·new} subgraph·cluster_front{z} rankdir=RL rankdir=BT rankdir=TB splines=line
    splines=ortho splines=true ordering=out nodesep=0 ranksep=0 [minlen=0] [minlen=3] [weight=0] [key=1]
    [constraint=false] [label=""] [label=text] [xlabel=x] [headlabel=h] [lhead=cluster_front] [dir=back]
    [width=0,height=0,fixedsize=true] [shape=point] [shape=star,orientation=30] [shape=record] [group=g]
    [shape=polygon,sides=3,distortion=2] [style=invis] [style=wedged] [style=tapered] [arrowsize=2]
    [peripheries=0] [margin=0] [fontsize=1] [tailport=w,headport=e] [URL="javascript:x"]
    concentrate=true ratio=0.1 ratio=9 newrank=true [samehead=h] [sametail=t] [headclip=false]
    [tailclip=false] [fixedsize=shape] [image=x,imagescale=both] [weight=-1] [shape=cloud] [shape=person]
    [fontcolor=white] bgcolor=black dpi=9 rotate=90 size="2,0.01!" ratio=fill pad=0 }digraph{ id=g
    [tooltip="<&"] [URL="a&é"] [fillcolor="red:blue;0.3",style=filled] [penwidth=900] [style=dotted] שלום"#;
const MERMAID_WORDS: &str = r#"--> --- -.-> ==> ~~~ <--> o--o -- == -. .- | & ; " ` [ ] ( ) { } (( [/ \] @{ e1@
    ::: %% %%{ }%% --- ``` end subgraph subgraph·s direction·TB direction·RL direction·BT style class classDef linkStyle click default
    -->ship -->mirrors &·pack <br> #35; é 日 accDescr{ fill:#1234 stroke-width:1em
    subGraph0 L_start_check_0@{a:b} @{shape:docs} label:·| , % opacity:0.4 color:#fff subgraph·"a·b""#;
const LABEL_WORDS: &str = r#"{ } | < > \ \l \n \N \L & ; &# &#x110000; &#0; ' = é 日 😀 ** _ ` # <table> </table>
    <tr> </tr> <td> </td> <td/> <li> <div> </br> <tr><td>z</td></tr> <hr/> <vr/> <br/> <b> </b> <font> <img/> <!-- <![CDATA[
    colspan='3' rowspan='3' fixedsize='true' height='1' sides='t' style='rounded' bgcolor='red:blue'"#;
const OTHER_WORDS: &str = r#"{ } [ ] , : ; " "" \ \ud800 null true [] {} "id":1, "layer":1, "parent":"all",
    "given_layers":[0], "version":1, "direction":"lr", "aspect":9, "merge_edges":true,
    < > /> & &amp; <graph> </graph> </node> <node·id="n"/> <data·key="d0">
    <![CDATA[ <!DOCTYPE <edge·source="mill"·target="melt"/> sep=; source target from to # -> é 日"#;

const JSON_WORDS: &str = r#"{ } [ ] , : " null -1 0 [] {} "data":{"id":"dig"}, "parent":"site", "parentId":"dig",
    "children":[{"id":1}], "links":[{"source":0,"target":1}], "v":"a","w":"dig", "value":{"label":"x"},
    "adjacency":[[{"id":"dig"}]], "deps":["a"], "style":{"width":9}, "name":"dig", "graph": "elements": "layer":0,"#;
const LIST_WORDS: &str = r#"-> <- => , ; : | - -- " ' ( ) [ ] { } \ # \| [a](b) 2.0 -1 null é 日 id name manager
    depends·on source target --- (1,·2) [(1,2),(2,3)] abc1234 sep=; ·{'weight':·2} ·{}"#;
const SVG_WORDS: &str = r##"< > /> " ' = & &#10; &quot; <g> </g> <svg> </svg> <script> </script> <style> </style>
    <![CDATA[ ]]> <!-- --> url( url(# ) \ href="#a" href="outer" x:href="outer" ONLOAD="run()" viewBox="0·0·1·0"
    width="1e9" <image·href="data:image/gif;base64,R0lGODlhAQABAAAAADs="/> é"##;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(super) enum Target {
    /// The DOT reader.
    Dot,
    /// The Mermaid reader.
    Mermaid,
    /// Text, record, HTML-like and Markdown labels, and their measuring.
    Labels,
    /// JSON, GraphML and edge lists, with decoding and the recognition of formats.
    Formats,
    /// Our JSON and that of other tools.
    Json,
    /// The GraphML reader.
    Graphml,
    /// Tables, arrows, rules and the other lists.
    Lists,
    /// The cleaning of SVG images.
    Images,
    /// Reading any format, measuring, layout and all text outputs.
    Pipeline,
    /// Reading as dot does, and all outputs of that mode.
    AsDot,
}

impl Target {
    pub(super) fn samples(self) -> io::Result<Vec<Vec<u8>>> {
        let names = match self {
            Self::Labels => return Ok(LABELS.map(Vec::from).into()),
            Self::Dot | Self::AsDot => DOT.into(),
            Self::Mermaid => vec![MERMAID],
            Self::Formats => OTHERS.into(),
            Self::Json => JSON.into(),
            Self::Graphml => GRAPHML.into(),
            Self::Lists => LISTS.into(),
            Self::Images => vec!["icon.svg"],
            Self::Pipeline => [&DOT[..], &DOT, &[MERMAID], &JSON, &GRAPHML, &LISTS[..3]].concat(),
        };
        let folder = crate::workspace::root().join(SAMPLE_FOLDER);
        names.into_iter().map(|name| fs::read(folder.join(name))).collect()
    }

    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Dot | Self::Pipeline | Self::AsDot => DOT_WORDS,
            Self::Mermaid => MERMAID_WORDS,
            Self::Labels => LABEL_WORDS,
            Self::Formats | Self::Graphml => OTHER_WORDS,
            Self::Json => JSON_WORDS,
            Self::Lists => LIST_WORDS,
            Self::Images => SVG_WORDS,
        }
    }

    /// Returns a digest of the diagram, or the message with which the case was refused.
    pub(super) fn run(self, case: &[u8]) -> Result<String, String> {
        match self {
            Self::Dot => read(case, Some(Format::Dot)).map(|parsed| digest(&parsed)),
            Self::Mermaid => read(case, Some(Format::Mermaid)).map(|parsed| digest(&parsed)),
            Self::Formats => read(case, None).map(|parsed| digest(&parsed)),
            Self::Json => read(case, Some(Format::Json)).map(|parsed| digest(&parsed)),
            Self::Graphml => read(case, Some(Format::GraphMl)).map(|parsed| digest(&parsed)),
            Self::Lists => read(case, Some(Format::Edges)).map(|parsed| digest(&parsed)),
            Self::Images => image(case),
            Self::AsDot => super::as_dot::draw(case).map(|all| all.iter().map(digest).collect()),
            Self::Labels => labels(&String::from_utf8_lossy(case)),
            Self::Pipeline => {
                read(case, None).and_then(|parsed| draw(&parsed.diagram).map(|()| digest(&parsed)))
            }
        }
    }
}

/// The length of a case picks its options, so that a saved case fails again.
fn read(case: &[u8], format: Option<Format>) -> Result<Parsed, String> {
    let mut options = ReadOptions::default();
    (options.format, options.cluster_rankdir) = (format, true);
    options.theme = [Theme::Plain, Theme::Light, Theme::Dark][case.len() % 3];
    options.rows =
        [RowKind::Edges, RowKind::Adjacency, RowKind::Pairs].get(case.len() % 16).copied();
    read_with(case, options)
}

fn read_with(case: &[u8], mut options: ReadOptions) -> Result<Parsed, String> {
    options.limits = options.limits.with(Limit::Edges, 2_000);
    let parsed = dag_io::read(case, &options).map_err(|error| {
        assert!(!format!("{error:#}").contains('\x1b'), "a message holds an escape character");
        error.kind().to_string()
    })?;
    let Diagram { nodes, edges, clusters, .. } = &parsed.diagram;
    let ends_exist = edges.iter().all(|edge| edge.source.max(edge.target).index() < nodes.len());
    assert!(ends_exist, "an edge ends at no node");
    let homes_exist =
        nodes.iter().filter_map(|node| node.cluster).all(|id| id.index() < clusters.len());
    assert!(homes_exist, "a node is in a cluster that does not exist");
    let parents_first =
        clusters.iter().enumerate().all(|(at, c)| c.parent.is_none_or(|p| p.index() < at));
    assert!(parents_first, "a cluster precedes its parent");
    Ok(parsed)
}

/// Tries `text` as each kind of label.
fn labels(text: &str) -> Result<String, String> {
    let quoted = text.replace('"', "'");
    let files = [
        format!(
            "digraph {{ a [label=\"{quoted} \"] b [shape=record, label=\"{quoted} \"] a -> b:a }}"
        ),
        format!("digraph {{ a [shape=record, label=<{text}>] a:a -> a }}"),
        format!("graph TD\na[\"{quoted}\"]"),
    ];
    let digests = files.map(|file| {
        let parsed = read(file.as_bytes(), None).ok()?;
        dag_render::measure(&parsed.diagram).ok().map(|_| digest(&parsed))
    });
    let shape = ["<", "|", "\\"].map(|mark| magnitude(text.matches(mark).count()));
    digests[..2]
        .iter()
        .any(Option::is_some)
        .then(|| format!("{digests:?}{shape:?}"))
        .ok_or_else(String::new)
}

/// What is left of an SVG image must have no tag or attribute that runs or loads anything.
fn image(case: &[u8]) -> Result<String, String> {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    fs::write(folder.path().join("case"), case).expect("the case is written");
    let mut options = ReadOptions::default();
    options.image_folders.push(folder.path().to_owned());
    let parsed = read_with(b"digraph { a [image=case] }", options)?;
    let content =
        parsed.diagram.nodes[0].look.image.as_ref().and_then(|image| image.content.clone());
    let content = content.ok_or_else(|| format!("{}", parsed.warnings[0]))?;
    let text = String::from_utf8_lossy(&content).to_ascii_lowercase();
    let tags = text.split('<').skip(1).filter_map(|tag| Some(tag.split_once('>')?.0));
    for tag in tags {
        assert!(
            !["script", "set", "foreign", "?", "!"].iter().any(|it| tag.starts_with(it)),
            "a tag is left"
        );
        let pieces: Vec<_> = tag.split('"').collect();
        for pair in pieces.chunks_exact(2) {
            let (name, value) = (pair[0].rsplit(' ').next().unwrap_or_default(), pair[1]);
            assert!(!name.starts_with("on"), "a handler is left");
            let is_link = name == "href=" || name.ends_with(":href=");
            assert!(
                !is_link || value.starts_with('#') || value.starts_with("data:image/"),
                "a link is left"
            );
        }
    }
    Ok(format!("{:?}", ["<", "=", "url", "href"].map(|mark| magnitude(text.matches(mark).count()))))
}

fn draw(diagram: &Diagram) -> Result<(), String> {
    let input = dag_render::measure(diagram).map_err(|error| error.to_string())?;
    let layout = dag_layout::layout(&input, &diagram.options).map_err(|error| error.to_string())?;
    let mut corners = layout.edges().flat_map(|edge| edge.route().points());
    assert!(corners.all(|point| point.is_finite()), "a route is not finite");
    assert!(layout.nodes().all(|node| node.center().is_finite()), "a position is not finite");
    dag_render::write_svg(io::sink(), diagram, &layout).expect("SVG is written");

    let (mut json, mut dot) = (Vec::new(), Vec::new());
    dag_io::write_json(&mut json, diagram, &layout, &Default::default()).expect("JSON is written");
    let again = read_with(&json, ReadOptions::default()).expect("our JSON is read").diagram;
    assert!(again == *diagram, "JSON does not give the diagram back");
    dag_io::write_dot(&mut dot, diagram, &layout).expect("DOT is written");
    let again = read_with(&dot, ReadOptions::default()).expect("our DOT is read").diagram;
    assert!(again.edges.len() == diagram.edges.len(), "DOT does not give the edges back");
    Ok(())
}

/// The rough mix of features in a diagram.
fn digest(Parsed { diagram, format, warnings, .. }: &Parsed) -> String {
    let Diagram { nodes, edges, clusters, constraints, options, .. } = diagram;
    let labels = nodes.iter().filter_map(|node| node.label.as_deref());
    let counts = [
        nodes.len(),
        edges.len(),
        clusters.len(),
        constraints.len(),
        warnings.len(),
        labels.filter(|label| !matches!(label, Label::Plain(_))).count(),
        edges.iter().filter(|edge| edge.details.is_some()).count(),
        edges.iter().filter(|edge| edge.source == edge.target).count(),
        edges.iter().filter(|edge| edge.min_span != 1 || !edge.ranking).count(),
    ];
    format!("{format} {:?} {:?} {:?}", options.direction, options.edge_style, counts.map(magnitude))
}

fn magnitude(count: usize) -> u32 {
    (count + 1).ilog2()
}
