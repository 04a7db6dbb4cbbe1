//! A stable sort that finds the order of the indices, and then moves the items.

pub fn sort<T: Ord>(items: &mut [T]) {
    let order = sorted_indices(items.len(), &|a, b| items[a] < items[b]);
    arrange(order, &mut |a, b| items.swap(a, b));
}

pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let order = sorted_indices(items.len(), &|a, b| key(&items[a]) < key(&items[b]));
    arrange(order, &mut |a, b| items.swap(a, b));
}

fn sorted_indices(length: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    merge_sort(&mut order, &mut vec![0; length / 2], is_less);
    order
}

fn merge_sort(order: &mut [usize], spare: &mut [usize], is_less: &dyn Fn(usize, usize) -> bool) {
    let (middle, end) = (order.len() / 2, order.len());
    if middle > 1 {
        merge_sort(&mut order[..middle], spare, is_less);
    }
    if end - middle > 1 {
        merge_sort(&mut order[middle..], spare, is_less);
    }
    if middle == 0 || !is_less(order[middle], order[middle - 1]) {
        return;
    }
    spare[..middle].copy_from_slice(&order[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        let place = left + right - middle;
        if right < end && is_less(order[right], spare[left]) {
            order[place] = order[right];
            right += 1;
        } else {
            order[place] = spare[left];
            left += 1;
        }
    }
}

/// Brings the item at `order[place]` to each `place`, one cycle of the permutation after another.
pub(super) fn arrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let order = &mut order[..];
    for first in 0..order.len() {
        let mut place = first;
        while order[place] != first {
            let source = order[place];
            swap(place, source);
            order[place] = place;
            place = source;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn sorts_as_the_standard_library_does(mut items: Vec<(u8, u8)>) {
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0 % 8);
            super::sort_by_key(&mut items, |item| item.0 % 8);
            prop_assert_eq!(&items, &expected);
            expected.sort_unstable();
            super::sort(&mut items);
            prop_assert_eq!(items, expected);
        }
    }
}
