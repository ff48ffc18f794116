//! The subcommands about sentences of the language: `trace`, `parse` and `sample`.

use anyhow::Result;
use ll1_core::textbook;

use super::print::{Verdict, print};
use crate::console::{Console, Message};
use crate::format::{DataFormat, Format};
use crate::interpreter::{Interpreter, Tokenizer};
use crate::load::{LoadedGrammar, ReaderOutput};
use crate::named_text::NamedText;
use crate::recorded_trace::{RecordedTrace, Token};
use crate::sample::{SampleOptions, Sampler};
use crate::view;

impl LoadedGrammar {
    /// Prints the steps of the textbook's parser on an input, and then its tree or its error.
    pub fn trace(&self, input: &str, format: Format, console: &mut Console<'_>) -> Result<Verdict> {
        let analysis = &self.analysis;
        let tokens = match &self.reader_output {
            ReaderOutput::Rust(file) => Tokenizer::new(self, file)?.tokens(input, console)?,
            ReaderOutput::Textbook(_) => {
                let tokens = textbook::tokenize(&analysis.grammar, input).into_iter();
                tokens.map(|it| Token { terminal: it.terminal, span: it.span }).collect()
            }
        };
        let trace = RecordedTrace::new(analysis, input, tokens)?;
        if let Some(verdict) = analysis.verdict_to_note() {
            console.note(verdict);
        }
        let document = || view::trace::document(analysis, &trace);
        print(Some(self), format, console, document, |json| json.trace(analysis, &trace))?;
        // CSV holds only the table of steps, so the error needs another way to the user.
        if format == Format::Csv && !trace.is_accepted() {
            let error = analysis.labels.text(view::trace::failure(analysis, &trace).atoms());
            (console.on_message)(Message::InputError(error));
        }
        Ok(Verdict::success_if(trace.is_accepted()))
    }

    /// Prints the syntax tree of an input, and all its errors. `interpreter` is this grammar's, and
    /// serves any number of inputs.
    pub fn parse(
        &self,
        interpreter: &Interpreter,
        input: &NamedText,
        format: DataFormat,
        console: &mut Console<'_>,
    ) -> Result<Verdict> {
        let tree = interpreter.parse(&input.text, console)?;
        let nodes = || view::tree::nodes(interpreter, &tree);
        let format = if format == DataFormat::Json { Format::Json } else { Format::Text };
        let document = || vec![view::tree::document(nodes())];
        print(Some(self), format, console, document, |json| {
            json.errors(&interpreter, tree.errors())?;
            json.tree("tree", nodes())
        })?;
        for error in tree.errors().iter().filter(|_| format == Format::Text) {
            let rendered = error.render(&input.name, &input.text).to_string();
            (console.on_message)(Message::InputError(rendered.trim_end().to_owned()));
        }
        Ok(Verdict::success_if(tree.errors().is_empty()))
    }

    /// Prints random sentences of the language. As text, each is written as soon as it is found.
    pub fn sample(
        &self,
        options: SampleOptions,
        format: DataFormat,
        console: &mut Console<'_>,
    ) -> Result<()> {
        let mut sampler = Sampler::new(self, options)?;
        let sentences = (0..options.count).map(|_| sampler.sentence());
        if format == DataFormat::Json {
            let sentences: Vec<_> = sentences.collect::<Result<_>>()?;
            return console.print(&(serde_json::to_string_pretty(&sentences)? + "\n"));
        }
        // The first sentence that cannot be found ends the list, and becomes the result.
        let mut outcome = Ok(());
        let mut lines = sentences.map_while(|line| line.map_err(|error| outcome = Err(error)).ok());
        console.stream(|out| lines.try_for_each(|line| writeln!(out, "{line}")))?;
        outcome
    }
}
