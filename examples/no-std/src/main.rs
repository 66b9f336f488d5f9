//! Decodes the greeting: on a computer to print it, and on bare metal as the whole firmware.

#![cfg_attr(target_os = "none", no_std, no_main)]

use example_no_std::{GREETING, english};

#[cfg(not(target_os = "none"))]
fn main() -> Result<(), huffbake::DecodeError> {
    let mut text = [0; 32];
    let len = english::decode_into(GREETING, &mut text)?;
    println!("{}", text[..len].escape_ascii());
    Ok(())
}

#[cfg(target_os = "none")]
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    use core::hint::black_box;
    let mut text = [0; 32];
    loop {
        // The compiler may assume nothing about the slices, so the whole decoder is linked.
        let _ = black_box(english::decode_into(black_box(GREETING), black_box(&mut text[..])));
    }
}

#[cfg(target_os = "none")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
