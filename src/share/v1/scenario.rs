//! The scenario as version 1 stores it.

use serde::{Deserialize, Serialize};

use crate::{self as today, share::frozen_enum::frozen_enum};

frozen_enum!(Model: Nominal, Design);
frozen_enum!(Method: Fast, Sweep, Milp);
frozen_enum!(Good: Low, High);
frozen_enum!(Triangle: Quartiles, Extremes);
frozen_enum!(Sampling: MonteCarlo, All);
frozen_enum!(Variation: Range, Support);
frozen_enum!(Decimal: Point, Comma);
frozen_enum!(Colours: Hue, Grey, TerrainRgb, Terrarium, Terrain, Jet, Turbo, Viridis, Magma,
    Inferno, Plasma, Spectral);

/// Converts a value, or what is in an `Option` or a `Vec`.
macro_rules! convert {
    ($value:expr) => {
        $value.into()
    };
    ($value:expr, option) => {
        $value.map(Into::into)
    };
    ($value:expr, list) => {
        $value.into_iter().map(Into::into).collect()
    };
}

/// A struct whose fields each have version 1's default, and that converts both ways. Settings that
/// came later are left out of it, and take today's defaults on the way back.
macro_rules! frozen_struct {
    ($name:ident { $($field:ident: $kind:ty = $default:expr $(=> $each:ident)?,)+ }) => {
        #[derive(Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name { $($field: $kind),+ }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default),+ }
            }
        }

        impl From<$name> for today::$name {
            #[allow(clippy::needless_update)]
            fn from(frozen: $name) -> Self {
                Self { $($field: convert!(frozen.$field $(, $each)?),)+ ..Self::default() }
            }
        }

        impl From<today::$name> for $name {
            fn from(live: today::$name) -> Self {
                Self { $($field: convert!(live.$field $(, $each)?)),+ }
            }
        }
    };
}

frozen_struct!(Scenario {
    source: Option<Source> = None => option,
    reading: Reading = Reading::default(),
    from: Option<String> = None,
    to: Option<String> = None,
    via: Vec<String> = Vec::new(),
    barriers: Vec<Barrier> = Vec::new() => list,
    undirected: bool = false,
    grid: GridSettings = GridSettings::default(),
    seed: u32 = 1,
    good: Good = Good::Low,
    ceiling: Option<f64> = None,
    vertical_error: f64 = 0.0,
    speed: Option<f64> = None,
    model: Model = Model::Nominal,
    objective: String = "product".into(),
    method: Method = Method::Fast,
    budget: u32 = 1000,
    level: Option<f64> = None,
    pick: Option<f64> = None,
    view: Viewpoint = Viewpoint::default(),
});

frozen_struct!(Reading {
    crop: Option<[u32; 4]> = None,
    legend: Vec<[f64; 3]> = Vec::new(),
    colours: Option<Colours> = None => option,
    range: Option<[f64; 2]> = None,
    band: Option<u32> = None,
    nodata: Option<f64> = None,
    unit: Option<String> = None,
    bounds: Option<[f64; 4]> = None,
    epsg: Option<u32> = None,
    capacity: Option<String> = None,
    spread: f64 = 0.0,
    decimal: Option<Decimal> = None => option,
    encoding: Option<String> = None,
});

frozen_struct!(GridSettings {
    tolerance: Option<f64> = None,
    smallest_cell: Option<u32> = None,
    triangle: Triangle = Triangle::Quartiles,
    sampling: Sampling = Sampling::MonteCarlo,
    variation: Variation = Variation::Range,
});

frozen_struct!(Viewpoint {
    sweep: Option<u32> = None,
    camera: Option<[f64; 3]> = None,
    layers: Option<Vec<String>> = None,
});

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Source {
    File {
        name: String,
        hash: String,
    },
    Field {
        capacity: String,
        bounds: [f64; 4],
        #[serde(default, skip_serializing_if = "Option::is_none")]
        region: Option<String>,
    },
    Grid {
        columns: u32,
        rows: u32,
    },
    Binomial {
        nodes: u32,
        probability: f64,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Barrier {
    Line(Vec<[f64; 2]>),
    Area(Vec<Vec<[f64; 2]>>),
}

/// The conversions of sources and barriers, which read the same in both directions.
macro_rules! convert_variants {
    ($($from:ident)::+ => $($to:ident)::+) => {
        impl From<$($from)::+::Source> for $($to)::+::Source {
            fn from(source: $($from)::+::Source) -> Self {
                use $($from)::+::Source::{Binomial, Field, File, Grid};
                match source {
                    File { name, hash } => Self::File { name, hash },
                    Field { capacity, bounds, region } => Self::Field { capacity, bounds, region },
                    Grid { columns, rows } => Self::Grid { columns, rows },
                    Binomial { nodes, probability } => Self::Binomial { nodes, probability },
                }
            }
        }

        impl From<$($from)::+::Barrier> for $($to)::+::Barrier {
            fn from(barrier: $($from)::+::Barrier) -> Self {
                match barrier {
                    $($from)::+::Barrier::Line(points) => Self::Line(points),
                    $($from)::+::Barrier::Area(rings) => Self::Area(rings),
                }
            }
        }
    };
}

convert_variants!(self => today);
convert_variants!(today => self);
