//! The syntax tree of Lua 5.4. It borrows from the input where it can.
//!
//! Chains such as `a + b + c` and `f()()()` are lists, not nested boxes. So a tree is never deeper
//! than the parser's `max_depth`, and the derived `Drop` and `Debug` are safe on any input.

use std::borrow::Cow;

pub type Name<'a> = &'a str;

#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub stats: Vec<Stat<'a>>,
    /// The values of the final `return`, if there is one.
    pub returns: Option<Vec<Exp<'a>>>,
}

#[derive(Debug, PartialEq)]
pub enum Stat<'a> {
    Empty,
    Assign(Vec<Var<'a>>, Vec<Exp<'a>>),
    Call(Call<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Exp<'a>, Block<'a>),
    Repeat(Block<'a>, Exp<'a>),
    If { arms: Vec<(Exp<'a>, Block<'a>)>, otherwise: Option<Block<'a>> },
    For(Name<'a>, Box<Range<'a>>, Block<'a>),
    ForIn(Vec<Name<'a>>, Vec<Exp<'a>>, Block<'a>),
    Function(FuncName<'a>, Box<Function<'a>>),
    LocalFunction(Name<'a>, Box<Function<'a>>),
    Local(Vec<(Name<'a>, Option<Attrib>)>, Vec<Exp<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Range<'a> {
    pub start: Exp<'a>,
    pub limit: Exp<'a>,
    pub step: Option<Exp<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attrib {
    Const,
    Close,
}

#[derive(Debug, PartialEq)]
pub struct FuncName<'a> {
    pub path: Vec<Name<'a>>,
    pub method: Option<Name<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub params: Params<'a>,
    pub body: Block<'a>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Params<'a> {
    pub names: Vec<Name<'a>>,
    pub vararg: bool,
}

#[derive(Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    Bool(bool),
    Integer(i64),
    Float(f64),
    String(Cow<'a, [u8]>),
    Vararg,
    Function(Box<Function<'a>>),
    Prefix(Prefix<'a>),
    Table(Vec<Field<'a>>),
    Unary(UnOp, Box<Exp<'a>>),
    /// A first operand, and operations to apply to it from left to right.
    /// `a * b + c ^ d` is `a`, then `* b`, then `+ (c ^ d)`.
    Binary(Box<Exp<'a>>, Vec<(BinOp, Exp<'a>)>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnOp {
    Neg,
    Not,
    Len,
    BitNot,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinOp {
    Or, And,
    Lt, Gt, Le, Ge, Ne, Eq,
    BitOr, BitXor, BitAnd, Shl, Shr,
    Concat,
    Add, Sub, Mul, Div, FloorDiv, Mod, Pow,
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(Name<'a>, Exp<'a>),
    Positional(Exp<'a>),
}

/// The left side of an assignment: `a`, `a[b]` or `a.b`.
#[derive(Debug, PartialEq)]
pub enum Var<'a> {
    Name(Name<'a>),
    Index(Prefix<'a>, Box<Exp<'a>>),
    Member(Prefix<'a>, Name<'a>),
}

#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub prefix: Prefix<'a>,
    pub method: Option<Name<'a>>,
    pub args: Vec<Exp<'a>>,
}

/// An expression that can be indexed or called. `a.b[c]:d()` is the head `a` with three suffixes.
#[derive(Debug, PartialEq)]
pub struct Prefix<'a> {
    pub head: Head<'a>,
    pub suffixes: Vec<Suffix<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Head<'a> {
    Name(Name<'a>),
    Parens(Box<Exp<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Suffix<'a> {
    Index(Box<Exp<'a>>),
    Member(Name<'a>),
    Call { method: Option<Name<'a>>, args: Vec<Exp<'a>> },
}

impl Exp<'_> {
    /// Builds `self op right`. If `self` is already a chain, this extends it and adds no depth.
    pub fn binary(mut self, op: BinOp, right: Self) -> Self {
        if let Self::Binary(_, operations) = &mut self {
            operations.push((op, right));
            return self;
        }
        Self::Binary(Box::new(self), vec![(op, right)])
    }
}

impl<'a> Prefix<'a> {
    fn with(mut self, suffix: Suffix<'a>) -> Self {
        self.suffixes.push(suffix);
        self
    }
}

impl<'a> From<Head<'a>> for Prefix<'a> {
    fn from(head: Head<'a>) -> Self {
        Self { head, suffixes: Vec::new() }
    }
}

impl<'a> From<Var<'a>> for Prefix<'a> {
    fn from(var: Var<'a>) -> Self {
        match var {
            Var::Name(name) => Head::Name(name).into(),
            Var::Index(prefix, key) => prefix.with(Suffix::Index(key)),
            Var::Member(prefix, name) => prefix.with(Suffix::Member(name)),
        }
    }
}

impl<'a> From<Call<'a>> for Prefix<'a> {
    fn from(Call { prefix, method, args }: Call<'a>) -> Self {
        prefix.with(Suffix::Call { method, args })
    }
}
