//! The views for teaching and learning.

pub(super) mod marks;
pub(super) mod practice;
pub(super) mod present;
pub(super) mod stage;
pub(super) mod steps;
