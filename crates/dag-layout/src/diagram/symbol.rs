//! The symbols of flowcharts.

plain_data! {
    /// A symbol of flowcharts that DOT lacks. The [`Shape`](super::Shape) has its name in kebab case.
    #[derive(Copy, Eq, Hash)]
    pub enum Symbol {
        /// A sheet with a wavy foot.
        Document,
        /// The same with a line at its left.
        LinedDocument,
        /// The same with a marked corner.
        TaggedDocument,
        /// A stack of such sheets.
        Documents,
        /// A strip with a wavy head and foot.
        PaperTape,
        /// A box without its upper left corner.
        Card,
        /// A box without its upper corners.
        LoopLimit,
        /// A box whose top rises to the right.
        ManualInput,
        /// A box with a round right end.
        Delay,
        /// The same with a pointed left end.
        Display,
        /// A box whose sides both bulge to the left.
        StoredData,
        /// A cylinder on its side.
        Drum,
        /// A cylinder with two rims.
        Disk,
        /// A cylinder that narrows downward.
        Bucket,
        /// Lines above and below the label.
        DataStore,
        /// A box with a line at its left.
        LinedProcess,
        /// A box with a line at its top.
        DividedProcess,
        /// A box with both of these lines.
        InternalStorage,
        /// A box with a marked corner.
        TaggedProcess,
        /// A stack of boxes.
        Processes,
        /// A window with a prompt.
        Console,
        /// A window with a title bar.
        Browser,
        /// A head on a box.
        Person,
        /// A cloud.
        Cloud,
        /// A burst with many points.
        Bang,
        /// A brace to the left of the label.
        LeftBrace,
        /// A brace to its right.
        RightBrace,
        /// A brace on each side.
        Braces,
        /// An hourglass, which is meant to have no label.
        Collate,
        /// A flash of lightning, which is meant to have no label.
        Bolt,
        /// A crossed circle, which is meant to have no label.
        Summary,
    }
}

pub(super) const NAMES: [(Symbol, &str); 31] = [
    (Symbol::Document, "document"),
    (Symbol::LinedDocument, "lined-document"),
    (Symbol::TaggedDocument, "tagged-document"),
    (Symbol::Documents, "documents"),
    (Symbol::PaperTape, "paper-tape"),
    (Symbol::Card, "card"),
    (Symbol::LoopLimit, "loop-limit"),
    (Symbol::ManualInput, "manual-input"),
    (Symbol::Delay, "delay"),
    (Symbol::Display, "display"),
    (Symbol::StoredData, "stored-data"),
    (Symbol::Drum, "drum"),
    (Symbol::Disk, "disk"),
    (Symbol::Bucket, "bucket"),
    (Symbol::DataStore, "data-store"),
    (Symbol::LinedProcess, "lined-process"),
    (Symbol::DividedProcess, "divided-process"),
    (Symbol::InternalStorage, "internal-storage"),
    (Symbol::TaggedProcess, "tagged-process"),
    (Symbol::Processes, "processes"),
    (Symbol::Console, "console"),
    (Symbol::Browser, "browser"),
    (Symbol::Person, "person"),
    (Symbol::Cloud, "cloud"),
    (Symbol::Bang, "bang"),
    (Symbol::LeftBrace, "left-brace"),
    (Symbol::RightBrace, "right-brace"),
    (Symbol::Braces, "braces"),
    (Symbol::Collate, "collate"),
    (Symbol::Bolt, "bolt"),
    (Symbol::Summary, "summary"),
];
