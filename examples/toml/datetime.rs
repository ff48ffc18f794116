//! Dates and times. The pattern of `DATE_TIME` has checked where the digits stand. This module
//! checks their values, and refuses a date such as `1900-02-29`.

use std::ops::RangeInclusive;

use super::parser::Result;

/// A date, a time, both, or both and an offset.
#[derive(Debug, PartialEq)]
pub struct Datetime {
    pub date: Option<Date>,
    pub time: Option<Time>,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
}

#[derive(Debug, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Debug, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

impl Datetime {
    pub fn decode(text: &str) -> Result<Self> {
        let (day, clock) = match text.split_once(['T', 't', ' ']) {
            Some((day, clock)) => (Some(day), Some(clock)),
            None if text.contains(':') => (None, Some(text)),
            None => (Some(text), None),
        };
        let zone = clock.and_then(|clock| Some(&clock[clock.find(['Z', 'z', '+', '-'])?..]));
        Ok(Self {
            date: day.map(date).transpose()?,
            time: clock.map(time).transpose()?,
            offset: zone.map(offset).transpose()?,
        })
    }
}

fn date(text: &str) -> Result<Date> {
    let year: u16 = text[..4].parse()?;
    let month = field("month", &text[5..7], 1..=12)?;
    let leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let days = match month {
        2 => 28 + u8::from(leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field("day", &text[8..], 1..=days)? })
}

fn time(text: &str) -> Result<Time> {
    let fraction = text[8..].strip_prefix('.').unwrap_or_default();
    let fraction: String = fraction.chars().take_while(char::is_ascii_digit).collect();
    Ok(Time {
        hour: field("hour", &text[..2], 0..=23)?,
        minute: field("minute", &text[3..5], 0..=59)?,
        // 60 is a leap second.
        second: field("second", &text[6..8], 0..=60)?,
        nanosecond: format!("{fraction:0<9.9}").parse()?,
    })
}

fn offset(text: &str) -> Result<i16> {
    let Some((hours, minutes)) = text[1..].split_once(':') else { return Ok(0) };
    let hours = field("offset's hour", hours, 0..=23)?;
    let minutes = field("offset's minute", minutes, 0..=59)?;
    let sign = if text.starts_with('-') { -1 } else { 1 };
    Ok(sign * (60 * i16::from(hours) + i16::from(minutes)))
}

fn field(name: &str, digits: &str, range: RangeInclusive<u8>) -> Result<u8> {
    let value = digits.parse()?;
    if !range.contains(&value) {
        return Err(format!("the {name} must be from {} to {}", range.start(), range.end()).into());
    }
    Ok(value)
}
