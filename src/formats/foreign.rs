//! Formats that Narrows knows and does not read, and the way from each to one that it does.

use Advice::{Convert, Graph, NetworkX, Shapes, Translate, TranslateWithDriver, Unpack};

use super::{
    barriers::geopackage,
    file::{File, base, extension, stem},
    sidecars::{RAW_GRIDS, Sidecar},
};
use crate::error::{Error, bad_input};

/// What to do with a file.
#[derive(Clone, Copy)]
enum Advice {
    /// `gdal_translate` takes it as it is.
    Translate,
    /// The same, if GDAL was built with the maker's library.
    TranslateWithDriver,
    /// Another command converts it.
    Convert(&'static str),
    Unpack(&'static str),
    /// It is no map, but may hold barriers.
    Shapes,
    /// It is a network, and this call reads it into NetworkX.
    NetworkX(&'static str),
    /// It is a network, with other advice.
    Graph(&'static str),
}

struct Format {
    name: &'static str,
    /// The first is the one that the command shows.
    extensions: &'static [&'static str],
    /// How such a file may start.
    signatures: &'static [&'static [u8]],
    advice: Advice,
}

const fn format(
    name: &'static str,
    extensions: &'static [&'static str],
    signatures: &'static [&'static [u8]],
    advice: Advice,
) -> Format {
    Format { name, extensions, signatures, advice }
}

const POINTS_TO_GRID: &str =
    "pdal translate IN.las OUT.tif --writers.gdal.resolution=1 --writers.gdal.output_type=min";

const NO_CAPACITIES: &str = "It holds no capacities. Read it with NetworkX or nauty, and list its \
                             links in a table of from,to,capacity.";
const FROM_CYTOSCAPE: &str = "Open it in Cytoscape, and export the network as GraphML.";
const FROM_GEPHI: &str = "Open it in Gephi, and export the graph as GraphML.";

const VECTOR_GEOPACKAGE: Format = format("a GeoPackage of vectors", &["gpkg"], &[], Shapes);

