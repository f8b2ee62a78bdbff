//! Unpacks an engine. LZMA is a quarter smaller than gzip, and no browser has it.

use lzma_rust2::{LzmaReader, Read};
use wasm_bindgen::prelude::wasm_bindgen;

/// Takes a `.lzma` file whose header has its size. Gives nothing if it is damaged.
#[wasm_bindgen]
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let size = u32::from_le_bytes(*packed.get(5..)?.first_chunk()?);
    let mut bytes = vec![0; size as usize];
    LzmaReader::new_mem_limit(packed, u32::MAX, None).ok()?.read_exact(&mut bytes).ok()?;
    Some(bytes)
}
