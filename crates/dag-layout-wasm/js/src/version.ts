/** That of this package, and of the Rust library in it. */
export const version = "0.1.1";
