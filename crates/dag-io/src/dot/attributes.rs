//! The attributes of a DOT file, before they are given a meaning.
//!
//! A million nodes may share one set of defaults, so attributes are kept in linked lists that
//! share their tails: an item's list is its own settings in front of the defaults then in force.

use crate::interner::Interner;

macro_rules! keys {
    ($($key:ident = $name:literal),* $(,)?) => {
        /// The attributes that bear on a layered drawing. Like Graphviz, we pass over the rest.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Key { $($key),* }

        impl Key {
            const COUNT: usize = [$($name),*].len();

            pub(super) fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$key),)* _ => None }
            }

            pub(super) fn name(self) -> &'static str {
                match self { $(Self::$key => $name),* }
            }
        }
    };
}

keys! {
    ArrowHead = "arrowhead", ArrowSize = "arrowsize", ArrowTail = "arrowtail",
    Background = "_background", BgColor = "bgcolor", Class = "class", Cluster = "cluster",
    ClusterRank = "clusterrank", Color = "color", ColorScheme = "colorscheme",
    Compound = "compound", Concentrate = "concentrate", Constraint = "constraint",
    Decorate = "decorate", Dir = "dir", Distortion = "distortion", Dpi = "dpi",
    Resolution = "resolution", ImagePath = "imagepath", EdgeHref = "edgehref",
    EdgeName = "key", EdgeTooltip = "edgetooltip", EdgeUrl = "edgeURL", FillColor = "fillcolor",
    FixedSize = "fixedsize", FontColor = "fontcolor", FontName = "fontname", FontSize = "fontsize",
    GradientAngle = "gradientangle", Group = "group", HeadClip = "headclip", HeadHref = "headhref",
    HeadLabel = "headlabel", HeadPort = "headport", HeadUrl = "headURL", Height = "height",
    Href = "href", Id = "id", Image = "image", ImagePos = "imagepos", ImageScale = "imagescale",
    Label = "label", LabelFontColor = "labelfontcolor",
    LabelFontName = "labelfontname", LabelFontSize = "labelfontsize", LabelHref = "labelhref",
    LabelJust = "labeljust", LabelLoc = "labelloc", LabelTooltip = "labeltooltip",
    LabelUrl = "labelURL", Landscape = "landscape", Layers = "layers", Layout = "layout",
    LHead = "lhead", LTail = "ltail", Margin = "margin", MinLen = "minlen", NewRank = "newrank",
    NodeSep = "nodesep",
    Ordering = "ordering", Orientation = "orientation", Pad = "pad", Page = "page",
    PenColor = "pencolor", PenWidth = "penwidth", Peripheries = "peripheries", Rank = "rank",
    RankDir = "rankdir", RankSep = "ranksep", Ratio = "ratio", Regular = "regular",
    Rotate = "rotate", SameHead = "samehead", SameTail = "sametail", Shape = "shape",
    ShapeFile = "shapefile", Sides = "sides", Size = "size", Skew = "skew", Splines = "splines",
    Style = "style", StyleSheet = "stylesheet", TailClip = "tailclip", TailHref = "tailhref",
    TailLabel = "taillabel", TailPort = "tailport", TailUrl = "tailURL", Target = "target",
    Tooltip = "tooltip", Url = "URL", Viewport = "viewport", Weight = "weight", Width = "width",
    XLabel = "xlabel",
}

impl Key {
    /// Whether values are mostly different from one another, and are never compared.
    fn is_prose(self) -> bool {
        matches!(self, Self::Label | Self::XLabel | Self::Tooltip | Self::Url | Self::Id)
    }
}

/// A stored value. Equal texts have equal symbols, unless they are prose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Symbol(u32);

impl Symbol {
    /// The empty string, which in DOT stands for "not set".
    pub(super) const EMPTY: Self = Self(0);

    /// A number that equal texts share, unless the text is empty.
    pub(super) fn number(self) -> Option<u32> {
        (self != Self::EMPTY).then_some(self.0)
    }
}

/// One `key=value`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setting {
    pub(super) key: Key,
    pub(super) html: bool,
    pub(super) value: Symbol,
    /// Where the value stands in the source.
    pub(super) offset: u32,
}

/// A list of settings, newest first. The default is the empty list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct List(u32);

impl List {
    /// A place for the list in a cache of `RECENT` entries.
    pub(super) fn cache_index(self) -> usize {
        self.0 as usize % RECENT
    }
}

/// The size of the caches that let items with the same attributes share work.
pub(super) const RECENT: usize = 64;

#[derive(Clone, Copy, Debug)]
struct Link {
    setting: Setting,
    rest: List,
    length: u32,
}

/// A list this long is mostly settings that newer ones hide, and is rebuilt without them.
const LONGEST_LIST: u32 = 3 * Key::COUNT as u32;

