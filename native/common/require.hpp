#pragma once

#include <stdexcept>

namespace sortie {

inline void require(bool condition, const char* fault) {
  if (!condition) throw std::invalid_argument(fault);
}

}  // namespace sortie
