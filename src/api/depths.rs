//! New work on depths keeps to deep water, unless the user says otherwise.

use crate::{
    raster::Good,
    scenario::{Mode, Scenario},
    study::Stages,
};

/// The good values of a file that is not read yet. S-102 holds nothing but depths, and is told by
/// the name of its main group, which comes early in the file.
pub fn good_in(bytes: &[u8]) -> Good {
    let has = |word: &[u8], within: usize| {
        bytes[..bytes.len().min(within)].windows(word.len()).any(|found| found == word)
    };
    let is_s102 = has(b"\x89HDF", 1 << 12) && has(b"BathymetryCoverage", 1 << 20);
    if is_s102 { Good::High } else { Good::Low }
}

/// The same for any file of depths, once it is read. The paper's method is left as it is, since its
/// results must not change. A file that cannot be read is refused by whatever needs it next.
pub async fn in_deep_water(stages: &Stages, mut scenario: Scenario) -> Scenario {
    if scenario.mode != Mode::Paper
        && stages.inputs.map(&scenario).await.is_ok_and(|map| map.metadata.vertical.is_depth)
    {
        scenario.good = Good::High;
    }
    scenario
}
