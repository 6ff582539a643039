//! Telling whether a saved result came out again.

use serde::{Deserialize, Serialize};

use crate::{
    geo::Wrap,
    study::{Answer, PlanReport, Point, ReachReport},
};

/// How a result compares with the one that its link or project file was saved with.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reproduction {
    /// Whether the front and the route are the same, bit for bit.
    pub exact: bool,
    /// The same in words, with what differs.
    pub text: String,
}

/// Enough of a result to tell whether it came out again, and if not what differs. It is stored, so
/// it can never change.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fingerprint {
    pub level: f64,
    /// To four decimals. The hash of the route has all of it.
    pub reliability: f64,
    pub front: u32,
    pub route: u32,
    /// The paper's method ran on a map that wraps, which none did in version 1.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub wraps: bool,
    /// It ran on a map in a system that version 1 did not convert.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub converts: bool,
}

impl Fingerprint {
    pub fn of(answer: &Answer) -> Self {
        let bits = |point: &Point| {
            [point.capacity, point.reliability, point.log_reliability.unwrap_or(1.0)]
                .map(f64::to_be_bytes)
                .concat()
        };
        let best = answer.best();
        let front: Vec<_> = answer.front().iter().flat_map(bits).collect();
        Self {
            level: best.point.level,
            reliability: (best.point.reliability * 1e4).round() / 1e4,
            front: crc32fast::hash(&front),
            route: crc32fast::hash(&[bits(&best.point), best.path.join("\n").into()].concat()),
            wraps: answer.instance.wrap() != Wrap::NONE,
            converts: answer
                .instance
                .map()
                .is_some_and(|map| map.metadata().geobox.crs().is_defined()),
        }
    }

    pub fn of_plan(report: &PlanReport) -> Self {
        let route = &report.route;
        let line = route.line.iter().flatten().flatten().copied();
        let numbers = [route.level, route.chance, route.length].into_iter().chain(line);
        let path = route.path.iter().flatten().flat_map(|name| name.bytes().chain([b'\n']));
        let bytes: Vec<_> = numbers.flat_map(f64::to_be_bytes).chain(path).collect();
        Self {
            level: route.level,
            reliability: (route.chance * 1e4).round() / 1e4,
            front: crc32fast::hash(&report.pass.level.to_be_bytes()),
            route: crc32fast::hash(&bytes),
            wraps: false,
            converts: false,
        }
    }

    /// The flood takes the place of the front, and the destinations that of the route.
    pub fn of_reach(report: &ReachReport) -> Self {
        let hash = |numbers: Vec<Option<f64>>| {
            let bytes = numbers.into_iter().flat_map(|it| it.unwrap_or(f64::MAX).to_be_bytes());
            crc32fast::hash(&bytes.collect::<Vec<_>>())
        };
        let flood = report.flood;
        let [count, reachable] = [flood.count, report.reachable].map(|count| Some(count as f64));
        let arrivals = || report.destinations.iter().map(|row| &row.arrival);
        let levels = arrivals().map(|arrival| arrival.level);
        let area = report.draws.as_ref().and_then(|draws| draws.area);
        let drawn = arrivals().filter_map(|arrival| arrival.levels).chain(area);
        let drawn = drawn.flat_map(|it| [it.p5, it.p50, it.p95].map(Some));
        Self {
            level: flood.level,
            reliability: 1.0,
            front: hash(vec![count, reachable, flood.area, flood.volume]),
            route: hash(levels.chain(drawn).collect()),
            wraps: false,
            converts: false,
        }
    }

    pub fn reach_compared_with(self, saved: Self) -> Reproduction {
        if self == saved {
            return self.compared_with(saved);
        }
        let part =
            if self.route == saved.route { "flood differs" } else { "destinations' levels differ" };
        Reproduction {
            exact: false,
            text: format!("Not reproduced: the {part} from what was saved."),
        }
    }

    pub fn fits_version_1(self) -> bool {
        !self.wraps && !self.converts
    }

    pub fn compared_with(self, saved: Self) -> Reproduction {
        let describe =
            |result: Self| format!("level {} at {:.2} %", result.level, 100.0 * result.reliability);
        let exact = self == Self { wraps: self.wraps, converts: self.converts, ..saved };
        let mut text: String = if exact {
            "Reproduced exactly.".into()
        } else if (self.level, self.reliability) != (saved.level, saved.reliability) {
            format!(
                "Not reproduced: the saved result had {}, and this one has {}.",
                describe(saved),
                describe(self)
            )
        } else {
            let part = if self.route == saved.route {
                "other points of the front differ"
            } else {
                "the route differs"
            };
            format!("Not reproduced exactly: level and reliability are as saved, but {part}.")
        };
        if !exact && self.wraps && !saved.wraps {
            text += " The map spans 360°, and now wraps: routes may cross its east and west edges, \
                     which the saved one could not.";
        }
        if self.converts && !saved.converts {
            text += " The map's own coordinate system now counts, so lengths and degrees differ \
                     from the saved ones.";
        }
        Reproduction { exact, text }
    }
}
