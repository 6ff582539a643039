//! The cheapest line of one leg.
//!
//! The guide finds a way over the blocks, and the kernel the best line in a band around it. That is
//! the answer if it costs little more than the guide said, since no line can cost much less. If it
//! does, the blocks hid something: a winding, a risk or a climb. Then the kernel searches all the
//! pixels where a cheaper line could still lie, with the guide's costs as its estimates.

use super::{
    band::Band,
    guide::Guide,
    kernel::{Estimate, Kernel},
};
use crate::{
    geo::{Connectivity, Pixel},
    plan::{
        blocks::SIDE,
        budget::Budget,
        cost_model::CostModel,
        effort::Effort,
        normal::loss,
        smoothing::{PricedLine, smoothed},
        stencil::Stencil,
        terrain::Terrain,
    },
};

/// How far a band reaches from the guide's way, and from a line of pixels.
const AROUND_WAY: i32 = 5;
const AROUND_LINE: i32 = 3;
/// So few pixels are searched with the widest stencil, and with no reliance on the guide.
const FEW_PIXELS: usize = 16_000;
/// A line is good enough if it costs at most this many times what the guide said.
const GOOD_ENOUGH: f64 = 1.015;
/// Up to this ratio of a line's cost to its length, the direction of a step matters enough for 16
/// of them.
const MOSTLY_LENGTH: f64 = 1.25;
/// Length hardly matters if one pixel's risk may cost this many times the leg's straight length.
const HARDLY_LENGTH: f64 = 50.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// Only the band that is given.
    Near,
    /// That, and one around the shortest way that keeps so many more deviations clear of the level.
    Safer(f64),
    Everywhere,
}

/// The corners of the cheapest line between two pixels, unless they are cut off. `known` holds lines
/// that are worth a look. Once the budget is spent, the search keeps near those and the guide's way.
pub async fn cheapest(
    terrain: &Terrain,
    costs: CostModel,
    ends: [Pixel; 2],
    (known, scope): (&Band, Scope),
    budget: &mut Budget,
) -> Option<Vec<Pixel>> {
    let leg = Leg { terrain, costs, ends };
    match scope {
        Scope::Near => return Some(leg.within(known, budget).await?.corners),
        Scope::Safer(more) => {
            let safer = CostModel { margin: costs.margin + more, ..costs };
            let mut band = known.clone();
            if let Some(guide) = Guide::new(terrain, safer, ends).await {
                band.add_around(terrain, guide.way(), AROUND_WAY);
            }
            return Some(leg.within(&band, budget).await?.corners);
        }
        Scope::Everywhere if leg.is_all_risk() && !budget.runs_short() => {
            // The guide knows little of risk, so it could rule nothing out.
            let is_four = terrain.connectivity == Connectivity::Four;
            let stencil = if is_four { Stencil::sides() } else { Stencil::reaching(1) };
            let line = leg.search(stencil, None, f64::INFINITY, None, budget).await?;
            return Some(leg.refined(line, budget).await.corners);
        }
        Scope::Everywhere => {}
    }
    let mut guide = Guide::new(terrain, costs, ends).await?;
    let mut band = known.clone();
    band.add_around(terrain, guide.way().chain(ends), AROUND_WAY);
    let first = leg.within(&band, budget).await;
    let upper = first.as_ref().map_or(f64::INFINITY, |line| line.cost);
    let [length, tolls] = guide.remaining(ends[0])?;

    // A block's centre may be this far off the best line through it.
    let leeway = f64::from(2 * SIDE) * terrain.relief.pixel_length;
    let is_good_enough = upper + leeway <= GOOD_ENOUGH * (length + tolls)
        || upper <= 1.001 * terrain.relief.ruler.least_distance(ends[0], ends[1]);
    if is_good_enough || (first.is_some() && budget.runs_short()) {
        return Some(first?.corners);
    }
    guide.extend_to(upper * GOOD_ENOUGH + leeway).await;
    let rival = leg.rival(&guide, upper, upper / length, budget).await;
    Some(first.into_iter().chain(rival).min_by(|a, b| a.cost.total_cmp(&b.cost))?.corners)
}

