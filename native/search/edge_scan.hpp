#pragma once

#include <cstdint>

namespace sortie::search {

// Edges in the plane, by column, so that one instruction prices several. Single precision is enough
// to choose an edge; the detour that counts is worked out again in double.
struct EdgeColumns {
  static constexpr int kCapacity = 256, kLanes = 8;

  alignas(32) float from_x[kCapacity], from_y[kCapacity], to_x[kCapacity], to_y[kCapacity];
  alignas(32) float length[kCapacity + kLanes];  // Hugely negative for a lane past `size`.
  int size = 0;
};

// Distances are truncated after adding `bias`, unless it is negative.
struct Probe {
  float x, y, bias;
};

// A detour whose last eight bits hold the edge's index. Being positive floats, these order as
// integers do, so one integer minimum finds both the least detour and its edge.
using EdgeKey = std::int32_t;

// Finds the edge on which the probe makes the least detour. All versions give the same answer.
using EdgeScan = EdgeKey (*)(const EdgeColumns& edges, Probe probe);

// The fastest version that this processor runs, or the portable one.
EdgeScan choose_edge_scan(bool vectors);

}  // namespace sortie::search
