//! Inputs on which a careless lexer or recovery takes quadratic time, or gigabytes.
//!
//! Each case runs in a process of its own, under a cap on memory and on the runtime's steps. A
//! regression passes one of the caps and fails at once, however fast the machine is.

/// Declares a test that runs in a process of its own.
macro_rules! isolated {
    ($(#[$attribute:meta])* fn $name:ident() $body:block) => {
        $(#[$attribute])*
        #[test]
        fn $name() {
            crate::caps::in_own_process(module_path!(), stringify!($name), || $body);
        }
    };
}

mod caps;
mod lexing;
mod lookahead;
mod recovery;
