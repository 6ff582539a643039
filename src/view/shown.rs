//! The result on show, in any mode.

use std::{cell::RefCell, rc::Rc};

use serde::Serialize;

use super::{
    frame::{Frame, Playback},
    paper::{self, PaperView},
    plan::{self, PlanView},
    plan_probe, plan_sweep,
    probe::{self, Probe},
    reach::{self, ReachView},
    scene::{self, Scene},
    unanswered::{self, UnansweredView},
    water,
};
use crate::{
    api::{Plan, Reach, Solution, Unanswered, Workspace},
    error::{Result, bail},
    export::Export,
    formats::Data,
    geo::Position,
    network::Network,
    raster::{Map, Metadata, Raster, Rgba, of_cells},
    scenario::{Scenario, Viewpoint},
    share::{Attachment, Saved, project},
    study::{Flooded, Instance, MapGround, Pace, Planned, Tally, about_depths, doubts},
};

#[allow(clippy::large_enum_variant)]
pub enum Shown {
    Paper(Solution, RefCell<Playback>),
    Plan(Plan),
    Reach(Reach),
    Unanswered(Unanswered),
}

/// All that the page shows of a result, but for its bulk geometry.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[allow(clippy::large_enum_variant)]
pub enum View {
    Paper(PaperView),
    Plan(PlanView),
    Reach(ReachView),
    Unanswered(UnansweredView),
}

impl Shown {
    pub async fn view(&self) -> View {
        let mut view = match self {
            Self::Paper(solution, _) => View::Paper(paper::view(solution)),
            Self::Plan(plan) => View::Plan(plan::view(plan)),
            Self::Reach(reach) => View::Reach(ReachView::of(reach).await),
            Self::Unanswered(asked) => View::Unanswered(unanswered::view(asked)),
        };
        let common = match &mut view {
            View::Paper(view) => &mut view.common,
            View::Plan(view) => &mut view.common,
            View::Reach(view) => &mut view.common,
            View::Unanswered(view) => &mut view.common,
        };
        // These come first beside the result, and not with the data, where they could be missed.
        let doubts: Vec<_> = self.original().into_iter().flat_map(doubts).collect();
        common.data_notices.retain(|text| doubts.iter().all(|it| it.message.text != *text));
        common.notices.splice(..0, doubts);
        common.notices.extend(about_depths(self.metadata(), common.good));
        view
    }

    /// The graph, unless this is a plan on a map or a reach.
    pub fn instance(&self) -> Option<&Rc<Instance>> {
        match self {
            Self::Paper(solution, _) => Some(&solution.outcome.answer.instance),
            Self::Plan(plan) => match &plan.outcome.planned {
                Planned::OnMap(_) => None,
                Planned::OnNetwork(network) => Some(&network.planning.instance),
            },
            Self::Reach(_) | Self::Unanswered(_) => None,
        }
    }

    /// The flood whose water the page draws.
    pub fn flooded(&self) -> Option<&Flooded> {
        match self {
            Self::Reach(reach) => Some(&reach.outcome.flooded),
            Self::Unanswered(asked) => asked.flood.as_ref().map(|(flooded, _)| &**flooded),
            Self::Paper(..) | Self::Plan(_) => None,
        }
    }

    /// What the draws of a reach on a map have counted.
    pub fn tally(&self) -> Option<&Tally> {
        match self {
            Self::Reach(reach) => reach.outcome.tally.as_deref(),
            _ => None,
        }
    }

    /// The same result with up to so many more draws, if it is a reach that lacks any.
    pub async fn with_draws(self: Rc<Self>, more: u32, workspace: &Workspace) -> Result<Rc<Self>> {
        match &*self {
            Self::Reach(reach) if !reach.outcome.is_complete() => {
                let further = workspace.reach_at(&reach.outcome.scenario, Pace::Preview(more));
                Ok(Rc::new(Self::Reach(Box::pin(further).await?)))
            }
            _ => Ok(self),
        }
    }

    /// The label of the node nearest to a position.
    pub fn node_near(&self, position: Position) -> Option<String> {
        if let Some(Flooded::Network(flood)) = self.flooded() {
            return probe::node_near(&*flood.input, position);
        }
        if let Self::Unanswered(asked) = self
            && let Data::Network(input) = &*asked.data
        {
            return probe::node_near(&**input, position);
        }
        probe::node_near(self.instance()?.nodes(), position)
    }

    pub fn scene(&self) -> Scene {
        match self {
            Self::Paper(solution, _) => scene::scene(&solution.outcome.answer.instance),
            Self::Reach(reach) => water::scene(&reach.outcome.flooded),
            Self::Unanswered(asked) => unanswered::scene(asked),
            Self::Plan(plan) => match &plan.outcome.planned {
                Planned::OnMap(map) => {
                    scene::of_line(&map.routes.chosen.geometry, map.site.geobox())
                }
                Planned::OnNetwork(network) => plan_sweep::network_scene(
                    &network.planning.instance,
                    plan.outcome.scenario.sure,
                ),
            },
        }
    }

    pub fn has_same_scene_as(&self, other: &Self) -> bool {
        let is_same_graph =
            self.instance().zip(other.instance()).is_some_and(|(a, b)| Rc::ptr_eq(a, b));
        match (self, other) {
            (Self::Paper(..), Self::Paper(..)) => is_same_graph,
            (Self::Plan(a), Self::Plan(b)) => {
                is_same_graph && a.outcome.scenario.sure == b.outcome.scenario.sure
            }
            _ => false,
        }
    }

