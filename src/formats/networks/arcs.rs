//! From links to arcs: one for each way that a link can be travelled.

use super::{
    capacity::{Capacities, Capacity, Side, beyond},
    link::Link,
};
use crate::{
    error::{Result, ensure},
    fuzzy::Fuzzy,
    message::Message,
    network::Arc,
};

/// What the links come to.
#[derive(Default)]
pub struct Converted {
    pub arcs: Vec<Arc>,
    /// For each arc, the index of its link.
    pub links: Vec<u32>,
    pub directed: bool,
    /// The links that were left out for want of a capacity.
    pub without_capacity: Vec<usize>,
    /// The arcs that have no limit.
    unlimited: Vec<usize>,
}

impl Converted {
    /// `states_ways` tells whether a column says which links go one way. Without one, a capacity
    /// for the way back is enough to open it. `place` words where a link is in the file.
    pub fn new(
        links: &[Link],
        states_ways: bool,
        capacities: &Capacities,
        lengths: &[f64],
        place: impl Fn(usize) -> String,
    ) -> Result<Self> {
        let has_reverse = capacities.has_reverse();
        let directed = has_reverse || links.iter().any(|link| link.directed);
        let mut found = Self { directed, ..Self::default() };
        for (index, link) in links.iter().enumerate().filter(|(_, link)| !link.is_closed) {
            let at = |side| capacities.at(index, side).map_err(|error| error.at(place(index)));
            let [there, back] = if has_reverse {
                let mut sides = [at(Side::Forward)?, at(Side::Reverse)?];
                sides.rotate_left(usize::from(link.is_turned));
                if states_ways && link.directed {
                    sides[1] = Capacity::Missing;
                }
                sides
            } else {
                let there = at(Side::Forward)?;
                let is_doubled = directed && !link.directed;
                let back = if is_doubled { there.clone() } else { Capacity::Missing };
                [there, back]
            };
            let ([from, to], before) = (link.ends, found.arcs.len());
            let length = lengths.get(index).copied().unwrap_or(1.0);
            for (from, to, capacity) in [(to, from, back), (from, to, there)] {
                let capacity = match capacity {
                    Capacity::Missing => continue,
                    Capacity::Limited(capacity) => capacity,
                    Capacity::Unlimited => {
                        found.unlimited.push(found.arcs.len());
                        Fuzzy::crisp(0.0)?
                    }
                };
                found.arcs.push(Arc { from, to, capacity, length });
                found.links.push(index as u32);
            }
            found.without_capacity.extend((found.arcs.len() == before).then_some(index));
        }
        Ok(found)
    }

    /// Levels are finite, so this gives the arcs with no limit one above all others, and says so.
    pub fn cap_unlimited(&mut self, link_count: usize) -> Result<Option<Message>> {
        if self.unlimited.is_empty() {
            return Ok(None);
        }
        ensure!(
            self.unlimited.len() < self.arcs.len(),
            "No link has a limit, so no route has one."
        );
        let top = beyond(self.arcs.iter().map(|arc| arc.capacity.support()[1]).fold(0.0, f64::max));
        for &arc in &self.unlimited {
            self.arcs[arc].capacity = Fuzzy::crisp(top)?;
        }
        let count = self.unlimited.chunk_by(|&a, &b| self.links[a] == self.links[b]).count();
        let said = format!(
            "{count} of {link_count} links have no limit. They count as {top}, above all others, so a \
             level of {top} means no limit."
        );
        Ok(Some(said.into()))
    }
}
