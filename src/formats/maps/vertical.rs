//! The names of vertical datums.

/// S-100's list, whose codes count from 1.
const S100: [&str; 30] = [
    "mean low water springs",
    "mean lower low water springs",
    "mean sea level",
    "lowest low water",
    "mean low water",
    "lowest low water springs",
    "approximate mean low water springs",
    "Indian spring low water",
    "low water springs",
    "approximate lowest astronomical tide",
    "nearly lowest low water",
    "mean lower low water",
    "low water",
    "approximate mean low water",
    "approximate mean lower low water",
    "mean high water",
    "mean high water springs",
    "high water",
    "approximate mean sea level",
    "high water springs",
    "mean higher high water",
    "equinoctial spring low water",
    "lowest astronomical tide",
    "a local datum",
    "International Great Lakes Datum 1985",
    "mean water level",
    "lower low water large tide",
    "higher high water large tide",
    "nearly highest high water",
    "highest astronomical tide",
];
/// The commonest datums, each with the EPSG codes of itself and of its vertical systems.
const EPSG: [(&str, &[u32]); 7] = [
    ("EGM96", &[5171, 5773]),
    ("EGM2008", &[1027, 3855]),
    ("NAVD88", &[5103, 5703, 6357, 6358, 6360, 8228]),
    ("mean sea level", &[5100, 5714, 5715]),
    ("lowest astronomical tide", &[1080, 5861]),
    ("mean lower low water", &[1089, 5866]),
    ("Ordnance Datum Newlyn", &[5101, 5701]),
];
const LONGEST: usize = 80;

pub fn of_s100(code: u32) -> Option<String> {
    match code {
        0 => None,
        1..=30 => Some(S100[code as usize - 1].into()),
        44 => Some("Baltic Sea Chart Datum 2000".into()),
        _ => Some(format!("S-100 datum {code}")),
    }
}

pub fn known_by_epsg(code: u32) -> Option<String> {
    EPSG.iter().find(|(_, codes)| codes.contains(&code)).map(|(name, _)| (*name).into())
}

pub fn of_epsg(code: u32) -> String {
    known_by_epsg(code).unwrap_or_else(|| format!("EPSG:{code}"))
}

pub fn of_wkt(wkt: &str) -> Option<String> {
    let (_, rest) = ["VERT_DATUM[", "VDATUM["].iter().find_map(|key| wkt.split_once(key))?;
    of_name(rest.split('"').nth(1)?)
}

/// A name as a file has it, unless it names nothing.
pub fn of_name(name: &str) -> Option<String> {
    let name = name.trim().trim_end_matches(" height").trim_end_matches(" depth");
    let is_idle = name.is_empty() || name.to_lowercase().starts_with("unknown");
    if is_idle || name.len() > LONGEST || name.contains(char::is_control) {
        return None;
    }
    let usual = EPSG.iter().map(|(usual, _)| *usual).find(|it| it.eq_ignore_ascii_case(name));
    Some(usual.unwrap_or(name).into())
}