    /// The map as it was read, unless a link brought only cells or a plan.
    pub fn original(&self) -> Option<&Map> {
        match self {
            Self::Paper(..) => Some(&self.instance()?.map()?.gridded.pixels.as_ref()?.map),
            Self::Plan(plan) => match &plan.outcome.planned.map()?.ground {
                MapGround::Original(planning) => Some(&planning.map),
                MapGround::Thumbnail(_) => None,
            },
            Self::Reach(reach) => Some(&reach.outcome.flooded.map()?.map),
            Self::Unanswered(asked) => map_in(&asked.data),
        }
    }

    /// The map's pixels, or the picture that stands in for them.
    fn raster(&self) -> Option<&Rc<Raster>> {
        match self {
            Self::Plan(plan) => Some(plan.outcome.planned.map()?.raster()),
            _ => Some(&self.original()?.raster),
        }
    }

    fn metadata(&self) -> Option<&Metadata> {
        Some(match self {
            Self::Paper(..) => self.instance()?.map()?.metadata(),
            Self::Plan(plan) => &plan.outcome.planned.map()?.site.metadata,
            Self::Reach(_) | Self::Unanswered(_) => &self.original()?.metadata,
        })
    }

    /// The map, with the finest values that are at hand.
    pub fn map(&self) -> Option<(&Metadata, Rc<Raster>)> {
        let metadata = self.metadata()?;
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
    pub fn frame(&self, index: usize) -> Result<(Frame, Option<(Scene, Rgba)>)> {
        match self {
            Self::Paper(solution, playback) => {
                Ok((playback.borrow_mut().frame(&solution.outcome.answer, index)?, None))
            }
            Self::Plan(plan) => Ok(plan_sweep::frame(&plan.outcome, index)),
            Self::Reach(_) => bail!("A reach's frames are its water at each level."),
            Self::Unanswered(asked) => Err(asked.error.clone()),
        }
    }

    /// The result that a frame of the sweep draws, as if it had been asked for.
    pub async fn at_frame(&self, index: usize, workspace: &Workspace) -> Result<Self> {
        let at = |level, scenario: &Scenario| Scenario {
            level: Some(level),
            pick: None,
            ..scenario.clone()
        };
        Ok(match self {
            Self::Plan(plan) => {
                Self::Plan(Plan::new(plan_sweep::drawn_in(&plan.outcome, index), None))
            }
            Self::Paper(solution, _) => {
                let (Frame { route, ghost, .. }, _) = self.frame(index)?;
                let answer = &solution.outcome.answer;
                let point = route.or(ghost).map_or(answer.best().point, |drawn| drawn.point);
                let solution = workspace.solve(&at(point.level, &answer.scenario)).await?;
                Self::Paper(solution, RefCell::default())
            }
            Self::Reach(reach) => {
                let levels = reach.outcome.sweep().await;
                let level = levels[index.min(levels.len() - 1)];
                Self::Reach(workspace.reach(&at(level, &reach.outcome.scenario)).await?)
            }
            Self::Unanswered(asked) => return Err(asked.error.clone()),
        })
    }

    pub fn probe(&self, point: Position, reach: f64, level: f64) -> Probe {
        match self {
            Self::Paper(solution, _) => probe::probe(
                &solution.outcome.answer.instance,
                Network::survival,
                point,
                reach,
                level,
            ),
            Self::Plan(plan) => plan_probe::probe(&plan.outcome, point, reach, level),
            Self::Reach(_) | Self::Unanswered(_) => {
                let probe = |flood| reach::probe(flood, point, reach, (self.tally(), level));
                self.flooded().and_then(probe).unwrap_or_default()
            }
        }
    }

    pub fn for_link(&self, view: Option<Viewpoint>) -> Saved {
        match self {
            Self::Paper(solution, _) => solution.for_link(view),
            Self::Plan(plan) => plan.for_link(view),
            Self::Reach(reach) => reach.for_link(view),
            Self::Unanswered(asked) => asked.for_link(view),
        }
    }

    /// The same, but it never waits for a trade-off: until that is there it only names the map.
    pub fn for_address_bar(&self, view: Option<Viewpoint>) -> Saved {
        let saved = self.for_link(view);
        match &saved.data {
            Attachment::Plan(plan) if !plan.routes.trade_off.is_complete() => {
                Saved { data: Attachment::None, ..saved }
            }
            _ => saved,
        }
    }

    pub async fn export(&self, format: Export, view: Option<Viewpoint>) -> Result<Vec<u8>> {
        match self {
            Self::Paper(solution, _) => solution.export_from(format, view).await,
            Self::Plan(plan) => plan.export_from(format, view).await,
            Self::Reach(reach) => reach.export_from(format, view).await,
            Self::Unanswered(asked) if format == Export::Project => {
                project::encode(&asked.for_project(view)).await
            }
            Self::Unanswered(asked) => Err(asked.error.clone()),
        }
    }
}

fn map_in(data: &Data) -> Option<&Map> {
    match data {
        Data::Map(map) => Some(map),
        Data::Network(_) => None,
    }
}
