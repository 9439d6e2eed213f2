//! Reading and writing, checked against closed forms, the stock tracks and TORCS itself.

mod faults;
mod reading;
mod stock;
mod support;
mod writing;
