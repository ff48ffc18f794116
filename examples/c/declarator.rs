//! What the parser must remember of a declarator, which is the `*f(int x)` of `char *f(int x);`.

use super::scopes::Names;

#[derive(Debug)]
pub struct Declarator<'input> {
    pub name: &'input str,
    /// What the name itself is, or `None` if the declarator is only a name.
    pub shape: Option<Shape<'input>>,
}

#[derive(Debug)]
pub enum Shape<'input> {
    Pointer,
    Array,
    /// A function, with the names that its parameters declare. Its body can use those.
    Function(Names<'input>),
    /// A function whose parameters have no types yet, as in `int add(a, b) int a, b; { … }`.
    OldStyleFunction,
}

impl<'input> Declarator<'input> {
    /// Adds the next part, going outwards from the name. Only the first says what the name is: in
    /// `(*f(int x))(int y)`, `f` is a function of `x`, and the rest describes what it returns.
    pub fn then(mut self, shape: Shape<'input>) -> Self {
        self.shape.get_or_insert(shape);
        self
    }
}
