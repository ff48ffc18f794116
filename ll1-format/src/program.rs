//! The runs of a parser that are data, and not code.
//!
//! A *run* is the work that one step does. It is either Rust code, or a list of [`Instruction`]s.
//! A run that forks or resolves is always a list. A large parser also splits its other runs into
//! pieces of code that call at most one action, and lists those. Many runs share each piece, which
//! keeps rustc's work in proportion to the grammar.
//!
//! Here runs 1 and 2 are code. Run 3 performs run 1, moves past the token and performs run 2:
//!
//! ```text
//! first_listed  3
//! offsets       0, 3
//! operations    4, 1, 8      Code(1), Shift, Code(2)
//! ```
//!
//! The runtime's `engine/runner.rs` has an example of forks.

/// The number of a run.
pub type Run = u16;

/// The run that does nothing.
pub const NO_RUN: Run = 0;

/// The listed runs of a parser.
pub struct Program<'a> {
    /// The first run that is a list. The runs below it are code.
    pub first_listed: Run,
    /// Where each listed run starts in `operations`, and then where the last one ends.
    pub offsets: &'a [u32],
    /// The packed [`Instruction`]s of all listed runs.
    pub operations: &'a [u32],
    /// The packed [`Arm`]s of all forks.
    pub forks: &'a [u32],
}

impl<'a> Program<'a> {
    /// The packed instructions of a listed run.
    #[inline(always)]
    pub fn listed(&self, run: Run) -> &'a [u32] {
        let index = usize::from(run - self.first_listed);
        &self.operations[self.offsets[index] as usize..self.offsets[index + 1] as usize]
    }
}

/// One entry of a listed run. Its low two bits hold the variant, and the others the operand.
#[derive(Clone, Copy)]
pub enum Instruction {
    /// Performs a run of code.
    Code(Run),
    /// Moves past the token.
    Shift,
    /// Starts to defer work. The fork's arms start at this offset in [`Program::forks`].
    Fork(u32),
    /// Chooses this arm of the latest fork.
    Resolve(u16),
}

impl Instruction {
    /// Packs it into an entry of [`Program::operations`].
    #[inline(always)]
    pub fn encode(self) -> u32 {
        match self {
            Self::Code(run) => u32::from(run) << 2,
            Self::Shift => 1,
            Self::Fork(offset) => offset << 2 | 2,
            Self::Resolve(arm) => u32::from(arm) << 2 | 3,
        }
    }

    /// Unpacks it.
    #[inline(always)]
    pub fn decode(packed: u32) -> Self {
        match packed & 3 {
            0 => Self::Code(Self::decode_code(packed)),
            1 => Self::Shift,
            2 => Self::Fork(packed >> 2),
            _ => Self::Resolve((packed >> 2) as u16),
        }
    }

    /// The run of an instruction that is known to be `Code`. All the instructions of an arm are,
    /// and so are all those of a tree's parser that has no forks.
    #[inline(always)]
    pub fn decode_code(packed: u32) -> Run {
        (packed >> 2) as Run
    }
}

/// One of the readings that are open at a fork.
#[derive(Clone, Copy)]
pub struct Arm {
    /// The work that only this reading does at the fork.
    pub run: Run,
    /// The arm of the previous fork that this reading continues, if it continues one.
    pub previous: Option<u16>,
}

impl Arm {
    /// Packs it into an entry of [`Program::forks`].
    #[inline]
    pub fn encode(self) -> u32 {
        u32::from(self.previous.unwrap_or(u16::MAX)) << 16 | u32::from(self.run)
    }

    /// Unpacks it.
    #[inline(always)]
    pub fn decode(packed: u32) -> Self {
        let previous = (packed >> 16) as u16;
        Self { run: packed as Run, previous: (previous != u16::MAX).then_some(previous) }
    }
}
