//! What a driver can do, worked out from the strings that it reports. Nothing here calls OpenGL.

mod capabilities;
mod extensions;
mod feature;
mod report;
mod version;

pub use capabilities::Capabilities;
pub use extensions::Extensions;
pub use feature::{Feature, Support};
pub use report::NotADriverReport;
pub use version::{Family, Version};
