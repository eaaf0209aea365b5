#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw")))

#include "core/lpc/encoder/lanes-kernel.h"

#include <immintrin.h>

TARGET static inline Words
multiply_high(Words a, Words b)
{
    return (Words)_mm512_mulhi_epi16((__m512i)a, (__m512i)b);
}

TARGET static inline Words
minimum(Words a, Words b)
{
    return (Words)_mm512_min_epi16((__m512i)a, (__m512i)b);
}

TARGET static inline Words
maximum(Words a, Words b)
{
    return (Words)_mm512_max_epi16((__m512i)a, (__m512i)b);
}

TARGET static inline Words
look_up_chirp(const gint16 *chirp, Words phase)
{
    return (Words)_mm512_permutex2var_epi16(_mm512_loadu_si512(chirp), (__m512i)phase,
                                            _mm512_loadu_si512(chirp + WORD_LANES));
}

TARGET static inline Floats
widen(const gint16 *words)
{
    return _mm512_cvtepi32_ps(_mm512_cvtepi16_epi32(_mm256_loadu_si256((const void *)words)));
}

TARGET static inline Floats
square_root(Floats x)
{
    return _mm512_sqrt_ps(x);
}

const TbLaneCode tb_lane_code_avx512 = {"AVX-512", play, listen, correlate};
