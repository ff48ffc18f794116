//! [Resynchronises](super::resynchronise) a grammar with choices.
//!
//! The aim is the same: delete tokens up to an anchor, and insert the tokens that finish rules until
//! the anchor fits. But here several readings may be alive, and a condition may refuse the shortest
//! completion. So the completion is found by trying tokens, one at a time. The best token is the one
//! that leaves the least to finish.
//!
//! ```text
//! after        least to finish   inserted next
//! a = (b       , NAME ) ;        ,
//! a = (b ,     NAME ) ;          NAME
//! ```
//!
//! A token is an anchor if some reading takes it at one of the first [`MAX_INSERTED`] of those points.

use alloc::vec::Vec;

use ll1_format::{END, Kind};

use super::progress::{Decision, Progress};
use super::readings::{Config, Readings};
use super::recognise::{Fed, Purpose, Recognise};
use super::resynchronise::StopAt;
use super::stream::TokenId;

/// How many tokens may be inserted before an anchor, other than the end of input.
const MAX_INSERTED: usize = 64;

/// How many tokens in a row may bring the end no nearer. A condition can demand such a detour.
const MAX_DETOUR: usize = 8;

/// Recovery gives up on a state whose completion has this many tokens.
const TOO_LONG: u64 = ll1_format::tree::MAX_COMPLETION as u64;

/// Deletes tokens up to an anchor, finishes rules until one can use the anchor, and takes it.
#[inline]
pub(super) fn resynchronise(parse: &mut Progress<Readings>, stop_at: StopAt) {
    let mark = parse.recogniser.mark();
    let mut points = Points { reached: Vec::from([(END, parse.config)]), is_complete: false };
    let (id, inserted) = loop {
        let (id, token) = parse.peek(parse.config, parse.cursor);
        if token.kind == END {
            break (id, None);
        }
        if stop_at == StopAt::AnyAnchor
            && let Some(point) = points.first_to_take(parse, id)
        {
            break (id, Some(&points.reached[1..=point]));
        }
        parse.delete(id);
    };
    parse.recogniser.rewind(mark);
    let Some(inserted) = inserted else {
        let last = if finish(parse, id) { Decision::Take(id) } else { Decision::GiveUp(id) };
        return parse.decisions.push(last);
    };
    inserted.iter().for_each(|&(kind, _)| _ = parse.insert(kind));
    match parse.feed(parse.config, id, Purpose::Parse) {
        Fed::Taken(config) => parse.take(id, config),
        _ => parse.delete(id),
    }
}

/// The start of the completion, worked out as far as it has been needed.
struct Points {
    /// Each inserted token, with the readings after it. The first entry has no token.
    reached: Vec<(Kind, Config)>,
    is_complete: bool,
}

impl Points {
    /// The first point at which some reading takes a token.
    #[inline]
    fn first_to_take(&mut self, parse: &mut Progress<Readings>, id: TokenId) -> Option<usize> {
        for point in 0..=MAX_INSERTED {
            if point == self.reached.len() {
                let (_, last) = self.reached[point - 1];
                let can_go_on = !self.is_complete && parse.recogniser.completion(last).len > 0;
                let next = can_go_on.then(|| best_token(&mut parse.recogniser, last)).flatten();
                self.is_complete = next.is_none();
                self.reached.push(next?);
            }
            let mark = parse.recogniser.mark();
            let fed = parse.feed(self.reached[point].1, id, Purpose::Trial);
            parse.recogniser.rewind(mark);
            if let Fed::Taken(_) = fed {
                return Some(point);
            }
        }
        None
    }
}

/// Inserts tokens until the end of input, which is `id`, is accepted. Returns whether it is.
#[inline]
fn finish(parse: &mut Progress<Readings>, id: TokenId) -> bool {
    parse.recogniser.renew_budget();
    let (mut least, mut detour) = (u64::MAX, 0);
    loop {
        let len = parse.recogniser.completion(parse.config).len;
        // Trying the end pops the whole stack, so it is tried only when it may be accepted.
        if len == 0 && matches!(parse.feed(parse.config, id, Purpose::Parse), Fed::Accepted) {
            return true;
        }
        (least, detour) = if len < least { (len, 0) } else { (least, detour + 1) };
        let mark = parse.recogniser.mark();
        let best = best_token(&mut parse.recogniser, parse.config);
        parse.recogniser.rewind(mark);
        if detour > MAX_DETOUR || !best.is_some_and(|(kind, _)| parse.insert(kind)) {
            return false;
        }
    }
}

/// The token that leaves the least to finish, and the readings after it.
#[inline]
fn best_token(recogniser: &mut Readings, config: Config) -> Option<(Kind, Config)> {
    let shortest = recogniser.completion(config);
    if shortest.first == END && shortest.len >= TOO_LONG {
        return None;
    }
    let after = |recogniser: &mut Readings, kind| match recogniser.feed_missing(
        config,
        kind,
        Purpose::Trial,
    ) {
        Fed::Taken(next) => Some((recogniser.completion(next).len, kind, next)),
        _ => None,
    };
    let mut best = after(recogniser, shortest.first).filter(|&(len, ..)| len < shortest.len);
    if best.is_none() {
        let kinds = Vec::from_iter(recogniser.candidates(config).iter());
        best = kinds
            .into_iter()
            .filter_map(|kind| after(recogniser, kind))
            .min_by_key(|&(len, ..)| len);
    }
    best.map(|(_, kind, next)| (kind, next))
}
