#include "addon/exports.hpp"

namespace {

Napi::Object init(Napi::Env, Napi::Object exports) {
  sortie::addon::export_solvers(exports);
  sortie::addon::export_roadmap(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(sortie, init)