/// Holds all lists and values of a file.
#[derive(Debug)]
pub(super) struct Store {
    links: Vec<Link>,
    values: Interner,
    /// Lists made lately, so that statements with the same settings get the same list.
    recent: [List; RECENT],
}

impl Store {
    pub(super) fn new() -> Self {
        let mut values = Interner::default();
        values.intern("");
        Self { links: Vec::new(), values, recent: [List::default(); RECENT] }
    }

    pub(super) fn intern(&mut self, text: &str) -> Symbol {
        Symbol(self.values.intern(text).0)
    }

    /// Stores a value of `key`.
    pub(super) fn value(&mut self, key: Key, text: &str) -> Symbol {
        if key.is_prose() && !text.is_empty() {
            Symbol(self.values.append(text))
        } else {
            self.intern(text)
        }
    }

    pub(super) fn text(&self, symbol: Symbol) -> &str {
        self.values.get(symbol.0)
    }

    /// `list` with `settings` in front. Others that hold `list` see no change.
    #[inline]
    pub(super) fn extend(&mut self, list: List, settings: &[Setting]) -> List {
        if !settings.is_empty() && self.length(list) > LONGEST_LIST {
            self.shorten(list);
        }
        settings.iter().fold(list, |rest, &setting| self.prepend(setting, rest))
    }

    fn prepend(&mut self, setting: Setting, rest: List) -> List {
        let identity = |Setting { key, html, value, .. }, rest: List| (key, html, value, rest);
        let index = (setting.value.0 as usize % RECENT + 7 * rest.cache_index()) % RECENT;
        let known = self.link(self.recent[index]).map(|link| identity(link.setting, link.rest));
        if known != Some(identity(setting, rest)) {
            self.links.push(Link { setting, rest, length: self.length(rest) + 1 });
            self.recent[index] = List(self.links.len() as u32);
        }
        self.recent[index]
    }

    /// The settings of `list` that are in force.
    pub(super) fn in_force(&self, list: List) -> Vec<Setting> {
        let mut seen = [false; Key::COUNT];
        self.iter(list).filter(|s| !std::mem::replace(&mut seen[s.key as usize], true)).collect()
    }

    /// Every setting that the file makes.
    pub(super) fn all_settings(&self) -> impl Iterator<Item = Setting> {
        self.links.iter().map(|link| link.setting)
    }

    /// `list` as a table, for lookups in constant time.
    pub(super) fn resolve(&self, mut list: List) -> Attributes<'_> {
        let mut newest = [List::default(); Key::COUNT];
        let mut size = 0;
        while let Some(link) = self.link(list) {
            let slot = &mut newest[link.setting.key as usize];
            if *slot == List::default() {
                *slot = list;
                size += self.text(link.setting.value).len();
            }
            list = link.rest;
        }
        Attributes { store: self, newest, size }
    }

    fn link(&self, list: List) -> Option<&Link> {
        self.links.get((list.0 as usize).wrapping_sub(1))
    }

    fn length(&self, list: List) -> u32 {
        self.link(list).map_or(0, |link| link.length)
    }

    fn iter(&self, list: List) -> impl Iterator<Item = Setting> {
        std::iter::successors(self.link(list), |link| self.link(link.rest)).map(|link| link.setting)
    }

    /// Overwrites the first link, so that everyone who holds the list gets the short form.
    #[cold]
    fn shorten(&mut self, list: List) {
        let short = self.extend(List::default(), &self.in_force(list));
        self.links[list.0 as usize - 1] = self.links[short.0 as usize - 1];
    }
}

/// The attributes in force on one graph, node or edge.
pub(super) struct Attributes<'a> {
    store: &'a Store,
    newest: [List; Key::COUNT],
    /// The bytes of all values together.
    pub(super) size: usize,
}

/// An attribute's value as written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Value<'a> {
    pub(super) text: &'a str,
    pub(super) symbol: Symbol,
    pub(super) html: bool,
    pub(super) offset: usize,
}

impl<'a> Attributes<'a> {
    /// The value, even if empty: `label=""` differs from no label.
    #[inline]
    pub(super) fn written(&self, key: Key) -> Option<Value<'a>> {
        let Setting { html, value, offset, .. } =
            self.store.link(self.newest[key as usize])?.setting;
        let text = self.store.text(value);
        Some(Value { text, symbol: value, html, offset: offset as usize })
    }

    /// The value, unless it is empty, which restores the built-in default.
    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<Value<'a>> {
        self.written(key).filter(|value| value.symbol != Symbol::EMPTY)
    }

    /// The value of the first of `keys` that has one.
    #[inline]
    pub(super) fn first(&self, keys: &[Key]) -> Option<Value<'a>> {
        keys.iter().find_map(|&key| self.get(key))
    }

    #[inline]
    pub(super) fn symbol(&self, key: Key) -> Symbol {
        let link = self.store.link(self.newest[key as usize]);
        link.map_or(Symbol::EMPTY, |link| link.setting.value)
    }
}
