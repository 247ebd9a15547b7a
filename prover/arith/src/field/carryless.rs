//! Products in F₂\[z\], on words of 64 coefficients.

/// Below this many words, Karatsuba's method does not pay.
const KARATSUBA: usize = 48;

pub(super) fn xor(sum: &mut [u64], b: &[u64]) {
    for (sum, b) in sum.iter_mut().zip(b) {
        *sum ^= b;
    }
}

/// Adds a·b to `sum`, which has at least as many words as both together.
#[inline]
pub(super) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len().min(b.len()) >= KARATSUBA {
        return karatsuba(sum, a, b);
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("pclmulqdq") {
        // SAFETY: the processor has the instruction.
        return unsafe { add_product_x86(sum, a, b) };
    }
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("aes") {
        // SAFETY: the processor has the instruction.
        return unsafe { add_product_arm(sum, a, b) };
    }
    by_columns(sum, a, b, portable);
}

fn karatsuba(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let half = a.len().div_ceil(2);
    let (a0, a1) = a.split_at(half);
    if b.len() <= half {
        add_product(sum, a0, b);
        return add_product(&mut sum[half..], a1, b);
    }
    let (b0, b1) = b.split_at(half);
    let mut scratch = vec![0; 2 * half];
    for (a, b, shift) in [(a0, b0, 0), (a1, b1, half)] {
        scratch.fill(0);
        add_product(&mut scratch, a, b);
        xor(&mut sum[shift..], &scratch);
        xor(&mut sum[shift + half..], &scratch);
    }
    let (left, right) = scratch.split_at_mut(half);
    for (both, low, high) in [(&mut *left, a0, a1), (&mut *right, b0, b1)] {
        both.copy_from_slice(low);
        xor(both, high);
    }
    add_product(&mut sum[half..], left, right);
}

#[inline(always)]
fn by_columns(sum: &mut [u64], a: &[u64], b: &[u64], product: impl Fn(u64, u64) -> u128) {
    for (i, &a) in a.iter().enumerate() {
        let row = &mut sum[i..=i + b.len()];
        let mut carry = 0;
        for (sum, &b) in row.iter_mut().zip(b) {
            let wide = product(a, b);
            *sum ^= wide as u64 ^ carry;
            carry = (wide >> 64) as u64;
        }
        row[b.len()] ^= carry;
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
fn add_product_x86(sum: &mut [u64], a: &[u64], b: &[u64]) {
    use std::arch::x86_64::*;
    if a.is_empty() || b.is_empty() {
        return;
    }
    if a.len().min(b.len()) >= 6 {
        return add_pairs_x86(sum, a, b);
    }
    let (length, load) = (a.len() + b.len(), |word: u64| {
        _mm_cvtsi64_si128(word as i64)
    });
    let mut column = _mm_setzero_si128();
    for (k, sum) in sum[..length - 1].iter_mut().enumerate() {
        let first = k.saturating_sub(b.len() - 1);
        for (&a, &b) in a[first..].iter().zip(b[..=k - first].iter().rev()) {
            column = _mm_xor_si128(column, _mm_clmulepi64_si128::<0>(load(a), load(b)));
        }
        *sum ^= _mm_cvtsi128_si64(column) as u64;
        column = _mm_srli_si128::<8>(column);
    }
    sum[length - 1] ^= _mm_cvtsi128_si64(column) as u64;
}

/// The same, two words at a time.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
fn add_pairs_x86(sum: &mut [u64], a: &[u64], b: &[u64]) {
    use std::arch::x86_64::*;
    let ((left, odd_left), (right, odd_right)) = (a.as_chunks::<2>(), b.as_chunks::<2>());
    add_product_x86(&mut sum[2 * left.len()..], odd_left, b);
    add_product_x86(&mut sum[2 * right.len()..], &a[..2 * left.len()], odd_right);
    let load = |[low, high]: [u64; 2]| _mm_set_epi64x(high as i64, low as i64);
    let mut carry = _mm_setzero_si128();
    for (k, sum) in sum
        .chunks_exact_mut(2)
        .take(left.len() + right.len())
        .enumerate()
    {
        let (mut low, mut middle, mut high) = (carry, _mm_setzero_si128(), _mm_setzero_si128());
        let first = k.saturating_sub(right.len() - 1);
        for (&a, &b) in left[first..].iter().zip(right[..=k - first].iter().rev()) {
            let (a, b) = (load(a), load(b));
            low = _mm_xor_si128(low, _mm_clmulepi64_si128::<0x00>(a, b));
            middle = _mm_xor_si128(middle, _mm_clmulepi64_si128::<0x01>(a, b));
            middle = _mm_xor_si128(middle, _mm_clmulepi64_si128::<0x10>(a, b));
            high = _mm_xor_si128(high, _mm_clmulepi64_si128::<0x11>(a, b));
        }
        low = _mm_xor_si128(low, _mm_slli_si128::<8>(middle));
        carry = _mm_xor_si128(high, _mm_srli_si128::<8>(middle));
        sum[0] ^= _mm_cvtsi128_si64(low) as u64;
        sum[1] ^= _mm_cvtsi128_si64(_mm_srli_si128::<8>(low)) as u64;
    }
}

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "neon,aes")]
fn add_product_arm(sum: &mut [u64], a: &[u64], b: &[u64]) {
    by_columns(sum, a, b, |a, b| std::arch::aarch64::vmull_p64(a, b));
}

/// The product of two words, four bits of `b` at a time.
fn portable(a: u64, b: u64) -> u128 {
    let mut table = [0; 16];
    for i in 1..16 {
        table[i] = table[i / 2] << 1 ^ if i % 2 == 1 { u128::from(a) } else { 0 };
    }
    let digits = (0..16).rev().map(|i| (b >> (4 * i) & 15) as usize);
    digits.fold(0, |sum, digit| sum << 4 ^ table[digit])
}

#[cfg(test)]
mod tests {
    use endocert_control::Control;
    use rand::RngCore;

    use super::super::packing::xor_shifted;
    use super::*;

    #[test]
    fn every_path_matches_shifting_and_adding() {
        let mut random = Control::new(1).random("carry-less", 0);
        for (m, n) in [
            (1, 1),
            (3, 9),
            (7, 9),
            (48, 48),
            (49, 97),
            (201, 60),
            (77, 75),
        ] {
            let [a, b] = [m, n].map(|n| Vec::from_iter((0..n).map(|_| random.next_u64())));
            let [mut expected, mut fast, mut slow] = [(); 3].map(|()| vec![0; m + n]);
            for bit in (0..64 * m).filter(|bit| a[bit / 64] >> (bit % 64) & 1 == 1) {
                xor_shifted(&mut expected, &b, bit);
            }
            add_product(&mut fast, &a, &b);
            by_columns(&mut slow, &a, &b, portable);
            assert_eq!((&fast, &slow), (&expected, &expected));
        }
    }
}
