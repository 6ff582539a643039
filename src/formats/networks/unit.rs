//! Units of capacity, and conversion between those of one kind.

use Measure::{Apparent, Count, Current, Data, Length, Mass, People, Power, Vehicles, Volume};

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Data,
    Power,
    Apparent,
    Current,
    Volume,
    Mass,
    Length,
    Vehicles,
    People,
    /// Thousands or millions of whatever it is.
    Count,
}

const GALLON: f64 = 3.785_411_784;
const CUBIC_FOOT: f64 = 28.316_846_592;

/// Spellings in which letter case matters. They go before the others.
const CASED: [(&str, Measure, f64); 7] = [
    ("M", Count, 1e6),
    ("G", Count, 1e9),
    ("mW", Power, 1e-3),
    ("mA", Current, 1e-3),
    ("ML", Volume, 1e6),
    ("Ml", Volume, 1e6),
    ("Mt", Mass, 1e9),
];

/// Spellings in lower case, and the size in the measure's base unit.
const UNITS: [(&[&str], Measure, f64); 30] = [
    (&["k"], Count, 1e3),
    (&["w"], Power, 1.0),
    (&["kw"], Power, 1e3),
    (&["mw"], Power, 1e6),
    (&["gw"], Power, 1e9),
    (&["va"], Apparent, 1.0),
    (&["kva"], Apparent, 1e3),
    (&["mva"], Apparent, 1e6),
    (&["gva"], Apparent, 1e9),
    (&["a", "amp", "amps"], Current, 1.0),
    (&["ka"], Current, 1e3),
    (&["ml"], Volume, 1e-3),
    (&["l", "litre", "litres", "liter", "liters"], Volume, 1.0),
    (&["m3", "m³", "m^3"], Volume, 1e3),
    (&["gal"], Volume, GALLON),
    (&["ft3", "ft³", "ft^3"], Volume, CUBIC_FOOT),
    (&["bbl"], Volume, 42.0 * GALLON),
    (&["g"], Mass, 1e-3),
    (&["kg"], Mass, 1.0),
    (&["t", "tonne", "tonnes"], Mass, 1e3),
    (&["kt"], Mass, 1e6),
    (&["lb", "lbs"], Mass, 0.453_592_37),
    (&["mm"], Length, 1e-3),
    (&["cm"], Length, 1e-2),
    (&["m", "metre", "metres", "meter", "meters"], Length, 1.0),
    (&["km"], Length, 1e3),
    (&["ft", "feet"], Length, 0.3048),
    (&["mi", "mile", "miles"], Length, 1609.344),
    (&["veh", "vehicle", "vehicles"], Vehicles, 1.0),
    (&["pax", "passengers", "people", "persons"], People, 1.0),
];

const SECONDS: [(&[&str], f64); 5] = [
    (&["s", "sec", "second"], 1.0),
    (&["min", "minute"], 60.0),
    (&["h", "hr", "hour"], 3600.0),
    (&["d", "day"], 86_400.0),
    (&["a", "yr", "year"], 31_557_600.0),
];

const ABBREVIATIONS: [(&str, &str); 9] = [
    ("mph", "mi/h"),
    ("kph", "km/h"),
    ("kmh", "km/h"),
    ("vph", "veh/h"),
    ("lps", "l/s"),
    ("lpm", "l/min"),
    ("gpm", "gal/min"),
    ("cfs", "ft3/s"),
    ("tph", "t/h"),
];

#[derive(Clone, Copy)]
pub struct Unit {
    measure: Measure,
    is_per_time: bool,
    /// In the measure's base unit, or that a second.
    pub size: f64,
}

impl Unit {
    pub const METRE: Self = Self { measure: Length, is_per_time: false, size: 1.0 };

    pub fn known(name: &str) -> Option<Self> {
        const LONGEST: usize = 24;
        if name.is_empty() || name.len() > LONGEST {
            return None;
        }
        let short = ABBREVIATIONS.iter().find(|(short, _)| name.eq_ignore_ascii_case(short));
        let name = short.map_or(name, |(_, long)| long);
        let (amount, time) = match name.split_once('/').or_else(|| name.split_once(" per ")) {
            Some((amount, time)) => (amount.trim(), time.trim().to_lowercase()),
            None => return Self::amount(name).or_else(|| Self::per_second(name)),
        };
        let (_, seconds) = SECONDS.iter().find(|(names, _)| names.contains(&time.as_str()))?;
        let unit = Self::amount(amount)?;
        Some(Self { is_per_time: true, size: unit.size / seconds, ..unit })
    }

    /// The short and the long ton, as OpenStreetMap spells them. Elsewhere the letters mean much else.
    pub fn ton(name: &str) -> Option<Self> {
        let (_, size) =
            [("st", 907.184_74), ("lt", 1_016.046_908_8)].into_iter().find(|it| it.0 == name)?;
        Some(Self { measure: Mass, is_per_time: false, size })
    }

    /// The known unit that a heading ends in: `Capacity (Mbit/s)`, `capacity_mw`. Also the rest.
    pub fn in_heading(heading: &str) -> Option<(&str, &str)> {
        let bracketed =
            heading.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
        // One letter at the end is likelier to name a corner, as in `cap_l`.
        let last = || heading.rsplit_once(['_', ' ']).filter(|(_, unit)| unit.len() > 1);
        let (rest, unit) = bracketed.or_else(last)?;
        Self::known(unit.trim()).map(|_| (rest, unit.trim()))
    }

    fn amount(name: &str) -> Option<Self> {
        let lower = name.to_lowercase();
        let cased = CASED.iter().find(|unit| unit.0 == name).map(|unit| (unit.1, unit.2));
        let listed = UNITS.iter().find(|unit| unit.0.contains(&lower.as_str()));
        let (measure, size) =
            cased.or(listed.map(|unit| (unit.1, unit.2))).or_else(|| Some((Data, bits(name)?)))?;
        Some(Self { measure, is_per_time: false, size })
    }

    /// `Mbps` and its kin. All in capitals they still mean bits.
    fn per_second(name: &str) -> Option<Self> {
        let size = match name.strip_suffix("PS") {
            Some(amount) => bits(&amount.to_lowercase()),
            None => bits(name.strip_suffix("ps")?),
        };
        Some(Self { measure: Data, is_per_time: true, size: size? })
    }

    pub fn is_like(self, other: Self) -> bool {
        (self.measure, self.is_per_time) == (other.measure, other.is_per_time)
    }

    /// Whether it measures what flows.
    pub fn is_rate(self) -> bool {
        self.is_per_time || [Data, Power, Apparent].contains(&self.measure)
    }
}

/// The bits in `kbit`, `Mb`, `GB` or `MiB`.
fn bits(name: &str) -> Option<f64> {
    const PREFIXES: [(&str, f64); 8] = [
        ("", 1.0),
        ("k", 1e3),
        ("m", 1e6),
        ("g", 1e9),
        ("t", 1e12),
        ("ki", 1024.0),
        ("mi", 1_048_576.0),
        ("gi", 1_073_741_824.0),
    ];
    let lower = name.to_lowercase();
    PREFIXES.iter().find_map(|(prefix, size)| match lower.strip_prefix(prefix)? {
        "b" if name.ends_with('B') => Some(8.0 * size),
        "byte" | "bytes" => Some(8.0 * size),
        "b" | "bit" | "bits" => Some(*size),
        _ => None,
    })
}

/// A computed value to 15 digits, so that 1.1 Gbps is the very level that 1100 Mbps is.
pub fn rounded(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}
