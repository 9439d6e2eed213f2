//! The random streams that drivers draw their errors from.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Keeps a driver's random streams apart from those of a road with the same seed.
const SEED_SALT: u64 = 0x6472_6976_6572_0001;

pub(crate) fn random_stream(seed: u64, stream: u64) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(seed ^ SEED_SALT);
    random.set_stream(stream);
    random
}
