//! `embed WASM NAME FOLDER` writes `NAME.js` into `FOLDER/esm/engines` and `FOLDER/cjs/engines`.
//!
//! Each exports what `js/src/engine.ts` calls `Embedded`. With the bytes inside it, a module needs
//! no `await`, no fetch and no setting of a bundler.

use std::io::Write;
use std::path::Path;
use std::{env, fs};

use anyhow::{Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use lzma_rust2::{LzmaOptions, LzmaWriter};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [_, wasm, name, folder] = &env::args().collect::<Vec<_>>()[..] else {
        bail!("usage: embed WASM NAME FOLDER");
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).no_modules(true)?.typescript(false).omit_default_module_path(true);
    let mut output =
        bindgen.remove_name_section(true).remove_producers_section(true).generate_output()?;
    let bytes = output.wasm_mut().emit_wasm();
    let bytes = if name == "unpack" { bytes } else { pack(&bytes)? };

    // Bindings hold one instance. As a function they can start anew, after a trap.
    let bindings =
        format!("bindings() {{\n{}\nreturn wasm_bindgen;\n}}", without_comments(output.js()));
    let object = format!("{{\n{bindings},\nbase64: \"{}\",\n}};\n", BASE64_STANDARD.encode(bytes));
    for (kind, export) in [("esm", "export const embedded"), ("cjs", "exports.embedded")] {
        let engines = Path::new(folder).join(kind).join("engines");
        fs::create_dir_all(&engines)?;
        fs::write(engines.join(format!("{name}.js")), format!("{export} = {object}"))?;
    }
    Ok(())
}

fn pack(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut options = LzmaOptions::with_preset(9);
    // Instructions lie at any offset. The dictionary need be no larger than an engine.
    (options.lc, options.pb, options.nice_len, options.dict_size) = (4, 0, 273, 1 << 22);
    let mut writer = LzmaWriter::new_use_header(Vec::new(), &options, Some(bytes.len() as u64))?;
    writer.write_all(bytes)?;
    Ok(writer.finish()?)
}

fn without_comments(script: &str) -> String {
    let lines = script
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with("/**") && !line.starts_with('*'));
    lines.collect::<Vec<_>>().join("\n")
}
