//! The dynamic structures as users see them.
//!
//! [`table`] is generic and thin. It turns boxes into keys for a [`driver`], which holds one engine
//! and asks the [`pilot`] when to change it.

mod blueprint;
mod certain;
mod driver;
mod expected;
mod options;
mod pilot;
mod table;

pub use self::certain::DynamicVolume;
pub use self::expected::DynamicExpectedVolume;
pub use self::options::{DEFAULT_MAX_BYTES, DynamicOptions, Engine};
pub use self::table::BoxHandle;
