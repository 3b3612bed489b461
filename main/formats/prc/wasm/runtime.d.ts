/** Parts of the stub runtime that its own declarations leave out. */
declare function __new(size: usize, id: u32): usize;
declare function __reset(): void;
