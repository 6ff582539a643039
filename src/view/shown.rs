//! The result on show, in any mode.

use std::rc::Rc;

use super::{
    frame::{Frame, Playback},
    paper, plan,
    plan_sweep::{self, TradeOffView},
    probe::{self, Probe},
    reach,
    scene::{self, Scene},
    summary::View,
    water,
};
use crate::{
    api::{Plan, Reach, Solution},
    error::{Result, bail},
    export::Export,
    geo::Position,
    raster::{Metadata, Raster, Rgba, of_cells},
    scenario::Viewpoint,
    share::{Attachment, Saved},
    study::{Flooded, Instance, Site},
};

#[allow(clippy::large_enum_variant)]
pub enum Shown {
    Paper(Solution, Playback),
    Plan(Plan),
    Reach(Reach),
}

impl Shown {
    pub fn view(&self) -> View {
        match self {
            Self::Paper(solution, _) => paper::view(solution),
            Self::Plan(plan) => plan::view(plan),
            Self::Reach(reach) => reach::view(reach),
        }
    }

    /// The graph, unless this is a plan on a map or a reach.
    pub fn instance(&self) -> Option<&Rc<Instance>> {
        match self {
            Self::Paper(solution, _) => Some(&solution.outcome.answer.instance),
            Self::Plan(plan) => plan.outcome.on_network().map(|(instance, _)| instance),
            Self::Reach(_) => None,
        }
    }

    /// The label of the node nearest to a position.
    pub fn node_near(&self, position: Position) -> Option<String> {
        if let Self::Reach(reach) = self
            && let Flooded::Network(flood) = &*reach.outcome.flooded
        {
            return probe::node_near(&*flood.input, position);
        }
        probe::node_near(self.instance()?.nodes(), position)
    }

    pub fn scene(&self) -> Scene {
        match self {
            Self::Paper(solution, _) => scene::scene(&solution.outcome.answer.instance),
            Self::Reach(reach) => water::scene(&reach.outcome),
            Self::Plan(plan) => match &plan.outcome.planning.site {
                Site::Map(map) => scene::of_way(&plan.outcome.route.way, &map.metadata.geobox),
                Site::Network(instance) => {
                    plan_sweep::network_scene(instance, plan.outcome.planning.sure)
                }
            },
        }
    }

    pub fn has_same_scene_as(&self, other: &Self) -> bool {
        let is_same_graph =
            self.instance().zip(other.instance()).is_some_and(|(a, b)| Rc::ptr_eq(a, b));
        match (self, other) {
            (Self::Paper(..), Self::Paper(..)) => is_same_graph,
            (Self::Plan(a), Self::Plan(b)) => {
                is_same_graph && a.outcome.planning.sure == b.outcome.planning.sure
            }
            _ => false,
        }
    }

    /// The map's pixels, or the picture that stands in for them.
    fn raster(&self) -> Option<&Rc<Raster>> {
        match self {
            Self::Paper(..) => Some(&self.instance()?.map()?.gridded.pixels.as_ref()?.map.raster),
            Self::Plan(plan) => Some(plan.outcome.planning.map()?.raster()),
            Self::Reach(reach) => Some(&reach.outcome.flooded.map()?.map.raster),
        }
    }

    /// The map, with the finest values that are at hand.
    pub fn map(&self) -> Option<(&Metadata, Rc<Raster>)> {
        let metadata = match self {
            Self::Paper(..) => self.instance()?.map()?.metadata(),
            Self::Plan(plan) => &plan.outcome.planning.map()?.metadata,
            Self::Reach(reach) => &reach.outcome.flooded.map()?.map.metadata,
        };
        if let Some(raster) = self.raster() {
            return Some((metadata, Rc::clone(raster)));
        }
        Some((metadata, Rc::new(of_cells(self.instance()?.map()?.gridded.grid.cores(), metadata))))
    }

    pub fn has_same_relief_as(&self, other: &Self) -> bool {
        let cells = |shown: &Self| Some(Rc::as_ptr(&shown.instance()?.map()?.gridded));
        match (self.raster(), other.raster()) {
            (Some(a), Some(b)) => Rc::ptr_eq(a, b),
            _ => cells(self).is_some() && cells(self) == cells(other),
        }
    }

    /// A frame of the sweep, and for a plan on a map its grid and its mask.
    pub fn frame(&mut self, index: usize) -> Result<(Frame, Option<(Scene, Rgba)>)> {
        match self {
            Self::Paper(solution, playback) => {
                Ok((playback.frame(&solution.outcome.answer, index)?, None))
            }
            Self::Plan(plan) => Ok(plan_sweep::frame(&plan.outcome, index)),
            Self::Reach(_) => bail!("A reach's frames are its water at each level."),
        }
    }

    pub fn advance_trade_off(&self) -> Result<TradeOffView> {
        match self {
            Self::Paper(..) | Self::Reach(_) => {
                bail!("Only a plan has a trade-off of level and length.")
            }
            Self::Plan(plan) => Ok(plan_sweep::advance(&plan.outcome.planning)),
        }
    }

    pub fn probe(&self, point: Position, reach: f64, level: f64) -> Probe {
        match self {
            Self::Paper(solution, _) => {
                probe::probe(&solution.outcome.answer.instance, point, reach, level)
            }
            Self::Plan(plan) => plan::probe(&plan.outcome, point, reach, level),
            Self::Reach(shown) => {
                reach::probe(&shown.outcome.flooded, point, reach).unwrap_or_default()
            }
        }
    }

    pub fn for_link(&self, view: Option<Viewpoint>) -> Saved {
        match self {
            Self::Paper(solution, _) => solution.for_link(view),
            Self::Plan(plan) => plan.for_link(view),
            Self::Reach(reach) => reach.for_link(view),
        }
    }

    /// The same, but it never waits for a trade-off: until that is there it only names the map.
    pub fn for_address_bar(&self, view: Option<Viewpoint>) -> Saved {
        let saved = self.for_link(view);
        match &saved.data {
            Attachment::Plan(recording) if !recording.planning.trade_off_so_far().is_complete() => {
                Saved { data: Attachment::None, ..saved }
            }
            _ => saved,
        }
    }

    pub fn export(&self, format: Export, view: Option<Viewpoint>) -> Result<Vec<u8>> {
        match self {
            Self::Paper(solution, _) => solution.export_from(format, view),
            Self::Plan(plan) => plan.export_from(format, view),
            Self::Reach(reach) => reach.export_from(format, view),
        }
    }
}
