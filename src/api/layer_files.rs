//! Adding the file of an error layer or a mask to data that is open, and taking it away again.

use super::workspace::{Workspace, as_one_file};
use crate::{
    error::{Result, bail},
    formats::{
        LayerRole,
        pack::{Named, unpack},
        sidecars::{self, Sidecar},
    },
    scenario::{Scenario, Source},
};

impl Workspace {
    /// The scenario with a file and its sidecars added to its data, as the error layer or as the
    /// mask. All other settings stay.
    pub fn with_layer_file(
        &self,
        scenario: &Scenario,
        role: LayerRole,
        layer: Vec<Named>,
    ) -> Result<Scenario> {
        let mut names = layer.iter().map(|(name, _)| name);
        let Some(name) = names.find(|name| Sidecar::named(name).is_none()).cloned() else {
            bail!("No file of a layer is given.")
        };
        let mut after = scenario.clone();
        *role.setting(&mut after.reading) = None;
        self.drop_former_layers(scenario, &mut after);
        let mut files = self.files_of(&after)?;
        files.extend(layer);
        after.source = Some(self.add_together(files)?);
        *role.setting(&mut after.reading) = Some(name);
        Ok(after)
    }

    /// Takes out of the data each file that was a layer before a change and is none after it, since
    /// it would now be taken for a tile.
    pub(super) fn drop_former_layers(&self, before: &Scenario, after: &mut Scenario) {
        let layers = |it: &Scenario| [it.reading.error_layer.clone(), it.reading.mask.clone()];
        let kept = layers(after);
        let former = layers(before).into_iter().filter(|name| !kept.contains(name)).flatten();
        let names: Vec<_> = former
            .filter(|name| name.contains('.'))
            .flat_map(|name| [sidecars::names_for(&name), vec![name.to_lowercase()]].concat())
            .collect();
        if names.is_empty() || before.source != after.source {
            return;
        }
        let Ok(mut files) = self.files_of(after) else { return };
        let dropped =
            files.extract_if(.., |(name, _)| names.contains(&name.to_lowercase())).count();
        if dropped > 0
            && let Ok(source) = self.add_together(files)
        {
            after.source = Some(source);
        }
    }

    fn files_of(&self, scenario: &Scenario) -> Result<Vec<Named>> {
        match (&scenario.source, self.stages.inputs.file_of(scenario)) {
            (Some(Source::File { name, .. }), Some(bytes)) => unpack(name, &bytes),
            _ => bail!("A layer needs the map's own file. Open that first."),
        }
    }

    fn add_together(&self, files: Vec<Named>) -> Result<Source> {
        let (name, bytes) = as_one_file(files)?;
        Ok(self.stages.inputs.add_file(&name, bytes.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{job::finish, scenario::Patch};

    fn grid(name: &str, values: &str) -> Named {
        let header = "ncols 2\nnrows 1\nxllcorner 500\nyllcorner 500\ncellsize 10";
        (name.into(), format!("{header}\n{values}\n").into())
    }

    #[test]
    fn a_layer_file_comes_and_goes_and_the_settings_stay() {
        let workspace = Workspace::default();
        let (name, bytes) = grid("dem.asc", "1 2");
        let plain = Scenario { level: Some(2.0), ..workspace.open(&name, bytes).unwrap() };
        let add = |scenario: &Scenario, name, values| {
            workspace.with_layer_file(scenario, LayerRole::Error, vec![grid(name, values)]).unwrap()
        };
        let second = add(&add(&plain, "a.asc", "3 4"), "b.asc", "5 6");
        assert_eq!(second, add(&plain, "b.asc", "5 6"));
        let layer = finish(workspace.inspect(&second)).unwrap().error_layer.unwrap();
        assert_eq!(layer.range, [5.0, 6.0]);

        let mut patch = Patch::of(&second);
        patch.set("reading.error_layer").reading.error_layer = None;
        assert_eq!(finish(workspace.apply(patch)), plain);
    }
}
