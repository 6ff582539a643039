//! Which names the map has room for, and where they go. All lengths are in pixels of the screen.

use serde::{Deserialize, Serialize};

use super::towns::{Gazetteer, Nearby, Town};
use crate::geo::{GeoBox, norm};

/// The map gets one town for each area of this size, so that names do not hide the land.
const AREA_A_TOWN: f64 = 14_000.0;
/// Towns keep this far apart, so that one crowded plain does not take all of the names.
const TOWNS_APART: f64 = 56.0;
/// The room around a text, for its halo or its plate.
const PADDING: [f64; 2] = [3.0, 2.0];
const PLATE_PADDING: [f64; 2] = [7.0, 4.0];
/// The share of the screen's width that the pass's text may take. On a phone more would hide the route.
const WIDEST: f64 = 0.33;
const PIN_RADIUS: f64 = 15.0;
const PASS_RADIUS: f64 = 11.0;
const DOT_RADIUS: f64 = 3.0;
/// The sides of its point that a label may take, the best first.
const SIDES: [[f64; 2]; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, -1.0],
    [1.0, 1.0],
    [-1.0, -1.0],
    [-1.0, 1.0],
];

/// What is on the screen. Points are positions on the map.
#[derive(Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Screen {
    pub size: [f64; 2],
    /// A position shows at `scale` · position + `offset`.
    pub scale: [f64; 2],
    pub offset: [f64; 2],
    /// What lies over the map: left, top, right and bottom on the screen.
    pub covered: Vec<[f64; 4]>,
    pub pins: Vec<[f64; 2]>,
    /// Labels keep off this where they can.
    pub route: Vec<[f64; 2]>,
    /// The pass, and its level in words.
    pub pass: Option<([f64; 2], String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum LabelKind {
    Pass,
    City,
    Town,
    Village,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Label {
    pub text: String,
    pub kind: LabelKind,
    /// Left, top, right and bottom. The text goes in its middle.
    pub frame: [f64; 4],
    /// None where a pin or the pass marks the place.
    pub dot: Option<[f64; 2]>,
}

/// Labels the pass, the stops' towns, and then the largest towns that fit. `measure` gives a text's
/// width and height.
pub fn label(
    gazetteer: &Gazetteer,
    screen: &Screen,
    measure: impl Fn(&str, LabelKind) -> [f64; 2],
) -> Vec<Label> {
    let mut layout = Layout::new(screen, gazetteer, measure);
    if let Some((pass, level)) = &screen.pass {
        let nearby = gazetteer.nearest((*pass).into());
        let text = nearby
            .map(|nearby| format!("{level} · {}", nearby.describe()))
            .filter(|text| (layout.measure)(text, LabelKind::Pass)[0] <= WIDEST * screen.size[0])
            .unwrap_or_else(|| level.clone());
        let point = screen.project(*pass);
        // The level alone, close by, is better than the whole text far off. Only a pass that lies
        // under a pin needs the wider radius.
        let ways = [PASS_RADIUS, 2.0 * PIN_RADIUS].map(|radius| [(&text, radius), (level, radius)]);
        for &(text, radius) in ways.as_flattened() {
            if layout.add(text, LabelKind::Pass, point, radius) {
                break;
            }
        }
    }

    let mut spaced = Vec::new();
    for &pin in &screen.pins {
        if let Some(Nearby { town, .. }) = gazetteer.nearest(pin.into()).filter(Nearby::is_in_town)
        {
            layout.add(&town.name, LabelKind::City, screen.project(pin), PIN_RADIUS);
            spaced.extend(town.position.map(|position| screen.project(position.into())));
        }
    }

    let [left, top, right, bottom] = layout.land;
    let most = ((right - left) * (bottom - top) / AREA_A_TOWN).ceil() as usize;
    for town in gazetteer.towns() {
        let Some(point) = town.position.map(|position| screen.project(position.into())) else {
            continue;
        };
        if spaced.len() >= most {
            break;
        }
        let is_apart = |&[x, y]: &[f64; 2]| norm([x - point[0], y - point[1]]) >= TOWNS_APART;
        if screen.shows(around(point, [0.0; 2])) && spaced.iter().all(is_apart) {
            // A town that finds no room still keeps its suburbs from standing in for it.
            spaced.push(point);
            layout.add_town(town, point);
        }
    }
    layout.labels
}

impl Screen {
    fn project(&self, position: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.scale[axis] * position[axis] + self.offset[axis])
    }

    fn shows(&self, frame: [f64; 4]) -> bool {
        holds([0.0, 0.0, self.size[0], self.size[1]], frame)
    }

    /// The part of the screen that a map takes.
    fn frame_of(&self, map: &GeoBox) -> [f64; 4] {
        let [[left, top], [right, bottom]] = [[0, 0], [map.width, map.height]].map(|corner| {
            let point = self.project(corner.map(f64::from));
            [0, 1].map(|axis| point[axis].min(self.size[axis]).max(0.0))
        });
        [left, top, right, bottom]
    }
}

struct Layout<'a, Measure> {
    screen: &'a Screen,
    measure: Measure,
    /// Labels keep within this where they can.
    land: [f64; 4],
    stretches: Vec<[[f64; 2]; 2]>,
    taken: Vec<[f64; 4]>,
    labels: Vec<Label>,
}

