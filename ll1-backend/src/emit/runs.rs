//! Writes the code of each run. Within a run, a value that is pushed and popped again stays in a
//! local, so the stacks see only what outlives the run.

use crate::fuse::Operation;
use ll1_core::internal::sorted_set;
use ll1_core::marked::Marker;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Context, actions, external, number};
use crate::compile::ValueParser;
use ll1_frontend::lower::{Body, CallId, Effect, TypeId};

/// With more runs than this, the function that chooses one is not inlined into the loop.
const MAX_INLINED_RUNS: usize = 64;

/// How much of the thread's stack one stack of values starts in, and all of them together.
const BUFFER_BYTES: usize = 256;
const ALL_BUFFERS_BYTES: usize = 16 << 10;

pub(super) fn stack_name(ty: TypeId) -> Ident {
    format_ident!("__values_{}", ty.index())
}

pub(super) fn param_names(context: &Context<'_>) -> Vec<Ident> {
    (0..context.checked.syntax.params.len()).map(|index| format_ident!("__param_{index}")).collect()
}

/// A type that uses every lifetime.
pub(super) fn phantom(context: &Context<'_>) -> TokenStream {
    let lifetimes =
        ll1_frontend::syntax::lifetimes(&context.lifetimes).into_iter().map(super::lifetime);
    quote!(::core::marker::PhantomData<(#(&#lifetimes (),)*)>)
}

/// The types that need a stack: all that any work pushes.
pub(super) fn stacks(values: &ValueParser) -> Vec<TypeId> {
    let pushed = values.lowered.effects.values().iter().filter_map(|effect| match *effect {
        Effect::Text(ty) | Effect::Empty(ty) => Some(ty),
        Effect::Some { option: ty, .. }
        | Effect::Spanned { spanned: ty, .. }
        | Effect::ListEnd { list: ty, .. } => Some(ty),
        Effect::Payload(_, ty) => ty,
        Effect::Call(call) => values.lowered.calls[call].output,
        Effect::Discard(_) | Effect::ListStart(_) | Effect::Node(_) => None,
    });
    sorted_set(pushed.collect(), |it| it.index())
}

pub(super) fn functions(context: &Context<'_>, values: &ValueParser) -> TokenStream {
    let lifetimes = &context.lifetimes;
    let names = param_names(context);
    let phantom = phantom(context);
    let params = actions::params(context, &names);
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

    let mut functions = TokenStream::new();
    let mut arms = TokenStream::new();
    for (index, operations) in values.parser.code.iter().enumerate() {
        let id = number(index + 1);
        let name = format_ident!("__run_{}", index + 1);
        let mut run = Run {
            context,
            values,
            statements: TokenStream::new(),
            held: Vec::new(),
            locals: 0,
            can_fail: false,
        };
        for &operation in operations {
            run.perform(operation);
        }
        while let Some(&(stack, _)) = run.held.first() {
            run.flush(stack);
        }
        let statements = run.statements;
        let question = run.can_fail.then(|| quote!(?));
        let (result, ok) = if run.can_fail {
            (
                quote!(-> ::core::result::Result<(), ::ll1::Error>),
                quote!(::core::result::Result::Ok(())),
            )
        } else {
            (quote!(), quote!())
        };
        functions.extend(quote! {
            #[inline]
            fn #name<#lifetimes>(#arguments) #result {
                #statements
                #ok
            }
        });
        arms.extend(quote!(#id => __Runs::#name #call #question,));
    }

    let (fields, types): (Vec<_>, Vec<_>) =
        stacks(values).into_iter().map(|it| (stack_name(it), values.types.tokens(it))).unzip();
    let bytes = number((ALL_BUFFERS_BYTES / (fields.len() + 1)).min(BUFFER_BYTES) / 16 * 16);
    let inline = (values.parser.code.len() <= MAX_INLINED_RUNS).then(|| quote!(#[inline(always)]));
    quote! {
        struct __Stacks<'__buffer, #lifetimes> {
            notes: __ll1::Stack<'__buffer, ::core::primitive::usize, #bytes>,
            #(#fields: __ll1::Stack<'__buffer, #types, #bytes>,)*
            lifetimes: #phantom,
        }

        struct __Runs;

        #[allow(unreachable_code, unused_variables)]
        impl __Runs {
            #functions
        }

        #inline
        #[allow(unused_variables)]
        fn __run<#lifetimes>(
            __run_id: ::core::primitive::u16,
            #arguments
        ) -> ::core::result::Result<(), ::ll1::Error> {
            match __run_id {
                #arms
                _ => {}
            }
            ::core::result::Result::Ok(())
        }
    }
}

/// The stack of a type, or that of notes: where things started, in the input or on a stack.
type StackId = Option<TypeId>;
const NOTES: StackId = None;

struct Run<'a> {
    context: &'a Context<'a>,
    values: &'a ValueParser,
    statements: TokenStream,
    /// The locals that belong on top of their stacks, lowest first.
    held: Vec<(StackId, Ident)>,
    locals: usize,
    can_fail: bool,
}

fn field(stack: StackId) -> TokenStream {
    let name = stack.map_or_else(|| format_ident!("notes"), stack_name);
    quote!(__stacks.#name)
}

impl Run<'_> {
    fn local(&mut self, value: TokenStream) -> Ident {
        self.locals += 1;
        let name = format_ident!("__{}", self.locals);
        self.statements.extend(quote!(let #name = #value;));
        name
    }

    fn push(&mut self, stack: StackId, value: TokenStream) {
        let name = self.local(value);
        self.held.push((stack, name));
    }

    fn pop(&mut self, stack: StackId) -> Ident {
        let field = field(stack);
        match self.held.iter().rposition(|it| it.0 == stack) {
            Some(top) => self.held.remove(top).1,
            None => self.local(quote!(#field.pop())),
        }
    }

    fn flush(&mut self, stack: StackId) {
        let field = field(stack);
        let held = self.held.extract_if(.., |it| it.0 == stack).map(|it| it.1);
        self.statements.extend(quote!(#(#field.push(#held);)*));
    }

    fn perform(&mut self, operation: Operation) {
        match operation {
            Operation::Shift => self.statements.extend(quote!(let __at = __at.shifted();)),
            Operation::Marker(Marker::SaveStart) => self.push(NOTES, quote!(__at.start())),
            Operation::Marker(Marker::CopyStart) => {
                let note = self.pop(NOTES);
                self.held.extend([(NOTES, note.clone()), (NOTES, note)]);
            }
            Operation::Marker(Marker::DropStart) => drop(self.pop(NOTES)),
            Operation::Marker(Marker::Effect(effect)) => {
                self.effect(self.values.lowered.effects[effect])
            }
            Operation::Marker(Marker::Exit(_) | Marker::Fork(_) | Marker::Resolve(_)) => {}
        }
    }

    fn effect(&mut self, effect: Effect) {
        match effect {
            Effect::Text(ty) => self.push(Some(ty), quote!(__at.text(__input))),
            Effect::Empty(ty) => {
                let tokens = self.values.types.tokens(ty);
                self.push(Some(ty), quote!(<#tokens as ::core::default::Default>::default()));
            }
            Effect::Payload(token, ty) => {
                let function = external::payload_function(token);
                match ty {
                    Some(_) => self.push(ty, quote!(#function(__payloads.pop_front()))),
                    None => self.statements.extend(quote!(let _ = __payloads.pop_front();)),
                }
            }
            Effect::Discard(ty) => {
                let value = self.pop(Some(ty));
                self.statements.extend(quote!(__ll1::discard(#value);));
            }
            Effect::Some { inner, option } => {
                let value = self.pop(Some(inner));
                self.push(Some(option), quote!(::core::option::Option::Some(#value)));
            }
            Effect::Spanned { inner, spanned } => {
                let (value, start) = (self.pop(Some(inner)), self.pop(NOTES));
                self.push(
                    Some(spanned),
                    quote!(::ll1::Spanned { value: #value, span: __at.span(#start) }),
                );
            }
            Effect::ListStart(item) => {
                self.flush(Some(item));
                let items = field(Some(item));
                self.push(NOTES, quote!(#items.height() - 1));
            }
            Effect::ListEnd { item, list } => {
                self.flush(Some(item));
                let (items, start) = (field(Some(item)), self.pop(NOTES));
                self.push(Some(list), quote!(#items.take_from(#start)));
            }
            Effect::Call(id) => self.call(id),
            Effect::Node(_) => {}
        }
    }

    fn call(&mut self, id: CallId) {
        let call = &self.values.lowered.calls[id];
        let inputs: Vec<_> = call.inputs.iter().rev().map(|&it| self.pop(Some(it))).collect();
        let mut arguments: Vec<_> = inputs.iter().rev().map(|it| quote!(#it)).collect();
        let mut check = None;
        if let Body::Action(action, _) = &call.body {
            let start = (action.fallible || action.span.is_some()).then(|| self.pop(NOTES));
            arguments.extend(action.span.iter().map(|_| quote!(__at.span(#start))));
            arguments.extend(param_names(self.context).into_iter().map(|it| quote!(#it)));
            let error = quote!(__ll1::action_error(__input, __at.span(#start), __error));
            check = action.fallible.then(|| quote!(.map_err(|__error| #error)?));
            self.can_fail |= action.fallible;
        }
        let name = actions::name(self.context, id, call);
        let value = quote!(#name(#(#arguments),*) #check);
        match call.output {
            Some(ty) => self.push(Some(ty), value),
            None => self.statements.extend(quote!(#value;)),
        }
    }
}
