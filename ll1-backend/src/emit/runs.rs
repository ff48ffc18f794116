//! Writes the code of each run.
//!
//! Values wait on stacks, one for each type. But a value that a run pushes and then pops again
//! stays in a local, so the stacks only see what outlives the run. For the `2` of `1 + 2`:
//!
//! ```text
//! shift             let __at = __at.shifted();
//! {text}            let __1 = __at.text(__input);
//! {call number}     let __2 = __action_number(__1);
//! {call add}        let __3 = __stacks.__i64_stack.pop();
//!                   let __4 = __action_add(__3, __2);
//! end of the run    __stacks.__i64_stack.push(__4);
//! ```

use ll1_core::marked::Marker;
use ll1_frontend::lower::{Body, CallId, Effect, TypeId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use super::names::{Namer, Stacks};
use super::served::Served;
use super::tokens::number;
use super::{actions, lexer};
use crate::compile::ValueParser;
use crate::fuse::Operation;

/// With more runs than this, the function that chooses one is not inlined into the loop.
const MAX_INLINED_RUNS: usize = 64;

/// Each stack of values starts in a buffer on the thread's stack, so that small inputs allocate
/// nothing. These are the most bytes for one such buffer, and for all together.
const BUFFER_BYTES: usize = 256;
const ALL_BUFFERS_BYTES: usize = 16 << 10;

pub(super) fn buffer_bytes(stacks: &Stacks) -> Literal {
    number((ALL_BUFFERS_BYTES / (stacks.0.len() + 1)).min(BUFFER_BYTES) / 16 * 16)
}

pub(super) fn functions(
    context: &Context<'_>,
    values: &ValueParser,
    stacks: &Stacks,
) -> TokenStream {
    let lifetimes = &context.lifetimes;
    let names = &context.params;
    let phantom = context.phantom();
    let params = actions::params(context, names);
    let token = context.checked.syntax.external.as_ref();
    let payloads_argument = token.map(|token| quote!(__payloads: &mut __ll1::VecDeque<#token>,));
    let payloads = token.map(|_| quote!(__payloads,));
    let arguments = quote! {
        __stacks: &mut __Stacks<'_, #lifetimes>,
        __at: __ll1::At,
        __input: &'input ::core::primitive::str,
        #payloads_argument
        #(#params),*
    };
    let call = quote!((__stacks, __at, __input, #payloads #(#names),*));

    let served = Served::new(&context.checked.definition, &values.lowered);
    let (mut functions, mut arms, mut namer) = (TokenStream::new(), Vec::new(), Namer::default());
    for (index, operations) in values.parser.code.iter().enumerate() {
        let (rule, lines) = served.by(operations);
        let rule = rule.map_or("", |rule| &context.declaration(rule).name.text);
        let (id, name) = (number(index + 1), format_ident!("run_{}", namer.name(rule, "start")));
        let comment = match &lines[..] {
            [] => context.printer.comment("Keeps track of where a left-recursive rule started."),
            lines => context.printer.comment(&lines.join("\n")),
        };
        let mut run = RunWriter { context, values, stacks, code: Code::default() };
        for &operation in operations {
            run.perform(operation);
        }
        while let Some(&(stack, _)) = run.code.held.first() {
            run.flush(stack);
        }
        let Code { statements, can_fail, .. } = run.code;
        let question = can_fail.then(|| quote!(?));
        let result = can_fail.then(|| quote!(-> ::core::result::Result<(), ::ll1::Error>));
        let ok = can_fail.then(|| quote!(::core::result::Result::Ok(())));
        functions.extend(quote! {
            #comment
            #[inline]
            fn #name<#lifetimes>(#arguments) #result {
                #statements
                #ok
            }
        });
        arms.push(quote!(#id => __Runs::#name #call #question,));
    }

    let (fields, types): (Vec<_>, Vec<_>) =
        stacks.0.iter().map(|(ty, name)| (name, values.types.tokens(*ty))).unzip();
    let bytes = buffer_bytes(stacks);
    let inline = (values.parser.code.len() <= MAX_INLINED_RUNS).then(|| quote!(#[inline(always)]));
    let on_stacks = context.printer.comment("Values wait here until an action takes them.");
    let on_runs = context.printer.comment(
        "A run is the work of one step of the table. Above each are the alternatives that it serves.",
    );
    let on_choice = context.printer.comment("Performs the run that has this number in the table.");
    quote! {
        #on_stacks
        struct __Stacks<'__buffer, #lifetimes> {
            saved_starts: __ll1::Stack<'__buffer, ::core::primitive::usize, #bytes>,
            #(#fields: __ll1::Stack<'__buffer, #types, #bytes>,)*
            lifetimes: #phantom,
        }

        #on_runs
        struct __Runs;

        #[allow(unreachable_code, unused_variables)]
        impl __Runs {
            #functions
        }

        #on_choice
        #inline
        #[allow(unused_variables)]
        fn __run<#lifetimes>(
            __run_id: ::core::primitive::u16,
            #arguments
        ) -> ::core::result::Result<(), ::ll1::Error> {
            match __run_id {
                #(#arms)*
                _ => {}
            }
            ::core::result::Result::Ok(())
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stack {
    Of(TypeId),
    /// Where rules started in the input, and where lists started on their stacks.
    SavedStarts,
}

/// The body of one run's function, so far.
#[derive(Default)]
struct Code {
    statements: TokenStream,
    /// The locals that belong on top of their stacks but are not pushed yet, lowest first.
    held: Vec<(Stack, Ident)>,
    locals: usize,
    can_fail: bool,
}

struct RunWriter<'a> {
    context: &'a Context<'a>,
    values: &'a ValueParser,
    stacks: &'a Stacks,
    code: Code,
}

impl RunWriter<'_> {
    fn field(&self, stack: Stack) -> TokenStream {
        let Stack::Of(ty) = stack else { return quote!(__stacks.saved_starts) };
        let name = self.stacks.of(ty);
        quote!(__stacks.#name)
    }

    fn local(&mut self, value: TokenStream) -> Ident {
        self.code.locals += 1;
        let name = format_ident!("__{}", self.code.locals);
        self.code.statements.extend(quote!(let #name = #value;));
        name
    }

    fn push(&mut self, stack: Stack, value: TokenStream) {
        let name = self.local(value);
        self.code.held.push((stack, name));
    }

    fn pop(&mut self, stack: Stack) -> Ident {
        let field = self.field(stack);
        match self.code.held.iter().rposition(|it| it.0 == stack) {
            Some(top) => self.code.held.remove(top).1,
            None => self.local(quote!(#field.pop())),
        }
    }

    /// Pushes the held locals of a stack for real.
    fn flush(&mut self, stack: Stack) {
        let field = self.field(stack);
        let held = self.code.held.extract_if(.., |it| it.0 == stack).map(|it| it.1);
        self.code.statements.extend(quote!(#(#field.push(#held);)*));
    }

    fn perform(&mut self, operation: Operation) {
        match operation {
            Operation::Shift => self.code.statements.extend(quote!(let __at = __at.shifted();)),
            Operation::Marker(Marker::SaveStart) => {
                self.push(Stack::SavedStarts, quote!(__at.start()))
            }
            Operation::Marker(Marker::CopyStart) => {
                let start = self.pop(Stack::SavedStarts);
                self.code.held.extend(vec![(Stack::SavedStarts, start); 2]);
            }
            Operation::Marker(Marker::DropStart) => drop(self.pop(Stack::SavedStarts)),
            Operation::Marker(Marker::Effect(effect)) => {
                self.effect(self.values.lowered.effects[effect])
            }
            // The encoder leaves none of these in a run that is code.
            Operation::Marker(Marker::Exit(_) | Marker::Fork(_) | Marker::Resolve(_)) => {}
        }
    }

    fn effect(&mut self, effect: Effect) {
        match effect {
            Effect::Text(ty) => self.push(Stack::Of(ty), quote!(__at.text(__input))),
            Effect::Empty(ty) => {
                let tokens = self.values.types.tokens(ty);
                self.push(Stack::Of(ty), quote!(<#tokens as ::core::default::Default>::default()));
            }
            Effect::Payload(token, ty) => {
                let function = lexer::payload_function(token);
                match ty {
                    Some(ty) => self.push(Stack::Of(ty), quote!(#function(__payloads.pop_front()))),
                    None => self.code.statements.extend(quote!(let _ = __payloads.pop_front();)),
                }
            }
            Effect::Discard(ty) => {
                let value = self.pop(Stack::Of(ty));
                self.code.statements.extend(quote!(__ll1::discard(#value);));
            }
            Effect::Some { inner, option } => {
                let value = self.pop(Stack::Of(inner));
                self.push(Stack::Of(option), quote!(::core::option::Option::Some(#value)));
            }
            Effect::Spanned { inner, spanned } => {
                let (value, start) = (self.pop(Stack::Of(inner)), self.pop(Stack::SavedStarts));
                let value = quote!(::ll1::Spanned { value: #value, span: __at.span(#start) });
                self.push(Stack::Of(spanned), value);
            }
            Effect::ListStart(item) => {
                self.flush(Stack::Of(item));
                let items = self.field(Stack::Of(item));
                // The list's first item is on the stack already.
                self.push(Stack::SavedStarts, quote!(#items.height() - 1));
            }
            Effect::ListEnd { item, list } => {
                self.flush(Stack::Of(item));
                let (items, start) = (self.field(Stack::Of(item)), self.pop(Stack::SavedStarts));
                self.push(Stack::Of(list), quote!(#items.take_from(#start)));
            }
            Effect::Call(id) => self.call(id),
            Effect::Node(_) => {}
        }
    }

    fn call(&mut self, id: CallId) {
        let call = &self.values.lowered.calls[id];
        let inputs: Vec<_> = call.inputs.iter().rev().map(|&it| self.pop(Stack::Of(it))).collect();
        let mut arguments: Vec<_> = inputs.iter().rev().map(|it| quote!(#it)).collect();
        let mut check = None;
        if let Body::Action(action, _) = &call.body {
            let start =
                (action.fallible || action.span.is_some()).then(|| self.pop(Stack::SavedStarts));
            arguments.extend(action.span.iter().map(|_| quote!(__at.span(#start))));
            arguments.extend(self.context.params.iter().map(|it| quote!(#it)));
            let error = quote!(__ll1::action_error(__input, __at.span(#start), __error));
            check = action.fallible.then(|| quote!(.map_err(|__error| #error)?));
            self.code.can_fail |= action.fallible;
        }
        let name = actions::name(self.context, id, call);
        let value = quote!(#name(#(#arguments),*) #check);
        match call.output {
            Some(ty) => self.push(Stack::Of(ty), value),
            None => self.code.statements.extend(quote!(#value;)),
        }
    }
}