impl<'a, Measure: Fn(&str, LabelKind) -> [f64; 2]> Layout<'a, Measure> {
    fn new(screen: &'a Screen, gazetteer: &Gazetteer, measure: Measure) -> Self {
        let turn = gazetteer.map().and_then(|map| map.wrap().period()).map(f64::from);
        let stretches = (screen.route.windows(2))
            // A line that jumps a whole turn has crossed the seam, and is not drawn there.
            .filter(|ends| Some((ends[1][0] - ends[0][0]).abs()) != turn)
            .map(|ends| [screen.project(ends[0]), screen.project(ends[1])]);
        let pins = screen.pins.iter().map(|&pin| (pin, PIN_RADIUS));
        let marks = pins.chain(screen.pass.iter().map(|&(pass, _)| (pass, PASS_RADIUS)));
        // A little less than the radius, so that a mark's own label is clear of it for certain.
        let marks = marks.map(|(at, radius)| around(screen.project(at), [radius - 0.5; 2]));
        let taken = marks.chain(screen.covered.iter().copied()).collect();
        let land = gazetteer.map().map(|map| screen.frame_of(map)).unwrap_or_default();
        Self { screen, measure, land, stretches: stretches.collect(), taken, labels: Vec::new() }
    }

    fn add_town(&mut self, town: &Town, point: [f64; 2]) {
        let kind = match town.population {
            250_000.. => LabelKind::City,
            20_000.. => LabelKind::Town,
            _ => LabelKind::Village,
        };
        let dot = around(point, [DOT_RADIUS; 2]);
        if self.is_free(dot)
            && let Some(frame) = self.room_for(&town.name, kind, point, DOT_RADIUS)
        {
            self.taken.extend([dot, frame]);
            self.labels.push(Label { text: town.name.clone(), kind, frame, dot: Some(point) });
        }
    }

    /// Labels a mark that the page draws, and says whether there was room.
    fn add(&mut self, text: &str, kind: LabelKind, point: [f64; 2], radius: f64) -> bool {
        let Some(frame) = self.room_for(text, kind, point, radius) else { return false };
        self.taken.push(frame);
        self.labels.push(Label { text: text.into(), kind, frame, dot: None });
        true
    }

    fn room_for(
        &self,
        text: &str,
        kind: LabelKind,
        point: [f64; 2],
        radius: f64,
    ) -> Option<[f64; 4]> {
        let size = (self.measure)(text, kind);
        let padding = if kind == LabelKind::Pass { PLATE_PADDING } else { PADDING };
        let half = [0, 1].map(|axis| size[axis] / 2.0 + padding[axis]);
        let frames = SIDES.map(|side| {
            around([0, 1].map(|axis| point[axis] + side[axis] * (radius + half[axis])), half)
        });
        let free = frames.into_iter().filter(|&frame| self.is_free(frame));
        free.min_by_key(|&frame| {
            (self.stretches.iter().any(|&ends| crosses(ends, frame)), !holds(self.land, frame))
        })
    }

    fn is_free(&self, frame: [f64; 4]) -> bool {
        self.screen.shows(frame) && !self.taken.iter().any(|&other| overlap(frame, other))
    }
}

fn around([x, y]: [f64; 2], [across, down]: [f64; 2]) -> [f64; 4] {
    [x - across, y - down, x + across, y + down]
}

fn holds(outer: [f64; 4], inner: [f64; 4]) -> bool {
    outer[0] <= inner[0] && outer[1] <= inner[1] && inner[2] <= outer[2] && inner[3] <= outer[3]
}

pub(super) fn overlap(a: [f64; 4], b: [f64; 4]) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// A stretch crosses a frame if their extents overlap, and it has corners on both of its sides.
fn crosses([[x0, y0], [x1, y1]]: [[f64; 2]; 2], frame: [f64; 4]) -> bool {
    let [left, top, right, bottom] = frame;
    let is_left = |[x, y]: [f64; 2]| (x1 - x0) * (y - y0) < (y1 - y0) * (x - x0);
    let corners = [[left, top], [right, top], [left, bottom], [right, bottom]];
    overlap([x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)], frame)
        && corners.iter().any(|&corner| is_left(corner) != is_left(corners[0]))
}
