//! Damaged files give an error or a result, never a panic. The damage is seeded.

use std::{
    io::Write,
    panic::{RefUnwindSafe, catch_unwind},
};

use super::{Reading, layer_tests::survey, pack::pack, read};
use crate::random::Random;

const ROUNDS: u32 = 250;

const TEXTS: [&str; 10] = [
    "ncols 3\nnrows 2\nxllcenter 1\nyllcorner 2\ncellsize 0.5\nNODATA_value -9\n1 2 3\n4 -9 6\n",
    "DSAA\n2 2\n0 10\n0 10\n1 4\n1 2\n1.70141e38 4\n",
    "north: 1:30N\nsouth: 0:30S\neast: 2\nwest: 0\nrows: 2\ncols: 2\nnull: -9\n1 *\n-9 4\n",
    "x;y;z\n0;0;1,5\n1;0;2\n0;1;3\n1;1;4\n",
    "Title\nfrom,to,low,core,high,length\nA,\"B, é\",1,2,3,4\nB,C,4,5,6,1\n",
    "u\tv\tcapacity\nA\tB\tpoints(1:0 2:1 3:0)\nB\tC\tlr(1 2 3 2 0.5)\nC\tD\tgauss(5 \
     1)\nA\tD\ttrap(1,2,3,4)\n",
    "c note\np max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 4\n",
    "<NUMBER OF NODES> 2\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n~ a b c\n1 \
     2 9 4 4 0.1 4 0 0 1 ;\n",
    r#"<graphml><key id="w" for="edge" attr.name="capacity"/><graph><node id="a"/><edge source="a" target="b"><data key="w">8</data></edge></graph></graphml>"#,
    r#"{"directed":true,"nodes":[{"id":1,"pos":[0,2]},{"id":0}],"links":[{"source":0,"target":1,"capacity":[1,2,3]}]}"#,
];

/// It lies east of the first of the texts.
const NEXT_TILE: &str = "ncols 2\nnrows 1\nxllcorner 2.25\nyllcorner 2\ncellsize 0.5\n7 8\n";
const WIDER_TILE: &str = "ncols 2\nnrows 1\nxllcorner 0.6\nyllcorner 3\ndx 0.75\ndy 0.5\n7 8\n";
const BIL_HEADER: &str = "BYTEORDER M\nLAYOUT BIL\nNROWS 3\nNCOLS 4\nNBANDS 2\nNBITS 16\nSKIPBYTES 4\n\
    BANDROWBYTES 10\nTOTALROWBYTES 20\nPIXELTYPE SIGNEDINT\nULXMAP 10\nULYMAP 47\nXDIM 1\nYDIM 1\n";
const ENVI_HEADER: &str = "ENVI\nsamples = 4\nlines = 2\nbands = 2\nheader offset = 0\ndata type = 3\n\
    interleave = bip\nbyte order = 0\ndata gain values = {2,\n 3}\n\
    map info = {UTM, 1, 1, 500000, 4000000, 30, 30, 32, North, WGS-84, units=Feet, rotation=0}\n";
const AUX_XML: &str = r#"<PAMDataset><SRS>EPSG:32632</SRS><GeoTransform>5e5, 30, 0, 4e6, 0, -30</GeoTransform><PAMRasterBand band="1"><NoDataValue>2</NoDataValue><Scale>0.5</Scale><Offset>9</Offset></PAMRasterBand></PAMDataset>"#;

const WORDS: [&[u8]; 12] = [
    b"-",
    b"1e308",
    b"nan",
    b"inf",
    b"0",
    b"\n",
    b"\"",
    b",",
    b"(",
    "é".as_bytes(),
    &[0xFF; 4],
    &[0; 4],
];

/// A few cuts, insertions and changed bytes. Headers matter most, so half of them fall near an end.
pub fn mutated(random: &mut Random, original: &[u8]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..=random.below(3) {
        let mut below = |bound: usize| random.below(bound.max(1) as u64) as usize;
        let near_end = below(bytes.len().min(400));
        let at =
            [near_end, bytes.len() - near_end, below(bytes.len()), below(bytes.len())][below(4)];
        let (word, end) = (WORDS[below(WORDS.len())], |length: usize| bytes.len().min(at + length));
        let (range, new) = match below(8) {
            0 => (at..bytes.len(), Vec::new()),
            1 => (at..end(below(9)), Vec::new()),
            2 => (at..at, word.to_vec()),
            3 | 4 => (at..end(word.len()), word.to_vec()),
            _ => (at..end(1), vec![below(256) as u8]),
        };
        bytes.splice(range, new);
    }
    bytes
}

