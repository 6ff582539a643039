//! Random networks that are small enough to list all their routes.

use super::random::Random;
use crate::oracle::network::{Link, Network};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Acyclic,
    Cyclic,
    Undirected,
}

/// A network of four to eight nodes that has a route, and perhaps lengths and a waypoint.
pub fn random_network(random: &mut Random) -> Network {
    let kind = random.pick(&[Kind::Acyclic, Kind::Cyclic, Kind::Undirected]);
    let crisp_share = random.pick(&[0.0, 0.3, 1.0]);
    let has_lengths = random.chance(0.5);
    let node_count = random.integer(4, 8);
    let name = |node: i32| format!("n{node}");

    let mut links = Vec::new();
    for tail in 0..node_count {
        let is_linked = |&head: &i32| {
            let is_allowed = head > tail || (kind == Kind::Cyclic && head < tail);
            // The chain through all nodes makes sure of a route.
            head == tail + 1 || (is_allowed && random.chance(0.45))
        };
        let heads: Vec<_> = (0..node_count).filter(is_linked).collect();
        for head in heads {
            let capacity = random_capacity(random, crisp_share);
            // Links that skip nodes are long, so the fewest links are not the shortest route.
            let span = head.abs_diff(tail);
            let length = has_lengths.then(|| random.integer(1, 9) as u32 * span * span);
            links.push(Link { tail: name(tail), head: name(head), capacity, length });
        }
    }
    let waypoint = random.chance(0.25).then(|| name(random.integer(1, node_count - 2)));
    Network {
        links,
        directed: kind != Kind::Undirected,
        from: name(0),
        via: waypoint.into_iter().collect(),
        to: name(node_count - 1),
    }
}

/// A fuzzy number of any shape, in its text form. Crisp ones are multiples of 5, so they often tie.
fn random_capacity(random: &mut Random, crisp_share: f64) -> String {
    let mut corners = [(); 4].map(|()| random.integer(1, 40) as u32);
    corners.sort_unstable();
    let [a, b, c, d] = corners;
    if random.chance(crisp_share) {
        return c.next_multiple_of(5).to_string();
    }
    let left_power = random.pick(&[0.5, 1.0, 3.0]);
    let right_power = random.pick(&[0.5, 2.0]);
    random.pick(&[
        format!("tri({a} {b} {d})"),
        format!("tri({b} {b} {})", d + 1),
        format!("tri({a} {} {})", d + 1, d + 1),
        format!("trap({a} {b} {c} {d})"),
        format!("gauss({c} {})", f64::from(a) / 2.0),
        format!("lr({a} {} {} {left_power} {right_power})", b + 1, d + 2),
        format!("points({a}:0 {}:0.3 {}:1 {}:0)", b + 1, c + 2, d + 3),
    ])
}