/// A good line near the shortest way that touches no pixel above the height of a pass. It is quick
/// to find, as no other way is tried.
pub async fn over_pass(
    terrain: &Terrain,
    costs: CostModel,
    ends: [Pixel; 2],
    pass: f64,
    budget: &mut Budget,
) -> Option<Vec<Pixel>> {
    let under_pass = CostModel { level: pass, margin: 0.0, price: 0.0, effort: Effort::default() };
    let mut band = Band::empty(terrain);
    band.add_around(
        terrain,
        Guide::new(terrain, under_pass, ends).await?.way().chain(ends),
        AROUND_WAY,
    );
    Some(Leg { terrain, costs, ends }.within(&band, budget).await?.corners)
}

struct Leg<'a> {
    terrain: &'a Terrain,
    costs: CostModel,
    ends: [Pixel; 2],
}

impl Leg<'_> {
    /// One search of the pixels, and its line pulled taut.
    async fn search(
        &self,
        stencil: &'static Stencil,
        band: Option<&Band>,
        limit: f64,
        estimate: Option<Estimate<'_>>,
        budget: &mut Budget,
    ) -> Option<PricedLine> {
        let mut kernel = Kernel::new(self.terrain, self.costs, stencil, band);
        let corners = kernel.cheapest(self.ends, limit, estimate).await;
        budget.visits += kernel.visits;
        drop(kernel);
        Some(smoothed(self.terrain, self.costs, &corners?).await)
    }

    async fn within(&self, band: &Band, budget: &mut Budget) -> Option<PricedLine> {
        let radius = match band.pixel_count() {
            pixels if pixels <= FEW_PIXELS / 2 => self.widest_radius(),
            _ if self.is_all_risk() => 1,
            _ => 2,
        };
        self.search(Stencil::reaching(radius), Some(band), f64::INFINITY, None, budget).await
    }

    /// A line of few directions, searched again with more in a band around it.
    async fn refined(&self, line: PricedLine, budget: &mut Budget) -> PricedLine {
        let mut band = Band::empty(self.terrain);
        band.add_line(self.terrain, &line.corners, AROUND_LINE);
        self.within(&band, budget).await.filter(|finer| finer.cost < line.cost).unwrap_or(line)
    }

    /// Looks everywhere for a line that costs less than `upper`.
    async fn rival(
        &self,
        guide: &Guide<'_>,
        upper: f64,
        cost_a_length: f64,
        budget: &mut Budget,
    ) -> Option<PricedLine> {
        let is_few = guide.area <= FEW_PIXELS;
        // Each stencil, and the most by which it overstates a line that is worth finding.
        let (stencil, excess) = match cost_a_length {
            _ if is_few => (Stencil::reaching(self.widest_radius()), 1.02),
            ..MOSTLY_LENGTH => (Stencil::reaching(2), 1.01),
            _ => (Stencil::reaching(1), 1.08),
        };
        let estimate = |pixel| match guide.remaining(pixel) {
            None => f64::INFINITY,
            Some(_) if is_few => self.straight(pixel),
            Some([length, tolls]) => length + tolls,
        };
        let line = self.search(stencil, None, upper * excess, Some(&estimate), budget).await?;
        Some(if is_few { line } else { self.refined(line, budget).await })
    }

    /// Whether risk has so high a price that length hardly matters.
    fn is_all_risk(&self) -> bool {
        let most_for_a_pixel = self.costs.price * loss(self.costs.margin, 1.0);
        self.costs.effort.is_length()
            && most_for_a_pixel
                > HARDLY_LENGTH * self.terrain.relief.ruler.distance(self.ends[0], self.ends[1])
    }

    /// Among scattered obstacles a straight stretch can be clear though no chain of short steps
    /// along it is. Long steps cost too much to price, where the ground under them must be sampled.
    fn widest_radius(&self) -> usize {
        if self.costs.effort.is_length() { 5 } else { 3 }
    }

    fn straight(&self, pixel: Pixel) -> f64 {
        self.terrain.relief.ruler.least_distance(pixel, self.ends[1])
    }
}