#[test]
fn no_damaged_file_panics() {
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/awkward")).unwrap();
    let mut files: Vec<_> = folder
        .map(|entry| std::fs::read(entry.unwrap().path()).unwrap())
        .filter(|bytes| !bytes.is_ascii() && bytes.len() < 30_000)
        .collect();
    files.sort();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(TEXTS[0].as_bytes()).unwrap();
    files.extend(TEXTS.map(Vec::from).into_iter().chain(gzip.finish()));

    let mut dted = b"UHL10060000E0450000N003000300008U  L03 001     00020002".to_vec();
    dted.resize(80, b' ');
    dted.extend(b"DSI");
    dted.resize(3428 + 2 * 16, 1);
    files.push(dted);

    let mut tar = tar::Builder::new(Vec::new());
    let mut header = tar::Header::new_gnu();
    header.set_size(TEXTS[0].len() as u64);
    tar.append_data(&mut header, "a.asc", TEXTS[0].as_bytes()).unwrap();
    files.push(tar.into_inner().unwrap()[..1024].to_vec());
    let tiles = [("a.asc", TEXTS[0].into()), ("b.asc", NEXT_TILE.into())];
    files.push(pack(tiles.map(|(name, bytes)| (name.into(), bytes)).into()).unwrap().1);

    for (index, original) in files.iter().enumerate() {
        damage(index, original, |bytes| read("", &bytes.into(), &Reading::default()).is_ok());
    }
}

#[test]
fn no_damaged_sidecar_or_tile_panics() {
    let picture = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/awkward/terrain_rgb.png");
    let (picture, raw) = (std::fs::read(picture).unwrap(), (0..64).collect::<Vec<u8>>());
    let cases: [(&str, &[u8], &str, &str); 8] = [
        ("a.png", &picture, "a.pgw", "0.5\n0\n0\n-0.5\n10.25\n47.75\n"),
        ("a.png", &picture, "a.png.aux.xml", AUX_XML),
        ("a.asc", TEXTS[0].as_bytes(), "a.asc.aux.xml", AUX_XML),
        ("a.asc", TEXTS[0].as_bytes(), "b.asc", NEXT_TILE),
        ("a.asc", TEXTS[0].as_bytes(), "b.asc", WIDER_TILE),
        ("a.bil", &raw, "a.hdr", BIL_HEADER),
        ("a.flt", &raw, "a.hdr", "ncols 4\nnrows 4\nxllcorner 1\nyllcenter 2\ncellsize 3\n"),
        ("a.dat", &raw, "a.hdr", ENVI_HEADER),
    ];
    for (index, (name, contents, other, text)) in cases.into_iter().enumerate() {
        damage(index, text.as_bytes(), |bytes| {
            let files = vec![(name.into(), contents.to_vec()), (other.into(), bytes)];
            let (name, bytes) = pack(files).unwrap();
            let bytes = bytes.into();
            let cropped = Reading { crop: Some([1, 0, 2, 2]), ..Reading::default() };
            [cropped, Reading::default()].map(|reading| read(&name, &bytes, &reading).is_ok())[1]
        });
    }
}

#[test]
fn no_damaged_survey_or_layer_panics() {
    for (index, name) in ["west.h5", "east.h5", "plain.bag"].into_iter().enumerate() {
        let original = survey(name).1;
        let opens = |bytes: Vec<u8>| read("", &bytes.into(), &Reading::default()).is_ok();
        damage(index, &original, opens);
        // A cut or an insertion moves all that follows, so that little of ours is ever reached.
        damage(index, &original, |mut bytes| {
            let mut random = Random::new(crc32fast::hash(&bytes), 0);
            if bytes != original {
                bytes.clone_from(&original);
                for _ in 0..8 {
                    bytes[random.below(original.len() as u64) as usize] = random.below(256) as u8;
                }
            }
            opens(bytes)
        });
    }
    let name = Some("b.asc".to_string());
    let reading = Reading {
        error_layer: name.clone(),
        mask: name,
        mask_values: vec![2.0],
        ..Reading::default()
    };
    damage(0, TEXTS[0].as_bytes(), |bytes| {
        let files = vec![("a.asc".into(), TEXTS[0].into()), ("b.asc".into(), bytes)];
        read("", &pack(files).unwrap().1.into(), &reading).is_ok()
    });
}

#[test]
fn no_damaged_netcdf_axis_or_system_panics() {
    for (index, name) in ["aux_axes", "km_false_easting", "lon_jump"].into_iter().enumerate() {
        let path = format!("{}/tests/data/faults/field/{name}.nc", env!("CARGO_MANIFEST_DIR"));
        let opens = |bytes: Vec<u8>| read("", &bytes.into(), &Reading::default()).is_ok();
        damage(index, &std::fs::read(path).unwrap(), opens);
    }
}

/// `attempt` must succeed on the original, fail on some mutation, and panic on none.
fn damage(index: usize, original: &[u8], attempt: impl Fn(Vec<u8>) -> bool + RefUnwindSafe) {
    assert!(attempt(original.to_vec()), "file {index}");
    let refused = (0..ROUNDS).filter(|&seed| {
        let bytes = mutated(&mut Random::new(seed, index as u64), original);
        !catch_unwind(|| attempt(bytes)).unwrap_or_else(|_| panic!("file {index}, seed {seed}"))
    });
    assert!(refused.count() > 0, "file {index}");
}
