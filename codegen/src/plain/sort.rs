//! The one sort of places.

/// Sorts `places` by their keys, and keeps the order of those with equal keys.
///
/// It is not generic, because each copy of the standard sort adds to every user's build time.
pub(crate) fn sort_places(places: &mut [u32], key: &dyn Fn(usize) -> u128) {
    places.sort_by_key(|&place| key(place as usize));
}
