//! Records and models for messages, as the runtime has them.

pub(crate) mod machine;
pub(crate) mod matcher;
pub(crate) mod messages;
mod pool;
pub(crate) mod records;
pub(crate) mod store;
pub(crate) mod tables;

pub(crate) use messages::MessagePlan;
pub(crate) use records::RecordPlan;
