//! Finding and reading a map's error layer and its mask: in its own file, or in files beside it.

use super::{
    decoded::{self, Decoded},
    decoding::{Wanted, open},
    layer_names::{IsError, Layer, is_error_file, is_file_meant},
    layer_values,
    mask::Mask,
    mosaic::Mosaic,
};
use crate::{
    error::{Error, Result, bad_input, bail, ensure, excerpt},
    formats::{
        LayerRole as Role, Reading,
        file::{File, base, listed},
        sidecars::Sidecars,
    },
    message::Message,
    raster::Colours,
};

/// As the name of a layer, this says that there is none.
const NONE: &str = "none";

fn explain(role: Role, name: &str, error: &Error) -> Error {
    // Its remedies would change how the map itself is read.
    let error = Error::bad_input(&error.message().text);
    match role {
        Role::Error => error.at(format!("Error layer {name}")).about(&["reading.error_layer"]),
        Role::Mask => error.at(format!("Mask {name}")).about(&["reading.mask"]),
    }
}

/// Where layers are looked for.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    /// The grids that came with the map and are not its tiles.
    pub beside: &'a [File],
    pub sidecars: &'a Sidecars,
    pub reading: &'a Reading,
}

impl Sources<'_> {
    /// Gives a map or a tile the layers that its own file holds.
    pub fn add_own(self, map: &mut Decoded, file: &File) -> Result<()> {
        for role in Role::ALL {
            let name = role.name(self.reading);
            let found = map.layers.iter().find(|layer| match name {
                Some(name) => name != NONE && layer.is_called(name),
                None => role == Role::Error && layer.is_error == IsError::Plainly,
            });
            if let Some(layer) = found.cloned() {
                let grid = self.decode(file, Some(&layer), self.reading.crop, role);
                self.add(map, role, &layer.name, grid, true)?;
            }
        }
        Ok(())
    }

    /// Gives the whole map those that are files of their own, and says what else there is.
    pub fn add_beside(self, map: &mut Decoded) -> Result<()> {
        let names = map.layers.iter().map(|layer| layer.name.as_str());
        let names = names.chain(self.beside.iter().map(|file| base(&file.name)));
        map.provenance.layers = names.map(String::from).collect();
        for (role, is_done) in
            [(Role::Error, map.error.is_some()), (Role::Mask, map.mask.is_some())]
        {
            let name = role.name(self.reading);
            if is_done || name == Some(NONE) {
                continue;
            }
            let is_wanted = |file: &&File| match name {
                Some(name) => is_file_meant(file, name),
                None => role == Role::Error && is_error_file(file) == IsError::Plainly,
            };
            let files: Vec<_> = self.beside.iter().filter(is_wanted).collect();
            if !files.is_empty() {
                let names: Vec<_> = files.iter().map(|file| &file.name).collect();
                self.add(map, role, &listed(&names), self.join(&files, role), false)?;
            } else if let Some(name) = name {
                return Err(explain(role, &excerpt(name), &unknown(&map.provenance.layers)));
            }
        }
        self.note_unused(map);
        Ok(())
    }

    /// An error layer that nobody asked for must not keep the map from opening.
    fn add(
        self,
        map: &mut Decoded,
        role: Role,
        name: &str,
        grid: Result<Decoded>,
        is_own: bool,
    ) -> Result<()> {
        let added = grid.and_then(|mut grid| {
            layer_values::align(&mut grid, map, self.reading)?;
            match role {
                Role::Error => {
                    map.error = Some(layer_values::error(grid, name, map, is_own, self.reading)?);
                }
                Role::Mask => map.mask = Some(Mask { name: name.into(), values: grid.raster }),
            }
            Ok(())
        });
        match added.map_err(|error| explain(role, name, &error)) {
            Err(error) if role.name(self.reading).is_none() => {
                let text = format!("{} The map is read without it.", error.message().text);
                map.note(Message::about(&["reading.error_layer"], text));
                Ok(())
            }
            other => other,
        }
    }

    /// A layer's values. None of the user's corrections to the map's own values apply to them.
    fn decode(
        self,
        file: &File,
        layer: Option<&Layer>,
        crop: Option<[u32; 4]>,
        role: Role,
    ) -> Result<Decoded> {
        let reading = Reading {
            crop,
            // With a band, a TIFF with a palette gives its numbers and not its colours.
            band: layer.and_then(|layer| layer.band).or(Some(1)),
            variable: layer.and_then(|layer| layer.variable.clone()),
            ..Reading::default()
        };
        let Some(mut grid) = open(file, self.sidecars, &reading, Wanted::AsRead)? else {
            bail!("It is not a grid that Narrows reads.")
        };
        if !grid.is_cropped {
            // A layer that is too small for the crop is refused later, for its size.
            let window = decoded::crop(&reading, grid.raster.width, grid.raster.height);
            grid.keep(window.ok().flatten())?;
        }
        ensure!(
            grid.provenance.filled.is_none() || grid.provenance.colours == Some(Colours::Grey),
            "It holds colours, not numbers."
        );
        if layer.is_none() {
            // A second file may be a whole survey, of which only one layer is meant.
            let is_meant = |layer: &&Layer| match role {
                Role::Error => layer.is_error == IsError::Plainly,
                Role::Mask => layer.is_called("mask"),
            };
            if let Some(meant) = grid.layers.iter().find(is_meant).cloned() {
                drop(grid);
                return self.decode(file, Some(&meant), crop, role);
            }
            ensure!(
                grid.provenance.variables.len() <= 1,
                "It has several variables. Take out the one that you want: gdal_translate \
                 NETCDF:IN.nc:NAME OUT.tif"
            );
        }
        if role == Role::Mask {
            // A mask's no-data value may be the very one that is to close.
            grid.nodata = grid.nodata.filter(|value| !self.reading.mask_values.contains(value));
            grid.apply_declared();
        } else {
            grid.convert_values(&reading);
        }
        Ok(grid)
    }

    fn join(self, files: &[&File], role: Role) -> Result<Decoded> {
        if let [only] = files {
            return self.decode(only, None, self.reading.crop, role);
        }
        let of_band = Reading { band: Some(1), ..Reading::default() };
        let mut mosaic = Mosaic::default();
        for file in files {
            let Some(grid) = open(file, self.sidecars, &of_band, Wanted::Part)? else {
                bail!("It is not a grid that Narrows reads.")
            };
            mosaic.add(&file.name, grid)?;
        }
        let Reading { epsg, crop, .. } = *self.reading;
        mosaic.join(&Reading { crop, epsg, ..Reading::default() }, |index, grid, window| {
            let crop = window.map(|it| [it.x, it.y, it.width, it.height]);
            *grid = self.decode(files[index], None, crop, role)?;
            Ok(())
        })
    }

    fn note_unused(self, map: &mut Decoded) {
        let reading = self.reading;
        if map.error.is_none() && reading.error_layer.is_none() {
            let own = map.layers.iter().map(|layer| (&layer.name, layer.is_error));
            let all = own.chain(self.beside.iter().map(|file| (&file.name, is_error_file(file))));
            let names: Vec<_> =
                all.filter(|(_, is)| *is == IsError::Perhaps).map(|(name, _)| name).collect();
            if !names.is_empty() {
                let text = format!(
                    "{} may hold each pixel's error. If so, choose it as the error layer.",
                    listed(&names)
                );
                map.note(Message::about(&["reading.error_layer"], text));
            } else if reading.error_confidence.is_some() {
                let text = "The map has no error layer, so the confidence is not used.";
                map.note(Message::about(&["reading.error_layer"], text));
            }
        }
        if reading.mask.is_none() && !reading.mask_values.is_empty() {
            let text = "No mask is chosen, so its values close nothing.";
            map.note(Message::about(&["reading.mask"], text));
        }
    }
}

fn unknown(layers: &[String]) -> Error {
    const MOST: usize = 12;
    if layers.is_empty() {
        return bad_input!(
            "There is no such layer. The map has no other band or variable, and no such file was \
             opened with it."
        );
    }
    let names: Vec<_> = layers.iter().take(MOST).map(|name| excerpt(name)).collect();
    bad_input!("There is no such layer. Choose from {}.", names.join(", "))
}
