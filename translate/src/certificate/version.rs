//! The versions of certificates and of sweeps' results. An object has the earliest that can say what it
//! says, so that older releases read all that they can, and misread nothing.

use serde_json::Value;

/// The version of an object that needs nothing of a later one. Every later release reads every earlier version.
pub const VERSION: u64 = 1;

/// The latest version that this release reads and writes.
pub const NEWEST_VERSION: u64 = 2;

/// The fields of version 2. They change what the others mean, so a reader must not pass them over.
const LATER_FIELDS: [&str; 3] = ["from_files", "to_files", "chosen_target_rules"];

/// The version of an object with these fields.
pub(crate) fn version_for(fields: &Value) -> u64 {
    // A proof about all terms has had those fields from its first version.
    if !fields["claim"].is_null() || LATER_FIELDS.iter().all(|field| fields[field].is_null()) {
        VERSION
    } else {
        NEWEST_VERSION
    }
}

/// Why an object's `version` is refused: the rest of a sentence about it, and the way out.
pub(crate) fn require_version(json: &Value) -> Result<(), (String, &'static str)> {
    let (unstated, wanted) = (Value::from(VERSION), version_for(json));
    match json.get("version").unwrap_or(&unstated) {
        version if *version == wanted => Ok(()),
        version if version.as_u64() > Some(NEWEST_VERSION) => Err((
            format!("has version {version}, and the newest known is {NEWEST_VERSION}"),
            "use a newer stackcalc",
        )),
        version => Err((
            format!("has version {version}, but the fields of version {wanted}"),
            "it was changed after it was printed; make it again",
        )),
    }
}
