//! The menus, each made from what it needs to know and nothing else.

pub mod exports;
pub mod faces;
pub mod families;
pub mod moves;
pub mod palette;
pub mod pickers;
pub mod steps;
pub mod tables;
