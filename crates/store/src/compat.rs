//! Names from the first release, kept so that programs written against it still compile.

use crate::save_file::SaveFile;

#[doc(hidden)]
#[deprecated(note = "renamed to `SaveFile`")]
pub type Kept<T> = SaveFile<T>;
