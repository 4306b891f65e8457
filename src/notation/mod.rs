//! How people spell things. Labels, expressions, words, table cells and every file reader ask here.

mod class;
pub(crate) mod expression;
pub(crate) mod grammar;
pub(crate) mod label;
mod order;
mod signs;
mod symbols;
#[cfg(test)]
mod tests;
pub(crate) mod tex;
mod tex_signs;
mod unicode;
pub(crate) mod word;

pub(crate) use class::{Class, ClassError, bounds, range};
pub(crate) use order::{is_compound, listing_order, natural_order};
pub(crate) use signs::{ARROWS, Sign, is_borrowed, is_dash, is_empty_word_code, is_epsilon};
pub(crate) use symbols::{Empty, Symbols};
pub(crate) use tex_signs::{tex_letter, tex_name, tex_sign};
pub(crate) use unicode::{composed, plain_letters, without_subscript_braces};
