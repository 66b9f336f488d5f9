//! What `run.mjs` offers to a WebAssembly program.

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn print_line(text: *const u8, len: usize);
    /// A clock.
    #[allow(dead_code, reason = "only the benchmark reads it")]
    pub safe fn seconds() -> f64;
}

pub fn print(line: &str) {
    print_line(line.as_ptr(), line.len());
}

pub fn print_panics() {
    std::panic::set_hook(Box::new(|panic| print(&panic.to_string())));
}
