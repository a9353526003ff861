// Only this folder knows N-API. It copies and checks every argument before a thread sees it.
#pragma once

#include <napi.h>

namespace sortie::addon {

void export_solvers(Napi::Object exports);
void export_roadmap(Napi::Object exports);

}  // namespace sortie::addon
