//! Which of the files that came together hold the data.

use super::{
    Reading,
    archive::{self, DOCUMENTS},
    bytes::Bytes,
    file::{File, base, listed, stem},
    foreign,
    maps::{
        self,
        layer_names::{IsError, is_error_file, is_file_called, is_file_meant},
    },
    networks::tntp_nodes,
    numbers::is_number,
    sidecars::{RAW_GRIDS, Sidecar, Sidecars},
    workbook,
};
use crate::{
    error::{Result, bad_input, ensure},
    message::Message,
};

const HEIGHTS: [&str; 11] =
    ["tif", "tiff", "asc", "hgt", "hgts", "dt0", "dt1", "dt2", "xyz", "grd", "nc"];
const PICTURES: [&str; 4] = ["png", "jpg", "jpeg", "webp"];
/// Metadata, styles, overviews, outlines, and SRTM's quality files.
const ASIDES: [&str; 33] = [
    "aux", "clr", "cpg", "dbf", "dmw", "doc", "gif", "gml", "htm", "html", "kml", "lyr", "md",
    "md5", "msk", "num", "ovr", "pdf", "qix", "qml", "rrd", "rtf", "sbn", "sbx", "sch", "shp",
    "shx", "src", "stx", "swb", "xml", "xsd", "xsl",
];
/// Words in the names of previews, and of the quality layers that come with ASTER, ALOS, Copernicus,
/// GEBCO and other heights.
const LAYERS: [&str; 26] = [
    "acm",
    "am2",
    "amp",
    "bitmask",
    "browse",
    "com",
    "count",
    "cov",
    "edm",
    "flm",
    "hem",
    "hillshade",
    "lsm",
    "mad",
    "mask",
    "matchtag",
    "msk",
    "num",
    "preview",
    "ql",
    "sid",
    "src",
    "stk",
    "tid",
    "wam",
    "wbm",
];

/// How likely a file is to be what the user is after, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Heights,
    /// A grid whose name plainly says that it is an error.
    Errors,
    /// A map that Narrows does not read.
    Foreign,
    Table,
    Layer,
    Picture,
    Other,
    /// Beside other data it is likely to be a description.
    Workbook,
    /// The user has named it as an error layer or a mask.
    Chosen,
    Aside,
}

pub struct Contents {
    /// One file, or the tiles of a map. Never empty.
    pub data: Vec<File>,
    /// The other grids, which can be an error layer or a mask.
    pub beside: Vec<File>,
    pub sidecars: Sidecars,
    /// The node file of a TNTP network.
    pub nodes: Option<File>,
    /// What was left out, of that which might have been wanted.
    pub notice: Option<Message>,
}

/// What a file holds, once it is unpacked.
pub fn contents_of(name: &str, bytes: &Bytes, reading: &Reading) -> Result<Contents> {
    let file = File::new(name, bytes.clone());
    let is_one = workbook::is_workbook(bytes);
    let files = if is_one { vec![file] } else { archive::members(file, archive::MAX_BYTES)? };
    Contents::of(files, reading)
}

impl Contents {
    fn of(mut files: Vec<File>, reading: &Reading) -> Result<Self> {
        if let [_] = files[..] {
            let (beside, sidecars) = (Vec::new(), Sidecars::default());
            return Ok(Self { data: files, beside, sidecars, nodes: None, notice: None });
        }
        ensure!(
            !files.iter().any(|file| ["[Content_Types].xml", "mimetype"].contains(&&*file.name)),
            "This is a document, or a workbook that Narrows does not read. Save its table as XLSX or \
             CSV, or copy the cells and paste them on the page."
        );
        files.retain(|file| !is_clutter(&file.name));
        if let Some(pair) = tntp_nodes::pair_among(&files) {
            let [network, nodes] = pair.map(|index| files[index].clone());
            return Ok(Self { nodes: Some(nodes), ..Self::of(vec![network], reading)? });
        }
        let sidecars = Sidecars::take_from(&mut files);
        let strays = sidecars.strays(&files);
        let chosen = || reading.error_layer.iter().chain(&reading.mask);
        let rank = |file: &File| match rank(file, &sidecars) {
            Rank::Aside => Rank::Aside,
            _ if chosen().any(|name| is_file_called(file, name)) => Rank::Chosen,
            rank => rank,
        };
        let ranks: Vec<_> = files.iter().map(rank).collect();
        let Some(best) = ranks.iter().copied().min().filter(|&best| best != Rank::Aside) else {
            let refusal = |file: &File| Some(foreign::refusal(file)?.at(&file.name));
            let refusal = files.iter().chain(strays).find_map(refusal);
            return Err(refusal.unwrap_or(bad_input!("The archive holds no map and no network.")));
        };
        let mut left_out: Vec<_> = strays.iter().map(|file| file.name.clone()).collect();
        let (mut data, mut beside) = (Vec::new(), Vec::new());
        for (file, rank) in files.into_iter().zip(ranks) {
            if rank == best {
                data.push(file);
            } else if matches!(rank, Rank::Errors | Rank::Layer | Rank::Chosen) {
                if rank == Rank::Layer && !chosen().any(|name| is_file_meant(&file, name)) {
                    left_out.push(file.name.clone());
                }
                beside.push(file);
            } else if rank < Rank::Other || (rank == Rank::Other && !file.has_extension(&["txt"])) {
                left_out.push(file.name);
            }
        }
        let notice =
            (!left_out.is_empty()).then(|| format!("Left out: {}.", listed(&left_out)).into());
        Ok(Self { data, beside, sidecars, nodes: None, notice })
    }
}

fn is_clutter(name: &str) -> bool {
    let name = base(name).to_lowercase();
    ["readme", "licen", ".", "thumbs.db"].iter().any(|start| name.starts_with(start))
}

fn rank(file: &File, sidecars: &Sidecars) -> Rank {
    let name = stem(base(&file.name)).to_lowercase();
    let is_layer = name.split(|c: char| !c.is_alphanumeric()).any(|word| LAYERS.contains(&word));
    if file.has_extension(&["xlsx", "xls", "ods"]) {
        Rank::Workbook
    } else if file.has_extension(&ASIDES) || file.has_extension(&DOCUMENTS) {
        Rank::Aside
    } else if file.has_extension(&PICTURES) {
        Rank::Picture
    } else if file.has_extension(&HEIGHTS)
        || file.has_extension(&RAW_GRIDS)
        || maps::starts_as_heights(file)
        || sidecars.get(Sidecar::Header, file).is_some()
    {
        match is_error_file(file) {
            _ if is_layer => Rank::Layer,
            IsError::Plainly => Rank::Errors,
            _ => Rank::Heights,
        }
    } else if foreign::is_map(file) {
        Rank::Foreign
    } else if starts_as_table(file) {
        Rank::Table
    } else {
        Rank::Other
    }
}

/// Whether the lines after a header hold three numbers or more, as those of an XYZ grid do.
fn starts_as_table(file: &File) -> bool {
    const LINES: usize = 3;
    let is_row =
        |line: &&str| line.split([' ', '\t', ',', ';']).filter(|word| is_number(word)).count() >= 3;
    let head = String::from_utf8_lossy(file.bytes.head());
    head.lines().skip(1).take(LINES).filter(is_row).count() == LINES
}
