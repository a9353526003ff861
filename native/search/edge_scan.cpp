#include "search/edge_scan.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace sortie::search {
namespace {

constexpr EdgeKey kIndexBits = EdgeColumns::kCapacity - 1;

// From here up every float is whole, and may not fit an int.
constexpr float kWhole = 0x1p23f;

float distance(float x, float y, Probe probe) {
  const float dx = x - probe.x, dy = y - probe.y, exact = std::sqrt(dx * dx + dy * dy);
  if (probe.bias < 0) return exact;
  const float biased = exact + probe.bias;
  return biased < kWhole ? static_cast<float>(static_cast<int>(biased)) : biased;
}

EdgeKey scan_portable(const EdgeColumns& edges, Probe probe) {
  EdgeKey least = INT32_MAX;
  for (int i = 0; i < edges.size; ++i) {
    const float legs = distance(edges.from_x[i], edges.from_y[i], probe) +
                       distance(edges.to_x[i], edges.to_y[i], probe);
    const float detour = legs - edges.length[i];
    EdgeKey key;
    std::memcpy(&key, &detour, sizeof key);
    least = std::min(least, (key & ~kIndexBits) | i);
  }
  return least;
}

#ifdef __x86_64__

__attribute__((target("avx2"))) __m256 distances(const float* x, const float* y, Probe probe) {
  const __m256 dx = _mm256_load_ps(x) - probe.x, dy = _mm256_load_ps(y) - probe.y;
  const __m256 exact = _mm256_sqrt_ps(dx * dx + dy * dy);
  return probe.bias < 0 ? exact : _mm256_floor_ps(exact + probe.bias);
}

__attribute__((target("avx2"))) EdgeKey scan_avx2(const EdgeColumns& edges, Probe probe) {
  __m256i least = _mm256_set1_epi32(INT32_MAX), index = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
  for (int i = 0; i < edges.size; i += EdgeColumns::kLanes) {
    const __m256 legs = distances(edges.from_x + i, edges.from_y + i, probe) +
                        distances(edges.to_x + i, edges.to_y + i, probe);
    const __m256i detours = _mm256_castps_si256(legs - _mm256_load_ps(edges.length + i));
    least = _mm256_min_epi32(least, (detours & _mm256_set1_epi32(~kIndexBits)) | index);
    index = _mm256_add_epi32(index, _mm256_set1_epi32(EdgeColumns::kLanes));
  }
  __m128i half = _mm_min_epi32(_mm256_castsi256_si128(least), _mm256_extracti128_si256(least, 1));
  half = _mm_min_epi32(half, _mm_shuffle_epi32(half, 0x4e));
  return _mm_cvtsi128_si32(_mm_min_epi32(half, _mm_shuffle_epi32(half, 0xb1)));
}

#endif

}  // namespace

EdgeScan choose_edge_scan([[maybe_unused]] bool vectors) {
#ifdef __x86_64__
  if (vectors && __builtin_cpu_supports("avx2")) return scan_avx2;
#endif
  return scan_portable;
}

}  // namespace sortie::search
