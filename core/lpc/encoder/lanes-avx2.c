#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))

#include "core/lpc/encoder/lanes-kernel.h"

#include <immintrin.h>

#define SHUFFLE_BYTES 16

TARGET static inline Words
multiply_high(Words a, Words b)
{
    return (Words)_mm256_mulhi_epi16((__m256i)a, (__m256i)b);
}

TARGET static inline Words
minimum(Words a, Words b)
{
    return (Words)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

TARGET static inline Words
maximum(Words a, Words b)
{
    return (Words)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

TARGET static inline Words
look_up_chirp(const gint16 *chirp, Words phase)
{
    Words found = {0};

    /* A shuffle reaches 16 bytes, and gives 0 for an index with its top bit set. */
#pragma GCC unroll 4
    for (gint16 first = 0; first < TB_LPC_CHIRP_LENGTH; first += SHUFFLE_BYTES) {
        const __m128i *part = (const __m128i *)(chirp + first);
        __m128i bytes = _mm_packs_epi16(_mm_loadu_si128(part), _mm_loadu_si128(part + 1));
        __m256i index =
            _mm256_adds_epu8((__m256i)(phase - first), _mm256_set1_epi8(0x80 - SHUFFLE_BYTES));

        found |= (Words)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(bytes), index);
    }
    return (Words)((UnsignedWords)found << 8) >> 8;
}

TARGET static inline Floats
widen(const gint16 *words)
{
    return _mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(_mm_loadu_si128((const void *)words)));
}

TARGET static inline Floats
square_root(Floats x)
{
    return _mm256_sqrt_ps(x);
}

const TbLaneCode tb_lane_code_avx2 = {"AVX2", play, listen, correlate};