const FORMATS: &[Format] = &[
    format(
        "a JPEG 2000 file",
        &["jp2", "j2k", "jpx"],
        &[b"\0\0\0\x0CjP  ", b"\xFF\x4F\xFF\x51"],
        Translate,
    ),
    format("an Erdas Imagine file", &["img", "ige"], &[b"EHFA_HEADER_TAG"], Translate),
    format("a USGS DEM file", &["dem"], &[], Translate),
    format(
        "a raster GeoPackage or another SQLite file",
        &["gpkg", "mbtiles"],
        &[b"SQLite format 3\0"],
        Translate,
    ),
    format("a GRIB file", &["grib", "grb", "grib2", "grb2"], &[b"GRIB\0", b"GRIB\xFF"], Translate),
    format(
        "an HDF4 file",
        &["hdf", "h4"],
        &[b"\x0E\x03\x13\x01"],
        Convert("gdal_translate -sds IN.hdf OUT.tif"),
    ),
    format("a binary Surfer grid", &["grd"], &[b"DSBB", b"DSRB"], Translate),
    format(
        "Japan's JPGIS GML, from the GSI",
        &["jpgis"],
        &[],
        Convert("save its heights as a GeoTIFF, for example with the QGIS plugin QuickDEM4JP."),
    ),
    format("a SAGA grid", &["sdat", "sgrd", "mgrd"], &[], Translate),
    format("a GDAL virtual raster", &["vrt"], &[b"<VRTDataset"], Translate),
    format(
        "part of an ArcInfo binary grid",
        &["adf"],
        &[b"GRID1.2\0"],
        Convert("gdal_translate FOLDER/hdr.adf OUT.tif"),
    ),
    format("an Idrisi raster", &["rst", "rdc"], &[], Translate),
    format("an ER Mapper raster", &["ers"], &[b"DatasetHeader Begin"], Translate),
    format("an ILWIS raster", &["mpr"], &[], Translate),
    format("a PCRaster map", &["map"], &[b"RUU CROSS SYSTEM MAP"], Translate),
    format("a PCIDSK file", &["pix"], &[b"PCIDSK  "], Translate),
    format("an NITF file", &["ntf", "nitf"], &[b"NITF0", b"NSIF0"], Translate),
    format("a VTP terrain", &["bt"], &[b"binterr1."], Translate),
    format("a Terragen or Leveller terrain", &["ter"], &[b"TERRAGENTERRAIN"], Translate),
    format("an HF2 heightfield", &["hf2", "hfz"], &[b"HF2\0"], Translate),
    format("a ZMap grid", &["zmap"], &[], Translate),
    format("a Geosoft GXF grid", &["gxf"], &[], Translate),
    format("a NOAA GTX grid", &["gtx"], &[], Translate),
    format("a FITS file", &["fits"], &[b"SIMPLE  =  "], Translate),
    format(
        "a planetary PDS or ISIS file",
        &["lbl", "cub"],
        &[b"PDS_VERSION_ID", b"Object = IsisCube"],
        Translate,
    ),
    format(
        "part of an SDTS transfer",
        &["ddf"],
        &[],
        Convert("gdal_translate NAMECATD.DDF OUT.tif"),
    ),
    format("an ECW file", &["ecw"], &[], TranslateWithDriver),
    format(
        "a MrSID file",
        &["sid"],
        &[b"msid\0", b"msid\x01", b"msid\x02", b"msid\x04"],
        TranslateWithDriver,
    ),
    format("a PDF", &["pdf"], &[b"%PDF-"], Translate),
    format("a GIF picture", &["gif"], &[b"GIF87a", b"GIF89a"], Translate),
    format("a BMP picture", &["bmp"], &[], Translate),
    format("a LAS or LAZ point cloud", &["las", "laz"], &[b"LASF\0"], Convert(POINTS_TO_GRID)),
    format("a 7z archive", &["7z"], &[b"7z\xBC\xAF\x27\x1C"], Unpack("7z x")),
    format("a RAR archive", &["rar"], &[b"Rar!\x1A\x07"], Unpack("unrar x")),
    format("a bzip2 file", &["bz2"], &[b"BZh91AY&SY"], Unpack("bzip2 -dk")),
    format("an xz file", &["xz"], &[b"\xFD7zXZ\0"], Unpack("xz -dk")),
    format("a Zstandard file", &["zst"], &[b"\x28\xB5\x2F\xFD"], Unpack("zstd -d")),
    format("a file packed by compress", &["Z"], &[b"\x1F\x9D\x90"], Unpack("gzip -dk")),
    format("a Shapefile", &["shp", "shx", "dbf"], &[], Shapes),
    format("a KML file", &["kml", "kmz"], &[], Shapes),
    format("a GPX file", &["gpx"], &[], Shapes),
    format("a GeoJSON file", &["geojson"], &[], Shapes),
    format("a GEXF graph", &["gexf"], &[], NetworkX(r#"nx.read_gexf("IN.gexf")"#)),
    format("a graph6 file", &["g6", "graph6"], &[b">>graph6<<"], Graph(NO_CAPACITIES)),
    format("a sparse6 file", &["s6", "sparse6"], &[b">>sparse6<<"], Graph(NO_CAPACITIES)),
    format("a digraph6 file", &["d6"], &[b">>digraph6<<"], Graph(NO_CAPACITIES)),
    format("a NetworkX adjacency list", &["adjlist"], &[], Graph(NO_CAPACITIES)),
    format("a Cytoscape SIF file", &["sif"], &[], Graph(FROM_CYTOSCAPE)),
    format("a Cytoscape session or CX file", &["cys", "cx", "cx2"], &[], Graph(FROM_CYTOSCAPE)),
    format("an XGMML graph", &["xgmml"], &[], Graph(FROM_CYTOSCAPE)),
    format(
        "a LEDA graph",
        &["gw", "lgr", "leda"],
        &[b"LEDA.GRAPH"],
        NetworkX(r#"nx.read_leda("IN.gw")"#),
    ),
    format(
        "a Matrix Market file",
        &["mtx"],
        &[b"%%MatrixMarket"],
        NetworkX(r#"nx.DiGraph(scipy.io.mmread("IN.mtx"))"#),
    ),
    format(
        "a Python pickle",
        &["pickle", "gpickle", "pkl"],
        &[b"\x80\x02c", b"\x80\x03c", b"\x80\x04\x95", b"\x80\x05\x95"],
        Graph("If you trust it, load it in Python and save the graph with nx.write_graphml."),
    ),
    format(
        "an OpenStreetMap file",
        &["osm"],
        &[],
        Graph(
            r#"Convert it with OSMnx: ox.save_graphml(ox.graph_from_xml("IN.osm"), "OUT.graphml")"#,
        ),
    ),
    format(
        "an OpenStreetMap PBF file",
        &["pbf"],
        &[],
        Graph("Run osmium cat IN.pbf -o OUT.osm, then save that as GraphML with OSMnx."),
    ),
    format(
        "a Trivial Graph Format file",
        &["tgf"],
        &[],
        Graph("Keep the lines after “#”, under the header “from to capacity”."),
    ),
    format(
        "a GXL graph",
        &["gxl"],
        &[],
        Graph("Convert it with Graphviz: gxl2gv IN.gxl -o OUT.dot"),
    ),
    format("a GUESS GDF graph", &["gdf"], &[b"nodedef>"], Graph(FROM_GEPHI)),
    format("a UCINET DL file", &["dl"], &[b"DL n=", b"dl n=", b"DL N="], Graph(FROM_GEPHI)),
    format("a Netdraw VNA file", &["vna"], &[b"*Node data", b"*node data"], Graph(FROM_GEPHI)),
    format("a Tulip graph", &["tlp"], &[b"(tlp "], Graph(FROM_GEPHI)),
    format("a Gephi project", &["gephi"], &[], Graph(FROM_GEPHI)),
    format(
        "a graph-tool file",
        &["gt"],
        &[b"\xE2\x9B\xBE gt"],
        Graph(r#"Convert it with graph-tool: load_graph("IN.gt").save("OUT.graphml")"#),
    ),
    format(
        "a METIS graph",
        &["metis"],
        &[],
        Graph("List its links in a table of from,to,capacity."),
    ),
];

/// The error for a file whose first bytes show that Narrows does not read it.
pub fn refusal_by_content(file: &File) -> Option<Error> {
    by_content(file).map(Format::refusal)
}

/// The same, or else going by the name, which counts only once the readers of maps have failed.
pub fn refusal(file: &File) -> Option<Error> {
    if let Some(format) = by_content(file).or_else(|| by_name(file)) {
        return Some(format.refusal());
    }
    if let Some(sidecar) = Sidecar::named(&file.name) {
        return Some(sidecar.alone(&file.name));
    }
    (file.has_extension(&RAW_GRIDS) || file.has_extension(&["dem", "img"])).then(|| {
        bad_input!(
            "A raw grid does not say its size or its place. Open it together with its header, \
             {}.hdr.",
            stem(base(&file.name))
        )
    })
}

/// Whether the name is that of a format which Narrows does not read.
pub fn has_foreign_name(file: &File) -> bool {
    by_name(file).is_some()
}

/// Whether the file is a map, or an archive, that Narrows does not read.
pub fn is_map(file: &File) -> bool {
    let format = by_content(file).or_else(|| by_name(file));
    format.is_some_and(|format| !matches!(format.advice, Shapes | NetworkX(_) | Graph(_)))
}

fn by_content(file: &File) -> Option<&'static Format> {
    if geopackage::is_sqlite(&file.bytes) && geopackage::has_only_shapes(&file.bytes) {
        return Some(&VECTOR_GEOPACKAGE);
    }
    let head = file.bytes.head();
    let text = String::from_utf8_lossy(head);
    let text = text.trim_start_matches(['\u{feff}', ' ', '\r', '\n']);
    let is_xml_with = |root: &str| text.starts_with('<') && text.contains(root);
    // These have no signature at their very start.
    let marked = [
        ("dem", is_usgs_dem(head)),
        ("shp", head.starts_with(b"\0\0\x27\x0A") && head.get(28..32) == Some(b"\xE8\x03\0\0")),
        ("zmap", text.lines().any(|line| line.starts_with('@') && line.contains(", GRID"))),
        ("vrt", is_xml_with("<VRTDataset")),
        ("jpgis", is_xml_with("fgd.gsi.go.jp/spec")),
        ("kml", is_xml_with("<kml")),
        ("gpx", is_xml_with("<gpx")),
        ("gexf", is_xml_with("<gexf")),
        ("gxl", is_xml_with("<gxl")),
        ("osm", is_xml_with("<osm ") || is_xml_with("<osm>")),
        ("xgmml", is_xml_with("cs.rpi.edu/XGMML")),
        ("pbf", head.get(4..15) == Some(b"\x0A\x09OSMHeader")),
        ("gw", text.starts_with('#') && text.lines().any(|line| line == "LEDA.GRAPH")),
    ];
    FORMATS.iter().find(|format| {
        format.signatures.iter().any(|signature| head.starts_with(signature))
            || marked.contains(&(format.extensions[0], true))
    })
}

/// Its first record has the pattern of its points and then its reference system, six wide.
fn is_usgs_dem(head: &[u8]) -> bool {
    matches!(head.get(150..156), Some(b"     1" | b"     4"))
        && matches!(head.get(156..162), Some(b"     0" | b"     1" | b"     2" | b"     3"))
        && !head[..162].contains(&b'\n')
}

fn by_name(file: &File) -> Option<&'static Format> {
    let extension = extension(&file.name);
    // Other formats go by these names too.
    if ["dem", "img", "grd", "map"].contains(&extension.as_str()) {
        return None;
    }
    FORMATS.iter().find(|format| format.extensions.contains(&extension.as_str()))
}

impl Format {
    fn refusal(&self) -> Error {
        let input = format!("IN.{}", self.extensions[0]);
        let advice = match self.advice {
            Translate => format!("Convert it: gdal_translate {input} OUT.tif"),
            TranslateWithDriver => {
                format!(
                    "Convert it with a GDAL that has its driver: gdal_translate {input} OUT.tif"
                )
            }
            Convert(command) => format!("Convert it: {command}"),
            Unpack(command) => format!("Unpack it: {command} {input}"),
            NetworkX(call) => {
                format!("Convert it with NetworkX: nx.write_graphml({call}, \"OUT.graphml\")")
            }
            Graph(advice) => advice.into(),
            Shapes => {
                return bad_input!(
                    "This is {}, which holds shapes and not a grid of heights. Open a map first, \
                     and add the shapes as barriers.",
                    self.name
                );
            }
        };
        bad_input!("This is {}, which Narrows does not read. {advice}", self.name)
    }
}
