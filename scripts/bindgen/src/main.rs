//! Writes the JavaScript bindings of a wasm module: `bindgen MODULE OUT_DIR`.
//!
//! This stands in for `wasm-bindgen-cli`. As a member of the workspace it shares the lockfile, so
//! its version always matches that of the `wasm-bindgen` in the module.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, out_dir] = arguments.as_slice() else {
        anyhow::bail!("usage: bindgen MODULE OUT_DIR");
    };
    Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .omit_default_module_path(false)
        .generate(out_dir)
}
